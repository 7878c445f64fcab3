#include "solver/search/rounds.h"

#include <math.h>
#include <string.h>

#include "core/run/awards.h"
#include "solver/search/local_search.h"

static const struct ascent_plan bound_only = {1, 1, 1, 1, false};

void rounds_start(struct run_search *search, const struct model *model, struct thread_pool *pool)
{
    *search = (struct run_search){.model = model,
                                  .pool = pool,
                                  .best.objective = INFINITY,
                                  .bound = -INFINITY,
                                  .last_fraction = 1};
    iterate_start(&search->priced, model);
}

static void forget_elite(struct run_search *search)
{
    while (search->elite_count > 0) {
        free(search->elite[--search->elite_count].on);
    }
}

void rounds_free(struct run_search *search)
{
    iterate_free(&search->priced);
    forget_elite(search);
}

static void run_task(void *context, int index)
{
    struct run_search *search = context;
    const struct model *model = search->model;
    struct search_task *task = &search->tasks[index];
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
    for (int unit = 0; unit < model->unit_count && task->guide != NULL; unit++) {
        struct trajectory *trajectory = &task->iterate.trajectories[unit];
        memcpy(trajectory->forced, task->guide[unit].forced, sizeof trajectory->forced);
        trajectory->any_forced = task->guide[unit].any_forced;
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

void rounds_add_ascent(struct run_search *search, const struct ascent_plan *plan)
{
    APPEND(struct search_task, search->tasks, search->task_count)->ascent = plan;
}

struct search_task *rounds_add_chain(struct run_search *search, enum chain_kind kind,
                                     const struct schedule *from)
{
    struct search_task *task = APPEND(struct search_task, search->tasks, search->task_count);
    *task = (struct search_task){.kind = kind, .from = from, .seed = search->seeds++};
    return task;
}

static void keep_elite(struct run_search *search, const struct scored_solution *candidate)
{
    const struct model *model = search->model;
    struct elite_states states = {memory_new((size_t)model->unit_count, sizeof *states.on),
                                  candidate->objective};
    for (int unit = 0; unit < model->unit_count; unit++) {
        memcpy(states.on[unit], candidate->solution.schedule.resources[model->units[unit].index].on,
               sizeof *states.on);
    }
    bool known = false;
    for (int at = 0; at < search->elite_count; at++) {
        known |= search->elite[at].objective == states.objective;
    }
    for (int at = 0; at < search->elite_count && !known; at++) {
        if (states.objective < search->elite[at].objective) {
            struct elite_states worse = search->elite[at];
            search->elite[at] = states;
            states = worse;
        }
    }
    if (!known && search->elite_count < MOST_ELITE) {
        search->elite[search->elite_count++] = states;
    } else {
        free(states.on);
    }
}

bool rounds_offer(struct run_search *search, struct scored_solution *candidate)
{
    if (candidate->objective < INFINITY) {
        keep_elite(search, candidate);
    }
    if (candidate->objective >= search->best.objective) {
        solution_free(&candidate->solution);
        return false;
    }
    solution_free(&search->best.solution);
    search->best = *candidate;
    struct solve_progress *progress = &search->pool->progress;
    progress->objective = lesser(progress->objective, candidate->objective);
    return true;
}

struct scored_solution rounds_restart(struct run_search *search, struct scored_solution *from)
{
    struct scored_solution before = search->best;
    search->best = (struct scored_solution){.objective = INFINITY};
    forget_elite(search);
    rounds_offer(search, from);
    return before;
}

void rounds_prove(struct run_search *search, double bound)
{
    search->bound = greater(search->bound, bound);
    if (!search->partial) {
        search->pool->progress.lower_bound = search->bound;
    }
}

double rounds_size(const struct run_search *search)
{
    return greater(1, search->model->unit_count * search->model->hours);
}

double rounds_gap(const struct run_search *search)
{
    return gap_percent(search->best.objective, search->bound);
}

enum status rounds_run(struct run_search *search, const char *stage, double fraction_after,
                       struct error *error)
{
    struct search_task *end = search->tasks + search->task_count;
    int steps = 0;
    for (const struct search_task *task = search->tasks; task < end; task++) {
        steps += task->ascent != NULL ? task->ascent->steps
                                      : chain_steps(task->kind) *
                                            (task->perturbations > 0 ? task->perturbations : 1);
    }
    pool_announce(search->pool, stage, steps, fraction_after);
    pool_run(search->pool, search->task_count, run_task, search);
    for (struct search_task *task = search->tasks; task < end; task++) {
        rounds_prove(search, task->bound);
        if (task->iterate.multipliers != NULL) {
            iterate_free(&search->priced);
            search->priced = task->iterate;
        }
        if (task->status != STATUS_OK) {
            *error = task->error;
        } else {
            rounds_offer(search, &task->candidate);
        }
    }
    free(search->tasks);
    search->tasks = NULL;
    search->task_count = 0;
    return search->best.objective < INFINITY ? STATUS_OK : STATUS_FAILED;
}
