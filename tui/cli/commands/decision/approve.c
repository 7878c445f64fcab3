#include "tui/cli/options/access.h"
#include "tui/cli/options/assessment.h"

static enum status approve(const struct arguments *arguments, struct opened_week *week,
                           struct error *error)
{
    return assessment_decide(arguments, week, true, error);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, approve, error);
}

static const struct option_spec options[] = {
    NOTE_OPTION,
    {0},
};

const struct command command_approve = {
    .name = "approve",
    .group = GROUP_DECIDE,
    .operands = "WEEK",
    .summary = "approve a week as the ICT, which freezes it",
    .details = "No one approves a week that they submitted, and an approval is final.\n",
    .options = options,
    .run = run,
};
