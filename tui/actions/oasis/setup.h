/* The OASIS settings, which hold for every week of a database. */
#ifndef TUI_ACTIONS_OASIS_SETUP_H
#define TUI_ACTIONS_OASIS_SETUP_H

#include "core/oasis/settings.h"
#include "tui/actions/session.h"

enum status setup_load(struct session *session, struct oasis_settings *settings,
                       struct error *error);

/* An operator stores them. If they are as they were, nothing is recorded. */
enum status setup_store(struct session *session, const struct oasis_settings *settings,
                        struct error *error);

#endif
