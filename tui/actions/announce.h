/* An action that writes files is recorded once they are written. A kill in between would leave
 * confidential data on the disk and no trace, so it says first what it is about to write. */
#ifndef TUI_ACTIONS_ANNOUNCE_H
#define TUI_ACTIONS_ANNOUNCE_H

#include "tui/actions/action.h"

/* Before action_begin. Commits an audit entry of its own, unless the session is read-only. An
 * action or a path that would be refused is refused here, without an entry. */
enum status announce_writing(const struct action *action, const char *path, struct error *error);

#endif
