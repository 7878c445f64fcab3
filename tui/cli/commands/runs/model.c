#include "tui/actions/runs/model.h"

#include <math.h>

#include "tui/actions/inputs/load.h"
#include "tui/cli/command.h"
#include "tui/cli/output/print.h"

#define PERCENT 100.0
#define SAME_DOLLARS 1.0

static enum status read_order(const struct arguments *arguments, struct model_order *order,
                              struct error *error)
{
    const char *const runs[] = {run_names[RUN_0], run_names[RUN_1], NULL};
    int run = RUN_0;
    double percent = 0;
    enum status status = option_choice(arguments, "run", runs, &run, error);
    if (status == STATUS_OK) {
        status = option_number(arguments, "loaded", 0, PERCENT, &percent, error);
    }
    *order = (struct model_order){.run = (enum run_id)run,
                                  .path = option_text(arguments, "out"),
                                  .package = option_text(arguments, "start"),
                                  .least_loading = percent / PERCENT};
    if (status == STATUS_OK && option_given(arguments, "loaded") && order->package == NULL) {
        return FAIL(error, STATUS_USAGE, "--loaded goes by the flows of a schedule; give --start");
    }
    return status;
}

static void print_result(const struct model_result *result)
{
    char *const *paths = result->paths;
    print_line("%s has %s rows and %s columns, %s of them binary.", paths[MODEL_PROGRAM],
               text_grouped(result->rows, 0).text, text_grouped(result->columns, 0).text,
               text_grouped(result->binaries, 0).text);
    if (paths[MODEL_HIGHS_START] == NULL) {
        return;
    }
    print_line("The start's objective is $%s.", text_grouped(result->start_objective, 2).text);
    if (fabs(result->start_objective - result->package_objective) > SAME_DOLLARS) {
        print_line("With the limits that Run 0 relaxed, as in the package, it is $%s.",
                   text_grouped(result->package_objective, 2).text);
    }
    print_line("  highs %s --read_solution_file %s", paths[MODEL_PROGRAM],
               paths[MODEL_HIGHS_START]);
    print_line("  cbc %s preprocess off mipstart %s solve", paths[MODEL_PROGRAM],
               paths[MODEL_CBC_START]);
}

static enum status run_model(const struct arguments *arguments, struct error *error)
{
    struct model_order order;
    struct model_result result = {0};
    struct study study = {0};
    enum status status = read_order(arguments, &order, error);
    if (status == STATUS_OK) {
        status = load_folder(&study, arguments->operands[0], error);
    }
    if (status == STATUS_OK) {
        load_network(&study);
        print_findings(&study.findings);
        status = load_status(&study, error);
    }
    if (status == STATUS_OK) {
        status = model_write(&study, &order, &result, error);
    }
    if (status == STATUS_OK) {
        print_result(&result);
    }
    model_result_free(&result);
    study_free(&study);
    return status;
}

static const struct option_spec options[] = {
    {.name = "run", .value = "run0|run1", .help = "without or with the offers", .required = true},
    {.name = "out", .value = "FILE.mps", .help = "the new file for the program", .required = true},
    {.name = "start", .value = "PACKAGE", .help = "also write that package's schedule as a start"},
    {.name = "loaded",
     .value = "PERCENT",
     .help = "keep only the flowgate hours that the start loads so far"},
    {0},
};

const struct command command_model = {
    .name = "model",
    .group = GROUP_FOLDER,
    .operands = "WEEK_FOLDER",
    .summary = "write a run as MPS, for another solver to check",
    .details = "The run is the one that solve --only makes, as one mixed-integer program\n"
               "in free MPS. --start adds FILE.sol for HiGHS and FILE.mst for CBC. With\n"
               "--loaded the program is smaller and its bound still holds, but a schedule\n"
               "that solves it may overload a flowgate that was left out.",
    .options = options,
    .run = run_model,
};
