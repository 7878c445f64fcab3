#include "tui/actions/oasis/setup.h"

#include "store/db/oasis/oasis.h"
#include "tui/actions/action.h"

enum status setup_load(struct session *session, struct desk *desk, struct error *error)
{
    oasis_load_desk(session->database, desk);
    return database_status(session->database, error);
}

enum status setup_store(struct session *session, const struct desk *desk, struct error *error)
{
    struct desk before;
    enum status status = setup_load(session, &before, error);
    struct buffer changes = {0};
    for (int at = 0; at < DESK_SETTING_COUNT; at++) {
        if (!text_equal(desk_text(&before, at), desk_text(desk, at))) {
            buffer_print(&changes, "%s%s=%s", changes.size > 0 ? "; " : "", desk_settings[at].name,
                         desk_text(desk, at));
        }
    }
    if (status == STATUS_OK && changes.size > 0) {
        struct action action = {.name = "desk", .role = ROLE_OPERATOR, .session = session};
        status = action_begin(&action, error);
        if (status == STATUS_OK) {
            oasis_store_desk(action.database, desk);
            action_detail(&action, "%s", changes.bytes);
        }
        status = action_end(&action, status, error);
    }
    buffer_free(&changes);
    return status;
}
