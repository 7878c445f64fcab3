#include "tui/actions/runs/solve.h"

#include "core/results/summary.h"
#include "tui/actions/inputs/load.h"
#include "tui/actions/review/scan_grid.h"
#include "tui/cli/options/solve_options.h"
#include "tui/cli/output/print.h"
#include "tui/cli/output/progress.h"

enum {
    DEFAULT_ROUNDS = 10,
    MOST_ROUNDS = 100,
};

struct order {
    const char *out;
    enum cycle_scope scope;
    struct cycle_driver driver;
    int rounds; /* of solving and scanning; 0 without --secure */
};

static enum status read_rounds(const struct arguments *arguments, struct order *order,
                               struct error *error)
{
    if (!option_given(arguments, "secure")) {
        return option_given(arguments, "rounds")
                   ? FAIL(error, STATUS_USAGE, "--rounds goes with --secure")
                   : STATUS_OK;
    }
    if (order->scope == CYCLE_ONLY_RUN_0) {
        return FAIL(error, STATUS_USAGE, "--secure needs Run 1, which --only run0 leaves out");
    }
    order->rounds = DEFAULT_ROUNDS;
    return option_integer(arguments, "rounds", 1, MOST_ROUNDS, &order->rounds, error);
}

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
    enum status status = read_rounds(arguments, order, error);
    return status != STATUS_OK ? status
                               : solve_options_read(arguments, &order->driver.settings, error);
}

static bool was_cancelled(const struct cycle *cycle)
{
    for (int at = 0; at < cycle->pass_count; at++) {
        if (cycle->passes[at].outcome == OUTCOME_CANCELLED) {
            return true;
        }
    }
    return false;
}

static void print_round(int number, const struct secure_round *round, bool last)
{
    if (round->added_count > 0) {
        print_line("Round %d: findings of the scan: %d, of which added as flowgates: %d.", number,
                   round->finding_count, round->added_count);
    } else if (round->finding_count == 0) {
        print_line("Round %d: Run 1 overloads nothing anew, and nothing by more than Run 0.",
                   number);
    } else {
        print_line("Round %d: NOT SECURE. Findings of the scan that are left: %d; %s.", number,
                   round->finding_count,
                   last ? "this was the last round" : "none can become a further flowgate");
    }
    print_text(round->added_count > 0 ? "" : "\n");
}

/* Starts the cycle, which the caller frees whatever the status. */
static enum status solve_rounds(struct study *study, struct cycle *cycle, struct order order,
                                struct error *error)
{
    for (int number = 1;; number++) {
        struct progress_line line;
        cycle_start(cycle, study, order.scope);
        progress_start(&line, &order.driver.settings);
        enum status status = solve_driven(cycle, order.driver, error);
        progress_end(&line);
        if (status != STATUS_OK || order.rounds == 0 || !cycle->runs[RUN_1].done) {
            return status;
        }
        struct secure_round round;
        bool last = number == order.rounds || was_cancelled(cycle);
        status = scan_grid_secure(study, cycle, last, &round, error);
        if (status == STATUS_OK) {
            print_round(number, &round, last);
        }
        if (status != STATUS_OK || round.added_count == 0) {
            return status;
        }
    }
}

static enum status solve_study(struct study *study, struct order order, struct error *error)
{
    struct cycle cycle;
    enum status status = solve_rounds(study, &cycle, order, error);
    if (status == STATUS_OK) {
        /* So that one Ctrl-C does not lose a finished result. */
        struct progress_line line;
        progress_start(&line, &order.driver.settings);
        status = solve_publish(&cycle, order.out, error);
        progress_end(&line);
    }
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
    {.name = "secure", .help = "add what a scan finds as flowgates, and solve again"},
    {.name = "rounds", .value = "N", .help = "with --secure, solve at most so many times (10)"},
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
