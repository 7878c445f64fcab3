#include "tui/cli/options/settlement_options.h"

static enum status run_rider_rates(const struct arguments *arguments, struct error *error)
{
    struct settlement_request request = {.report = SETTLE_RATES};
    return settlement_print(arguments, operand_text(arguments, 0), request, error);
}

static const struct option_spec options[] = {OPTION_RATE_MONTH, OPTION_RATES, OPTION_CSV, {0}};

const struct command command_rider_rates = {
    .name = "rider-rates",
    .group = GROUP_SETTLEMENT,
    .operands = "[FOLDER]",
    .summary = "list the rates and their effective dates",
    .details = "With --csv the list has the columns of a file for --rates. With FOLDER it\n"
               "includes that folder's rates.csv.\n",
    .options = options,
    .run = run_rider_rates,
};
