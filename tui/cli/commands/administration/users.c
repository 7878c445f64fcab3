#include "tui/actions/records.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status list(const struct arguments *arguments, struct session *session,
                        struct error *error)
{
    struct listing listing;
    return print_and_free(arguments, &listing, records_users(session, &listing, error));
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_session(arguments, list, error);
}

static const struct option_spec options[] = {
    OPTION_CSV,
    {0},
};

const struct command command_users = {
    .name = "users",
    .group = GROUP_ADMINISTER,
    .operands = "",
    .summary = "list who has which role",
    .options = options,
    .run = run,
};
