/* A what-if is the ordinary cycle, with a solve function that starts each run from the official
 * one. That is quicker, and keeps most of the solver's own noise out of the difference. */
#include <math.h>
#include <string.h>

#include "core/analysis/what_if.h"
#include "core/week/order/order.h"

struct warm_solver {
    const struct cycle *official;
    const struct cycle_driver *driver;
    dispatch_function dispatch;
    const struct change *changes;
    int change_count;
    bool same_shape; /* the official schedules and prices fit the changed week */
    bool same_run_0;
    enum run_id run;
    int pass;
    double held_objective; /* of the latest pass */
};

static bool same_shape(const struct week *a, const struct week *b)
{
    return a->calendar.hours == b->calendar.hours && week_same_order(a, b);
}

static bool touches_offers_only(const struct week *week, const struct change *change)
{
    if (change->kind == CHANGE_CELL) {
        if (text_equal(change->table, week_tables[TABLE_OFFERS].name)) {
            return !text_equal(change->column, "source");
        }
        bool by_resource = text_equal(change->table, week_tables[TABLE_CURVES].name) ||
                           text_equal(change->table, week_tables[TABLE_FUEL_PRICES].name) ||
                           text_equal(change->table, week_tables[TABLE_SCHEDULES].name);
        if (!by_resource || text_equal(change->column, "resource")) {
            return false;
        }
    }
    return change->kind != CHANGE_LIMIT &&
           names_find(&week->resource_names, change->subject) >= week->owned_count;
}

/* Brings a dispatch within the resource's changed availability and range. */
static void fit_dispatch(struct dispatch *dispatch, const struct resource *resource, int hours)
{
    for (int hour = 0; hour < hours; hour++) {
        bool on =
            (dispatch->on[hour] || resource->must_run[hour]) && resource_available(resource, hour);
        double mw = fmax(dispatch->mw[hour], resource_lo(resource, hour));
        dispatch->on[hour] = on;
        dispatch->mw[hour] = on ? fmin(mw, resource_hi(resource, hour)) : 0;
        for (int service = 0; service < HELD_SERVICES; service++) {
            dispatch->held_mw[service][hour] = 0;
        }
    }
}

/* Fits the resources that break a hard rule of the changed problem. False if that is not enough. */
static bool fit_schedule(struct schedule *schedule, const struct problem *problem)
{
    for (int index = 0; index < schedule->resource_count; index++) {
        if (problem->lineup[index] == LINEUP_OUT) {
            schedule->resources[index] = (struct dispatch){0};
        }
    }
    bool valid = false;
    for (int attempt = 0; attempt < 2 && !valid; attempt++) {
        struct evaluation evaluation;
        evaluation_make(&evaluation, problem, schedule);
        valid = evaluation.breach_count == 0;
        for (int i = 0; i < evaluation.breach_count; i++) {
            int index = evaluation.breaches[i].resource;
            fit_dispatch(&schedule->resources[index], &problem->resources[index],
                         problem->week->calendar.hours);
        }
        evaluation_free(&evaluation);
    }
    return valid;
}

static double objective_of(const struct problem *problem, const struct schedule *schedule)
{
    struct evaluation evaluation;
    evaluation_make(&evaluation, problem, schedule);
    double objective = evaluation.breach_count == 0 ? evaluation.objective : INFINITY;
    evaluation_free(&evaluation);
    return objective;
}

/* Dispatches the commitment of `changed` for the resources that the changes name, and that of
 * `others` for the rest. Fills `solution`, which the caller frees, and gives its objective, or
 * INFINITY if that commitment does not fit the problem. */
static double dispatch_blend(const struct warm_solver *warm, const struct problem *problem,
                             const struct schedule *changed, const struct schedule *others,
                             struct solution *solution)
{
    struct schedule blend;
    schedule_copy(&blend, others);
    for (int i = 0; i < warm->change_count; i++) {
        int index = names_find(&problem->week->resource_names, warm->changes[i].subject);
        if (index != NONE) {
            blend.resources[index] = changed->resources[index];
        }
    }
    struct error ignored;
    enum status status = warm->dispatch(problem, &blend, solution, &ignored);
    schedule_free(&blend);
    if (status != STATUS_OK) {
        *solution = (struct solution){0};
        return INFINITY;
    }
    return objective_of(problem, &solution->schedule);
}

/* The better of the official commitment, and that with the named resources as `found` has them. */
static double hold_others(const struct warm_solver *warm, const struct problem *problem,
                          const struct schedule *found, const struct schedule *start,
                          struct solution *held)
{
    struct solution unmoved = {0};
    double objective = dispatch_blend(warm, problem, found, start, held);
    double unmoved_objective = dispatch_blend(warm, problem, start, start, &unmoved);
    if (unmoved_objective < objective) {
        solution_free(held);
        *held = unmoved;
        return unmoved_objective;
    }
    solution_free(&unmoved);
    return objective;
}

