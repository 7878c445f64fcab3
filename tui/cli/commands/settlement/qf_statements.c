#include "tui/cli/options/settlement_options.h"

static enum status run_qf_statements(const struct arguments *arguments, struct error *error)
{
    struct settlement_request request = {
        .report = option_given(arguments, "hourly") ? SETTLE_QF_HOURS : SETTLE_STATEMENTS,
        .name = operand_text(arguments, 1),
    };
    return settlement_print(arguments, operand_text(arguments, 0), request, error);
}

static const struct option_spec options[] = {
    {.name = "hourly", .help = "the hourly amounts that make up the energy payment"},
    OPTION_RATES,
    OPTION_CSV,
    {0},
};

const struct command command_qf_statements = {
    .name = "qf-statements",
    .group = GROUP_SETTLEMENT,
    .operands = "FOLDER [QF]",
    .summary = "print the month's statement for each QF, or for one",
    .details = "It needs month.csv and facilities.csv beside the files of avoided-cost.\n",
    .options = options,
    .run = run_qf_statements,
};
