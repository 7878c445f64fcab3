#include <sys/prctl.h>

#include "tui/actions/review/thorough.h"
#include "tui/cli/options/access.h"

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    (void)arguments;
    prctl(PR_SET_NAME, "wpp");
    return thorough_perform(week, error);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, work, error);
}

const struct command command_kept_work = {
    .name = "kept-work",
    .group = GROUP_INSPECT,
    .operands = "WEEK",
    .summary = "be the process of a thorough what-if or remedy search",
    .hidden = true,
    .run = run,
};
