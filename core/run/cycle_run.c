/* Making the cycle's runs, pass by pass. */
#include "core/run/cycle.h"
#include "core/run/cycle_progress.h"
#include "core/run/margins.h"
#include "core/run/twins.h"

/* The margins' work, in thorough passes. */
#define MARGINS_WORK 0.5

enum {
    MOST_SECOND_LOOKS = 3
};

struct cycle_maker {
    const struct cycle_driver *driver;
    struct cycle_progress progress;
};

static bool stop_at_once(void *context, const struct solve_progress *progress)
{
    (void)context;
    (void)progress;
    return false;
}

static bool has_offers(const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        if (cycle->removed[offer] == 0) {
            return true;
        }
    }
    return false;
}

/* Without offers or relaxations Run 1 poses Run 0's problem again. Solving that a second time could
 * only pass the solver's noise off as savings. */
static bool repeats_run0(const struct cycle *cycle, enum run_id run)
{
    return run == RUN_1 && !has_offers(cycle) && cycle->runs[RUN_0].done &&
           cycle->relaxation_count == 0;
}

static const struct solution *baseline_of(const struct cycle *cycle, enum run_id run)
{
    return run == RUN_1 && cycle_run0_fits(cycle) ? &cycle->runs[RUN_0].solution : NULL;
}

static void announce_pass(const struct cycle *cycle, enum run_id run,
                          const struct cycle_driver *driver)
{
    if (driver->announce != NULL) {
        driver->announce(driver->settings.context, run, cycle_next_pass(cycle, run));
    }
}

/* What is planned after a pass of that run. */
static double work_after(const struct cycle *cycle, enum run_id run,
                         const struct cycle_driver *driver)
{
    if (cycle->scope == CYCLE_ONLY_RUN_0) {
        return 0;
    }
    bool margins = cycle->effort == EFFORT_THOROUGH && !driver->no_margins;
    return has_offers(cycle) ? (run == RUN_0 ? 1 : 0) + (margins ? MARGINS_WORK : 0) : 0;
}

