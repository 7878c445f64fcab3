#include "tui/cli/options/settlement_options.h"

static enum status run_qf_stack(const struct arguments *arguments, struct error *error)
{
    bool units = option_given(arguments, "units");
    bool trades = option_given(arguments, "trades");
    if (units && trades) {
        return FAIL(error, STATUS_USAGE, "give --units or --trades, not both");
    }
    struct settlement_request request = {.report = units    ? SETTLE_REDISPATCHES
                                                   : trades ? SETTLE_TRADES
                                                            : SETTLE_STACK};
    enum status status =
        option_integer(arguments, "hour", 1, SETTLEMENT_MOST_HOURS, &request.hour, error);
    if (status != STATUS_OK) {
        return status;
    }
    return settlement_print(arguments, operand_text(arguments, 0), request, error);
}

static const struct option_spec options[] = {
    {.name = "hour", .value = "N", .help = "only this hour of the month"},
    {.name = "units", .help = "where each of the three redispatches left each unit"},
    {.name = "trades", .help = "how much of each trade was used, and why not more"},
    OPTION_CSV,
    {0},
};

const struct command command_qf_stack = {
    .name = "qf-stack",
    .group = GROUP_SETTLEMENT,
    .operands = "FOLDER",
    .summary = "list the sources behind each hour's avoided cost",
    .options = options,
    .run = run_qf_stack,
};
