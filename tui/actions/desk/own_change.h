/* A participant's change to its own rows, put into the whole week. */
#ifndef TUI_ACTIONS_DESK_OWN_CHANGE_H
#define TUI_ACTIONS_DESK_OWN_CHANGE_H

#include "tui/actions/opened_week.h"

/* STATUS_REFUSED once the week's first run has been launched (4.4). */
enum status own_change_in_time(const struct week_state *state, struct error *error);

/* As edit_check, for a filtered week: `study` becomes the whole week with the changed rows. If that
 * is refused, its findings tell nothing of any other participant. */
enum status own_change_check(struct opened_week *week, struct submission *changed,
                             struct study *study, struct error *error);

#endif