/* A second search may commit the other resources a little better whatever the change. If that gains
 * as much on the official inputs, the gain is not the change's, and they stay as they were. */
static void drop_unrelated_gain(struct warm_solver *warm, const struct problem *problem,
                                const struct schedule *start, struct solution *solution)
{
    const double unrelated_share = 0.95;
    const struct run *official = &warm->official->runs[warm->run];
    struct solution crossed = {0};
    double gain_anyway = official->evaluation.objective -
                         dispatch_blend(warm, &official->problem, &official->solution.schedule,
                                        &solution->schedule, &crossed);
    solution_free(&crossed);
    struct solution held = {0};
    warm->held_objective = hold_others(warm, problem, &solution->schedule, start, &held);
    double gain = warm->held_objective - objective_of(problem, &solution->schedule);
    if (gain_anyway > 0 && gain_anyway >= unrelated_share * gain) {
        held.lower_bound = solution->lower_bound;
        held.seconds = solution->seconds;
        held.outcome = solution->outcome;
        solution_free(solution);
        *solution = held;
    } else {
        solution_free(&held);
    }
}

static enum status solve_warm(const struct solve_request *request, struct solution *solution,
                              struct error *error)
{
    struct warm_solver *warm = request->settings.context;
    const struct problem *problem = request->problem;
    const struct run *official = &warm->official->runs[warm->run];
    if (warm->run == RUN_0 && warm->same_run_0) {
        solution_copy(solution, &official->solution, problem->week);
        return STATUS_OK;
    }
    struct solve_request forwarded = *request;
    forwarded.settings = warm->driver->settings;
    bool same_lineup = warm->same_shape &&
                       memcmp(problem->lineup, official->problem.lineup,
                              (size_t)problem->week->resource_count * sizeof *problem->lineup) == 0;
    struct solution start = {0};
    if (same_lineup || (warm->same_shape && warm->pass == 1)) {
        solution_copy(&start, &official->solution, problem->week);
        forwarded.start = fit_schedule(&start.schedule, problem) ? &start : forwarded.start;
    }
    enum status status = warm->driver->solve(&forwarded, solution, error);
    if (status == STATUS_OK && solution->outcome == OUTCOME_CANCELLED) {
        solution_free(solution);
        status = FAIL(error, STATUS_FAILED, "the what-if was cancelled");
    }
    if (status == STATUS_OK && same_lineup && forwarded.start == &start) {
        drop_unrelated_gain(warm, problem, &start.schedule, solution);
    }
    solution_free(&start);
    return status;
}

static void note_pass(void *context, enum run_id run, int number)
{
    struct warm_solver *warm = context;
    warm->run = run;
    warm->pass = number;
    warm->held_objective = INFINITY;
    if (warm->driver->announce) {
        warm->driver->announce(warm->driver->settings.context, run, number);
    }
}

/* The parts of a change that no cell of the inputs can say. */
static void change_study(struct study *study, const struct change *change)
{
    if (change->kind != CHANGE_IN && change->kind != CHANGE_ALL_IN) {
        return;
    }
    int index = names_find(&study->week.resource_names, change->subject);
    if (index != NONE && change->kind == CHANGE_IN) {
        study->validation.removed[index] &= 1U << REMOVAL_NON_PNC;
    } else if (index != NONE) {
        struct resource *resource = &study->week.resources[index];
        memset(resource->fuel_price, 0, sizeof resource->fuel_price);
    }
}

enum status what_if_run(struct variant *variant, struct study *study, const struct cycle *official,
                        const struct change *changes, int change_count,
                        const struct cycle_driver *driver, dispatch_function dispatch,
                        struct error *error)
{
    struct warm_solver warm = {.official = official,
                               .driver = driver,
                               .dispatch = dispatch,
                               .changes = changes,
                               .change_count = change_count};
    warm.same_shape = same_shape(&study->week, &official->study->week);
    warm.same_run_0 = warm.same_shape;
    for (int i = 0; i < change_count; i++) {
        warm.same_run_0 = warm.same_run_0 && touches_offers_only(&study->week, &changes[i]);
        change_study(study, &changes[i]);
    }
    struct cycle_driver wrapped = {
        .solve = solve_warm, .settings = {.context = &warm}, .announce = note_pass};
    cycle_start(&variant->cycle, study, CYCLE_WHOLE);
    enum status status = cycle_run(&variant->cycle, &wrapped, error);
    variant->held_objective = warm.held_objective;
    if (status != STATUS_OK) {
        cycle_free(&variant->cycle);
    }
    return status;
}
