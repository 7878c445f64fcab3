#include "tui/cli/options/access.h"

#include <limits.h>

#include "tui/cli/options/desk_commands.h"

enum status access_open(const struct arguments *arguments, bool create, struct session *session,
                        struct error *error)
{
    struct session_options options = {
        .path = option_text(arguments, "db"),
        .read_only = option_given(arguments, "read-only"),
        .create = create,
        .desk = desk_command_find(arguments->command) != NULL,
    };
    return session_open(session, &options, error);
}

enum status access_session(const struct arguments *arguments, session_work work,
                           struct error *error)
{
    struct session session;
    enum status status = access_open(arguments, false, &session, error);
    if (status == STATUS_OK && session_at_desk(&session) &&
        desk_command_find(arguments->command)->instead != NULL) {
        status = FAIL(error, STATUS_REFUSED, "that is not open to a participant's login (4.1)");
    }
    if (status == STATUS_OK) {
        status = work(arguments, &session, error);
    }
    session_close(&session);
    return status;
}

enum status access_week(const struct arguments *arguments, enum depth depth, week_work work,
                        struct error *error)
{
    struct session session;
    struct opened_week week = {0};
    enum status status = access_open(arguments, false, &session, error);
    if (status == STATUS_OK && session_at_desk(&session) &&
        desk_command_find(arguments->command)->instead != NULL) {
        work = desk_command_find(arguments->command)->instead;
        depth = DEPTH_STATE;
    }
    if (status == STATUS_OK) {
        status = opened_week_open(&week, &session, arguments->operands[0], depth, error);
    }
    if (status == STATUS_OK) {
        status = work(arguments, &week, error);
    }
    opened_week_close(&week);
    session_close(&session);
    return status;
}

enum status access_recall(const struct arguments *arguments, struct opened_week *week,
                          struct error *error)
{
    int cycle = 0;
    int revision = 0;
    if (option_integer(arguments, "cycle", 1, INT_MAX, &cycle, error) != STATUS_OK ||
        option_integer(arguments, "revision", 1, INT_MAX, &revision, error) != STATUS_OK) {
        return STATUS_USAGE;
    }
    if (cycle != 0) {
        return opened_week_recall_cycle(week, cycle, error);
    }
    return revision != 0 ? opened_week_recall_revision(week, revision, error) : STATUS_OK;
}
