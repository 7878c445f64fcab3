#include "tui/actions/administration/administer.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status back_up(const struct arguments *arguments, struct session *session,
                           struct error *error)
{
    enum status status = administer_backup(session, arguments->operands[0], error);
    if (status == STATUS_OK) {
        print_line("Copied %s to %s.", session->path, arguments->operands[0]);
    }
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_session(arguments, back_up, error);
}

const struct command command_backup = {
    .name = "backup",
    .group = GROUP_ADMINISTER,
    .operands = "FILE",
    .summary = "copy the database to a new file while it is in use",
    .details = "The copy is a whole database that only you may read: open it with --db, or put\n"
               "it in the place of the first while no one is logged in.\n",
    .run = run,
};
