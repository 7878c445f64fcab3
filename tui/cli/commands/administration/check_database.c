#include "tui/actions/administration/administer.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status check(const struct arguments *arguments, struct session *session,
                         struct error *error)
{
    (void)arguments;
    struct audit_head head;
    enum status status = administer_check_database(session, error);
    if (status == STATUS_OK) {
        status = administer_check_audit(session, &head, error);
    }
    if (status == STATUS_OK) {
        print_line("%s is sound.", session->path);
    }
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_session(arguments, check, error);
}

const struct command command_check_database = {
    .name = "check-database",
    .group = GROUP_ADMINISTER,
    .operands = "",
    .summary = "check every page, input, schedule and audit entry",
    .run = run,
};
