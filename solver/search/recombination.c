#include "solver/search/recombination.h"

#include <math.h>

#include "solver/exact/commitment_program.h"
#include "solver/mip/tree.h"
#include "solver/search/redispatch.h"

/* A gain is looked for only if it is this share of the objective, or more. */
#define LEAST_GAIN_SHARE 2e-7
#define LEAST_GAIN_DOLLARS 0.01

/* Of the work, at most so much goes to the cuts. */
#define CUT_SHARE 0.4

/* Changes that are made together must keep this share of their separate gains. */
#define KEPT_SHARE 0.9

enum {
    CUT_ROUNDS = 4
};

struct improvement {
    int order;
    double gain;
    struct trajectory *trajectories; /* [unit]: the best schedule with the change, or NULL */
    struct stretches hours;          /* in which states change */
};

struct recombination {
    struct run_search *search;
    const struct neighbourhood_plan *plans;
    struct iterate around; /* the best schedule */
    struct hourly *shortfall;
    struct improvement *improvements;
    double work;
};

static void keep_change(const struct recombination *job, const struct formulation *formulation,
                        const double *values, struct improvement *found)
{
    const struct model *model = job->search->model;
    const struct trajectory *before = job->around.trajectories;
    found->trajectories = COPY_ALIGNED(struct trajectory, before, model->unit_count);
    formulation_read(formulation, values, found->trajectories);
    struct stretches *hours = &found->hours;
    *hours = formulation->neighbourhood.hours;
    hours->first = model->hours;
    hours->end = 0;
    for (int unit = 0; unit < model->unit_count; unit++) {
        for (int hour = 0; hour < model->hours; hour++) {
            if (found->trajectories[unit].states[hour] != before[unit].states[hour]) {
                hours->first = hour < hours->first ? hour : hours->first;
                hours->end = hour >= hours->end ? hour + 1 : hours->end;
            }
        }
    }
}

static void improve_within(const struct recombination *job, const struct neighbourhood *near,
                           struct improvement *found)
{
    const struct run_search *search = job->search;
    struct formulation formulation;
    formulation_build(&formulation, search->model, near);
    struct mip_tree tree;
    tree_start(&tree, &formulation.program, &search->pool->halted);
    tree.allowance = greater(LEAST_GAIN_DOLLARS, LEAST_GAIN_SHARE * fabs(search->best.objective));
    tree.plunge_share = 1;
    tree.relaxation.most_work = job->work;
    double cost = formulation_cost_around(&formulation, &tree.relaxation);
    if (cost < INFINITY) {
        tree.cutoff = cost - tree.allowance;
        tree.relaxation.most_work =
            linear_relaxation_work(&tree.relaxation) + CUT_SHARE * job->work;
        formulation_tighten(&formulation, &tree.relaxation, tree.cutoff, CUT_ROUNDS);
        tree_add_root(&tree);
        tree_search(&tree, job->work - linear_relaxation_work(&tree.relaxation));
    }
    if (tree.best_cost < cost - tree.allowance) {
        found->gain = cost - tree.best_cost;
        keep_change(job, &formulation, tree.best, found);
    }
    tree_free(&tree);
    formulation_free(&formulation);
}

static void search_neighbourhood(void *context, int index)
{
    const struct recombination *job = context;
    struct neighbourhood near = neighbourhood_choose(job->search, &job->plans[index]);
    near.shortfall = job->shortfall;
    job->improvements[index].order = index;
    if (near.free != NULL && !atomic_load(&job->search->pool->halted)) {
        improve_within(job, &near, &job->improvements[index]);
    }
    free(near.free);
    pool_step(job->search->pool);
}

static int by_gain(const void *left, const void *right)
{
    const struct improvement *first = left;
    const struct improvement *second = right;
    if (first->gain != second->gain) {
        return first->gain > second->gain ? -1 : 1;
    }
    return first->order - second->order;
}

/* The best schedule as it now is, with so many changes made, and dispatched. */
static struct scored_solution dispatch_changes(const struct run_search *search,
                                               const struct improvement *changes, int count)
{
    const struct model *model = search->model;
    struct iterate iterate;
    iterate_copy(&iterate, &search->priced, model);
    iterate_follow(&iterate, model, &search->best.solution.schedule);
    for (const struct improvement *change = changes; change < changes + count; change++) {
        for (int unit = 0; unit < model->unit_count; unit++) {
            const struct trajectory *changed = &change->trajectories[unit];
            struct trajectory *trajectory = &iterate.trajectories[unit];
            for (int hour = 0; hour < model->hours; hour++) {
                if (stretches_have(change->hours, hour)) {
                    trajectory->states[hour] = changed->states[hour];
                    trajectory->on.at[hour] = changed->on.at[hour];
                    trajectory->mw.at[hour] = changed->mw.at[hour];
                }
            }
        }
    }
    struct scored_solution candidate = redispatch_iterate(model, &iterate, search->pool);
    iterate_free(&iterate);
    return candidate;
}

/* False, with nothing claimed, if it has no hours or one of them is taken. */
static bool claim_hours(bool *taken, struct stretches hours)
{
    for (int hour = hours.first; hour < hours.end; hour++) {
        if (taken[hour] && stretches_have(hours, hour)) {
            return false;
        }
    }
    for (int hour = hours.first; hour < hours.end; hour++) {
        taken[hour] |= stretches_have(hours, hour);
    }
    return hours.first < hours.end;
}

/* Moves to the front, the largest gain first, the changes that share no hour. Returns how many. */
static int keep_separate(struct improvement *changes, int count)
{
    bool changed[WEEK_HOURS] = {false};
    int kept = 0;
    qsort(changes, (size_t)count, sizeof *changes, by_gain);
    for (int at = 0; at < count; at++) {
        if (changes[at].trajectories != NULL && claim_hours(changed, changes[at].hours)) {
            struct improvement passed_over = changes[kept];
            changes[kept++] = changes[at];
            changes[at] = passed_over;
        }
    }
    return kept;
}

/* Changes in different hours can still clash over a unit's own rules, and are then tried in turn.
 */
static void take_gains(struct run_search *search, struct improvement *changes, int count)
{
    count = keep_separate(changes, count);
    double gain = 0;
    for (int at = 0; at < count; at++) {
        gain += changes[at].gain;
    }
    struct scored_solution together = {.objective = INFINITY};
    if (count > 1) {
        together = dispatch_changes(search, changes, count);
    }
    bool clash = together.objective > search->best.objective - KEPT_SHARE * gain;
    for (int at = 0; at < count && clash && !atomic_load(&search->pool->overdue); at++) {
        struct scored_solution alone = dispatch_changes(search, &changes[at], 1);
        rounds_offer(search, &alone);
    }
    rounds_offer(search, &together);
}

void recombination_round(struct run_search *search, const struct neighbourhood_plan *plans,
                         int count, double work)
{
    const struct model *model = search->model;
    struct recombination job = {.search = search,
                                .plans = plans,
                                .shortfall = NEW_ALIGNED(struct hourly, model->row_count),
                                .improvements = NEW(struct improvement, count),
                                .work = work};
    iterate_copy(&job.around, &search->priced, model);
    iterate_follow(&job.around, model, &search->best.solution.schedule);
    rows_count(model, job.around.trajectories, job.shortfall);
    pool_run(search->pool, count, search_neighbourhood, &job);
    take_gains(search, job.improvements, count);
    for (int at = 0; at < count; at++) {
        free(job.improvements[at].trajectories);
    }
    iterate_free(&job.around);
    free(job.shortfall);
    free(job.improvements);
}
