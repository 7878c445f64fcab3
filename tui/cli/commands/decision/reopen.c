#include "tui/actions/decision/decide.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/next.h"
#include "tui/cli/output/print.h"

static enum status reopen(const struct arguments *arguments, struct opened_week *week,
                          struct error *error)
{
    enum status status = decide_reopen(week, option_text(arguments, "reason"), error);
    if (status == STATUS_OK) {
        print_line("%s is open again.", week->state.name);
        next_print(&week->state);
    }
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, reopen, error);
}

static const struct option_spec options[] = {
    {.name = "reason", .value = "TEXT", .help = "why, for the record", .required = true},
    {0},
};

const struct command command_reopen = {
    .name = "reopen",
    .group = GROUP_DECIDE,
    .operands = "WEEK",
    .summary = "take back a submission, a rejection or a cancellation",
    .details = "An operator takes back a submission, the ICT a rejection, and either of them a\n"
               "cancellation. What is taken back stays on record.\n",
    .options = options,
    .run = run,
};
