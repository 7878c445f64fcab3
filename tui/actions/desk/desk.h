/* What a participant is shown at its desk beyond its own rows (3.5, 4.1, 4.4). Each function takes
 * the filtered week, and reads the whole one for just what is that participant's. Each listing is a
 * new one, which the caller frees whatever the status. */
#ifndef TUI_ACTIONS_DESK_DESK_H
#define TUI_ACTIONS_DESK_DESK_H

#include "core/oasis/notice.h"
#include "tui/actions/opened_week.h"

/* item, value: how the week and the participant's submission stand, and what it does next. */
enum status desk_list_status(struct opened_week *week, struct listing *listing,
                             struct error *error);

/* As findings_list. An oversell shows only once its offers have been removed. */
enum status desk_list_findings(struct opened_week *week, struct listing *listing,
                               struct error *error);

/* Free the notices whatever the status. */
enum status desk_notices(struct opened_week *week, struct notices *notices, struct error *error);

/* The names of its tables of results, such as "grants" and "run1/dispatch", and one of them. These
 * and the export are the participant's package, and are refused until the week is decided. */
enum status desk_list_tables(struct opened_week *week, struct listing *listing,
                             struct error *error);
enum status desk_list_results(struct opened_week *week, const char *table, struct listing *listing,
                              struct error *error);
enum status desk_export(struct opened_week *week, const char *folder, struct error *error);

#endif
