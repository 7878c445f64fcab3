#include "core/run/cycle.h"

#include <math.h>

#include "core/run/twins.h"

#define CENTS 100.0
#define NOISE_CENTS 1e-3

const char *const run_names[RUN_COUNT] = {"run0", "run1"};

void cycle_start(struct cycle *cycle, const struct study *study, enum cycle_scope scope)
{
    const struct week *week = &study->week;
    *cycle = (struct cycle){
        .study = study,
        .scope = scope,
        .removed = COPY(unsigned, study->validation.removed, week->resource_count),
        .tests = NEW(struct hold_harmless, week->participant_count),
    };
}

/* Takes the removed offers out of Run 1, and fixes whoever failed Hold Harmless. */
static void narrow_lineup(struct cycle *cycle)
{
    struct problem *problem = &cycle->runs[RUN_1].problem;
    for (int index = 0; index < problem->week->resource_count; index++) {
        if (cycle->removed[index] != 0) {
            problem->lineup[index] = LINEUP_OUT;
        } else if (problem->lineup[index] != LINEUP_OUT &&
                   cycle->tests[problem->resources[index].participant].failed) {
            problem->lineup[index] = LINEUP_FIXED;
            problem->fixed = &cycle->runs[RUN_0].solution.schedule;
        }
    }
}

static void pose_problem(struct cycle *cycle, enum run_id run)
{
    struct problem *problem = &cycle->runs[run].problem;
    problem_free(problem);
    problem_start(problem, cycle->study, run == RUN_1);
    if (run == RUN_1 && cycle->runs[RUN_0].done) {
        free(cycle->relaxations);
        cycle->relaxations =
            relaxation_apply(problem, &cycle->runs[RUN_0].evaluation, &cycle->relaxation_count);
        narrow_lineup(cycle);
    }
}

static void evaluate(struct run *run)
{
    evaluation_free(&run->evaluation);
    evaluation_make(&run->evaluation, &run->problem, &run->solution.schedule);
}

bool cycle_complete(const struct cycle *cycle)
{
    return cycle->runs[RUN_0].done && cycle->runs[RUN_1].done;
}

const struct pass *cycle_final_pass(const struct cycle *cycle, enum run_id run)
{
    for (int at = cycle->pass_count - 1; at >= 0; at--) {
        if (cycle->passes[at].run == run) {
            return &cycle->passes[at];
        }
    }
    return NULL;
}

static int next_pass_number(const struct cycle *cycle, enum run_id run)
{
    const struct pass *last = cycle_final_pass(cycle, run);
    return last != NULL ? last->number + 1 : 1;
}

/* The passes may have been restored into an array of any size, so it is made anew each time. */
static void append_pass(struct cycle *cycle, struct pass pass)
{
    struct pass *passes = NEW(struct pass, cycle->pass_count + 1);
    for (int at = 0; at < cycle->pass_count; at++) {
        passes[at] = cycle->passes[at];
    }
    passes[cycle->pass_count++] = pass;
    free(cycle->passes);
    cycle->passes = passes;
}

/* What every schedule costs at least: only negative prices can take it below 0. */
static double plain_bound(const struct week *week)
{
    double bound = 0;
    for (int index = 0; index < week->resource_count; index++) {
        const struct resource *resource = &week->resources[index];
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            double least = fmin(0, resource->no_load_cost);
            for (int block = 0; block < resource->block_count; block++) {
                least = fmin(least, resource_hourly_cost(resource, week->calendar.day[hour],
                                                         resource->blocks[block].to_mw));
            }
            bound += least;
        }
    }
    return bound;
}

/* In whole cents, and no higher than the objective: the evaluation forgives what rounding leaves,
 * so it can come out a hair below what the solver proved. */
static double published_bound(const struct run *run)
{
    double bound = run->solution.lower_bound;
    bound = isfinite(bound) ? bound : plain_bound(run->problem.week);
    return floor(CENTS * fmin(bound, run->evaluation.objective) + NOISE_CENTS) / CENTS;
}

/* A participant that is fixed has nothing left to price in Run 1, and keeps Run 0's prices with
 * its schedule. */
static void keep_run0_prices(struct cycle *cycle)
{
    for (int at = 0; at < cycle->study->week.participant_count; at++) {
        if (cycle->tests[at].failed) {
            cycle->runs[RUN_1].solution.prices.participants[at] =
                cycle->runs[RUN_0].solution.prices.participants[at];
        }
    }
}

