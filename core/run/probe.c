#include "core/run/probe.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

#include "core/base/machine.h"
#include "core/base/workers.h"

/* A schedule has to be cheaper by more than this, so that rounding never breaks a tie. */
#define LEAST_GAIN_DOLLARS 0.05
#define REPORT_SECONDS 0.1

enum {
    MOST_WORKERS = 16 /* each holds a whole model in memory */
};

struct probe_batch {
    struct prober *prober;
    const struct probe *probes;
    int count;
    bool confirming; /* its one probe starts from the prober's cheaper schedule */
    int threads;     /* for each probe */
    double reported_at;
    atomic_int ended;
    struct alternative *found; /* [probe]; without purchases where none was */
    pthread_mutex_t lock;      /* of the next three */
    struct solution best;
    double best_objective;
    int best_probe;
};

void prober_start(struct prober *prober)
{
    prober->started = machine_seconds();
    prober->cheaper_objective = INFINITY;
    prober->cheaper_offer = NONE;
    prober->settings.threads = machine_threads(prober->settings.threads);
}

void prober_free(struct prober *prober)
{
    for (int at = 0; at < prober->alternative_count; at++) {
        free(prober->alternatives[at].purchases);
        free(prober->alternatives[at].participant_cost);
        free(prober->alternatives[at].changes);
    }
    free(prober->alternatives);
    solution_free(&prober->cheaper);
}

struct state_changes state_changes_between(const struct dispatch *from, const struct dispatch *to)
{
    struct state_changes changes;
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        changes.at[hour] = (int8_t)((to->on[hour] ? 1 : 0) - (from->on[hour] ? 1 : 0));
    }
    return changes;
}

static void change_problem(struct problem *problem, const struct probe *probe)
{
    if (probe->kind == PROBE_FORBIDDEN) {
        problem->lineup[probe->offer] = LINEUP_OUT;
    } else if (probe->kind == PROBE_FORCED) {
        problem->resources[probe->offer].must_run[probe->hour] = true;
    } else if (probe->kind == PROBE_PRICED) {
        struct resource *offer = &problem->resources[probe->offer];
        offer->energy_price = probe->price;
        memset(offer->fuel_price, 0, sizeof offer->fuel_price);
    }
}

static void change_start(struct schedule *start, const struct problem *problem,
                         const struct state_changes *changes)
{
    for (int index = 0; index < start->resource_count; index++) {
        const struct resource *resource = &problem->resources[index];
        struct dispatch *dispatch = &start->resources[index];
        for (int hour = 0; hour < problem->week->calendar.hours; hour++) {
            bool on = problem->lineup[index] != LINEUP_OUT &&
                      (resource->must_run[hour] ||
                       (dispatch->on[hour] ? 1 : 0) + changes[index].at[hour] > 0);
            if (on != dispatch->on[hour]) {
                dispatch->on[hour] = on;
                dispatch->mw[hour] = on ? resource_lo(resource, hour) : 0;
                for (int service = 0; service < HELD_SERVICES; service++) {
                    dispatch->held_mw[service][hour] = 0;
                }
            }
        }
    }
}

static bool breaks_terms(const struct week *week, const struct evaluation *evaluation, int offer)
{
    for (int at = 0; at < evaluation->violation_count; at++) {
        const struct violation *violation = &evaluation->violations[at];
        if (violation_breaks_offer(week, violation) && violation->subject == offer) {
            return true;
        }
    }
    return false;
}

/* An offer that runs against its own terms would be removed, so that is no way for it to win. */
static bool admissible(const struct prober *prober, const struct evaluation *evaluation)
{
    const struct week *week = prober->problem->week;
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        if (breaks_terms(week, evaluation, offer) &&
            !breaks_terms(week, prober->evaluation, offer)) {
            return false;
        }
    }
    return evaluation->breach_count == 0;
}

static struct alternative alternative_of(const struct problem *problem,
                                         const struct schedule *schedule,
                                         const struct evaluation *evaluation,
                                         const struct schedule *pass, double pass_objective)
{
    const struct week *week = problem->week;
    struct alternative alternative = {
        .objective = evaluation->objective,
        .pass_objective = pass_objective,
        .purchases = NEW(struct purchase, week->resource_count),
        .participant_cost = COPY(double, evaluation->participant_cost, week->participant_count),
        .changes = NEW(struct state_changes, week->resource_count),
    };
    for (int index = 0; index < week->resource_count; index++) {
        const struct resource *resource = &problem->resources[index];
        const struct dispatch *dispatch = &schedule->resources[index];
        alternative.changes[index] = state_changes_between(&pass->resources[index], dispatch);
        for (int hour = 0; resource->is_offer && hour < week->calendar.hours; hour++) {
            alternative.purchases[index].mwh += dispatch->mw[hour];
            alternative.purchases[index].energy_cost +=
                resource_hourly_cost(resource, week->calendar.day[hour], dispatch->mw[hour]) -
                resource->no_load_cost;
        }
    }
    return alternative;
}

/* Takes over the solution if it is the batch's cheapest so far. Of equals, the first probe's is
 * kept. */
static void keep_if_best(struct probe_batch *batch, int probe, struct solution *solution)
{
    double objective = round(100 * batch->found[probe].objective) / 100;
    pthread_mutex_lock(&batch->lock);
    if (objective < batch->best_objective ||
        (objective == batch->best_objective && probe < batch->best_probe)) {
        solution_free(&batch->best);
        batch->best = *solution;
        batch->best_objective = objective;
        batch->best_probe = probe;
        *solution = (struct solution){0};
    }
    pthread_mutex_unlock(&batch->lock);
}

