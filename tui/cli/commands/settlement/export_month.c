#include "tui/actions/settlement/month_package.h"
#include "tui/cli/options/settlement_options.h"

static enum status run_export_month(const struct arguments *arguments, struct error *error)
{
    const char *out = option_text(arguments, "out");
    struct settlement_source source = settlement_source_from(arguments, operand_text(arguments, 0));
    struct settlement *settlement = NULL;
    struct findings findings = {0};
    enum status status = settlement_open(&settlement, &source, error);
    if (status == STATUS_OK) {
        status = month_package_write(settlement, out, &findings, error);
    }
    print_findings(&findings);
    if (status == STATUS_OK) {
        print_line("Wrote the month's package to %s; 'wpp verify' works it out again.", out);
    }
    findings_free(&findings);
    settlement_close(settlement);
    free(source.blank_rates);
    return status;
}

static const struct option_spec options[] = {
    {.name = "out", .value = "DIR", .required = true, .help = "the new folder to write"},
    OPTION_BLANK_RATE,
    OPTION_RATES,
    {0},
};

const struct command command_export_month = {
    .name = "export-month",
    .group = GROUP_SETTLEMENT,
    .operands = "FOLDER",
    .summary = "write a month's inputs, rates and results as a package for the audit",
    .details = "The package has every report whose files are in FOLDER. If any of them has an\n"
               "error, nothing is written.\n",
    .options = options,
    .run = run_export_month,
};
