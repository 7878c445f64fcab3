#include "tui/cli/options/settlement_options.h"

static enum status run_emergency_sales(const struct arguments *arguments, struct error *error)
{
    struct settlement_request request = {.report = SETTLE_EMERGENCY_SALES};
    return settlement_print(arguments, operand_text(arguments, 0), request, error);
}

static const struct option_spec options[] = {OPTION_CSV, {0}};

const struct command command_emergency_sales = {
    .name = "emergency-sales",
    .group = GROUP_SETTLEMENT,
    .operands = "FOLDER",
    .summary = "report the month's emergency sales, marking hours above 500 MWh",
    .options = options,
    .run = run_emergency_sales,
};
