#include "tui/actions/runs/solve.h"

#include "core/results/summary.h"
#include "tui/actions/inputs/load.h"
#include "tui/cli/options/solve_options.h"
#include "tui/cli/output/print.h"
#include "tui/cli/output/progress.h"

struct order {
    const char *out;
    enum cycle_scope scope;
    struct cycle_driver driver;
};

static enum status read_order(const struct arguments *arguments, struct order *order,
                              struct error *error)
{
    *order = (struct order){.out = option_text(arguments, "out"),
                            .scope = CYCLE_WHOLE,
                            .driver = {.announce = progress_announce,
                                       .no_margins = option_given(arguments, "no-margins")}};
    const char *only = option_text(arguments, "only");
    if (only != NULL && text_equal(only, run_names[RUN_0])) {
        order->scope = CYCLE_ONLY_RUN_0;
    } else if (only != NULL && text_equal(only, run_names[RUN_1])) {
        order->scope = CYCLE_ONLY_RUN_1;
    } else if (only != NULL) {
        return FAIL(error, STATUS_USAGE, "--only takes run0 or run1, not '%s'", only);
    }
    return solve_options_read(arguments, &order->driver.settings, error);
}

static enum status solve_study(const struct study *study, struct order order, struct error *error)
{
    struct cycle cycle;
    struct progress_line line;
    cycle_start(&cycle, study, order.scope);
    progress_start(&line, &order.driver.settings);
    enum status status = solve_driven(&cycle, order.driver, error);
    if (status == STATUS_OK) {
        status = solve_publish(&cycle, order.out, error);
    }
    progress_end(&line);
    if (status == STATUS_OK) {
        char *summary = summary_text(&cycle);
        print_text(summary);
        free(summary);
        print_text("\n");
        print_line("The package is in %s", order.out);
    }
    cycle_free(&cycle);
    return status;
}

static enum status run_solve(const struct arguments *arguments, struct error *error)
{
    struct order order;
    struct study study = {0};
    enum status status = read_order(arguments, &order, error);
    if (status == STATUS_OK) {
        status = solve_check_folder(order.out, error);
    }
    if (status == STATUS_OK) {
        status = load_folder(&study, arguments->operands[0], error);
    }
    if (status == STATUS_OK) {
        load_network(&study);
        print_findings(&study.findings);
        status = load_status(&study, error);
    }
    if (status == STATUS_OK) {
        status = solve_study(&study, order, error);
    }
    study_free(&study);
    return status;
}

static const struct option_spec options[] = {
    {.name = "out", .value = "DIR", .help = "the new folder for the package", .required = true},
    {.name = "only", .value = "run0|run1", .help = "make just that run"},
    SOLVE_OPTIONS,
    {.name = "no-margins", .help = "end a thorough run without the search for margins"},
    {0},
};

const struct command command_solve = {
    .name = "solve",
    .group = GROUP_FOLDER,
    .operands = "WEEK_FOLDER",
    .summary = "validate a week, make its runs and write the package",
    .details = "Offers that fail validation are removed without asking. --only run1 is a\n"
               "study: one run with the offers, against the limits as submitted, without\n"
               "repeats. Ctrl-C writes the best schedule so far, labelled as such.",
    .options = options,
    .run = run_solve,
};
