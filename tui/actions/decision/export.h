/* A stored week's package. */
#ifndef TUI_ACTIONS_DECISION_EXPORT_H
#define TUI_ACTIONS_DECISION_EXPORT_H

#include "tui/actions/opened_week.h"

/* Writes the ICT's package, or with a participant's name that participant's, as a new folder. It
 * needs a run that is not stale, and no decision: the package says how the week stands. In a
 * read-only session the export is not recorded. */
enum status export_package(struct opened_week *week, const char *folder, const char *participant,
                           struct error *error);

/* Whether that would be refused, whatever the folder. */
enum status export_package_allowed(struct opened_week *week, struct error *error);

/* "approved", "not yet approved: with the ICT" and so on. */
const char *export_week_status(const struct opened_week *week);

/* Writes the inputs as a new week folder. */
enum status export_inputs(struct opened_week *week, const char *folder, struct error *error);

#endif
