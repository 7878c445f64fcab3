#include "tui/cli/options/settlement_options.h"

static enum status run_cgs(const struct arguments *arguments, struct error *error)
{
    bool capacity = option_given(arguments, "capacity");
    bool hourly = option_given(arguments, "hourly");
    bool put = option_given(arguments, "put");
    if (capacity && (hourly || put)) {
        return FAIL(error, STATUS_USAGE, "give --capacity or --%s, not both",
                    put ? "put" : "hourly");
    }
    struct settlement_request request = {
        .report = capacity ? SETTLE_CGS_CAPACITY
                  : put    ? (hourly ? SETTLE_CGS_PUT_HOURS : SETTLE_CGS_PUT)
                  : hourly ? SETTLE_CGS_HOURS
                           : SETTLE_CGS_BILLS,
        .name = operand_text(arguments, 1),
    };
    return settlement_print(arguments, operand_text(arguments, 0), request, error);
}

static const struct option_spec options[] = {
    {.name = "capacity", .help = "the rolling 12 months, and the supplier's payment"},
    {.name = "hourly", .help = "supplied and unserved energy in each hour"},
    {.name = "put", .help = "each supplier's QF put amount; with --hourly, by the hour"},
    OPTION_BLANK_RATE,
    OPTION_RATES,
    OPTION_CSV,
    {0},
};

const struct command command_cgs = {
    .name = "cgs",
    .group = GROUP_SETTLEMENT,
    .operands = "FOLDER [CONTRACT]",
    .summary = "check and bill the Competitive Generation Service contracts",
    .details = "It needs month.csv, cgs_contracts.csv, cgs_supply.csv, cgs_load.csv and, after\n"
               "a term's first month, cgs_history.csv beside the files of avoided-cost.\n",
    .options = options,
    .run = run_cgs,
};
