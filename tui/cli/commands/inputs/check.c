#include <stdio.h>
#include <string.h>

#include "core/results/input_digest.h"
#include "tui/actions/inputs/load.h"
#include "tui/cli/output/print.h"

/* On standard error, so that standard output stays one table. */
static void print_digest(const struct week *week)
{
    char *text = input_digest_text(week);
    char *rest = NULL;
    fflush(stdout);
    for (const char *line = strtok_r(text, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        print_note("%s", line);
    }
    free(text);
}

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
    if (status == STATUS_OK) {
        print_digest(&study.week);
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
               "before anything runs, and gives exit status 3. A removal or a warning does not.\n"
               "A week without errors ends with a digest on standard error: each participant's\n"
               "peak load, capacity and costs at full load, and the costs that stand out.",
    .options = (const struct option_spec[]){OPTION_CSV, {0}},
    .run = run_check,
};
