#include "core/run/cycle.h"

#include <math.h>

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
        .margins = NEW(struct margin, week->resource_count),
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

void cycle_pose_problem(struct cycle *cycle, enum run_id run)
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

int cycle_next_pass(const struct cycle *cycle, enum run_id run)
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

double hold_harmless_rise(const struct hold_harmless *test)
{
    return strtod(text_fixed(test->run1_cost, 2).text, NULL) -
           strtod(text_fixed(test->run0_cost, 2).text, NULL);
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
                           .number = cycle_next_pass(cycle, run),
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

bool cycle_remove_violated_offers(struct cycle *cycle)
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

static double unserved_mwh(const struct run *run, int participant)
{
    const struct week *week = run->problem.week;
    double mwh = 0;
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        double short_mw = run->problem.needs[participant].load_mw.at[hour];
        for (int index = 0; index < week->resource_count; index++) {
            if (week->resources[index].participant == participant) {
                short_mw -= run->solution.schedule.resources[index].mw[hour];
            }
        }
        mwh += short_mw > REPORTED_AMOUNT ? short_mw : 0;
    }
    return mwh;
}

static void explain_failure(struct cycle *cycle, int participant)
{
    struct hold_harmless *test = &cycle->tests[participant];
    cycle_note(cycle, "%s fails Hold Harmless: its cost rises from $%s to $%s",
               cycle->study->week.participants[participant].name,
               text_grouped(test->run0_cost, 2).text, text_grouped(test->run1_cost, 2).text);
    double served_mwh = unserved_mwh(&cycle->runs[RUN_0], participant) -
                        unserved_mwh(&cycle->runs[RUN_1], participant);
    if (served_mwh > REPORTED_AMOUNT) {
        test->served_mwh = served_mwh;
        cycle_note(cycle, "that pays for %s MWh of load that Run 0 left unserved",
                   text_grouped(served_mwh, 1).text);
    }
}

bool cycle_verdict_close(const struct cycle *cycle, const struct hold_harmless *test)
{
    double unproven = 0;
    for (const struct run *run = cycle->runs; run < cycle->runs + RUN_COUNT; run++) {
        unproven += run->evaluation.objective - run->solution.lower_bound;
    }
    double moved = fabs(hold_harmless_rise(test));
    return cycle->effort == EFFORT_THOROUGH && moved > HOLD_HARMLESS_DOLLARS &&
           moved <= close_calls_noise(cycle->runs[RUN_0].evaluation.production_cost, 0, unproven);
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
            explain_failure(cycle, participant);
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

void cycle_restore(struct cycle *cycle)
{
    for (enum run_id run = 0; run < RUN_COUNT; run++) {
        if (cycle->runs[run].done) {
            cycle_pose_problem(cycle, run);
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
        .effort = cycle->effort,
        .passes = COPY(struct pass, cycle->passes, cycle->pass_count),
        .pass_count = cycle->pass_count,
        .removed = COPY(unsigned, cycle->removed, week->resource_count),
        .tests = COPY(struct hold_harmless, cycle->tests, week->participant_count),
        .margins = COPY(struct margin, cycle->margins, week->resource_count),
        .noise = cycle->noise,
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
    free(cycle->margins);
    free(cycle->relaxations);
    *cycle = (struct cycle){0};
}
