#include "tui/cli/options/access.h"
#include "tui/cli/options/assessment.h"

static enum status reject(const struct arguments *arguments, struct opened_week *week,
                          struct error *error)
{
    return assessment_decide(arguments, week, false, error);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, reject, error);
}

static const struct option_spec options[] = {
    CONCERN_OPTIONS,
    NOTE_OPTION,
    {0},
};

const struct command command_reject = {
    .name = "reject",
    .group = GROUP_DECIDE,
    .operands = "WEEK",
    .summary = "reject a week as the ICT, which refuses every offer",
    .details = "Give at least one of the three concerns, or a note.\n",
    .options = options,
    .run = run,
};
