#include "tui/cli/options/settlement_options.h"

static enum status run_rider_true_up(const struct arguments *arguments, struct error *error)
{
    struct settlement_request request = {.report = SETTLE_TRUE_UP,
                                         .requirements.with_sco = option_given(arguments, "sco")};
    enum status status = option_dollars(arguments, "src", &request.requirements.src, error);
    if (status == STATUS_OK) {
        status = option_dollars(arguments, "sco", &request.requirements.sco, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    return settlement_print(arguments, operand_text(arguments, 0), request, error);
}

static const struct option_spec options[] = {
    {.name = "src",
     .value = "DOLLARS",
     .required = true,
     .help = "the coming period's Periodic Billing Requirement"},
    {.name = "sco", .value = "DOLLARS", .help = "the coming period's Storm Cost Offset"},
    OPTION_RATE_MONTH,
    OPTION_RATES,
    OPTION_CSV,
    {0},
};

const struct command command_rider_true_up = {
    .name = "rider-true-up",
    .group = GROUP_SETTLEMENT,
    .operands = "FOLDER",
    .summary = "true up the SRC and SCO rates, steps A to H",
    .details = "FOLDER has true_up.csv. Steps D to G are taken only if a class's forecast is\n"
               "more than 10% below its threshold, which the column 'trigger' shows.\n",
    .options = options,
    .run = run_rider_true_up,
};
