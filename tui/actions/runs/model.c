#include "tui/actions/runs/model.h"

#include <string.h>

#include "core/mip/formulation.h"
#include "store/formats/mps.h"
#include "store/formats/package/restore.h"
#include "store/formats/package/verify.h"
#include "store/formats/publish.h"

/* The starts are named after the program, in place of its .mps. */
static enum status name_files(const struct model_order *order, struct model_result *result,
                              struct error *error)
{
    const char *dot = strrchr(order->path, '.');
    int stem = dot != NULL && text_equal(dot, ".mps") ? (int)(dot - order->path)
                                                      : (int)strlen(order->path);
    result->paths[MODEL_PROGRAM] = text_copy(order->path);
    if (order->package != NULL) {
        result->paths[MODEL_HIGHS_START] = text_format("%.*s.sol", stem, order->path);
        result->paths[MODEL_CBC_START] = text_format("%.*s.mst", stem, order->path);
    }
    enum status status = STATUS_OK;
    for (int at = 0; status == STATUS_OK && at < MODEL_FILE_COUNT; at++) {
        status = result->paths[at] != NULL ? publish_check(result->paths[at], error) : STATUS_OK;
    }
    return status;
}

static enum status take_schedule(struct schedule *schedule, const struct study *study,
                                 const struct model_order *order, struct package_reader *reader,
                                 struct model_result *result, struct error *error)
{
    const char *week = contents_setting(reader_table(reader, "package"), "week");
    if (!text_equal(week, study->week.name)) {
        return FAIL(error, STATUS_REFUSED, "%s is no package of the week %s", order->package,
                    study->week.name);
    }
    struct cycle cycle;
    enum status status = STATUS_OK;
    if (!restore_cycle(&cycle, study, reader) || !cycle.runs[order->run].done) {
        status = FAIL(error, STATUS_REFUSED, "%s has no %s", order->package, run_names[order->run]);
    } else if (findings_errors(reader->differences) > 0) {
        char *first = finding_text(&reader->differences->items[0]);
        status = FAIL(error, STATUS_REFUSED, "%s: %s", order->package, first);
        free(first);
    } else {
        schedule_free(schedule);
        schedule_copy(schedule, &cycle.runs[order->run].solution.schedule);
        result->package_objective = cycle.runs[order->run].evaluation.objective;
    }
    cycle_free(&cycle);
    return status;
}

static enum status read_start(struct schedule *schedule, const struct study *study,
                              const struct model_order *order, struct model_result *result,
                              struct error *error)
{
    struct folder folder;
    enum status status = folder_open(&folder, order->package, error);
    if (status == STATUS_OK) {
        struct findings differences = {0};
        struct package_reader reader;
        reader_start(&reader, &folder, &differences);
        reader.limit_bytes = verify_limit_bytes(&study->week);
        status = take_schedule(schedule, study, order, &reader, result, error);
        reader_free(&reader);
        findings_free(&differences);
    }
    folder_close(&folder);
    return status;
}

static enum status check_start(const struct problem *problem, const struct schedule *schedule,
                               const char *package, struct error *error)
{
    struct evaluation evaluation;
    evaluation_make(&evaluation, problem, schedule);
    enum status status = STATUS_OK;
    if (evaluation.breach_count > 0) {
        const struct breach *breach = &evaluation.breaches[0];
        status = FAIL(error, STATUS_REFUSED,
                      "the schedule in %s does not fit this week under edition %d of the rules: "
                      "%s, hour %d: %s",
                      package, problem->week->rules, problem->resources[breach->resource].name,
                      breach->hour + 1, breach->rule);
    }
    evaluation_free(&evaluation);
    return status;
}

static enum status publish_files(const struct mip *mip, enum run_id run,
                                 struct model_result *result, struct error *error)
{
    result->rows = mip->row_count;
    result->columns = mip->column_count;
    result->start_objective = mip_start_objective(mip);
    for (int at = 0; at < mip->column_count; at++) {
        result->binaries += mip->columns[at].binary ? 1 : 0;
    }
    enum status status = STATUS_OK;
    for (int at = 0; status == STATUS_OK && at < MODEL_FILE_COUNT && result->paths[at] != NULL;
         at++) {
        struct buffer text = {0};
        if (at == MODEL_PROGRAM) {
            mps_write(&text, mip, run_names[run]);
        } else if (at == MODEL_HIGHS_START) {
            mps_write_highs_start(&text, mip);
        } else {
            mps_write_cbc_start(&text, mip);
        }
        status = publish_file(result->paths[at], text.bytes, text.size, error);
        buffer_free(&text);
    }
    return status;
}

enum status model_write(const struct study *study, const struct model_order *order,
                        struct model_result *result, struct error *error)
{
    *result = (struct model_result){0};
    struct problem problem;
    struct schedule start;
    problem_start(&problem, study, order->run == RUN_1);
    schedule_start(&start, study->week.resource_count);
    enum status status = name_files(order, result, error);
    if (status == STATUS_OK && order->package != NULL) {
        status = read_start(&start, study, order, result, error);
    }
    if (status == STATUS_OK && order->package != NULL) {
        status = check_start(&problem, &start, order->package, error);
    }
    if (status == STATUS_OK) {
        struct mip mip;
        formulation_make(&mip, &problem, &start, order->least_loading);
        status = publish_files(&mip, order->run, result, error);
        mip_free(&mip);
    }
    schedule_free(&start);
    problem_free(&problem);
    return status;
}

void model_result_free(struct model_result *result)
{
    for (int at = 0; at < MODEL_FILE_COUNT; at++) {
        free(result->paths[at]);
    }
    *result = (struct model_result){0};
}
