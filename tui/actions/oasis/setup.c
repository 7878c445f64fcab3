#include "tui/actions/oasis/setup.h"

#include "store/db/oasis/oasis.h"
#include "tui/actions/action.h"

enum status setup_load(struct session *session, struct oasis_settings *settings,
                       struct error *error)
{
    oasis_load_settings(session->database, settings);
    return database_status(session->database, error);
}

enum status setup_store(struct session *session, const struct oasis_settings *settings,
                        struct error *error)
{
    struct oasis_settings before;
    enum status status = setup_load(session, &before, error);
    struct buffer changes = {0};
    for (int at = 0; at < OASIS_SETTING_COUNT; at++) {
        if (!text_equal(oasis_settings_text(&before, at), oasis_settings_text(settings, at))) {
            buffer_print(&changes, "%s%s=%s", changes.size > 0 ? "; " : "",
                         oasis_setting_specs[at].name, oasis_settings_text(settings, at));
        }
    }
    if (status == STATUS_OK && changes.size > 0) {
        struct action action = {.name = "desk", .role = ROLE_OPERATOR, .session = session};
        status = action_begin(&action, error);
        if (status == STATUS_OK) {
            oasis_store_settings(action.database, settings);
            action_detail(&action, "%s", changes.bytes);
        }
        status = action_end(&action, status, error);
    }
    buffer_free(&changes);
    return status;
}
