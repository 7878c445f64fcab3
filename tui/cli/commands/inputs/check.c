#include "tui/actions/inputs/load.h"
#include "tui/cli/output/print.h"

static enum status run_check(const struct arguments *arguments, struct error *error)
{
    struct study study;
    enum status status = load_folder(&study, arguments->operands[0], error);
    if (status == STATUS_OK) {
        load_network(&study);
        struct listing findings;
        findings_list(&study.findings, &findings);
        print_data(arguments, &findings);
        listing_free(&findings);
        status = load_status(&study, error);
    }
    study_free(&study);
    return status;
}

const struct command command_check = {
    .name = "check",
    .group = GROUP_FOLDER,
    .operands = "WEEK_FOLDER",
    .summary = "validate a week and print the findings as CSV",
    .details = "The columns are severity, file, line, column and cause. An error must be mended\n"
               "before anything runs, and gives exit status 3. A removal or a warning does not.",
    .options = (const struct option_spec[]){OPTION_CSV, {0}},
    .run = run_check,
};
