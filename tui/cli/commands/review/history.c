#include <limits.h>

#include "tui/actions/review/past_weeks.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status list(const struct arguments *arguments, struct session *session,
                        struct error *error)
{
    int most = INT_MAX;
    struct listing listing = {0};
    enum status status = option_integer(arguments, "weeks", 1, INT_MAX, &most, error);
    if (status == STATUS_OK) {
        status = option_given(arguments, "flowgates")
                     ? past_weeks_list_flowgates(session, most, &listing, error)
                     : past_weeks_list(session, most, &listing, error);
    }
    return print_and_free(arguments, &listing, status);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_session(arguments, list, error);
}

static const struct option_spec options[] = {
    {.name = "flowgates", .help = "list the flowgates that bind, the most persistent first"},
    {.name = "weeks", .value = "N", .help = "only the latest N weeks"},
    OPTION_CSV,
    {0},
};

const struct command command_history = {
    .name = "history",
    .group = GROUP_INSPECT,
    .summary = "list savings and purchases over the stored weeks",
    .details = "A week counts once its Run 1 is done, unless its runs are stale. A flowgate\n"
               "binds in an hour in which Run 1 gives it a shadow price, in $/MWh.\n",
    .options = options,
    .run = run,
};
