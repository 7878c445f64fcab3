#include "sys/prctl.h"
#include "tui/actions/runs/run.h"
#include "tui/cli/options/access.h"

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    (void)arguments;
    /* Started through /proc/self/exe, it would show in ps and top as "exe". */
    prctl(PR_SET_NAME, "wpp");
    return run_job(week, error);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, work, error);
}

const struct command command_run_job = {
    .name = "run-job",
    .group = GROUP_WEEK,
    .operands = "WEEK",
    .summary = "be the process that 'wpp run' launches",
    .hidden = true,
    .run = run,
};
