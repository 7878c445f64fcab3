#include "tui/actions/decision/decide.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status call_off(const struct arguments *arguments, struct opened_week *week,
                            struct error *error)
{
    enum status status = decide_cancel(week, option_text(arguments, "reason"), error);
    if (status == STATUS_OK) {
        print_line("%s is cancelled: every offer is refused.", week->state.name);
    }
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, call_off, error);
}

static const struct option_spec options[] = {
    {.name = "reason",
     .value = "TEXT",
     .help = "why, for the record and the notice",
     .required = true},
    {0},
};

const struct command command_cancel_week = {
    .name = "cancel-week",
    .group = GROUP_DECIDE,
    .operands = "WEEK",
    .summary = "call off a week that is not yet decided",
    .options = options,
    .run = run,
};