static bool still_wanted(void *context, const struct solve_progress *progress)
{
    (void)progress;
    return !atomic_load(&((struct prober *)context)->halted);
}

/* A search that fails has found nothing, which is no failure of the run. */
static void make_probe(struct probe_batch *batch, int index)
{
    struct prober *prober = batch->prober;
    const struct probe *probe = &batch->probes[index];
    struct problem problem;
    struct solution start;
    problem_copy(&problem, prober->problem);
    change_problem(&problem, probe);
    solution_copy(&start, batch->confirming ? &prober->cheaper : prober->solution, problem.week);
    change_start(&start.schedule, &problem, probe->start);
    struct solve_request request = {
        .problem = &problem,
        .settings = {.effort = EFFORT_PROBE,
                     .threads = batch->threads,
                     .progress = still_wanted,
                     .context = prober},
        .start = &start,
        .baseline = batch->confirming ? prober->baseline : NULL,
    };
    struct solution solution;
    struct error ignored;
    if (prober->solve(&request, &solution, &ignored) == STATUS_OK) {
        struct evaluation evaluation;
        evaluation_make(&evaluation, prober->problem, &solution.schedule);
        if (solution.outcome != OUTCOME_CANCELLED && admissible(prober, &evaluation)) {
            batch->found[index] =
                alternative_of(prober->problem, &solution.schedule, &evaluation,
                               &prober->solution->schedule, prober->evaluation->objective);
            keep_if_best(batch, index, &solution);
        }
        evaluation_free(&evaluation);
        solution_free(&solution);
    }
    solution_free(&start);
    problem_free(&problem);
}

static void probe_unless_halted(void *context, int index)
{
    struct probe_batch *batch = context;
    if (!atomic_load(&batch->prober->halted)) {
        make_probe(batch, index);
    }
    atomic_fetch_add(&batch->ended, 1);
}

static double fraction_after(const struct prober *prober, int probes)
{
    return prober->fraction + (1 - prober->fraction) * fmin(1, probes / fmax(prober->planned, 1));
}

static void report(void *context)
{
    struct probe_batch *batch = context;
    struct prober *prober = batch->prober;
    if (machine_seconds() - batch->reported_at < REPORT_SECONDS) {
        return;
    }
    batch->reported_at = machine_seconds();
    const struct solve_settings *settings = &prober->settings;
    struct solve_progress progress = {
        .stage = prober->stage,
        .fraction = fraction_after(prober, batch->confirming ? 0 : atomic_load(&batch->ended)),
        .objective = prober->evaluation->objective,
        .lower_bound = prober->solution->lower_bound,
        .seconds = machine_seconds() - prober->started,
    };
    bool late = settings->time_limit_seconds > 0 && progress.seconds > settings->time_limit_seconds;
    if (settings->progress != NULL && !settings->progress(settings->context, &progress)) {
        prober->cancelled = true;
    }
    if (prober->cancelled || late) {
        atomic_store(&prober->halted, true);
    }
}

static void work_side_by_side(struct probe_batch *batch)
{
    int threads = batch->prober->settings.threads;
    int side_by_side = (int)fmin(fmin(threads, batch->count), MOST_WORKERS);
    batch->threads = threads / side_by_side;
    report(batch);
    struct workers *workers = workers_new(side_by_side, NULL);
    workers_run(workers,
                &(struct workers_job){batch->count, probe_unless_halted, batch, report, batch});
    workers_free(workers);
}

static void run_batch(struct prober *prober, struct probe *probes, int count, bool confirming)
{
    struct probe_batch batch = {
        .prober = prober,
        .probes = probes,
        .count = count,
        .confirming = confirming,
        .found = NEW(struct alternative, count),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .best_objective = prober->evaluation->objective - LEAST_GAIN_DOLLARS,
        .best_probe = NONE,
    };
    work_side_by_side(&batch);
    for (int at = 0; at < count; at++) {
        free(probes[at].start);
        if (batch.found[at].purchases != NULL) {
            *APPEND(struct alternative, prober->alternatives, prober->alternative_count) =
                batch.found[at];
        }
    }
    free(batch.found);
    solution_free(&prober->cheaper);
    prober->cheaper = batch.best;
    prober->cheaper_objective = batch.best_probe != NONE ? batch.best_objective : INFINITY;
    prober->cheaper_offer = batch.best_probe != NONE ? probes[batch.best_probe].offer : NONE;
}

void prober_run(struct prober *prober, struct probe *probes, int count)
{
    run_batch(prober, probes, count, false);
    prober->fraction = fraction_after(prober, count);
}

bool prober_confirm(struct prober *prober, struct solution *solution)
{
    if (prober->cheaper_objective == INFINITY) {
        return false;
    }
    struct probe probe = {.kind = PROBE_UNCHANGED,
                          .offer = prober->cheaper_offer,
                          .start =
                              NEW(struct state_changes, prober->problem->week->resource_count)};
    run_batch(prober, &probe, 1, true);
    if (prober->cheaper_objective == INFINITY) {
        return false;
    }
    *solution = prober->cheaper;
    *APPEND(struct alternative, prober->alternatives, prober->alternative_count) =
        alternative_of(prober->problem, &prober->solution->schedule, prober->evaluation,
                       &solution->schedule, prober->cheaper_objective);
    prober->cheaper = (struct solution){0};
    prober->cheaper_objective = INFINITY;
    return true;
}
