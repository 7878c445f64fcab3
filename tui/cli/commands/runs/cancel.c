#include "tui/actions/runs/run.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/follow.h"

static enum status cancel(const struct arguments *arguments, struct opened_week *week,
                          struct error *error)
{
    (void)arguments;
    enum status status = run_cancel(week, error);
    return status == STATUS_OK ? follow_job(week, false, error) : status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, cancel, error);
}

const struct command command_cancel = {
    .name = "cancel",
    .group = GROUP_WEEK,
    .operands = "WEEK",
    .summary = "stop a run, keeping its best schedule so far",
    .details = "Any operator may cancel, whoever launched the run. A cancelled run can be looked\n"
               "at and exported, but not submitted.\n",
    .run = run,
};