void cycle_add_pass(struct cycle *cycle, enum run_id run, struct solution *solution)
{
    struct run *made = &cycle->runs[run];
    solution_free(&made->solution);
    made->solution = *solution;
    *solution = (struct solution){0};
    evaluate(made);
    if (run == RUN_1) {
        keep_run0_prices(cycle);
    }
    prices_round(&made->solution.prices, made->problem.week);
    made->solution.lower_bound = published_bound(made);
    append_pass(cycle, (struct pass){
                           .run = run,
                           .number = next_pass_number(cycle, run),
                           .objective = made->evaluation.objective,
                           .production_cost = made->evaluation.production_cost,
                           .lower_bound = made->solution.lower_bound,
                           .seconds = made->solution.seconds,
                           .outcome = made->solution.outcome,
                           .note = text_copy(""),
                       });
}

void cycle_note(struct cycle *cycle, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *added = text_vformat(format, values);
    va_end(values);
    struct pass *pass = &cycle->passes[cycle->pass_count - 1];
    char *note = text_format("%s%s%s", pass->note, pass->note[0] != '\0' ? "; " : "", added);
    free(pass->note);
    free(added);
    pass->note = note;
}

/* Step 4 (8.3). True if an offer was removed. */
static bool remove_violated_offers(struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    const struct evaluation *evaluation = &cycle->runs[RUN_1].evaluation;
    bool removed = false;
    for (int at = 0; at < evaluation->violation_count; at++) {
        const struct violation *violation = &evaluation->violations[at];
        if (violation_breaks_offer(week, violation) && cycle->removed[violation->subject] == 0) {
            cycle->removed[violation->subject] = 1U << REMOVAL_OFFER_PARAMETER;
            cycle_note(
                cycle, "%s is selected with its %s missed", violation_subject(week, violation),
                violation->constraint == CONSTRAINT_MAX_STARTS ? "limit on starts"
                                                               : "minimum take or energy limit");
            removed = true;
        }
    }
    narrow_lineup(cycle);
    return removed;
}

void cycle_withdraw_failed(struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    /* An offer that is out already keeps the reasons that took it out. */
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        if (cycle->removed[offer] == 0 && cycle->tests[week->resources[offer].participant].failed) {
            cycle->removed[offer] = 1U << REMOVAL_HOLD_HARMLESS;
        }
    }
}

bool cycle_hold_harmless(struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    bool failed = false;
    for (int participant = 0; participant < week->participant_count; participant++) {
        struct hold_harmless *test = &cycle->tests[participant];
        if (test->failed) {
            continue;
        }
        test->run0_cost = cycle->runs[RUN_0].evaluation.participant_cost[participant];
        test->run1_cost = cycle->runs[RUN_1].evaluation.participant_cost[participant];
        test->failed = test->run1_cost > test->run0_cost + HOLD_HARMLESS_DOLLARS;
        if (test->failed) {
            cycle_note(cycle, "%s fails Hold Harmless: its cost rises from $%s to $%s",
                       week->participants[participant].name, text_grouped(test->run0_cost, 2).text,
                       text_grouped(test->run1_cost, 2).text);
            failed = true;
        }
    }
    cycle_withdraw_failed(cycle);
    narrow_lineup(cycle);
    return failed;
}

bool cycle_run0_fits(const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        for (int hour = 0; cycle->removed[offer] == 0 && hour < week->calendar.hours; hour++) {
            if (week->resources[offer].must_run[hour]) {
                return false;
            }
        }
    }
    return cycle->runs[RUN_0].done;
}

static bool stop_at_once(void *context, const struct solve_progress *progress)
{
    (void)context;
    (void)progress;
    return false;
}

/* Without offers or relaxations Run 1 poses Run 0's problem again. Solving that a second time could
 * only pass the solver's noise off as savings. */
static bool repeats_run0(const struct cycle *cycle, enum run_id run)
{
    const struct week *week = &cycle->study->week;
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        if (cycle->removed[offer] == 0) {
            return false;
        }
    }
    return run == RUN_1 && cycle->runs[RUN_0].done && cycle->relaxation_count == 0;
}

