#include "tui/cli/options/settlement_options.h"
#include "tui/cli/output/print.h"

static enum status run_avoided_cost(const struct arguments *arguments, struct error *error)
{
    struct settlement_request request = {.report = SETTLE_AVOIDED_COST};
    return settlement_print(arguments, operand_text(arguments, 0), request, error);
}

const struct command command_avoided_cost = {
    .name = "avoided-cost",
    .group = GROUP_SETTLEMENT,
    .operands = "FOLDER",
    .summary = "print each hour's avoided cost under Schedule LQF as CSV",
    .details = "FOLDER has units.csv, heat_rates.csv, actuals.csv, qf.csv and trades.csv.\n"
               "'wpp settlement --copy DIR' writes an example, and wpp-settlement(1) has the\n"
               "columns and the method.\n",
    .options = (const struct option_spec[]){OPTION_CSV, {0}},
    .run = run_avoided_cost,
};
