#include "solver/search/search.h"

#include <math.h>

#include "core/run/awards.h"
#include "solver/search/chain.h"
#include "solver/search/dual_ascent.h"
#include "solver/search/local_search.h"

/* A round has as many chains as make about this many unit hours, within these limits. So the small
 * and lumpy weeks, on which one chain is a gamble, get many. */
#define ROUND_UNIT_HOURS 16000.0
enum {
    FEWEST_CHAINS = 2,
    MOST_CHAINS = 32,
    MOST_ROUNDS = 16
};

/* From the second round on, a small week gives up half its chains for local search, sized the same
 * way. */
#define LOCAL_SEARCH_UNIT_HOURS 4000.0
enum {
    LOCAL_SEARCH_TASKS = 6,
    MOST_PERTURBATIONS = 24
};

/* Percentages of the objective. A round that gains less than the first is idle. The wider the
 * proven gap, the more idle rounds in a row it takes to end the search. */
#define WORTHWHILE_GAIN 0.02
#define WIDE_GAP 0.4
#define VERY_WIDE_GAP 0.6

/* Unless asked otherwise it also ends at the first of these gaps, or at the second even before the
 * first round of full chains. */
#define DEFAULT_GAP 0.01
#define NO_GAP 1e-6

static const struct ascent_plan first_ascent = {300, 0.2, 0.002};
static const struct ascent_plan fine_ascent = {600, 0.03, 0.0005};
static const struct ascent_plan bound_only = {1, 1, 1};

/* A dual ascent, or a local search, or else a chain. */
struct task {
    const struct ascent_plan *ascent;
    int perturbations;
    enum chain_kind kind;
    const struct schedule *from; /* or NULL, for the prices' own trajectories */
    uint64_t seed;
    struct iterate iterate;
    struct scored_solution candidate;
    double bound;
    enum status status;
    struct error error;
};

struct run_search {
    const struct model *model;
    struct thread_pool *pool;
    struct iterate priced; /* where the dual ascent ended */
    struct task *tasks;
    int task_count;
    uint64_t seeds;
    struct scored_solution best;
    double bound;
};

static void run_task(void *context, int index)
{
    struct run_search *search = context;
    const struct model *model = search->model;
    struct task *task = &search->tasks[index];
    task->candidate.objective = INFINITY;
    task->bound = -INFINITY;
    if (search->best.objective < INFINITY && atomic_load(&search->pool->halted)) {
        return;
    }
    iterate_copy(&task->iterate, &search->priced, model);
    if (task->ascent != NULL) {
        task->bound = dual_ascent_run(model, &task->iterate, task->ascent, search->pool);
        return;
    }
    if (task->from != NULL) {
        iterate_follow(&task->iterate, model, task->from);
    }
    if (task->perturbations > 0) {
        local_search_run(model, task->perturbations, task->seed, search->best.objective,
                         &task->iterate, search->pool, &task->candidate);
    } else {
        task->status = chain_run(model, task->kind, task->seed, &task->iterate, search->pool,
                                 &task->candidate, &task->error);
    }
    /* Where the commitment does not matter, the dispatch's own prices prove it optimal. */
    if (task->status == STATUS_OK && task->kind == CHAIN_SHORT) {
        task->bound = dual_ascent_run(model, &task->iterate, &bound_only, search->pool);
    }
    iterate_free(&task->iterate);
}

static void add_ascent(struct run_search *search, const struct ascent_plan *plan)
{
    *APPEND(struct task, search->tasks, search->task_count) = (struct task){.ascent = plan};
}

static void add_chain(struct run_search *search, enum chain_kind kind, const struct schedule *from)
{
    *APPEND(struct task, search->tasks, search->task_count) =
        (struct task){.kind = kind, .from = from, .seed = search->seeds++};
}

/* Runs the tasks that have been added, and keeps the best of what they found. A chain that fails
 * fails the run only while there is no schedule at all. */
static enum status run_round(struct run_search *search, const char *stage, double fraction_after,
                             struct error *error)
{
    int steps = 0;
    for (int at = 0; at < search->task_count; at++) {
        const struct task *task = &search->tasks[at];
        steps += task->ascent != NULL ? task->ascent->steps
                                      : chain_steps(task->kind) *
                                            (task->perturbations > 0 ? task->perturbations : 1);
    }
    pool_announce(search->pool, stage, steps, fraction_after);
    pool_run(search->pool, search->task_count, run_task, search);
    for (struct task *task = search->tasks; task < search->tasks + search->task_count; task++) {
        search->bound = greater(search->bound, task->bound);
        if (task->iterate.multipliers != NULL) {
            iterate_free(&search->priced);
            search->priced = task->iterate;
        }
        if (task->status != STATUS_OK) {
            *error = task->error;
        } else if (task->candidate.objective < search->best.objective) {
            solution_free(&search->best.solution);
            search->best = task->candidate;
        } else {
            solution_free(&task->candidate.solution);
        }
    }
    free(search->tasks);
    search->tasks = NULL;
    search->task_count = 0;
    search->pool->progress.objective = search->best.objective;
    search->pool->progress.lower_bound = search->bound;
    return search->best.objective < INFINITY ? STATUS_OK : STATUS_FAILED;
}

