#include "tui/actions/announce.h"

#include <unistd.h>

#include "store/formats/publish.h"

enum status announce_writing(const struct action *action, const char *path, struct error *error)
{
    struct action first = *action;
    first.detail = (struct buffer){0};
    if (action->week != NULL) {
        /* Without the week, so that the action itself still notices if that has changed. */
        first.session = action->week->session;
        first.week_name = action->week->state.name;
        first.week = NULL;
    }
    enum status status = action_allowed(action, error);
    if (status == STATUS_OK) {
        status = publish_check(path, error);
    }
    if (status != STATUS_OK || first.session->read_only) {
        return status;
    }
    char *here = path[0] != '/' ? getcwd(NULL, 0) : NULL;
    status = action_begin(&first, error);
    action_detail(&first, "began to write %s%s%s", here != NULL ? here : "",
                  here != NULL ? "/" : "", path);
    free(here);
    return action_end(&first, status, error);
}