static enum status solve_pass(struct cycle *cycle, enum run_id run,
                              const struct cycle_driver *driver, struct error *error)
{
    struct run *made = &cycle->runs[run];
    const struct pass *before = cycle_final_pass(cycle, run);
    struct solve_request request = {
        .problem = &made->problem,
        .settings = driver->settings,
        .baseline = run == RUN_1 && cycle_run0_fits(cycle) ? &cycle->runs[RUN_0].solution : NULL,
    };
    request.start = before != NULL ? &made->solution : request.baseline;
    if (before != NULL && before->outcome == OUTCOME_CANCELLED) {
        request.settings.progress = stop_at_once;
    }
    if (driver->announce != NULL) {
        driver->announce(driver->settings.context, run, next_pass_number(cycle, run));
    }
    struct solution solution = {0};
    enum status status = STATUS_OK;
    if (repeats_run0(cycle, run)) {
        solution_copy(&solution, &cycle->runs[RUN_0].solution, made->problem.week);
        solution.seconds = 0;
    } else {
        status = driver->solve(&request, &solution, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    if (request.settings.progress == stop_at_once) {
        solution.outcome = OUTCOME_CANCELLED;
    }
    twins_settle(&solution.schedule, &made->problem);
    cycle_add_pass(cycle, run, &solution);
    if (made->evaluation.breach_count > 0) {
        const struct breach *breach = &made->evaluation.breaches[0];
        return FAIL(
            error, STATUS_FAILED, "the solver's schedule breaks a hard rule of %s in hour %d: %s",
            cycle->study->week.resources[breach->resource].name, breach->hour + 1, breach->rule);
    }
    return STATUS_OK;
}

/* Each repeat removes an offer or fixes a participant, so the repeats come to an end. */
static enum status make_run(struct cycle *cycle, enum run_id run, const struct cycle_driver *driver,
                            struct error *error)
{
    pose_problem(cycle, run);
    if (run == RUN_1 && cycle->relaxation_count > 0) {
        cycle_note(cycle, "%d hourly %s relaxed for Run 1", cycle->relaxation_count,
                   cycle->relaxation_count == 1 ? "limit is" : "limits are");
    }
    bool repeats = run == RUN_1 && cycle->scope == CYCLE_WHOLE;
    do {
        enum status status = solve_pass(cycle, run, driver, error);
        if (status != STATUS_OK) {
            return status;
        }
    } while (repeats && (remove_violated_offers(cycle) || cycle_hold_harmless(cycle)));
    cycle->runs[run].done = true;
    return STATUS_OK;
}

enum status cycle_run(struct cycle *cycle, const struct cycle_driver *driver, struct error *error)
{
    if (cycle->scope != CYCLE_ONLY_RUN_1 && !cycle->runs[RUN_0].done) {
        enum status status = make_run(cycle, RUN_0, driver, error);
        if (status != STATUS_OK || cycle->runs[RUN_0].solution.outcome == OUTCOME_CANCELLED) {
            return status;
        }
    }
    if (cycle->scope == CYCLE_ONLY_RUN_0 || cycle->runs[RUN_1].done) {
        return STATUS_OK;
    }
    return make_run(cycle, RUN_1, driver, error);
}

void cycle_restore(struct cycle *cycle)
{
    for (enum run_id run = 0; run < RUN_COUNT; run++) {
        if (cycle->runs[run].done) {
            pose_problem(cycle, run);
            evaluate(&cycle->runs[run]);
        }
    }
}

void cycle_copy(struct cycle *copy, const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    *copy = (struct cycle){
        .study = cycle->study,
        .scope = cycle->scope,
        .passes = COPY(struct pass, cycle->passes, cycle->pass_count),
        .pass_count = cycle->pass_count,
        .removed = COPY(unsigned, cycle->removed, week->resource_count),
        .tests = COPY(struct hold_harmless, cycle->tests, week->participant_count),
        .rejected = cycle->rejected,
    };
    for (int at = 0; at < cycle->pass_count; at++) {
        copy->passes[at].note = text_copy(cycle->passes[at].note);
    }
    for (int run = 0; run < RUN_COUNT; run++) {
        copy->runs[run].done = cycle->runs[run].done;
        if (cycle->runs[run].done) {
            solution_copy(&copy->runs[run].solution, &cycle->runs[run].solution, week);
        }
    }
    cycle_restore(copy);
}

void cycle_free(struct cycle *cycle)
{
    for (int at = 0; at < cycle->pass_count; at++) {
        free(cycle->passes[at].note);
    }
    for (int run = 0; run < RUN_COUNT; run++) {
        solution_free(&cycle->runs[run].solution);
        problem_free(&cycle->runs[run].problem);
        evaluation_free(&cycle->runs[run].evaluation);
    }
    free(cycle->passes);
    free(cycle->removed);
    free(cycle->tests);
    free(cycle->relaxations);
    *cycle = (struct cycle){0};
}
