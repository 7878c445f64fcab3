#include "solver/model/build.h"

#include "core/run/evaluation.h"
#include "solver/model/flowgate_rows.h"
#include "solver/model/local_rows.h"
#include "solver/model/participant_rows.h"

/* The cost of fixed resources, their own penalties, and those of participants that have no rows. */
static double fixed_cost(const struct model *model)
{
    const struct problem *problem = model->problem;
    const struct week *week = problem->week;
    struct schedule schedule;
    schedule_start(&schedule, week->resource_count);
    for (int resource = 0; resource < week->resource_count; resource++) {
        const struct dispatch *fixed = model_fixed(model, resource);
        if (fixed != NULL) {
            schedule.resources[resource] = *fixed;
        }
    }
    struct evaluation evaluation;
    evaluation_make(&evaluation, problem, &schedule);
    double cost = evaluation.production_cost;
    for (int at = 0; at < evaluation.violation_count; at++) {
        const struct violation *violation = &evaluation.violations[at];
        if (violation->kind == SUBJECT_RESOURCE ||
            (violation->kind == SUBJECT_PARTICIPANT &&
             model->participants[violation->subject].balance_row == NONE)) {
            cost += week->penalty[violation->constraint] * violation->amount;
        }
    }
    evaluation_free(&evaluation);
    schedule_free(&schedule);
    return cost;
}

static void add_units(struct model *model)
{
    const struct problem *problem = model->problem;
    model->units = NEW(struct unit, problem->week->resource_count);
    double size_mw = 0;
    for (int resource = 0; resource < problem->week->resource_count; resource++) {
        if (problem->lineup[resource] == LINEUP_FREE) {
            struct unit *unit = &model->units[model->unit_count++];
            unit_build(unit, problem, resource, &model->cache);
            size_mw += unit->size_mw;
        }
    }
    model->unit_scale = size_mw > 0 ? size_mw / model->unit_count : 1;
}

void model_build(struct model *model, const struct problem *problem)
{
    const struct calendar *calendar = &problem->week->calendar;
    *model = (struct model){.problem = problem, .calendar = calendar, .hours = calendar->hours};
    model->blocks = 2 * block_of(model->hours - 1) - 1;
    model->zeros = cache_constant(&model->cache, 0);
    model->ones = cache_constant(&model->cache, 1);
    model->minus_ones = cache_constant(&model->cache, -1);
    model->unlimited = cache_constant(&model->cache, VAST);
    struct hourly numbers;
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        numbers.at[hour] = hour;
    }
    model->hour_numbers = cache_keep(&model->cache, &numbers);
    add_units(model);
    participant_rows_add(model);
    local_rows_add(model);
    model->first_flowgate_row = model->row_count;
    flowgate_rows_add(model);
    model->fixed_cost = fixed_cost(model);
}
