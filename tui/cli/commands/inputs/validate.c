#include "tui/actions/inputs/validate.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/next.h"
#include "tui/cli/output/print.h"

static enum status validate(const struct arguments *arguments, struct opened_week *week,
                            struct error *error)
{
    enum status status = validate_week(week, error);
    if (status != STATUS_OK) {
        return status;
    }
    const struct findings *findings = &week->study->findings;
    bool csv = print_for_program(arguments);
    if (csv || findings->count > 0) {
        struct listing listing;
        findings_list(findings, &listing);
        print_and_free(arguments, &listing, STATUS_OK);
    }
    if (!csv) {
        print_line("%s is validated. Removals: %d. Warnings: %d.", week->state.name,
                   findings->total[SEVERITY_REMOVAL], findings->total[SEVERITY_WARNING]);
        next_print(&week->state);
    }
    return STATUS_OK;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, validate, error);
}

static const struct option_spec options[] = {
    OPTION_CSV,
    {0},
};

const struct command command_validate = {
    .name = "validate",
    .group = GROUP_WEEK,
    .operands = "WEEK",
    .summary = "check a week and list what validation finds",
    .details = "'wpp show WEEK oversells' gives the arithmetic of each oversell.\n",
    .options = options,
    .run = run,
};
