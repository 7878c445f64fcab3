#include "tui/cli/options/access.h"
#include "tui/cli/output/follow.h"

static enum status watch(const struct arguments *arguments, struct opened_week *week,
                         struct error *error)
{
    (void)arguments;
    return follow_job(week, false, error);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, watch, error);
}

const struct command command_watch = {
    .name = "watch",
    .group = GROUP_WEEK,
    .operands = "WEEK",
    .summary = "wait for a run, with its progress, and print its results",
    .details = "Anyone may watch. Ctrl-C leaves the run going on.\n",
    .run = run,
};
