#include "tui/actions/records.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status list(const struct arguments *arguments, struct session *session,
                        struct error *error)
{
    struct listing listing;
    enum status status = records_weeks(session, &listing, error);
    if (!option_given(arguments, "names")) {
        return print_and_free(arguments, &listing, status);
    }
    for (int row = 0; row < listing_rows(&listing); row++) {
        print_line("%s", listing_cell(&listing, row, 0));
    }
    listing_free(&listing);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_session(arguments, list, error);
}

static const struct option_spec options[] = {
    OPTION_CSV,
    {.name = "names", .help = "only their names"},
    {0},
};

const struct command command_weeks = {
    .name = "weeks",
    .group = GROUP_INSPECT,
    .operands = "",
    .summary = "list the weeks and where each stands",
    .options = options,
    .run = run,
};