static enum status solve_pass(struct cycle *cycle, enum run_id run, struct cycle_maker *maker,
                              struct error *error)
{
    const struct cycle_driver *driver = maker->driver;
    struct run *made = &cycle->runs[run];
    const struct pass *before = cycle_final_pass(cycle, run);
    struct solve_request request = {
        .problem = &made->problem,
        .settings = cycle_progress_step(&maker->progress, 1, work_after(cycle, run, driver)),
        .baseline = baseline_of(cycle, run),
    };
    request.start = before != NULL ? &made->solution : request.baseline;
    if (before != NULL && before->outcome == OUTCOME_CANCELLED) {
        request.settings.progress = stop_at_once;
    }
    announce_pass(cycle, run, driver);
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

static void start_prober(struct prober *prober, const struct cycle *cycle, solve_function solve,
                         struct solve_settings settings)
{
    const struct run *run = &cycle->runs[RUN_1];
    *prober = (struct prober){
        .problem = &run->problem,
        .solution = &run->solution,
        .evaluation = &run->evaluation,
        .baseline = baseline_of(cycle, RUN_1),
        .solve = solve,
        .settings = settings,
    };
    prober_start(prober);
}

/* Makes the prober's cheaper schedule a further pass, if it has one that stays cheaper. The problem
 * is the same, so the bound still holds. */
static bool adopt_cheaper(struct cycle *cycle, struct prober *prober,
                          const struct cycle_driver *driver, const char *cause, const char *name)
{
    const struct run *run = &cycle->runs[RUN_1];
    struct solution solution;
    if (!prober_confirm(prober, &solution)) {
        return false;
    }
    struct evaluation evaluation;
    evaluation_make(&evaluation, &run->problem, &solution.schedule);
    cycle_note(cycle, "%s %s found a schedule that is $%s cheaper", cause, name,
               text_grouped(run->evaluation.objective - evaluation.objective, 2).text);
    evaluation_free(&evaluation);
    solution.lower_bound = run->solution.lower_bound;
    solution.outcome = run->solution.outcome;
    announce_pass(cycle, RUN_1, driver);
    twins_settle(&solution.schedule, &run->problem);
    cycle_add_pass(cycle, RUN_1, &solution);
    return true;
}

/* The search starts with that participant back at its Run 0 commitment. */
static struct probe probe_from_run0(const struct cycle *cycle, int participant)
{
    const struct week *week = &cycle->study->week;
    struct probe probe = {.kind = PROBE_UNCHANGED,
                          .offer = NONE,
                          .start = NEW(struct state_changes, week->resource_count)};
    for (int index = 0; index < week->resource_count; index++) {
        if (week->resources[index].participant == participant) {
            probe.start[index] =
                state_changes_between(&cycle->runs[RUN_1].solution.schedule.resources[index],
                                      &cycle->runs[RUN_0].solution.schedule.resources[index]);
        }
    }
    return probe;
}

/* Gives more search to the Hold Harmless verdicts that would be close calls. True if that has led
 * to a further pass. */
static bool look_again(struct cycle *cycle, struct cycle_maker *maker)
{
    const struct cycle_driver *driver = maker->driver;
    const struct week *week = &cycle->study->week;
    const double *run0_cost = cycle->runs[RUN_0].evaluation.participant_cost;
    const double *run1_cost = cycle->runs[RUN_1].evaluation.participant_cost;
    struct probe *probes = NULL;
    int count = 0;
    for (int at = 0; at < week->participant_count; at++) {
        struct hold_harmless test = {.run0_cost = run0_cost[at], .run1_cost = run1_cost[at]};
        if (!cycle->tests[at].failed && cycle_verdict_close(cycle, &test)) {
            *APPEND(struct probe, probes, count) = probe_from_run0(cycle, at);
        }
    }
    if (count == 0) {
        return false;
    }
    *APPEND(struct probe, probes, count) = probe_from_run0(cycle, NONE);
    struct prober prober;
    start_prober(&prober, cycle, driver->solve,
                 cycle_progress_step(&maker->progress, 0, work_after(cycle, RUN_1, driver)));
    prober.stage = "Hold Harmless";
    prober.planned = count;
    prober_run(&prober, probes, count);
    bool adopted = adopt_cheaper(cycle, &prober, driver, "more search for", "Hold Harmless");
    if (prober.cancelled) {
        cycle->runs[RUN_1].solution.outcome = OUTCOME_CANCELLED;
        cycle->passes[cycle->pass_count - 1].outcome = OUTCOME_CANCELLED;
    }
    prober_free(&prober);
    free(probes);
    return adopted;
}

static bool probing(const struct cycle *cycle)
{
    return cycle->effort == EFFORT_THOROUGH &&
           cycle->runs[RUN_1].solution.outcome != OUTCOME_CANCELLED;
}

/* Steps 4 and 5. True if an offer or a participant has dropped out, so that Run 1 is repeated. */
static bool drops_out(struct cycle *cycle, struct cycle_maker *maker)
{
    if (cycle->scope != CYCLE_WHOLE) {
        return false;
    }
    if (cycle_remove_violated_offers(cycle)) {
        return true;
    }
    for (int look = 0; look < MOST_SECOND_LOOKS && probing(cycle); look++) {
        if (!look_again(cycle, maker)) {
            break;
        }
    }
    return cycle_hold_harmless(cycle);
}

/* Finds the margins, and adopts each reversal that proves cheaper. True if a participant then fails
 * Hold Harmless: the margins were then those of another problem, and Run 1 is repeated. */
static bool seek_margins(struct cycle *cycle, struct cycle_maker *maker)
{
    const struct cycle_driver *driver = maker->driver;
    const struct week *week = &cycle->study->week;
    bool whole = cycle->scope == CYCLE_WHOLE;
    struct prober prober;
    struct margin_search search;
    start_prober(&prober, cycle, driver->solve,
                 cycle_progress_step(&maker->progress, MARGINS_WORK, 0));
    margins_start(&search, &prober, whole ? cycle->runs[RUN_0].evaluation.participant_cost : NULL);
    bool failed = false;
    while (!failed && margins_advance(&search)) {
        const char *name =
            prober.cheaper_offer != NONE ? week->resources[prober.cheaper_offer].name : "";
        failed = adopt_cheaper(cycle, &prober, driver, "the probe of", name) && whole &&
                 cycle_hold_harmless(cycle);
    }
    if (!failed) {
        cycle->noise = margins_read(&search, cycle->margins);
    }
    margins_free(&search);
    prober_free(&prober);
    return failed;
}

/* Each repeat removes an offer or fixes a participant, so the repeats come to an end. */
static enum status make_run(struct cycle *cycle, enum run_id run, struct cycle_maker *maker,
                            struct error *error)
{
    cycle_pose_problem(cycle, run);
    if (run == RUN_1 && cycle->relaxation_count > 0) {
        cycle_note(cycle, "%d hourly %s relaxed for Run 1", cycle->relaxation_count,
                   cycle->relaxation_count == 1 ? "limit is" : "limits are");
    }
    do {
        enum status status = solve_pass(cycle, run, maker, error);
        if (status != STATUS_OK) {
            return status;
        }
    } while (run == RUN_1 &&
             (drops_out(cycle, maker) ||
              (probing(cycle) && !maker->driver->no_margins && seek_margins(cycle, maker))));
    cycle->runs[run].done = true;
    return STATUS_OK;
}

enum status cycle_run(struct cycle *cycle, const struct cycle_driver *driver, struct error *error)
{
    struct cycle_maker maker = {driver, {.watcher = &driver->settings}};
    if (!cycle->runs[RUN_1].done) {
        cycle->effort = driver->settings.effort;
    }
    if (cycle->scope != CYCLE_ONLY_RUN_1 && !cycle->runs[RUN_0].done) {
        enum status status = make_run(cycle, RUN_0, &maker, error);
        if (status != STATUS_OK || cycle->runs[RUN_0].solution.outcome == OUTCOME_CANCELLED) {
            return status;
        }
    }
    if (cycle->scope == CYCLE_ONLY_RUN_0 || cycle->runs[RUN_1].done) {
        return STATUS_OK;
    }
    return make_run(cycle, RUN_1, &maker, error);
}