static enum status first_round(struct run_search *search, const struct solve_request *request,
                               struct error *error)
{
    if (request->start != NULL) {
        add_chain(search, CHAIN_FIXED, &request->start->schedule);
    }
    add_ascent(search, &first_ascent);
    add_chain(search, CHAIN_SHORT, request->start != NULL ? &request->start->schedule : NULL);
    return run_round(search, "pricing", 0.25, error);
}

static void later_round(struct run_search *search, int round, struct error *error)
{
    const struct model *model = search->model;
    double unit_hours = greater(1, model->unit_count * model->hours);
    int chains =
        (int)clamp(2 * floor(ROUND_UNIT_HOURS / unit_hours / 2), FEWEST_CHAINS, MOST_CHAINS);
    int perturbations = (int)lesser(LOCAL_SEARCH_UNIT_HOURS / unit_hours, MOST_PERTURBATIONS);
    if (round > 1 && perturbations > 0) {
        chains /= 2;
    }
    if (round == 2 && gap_percent(search->best.objective, search->bound) > WIDE_GAP) {
        add_ascent(search, &fine_ascent);
    }
    while (search->task_count < chains) {
        if (search->task_count % 2 == 0 || round == 1) {
            add_chain(search, CHAIN_COLD, NULL);
        } else {
            add_chain(search, CHAIN_WARM, &search->best.solution.schedule);
        }
    }
    for (int at = 0; at < LOCAL_SEARCH_TASKS && perturbations > 0 && round > 1; at++) {
        add_chain(search, CHAIN_REPAIR, &search->best.solution.schedule);
        search->tasks[search->task_count - 1].perturbations = perturbations;
    }
    double fraction = search->pool->fraction_after;
    run_round(search, "searching", fraction + (1 - fraction) / 2, error);
}

static enum outcome later_rounds(struct run_search *search, struct error *error)
{
    struct thread_pool *pool = search->pool;
    double asked = pool->settings.gap_percent;
    double wanted = asked > 0 ? asked : DEFAULT_GAP;
    int idle_rounds = 0;
    for (int round = 1;; round++) {
        double gap = gap_percent(search->best.objective, search->bound);
        if (gap <= (round > 1 || asked > 0 ? wanted : NO_GAP)) {
            return OUTCOME_GAP_REACHED;
        }
        if (atomic_load(&pool->halted)) {
            return pool->outcome;
        }
        int patience = gap > VERY_WIDE_GAP ? 6 : gap > WIDE_GAP ? 3 : asked > 0 ? 2 : 1;
        if (round > MOST_ROUNDS || idle_rounds >= patience) {
            return OUTCOME_CONVERGED;
        }
        double before = search->best.objective;
        later_round(search, round, error);
        bool idle = round > 1 && gap_percent(before, search->best.objective) < WORTHWHILE_GAIN;
        idle_rounds = idle ? idle_rounds + 1 : 0;
    }
}

/* Without an offer, Run 1 has nothing to find that Run 0 has not looked for. */
static bool repeats_baseline(const struct model *model, const struct solve_request *request)
{
    return request->baseline != NULL &&
           (model->unit_count == 0 || !model->units[model->unit_count - 1].resource->is_offer);
}

enum status search_run(const struct model *model, const struct solve_request *request,
                       struct thread_pool *pool, struct scored_solution *best, struct error *error)
{
    struct run_search search = {
        .model = model, .pool = pool, .best.objective = INFINITY, .bound = -INFINITY};
    iterate_start(&search.priced, model);
    enum status status = first_round(&search, request, error);
    if (status == STATUS_OK) {
        enum outcome outcome =
            repeats_baseline(model, request) ? OUTCOME_CONVERGED : later_rounds(&search, error);
        *best = search.best;
        best->solution.outcome = atomic_load(&pool->halted) ? pool->outcome : outcome;
        best->solution.lower_bound = search.bound;
    }
    iterate_free(&search.priced);
    return status;
}
