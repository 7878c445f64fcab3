#include "tui/cli/options/settlement_options.h"

static enum status run_rider_recovery(const struct arguments *arguments, struct error *error)
{
    struct settlement_request request = {.report = SETTLE_RECOVERY};
    return settlement_print(arguments, operand_text(arguments, 0), request, error);
}

static const struct option_spec options[] = {
    OPTION_BLANK_RATE,
    OPTION_RATES,
    OPTION_CSV,
    {0},
};

const struct command command_rider_recovery = {
    .name = "rider-recovery",
    .group = GROUP_SETTLEMENT,
    .operands = "FOLDER",
    .summary = "follow RCE to its approved amount, and true up RPCEA",
    .details = "FOLDER has recovery.csv. The tariff does not state the approved amounts, so\n"
               "give them in rates.csv, or as in --rate RCE-2.approved=8000000.\n",
    .options = options,
    .run = run_rider_recovery,
};
