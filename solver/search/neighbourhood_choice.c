#include "solver/search/neighbourhood_choice.h"

#include <math.h>
#include <string.h>

#include "core/base/random.h"
#include "solver/search/reduced_costs.h"

#define GOLDEN_RATIO 0.6180339887498949

/* A state is in doubt if the bound's mean differs from it by this much. */
#define DOUBT 0.05

/* A parent that differs counts as much as a mean that differs by this. */
#define PARENT_DOUBT 0.5

enum {
    SHORTEST_HOURS = 16,
    MOST_PARENTS = 4
};

struct doubtful_unit {
    int unit;
    double rank;
};

static int by_rank(const void *left, const void *right)
{
    const struct doubtful_unit *first = left;
    const struct doubtful_unit *second = right;
    if (first->rank != second->rank) {
        return first->rank > second->rank ? -1 : 1;
    }
    return first->unit - second->unit;
}

struct neighbourhood_plan neighbourhood_draw(struct run_search *search, int longest_hours,
                                             int states)
{
    struct neighbourhood_plan plan = {.states = states, .seed = search->seeds++};
    struct random random = {plan.seed};
    int hours = search->model->hours;
    int length =
        (int)lesser(hours, exp(random_between(&random, log(SHORTEST_HOURS), log(longest_hours))));
    double place = fmod((double)plan.seed * GOLDEN_RATIO, 1);
    plan.hours.first =
        (int)clamp(place * (hours - 0.5 * length) - 0.25 * length, 0, hours - length);
    plan.hours.end = plan.hours.first + length;
    for (int draw = random_below(&random, MOST_PARENTS); draw >= 0 && search->elite_count > 1;
         draw--) {
        plan.parents |= 2U << random_below(&random, search->elite_count - 1);
    }
    return plan;
}

/* Frees the unit's states that are in doubt, and the hour on each side. Returns how much doubt
 * there is. */
static double free_doubts(struct neighbourhood *near, const struct run_search *search,
                          const struct neighbourhood_plan *plan, int unit)
{
    const bool *on = near->around->resources[search->model->units[unit].index].on;
    double sum = 0;
    for (int hour = near->hours.first; hour < near->hours.end; hour++) {
        double doubt = plan->mean != NULL ? fabs(plan->mean[unit].on.at[hour] - on[hour]) : 0;
        for (int at = 0; at < search->elite_count; at++) {
            bool differs = search->elite[at].on[unit][hour] != on[hour];
            doubt += differs && (plan->parents >> at & 1U) != 0 ? PARENT_DOUBT : 0;
        }
        if (doubt > DOUBT && stretches_have(near->hours, hour)) {
            sum += doubt;
            near->free[unit][hour > near->hours.first ? hour - 1 : hour] = true;
            near->free[unit][hour] = true;
            near->free[unit][hour + 1 < near->hours.end ? hour + 1 : hour] = true;
        }
    }
    return sum;
}

struct neighbourhood neighbourhood_choose(const struct run_search *search,
                                          const struct neighbourhood_plan *plan)
{
    const struct model *model = search->model;
    struct random random = {~plan->seed};
    struct neighbourhood near = {.hours = plan->hours,
                                 .around = &search->best.solution.schedule,
                                 .free = memory_new((size_t)model->unit_count, sizeof *near.free)};
    struct doubtful_unit *units = NEW(struct doubtful_unit, model->unit_count);
    for (int unit = 0; unit < model->unit_count; unit++) {
        double doubt = free_doubts(&near, search, plan, unit);
        units[unit] = (struct doubtful_unit){unit, sqrt(doubt * model->units[unit].size_mw) *
                                                       random_between(&random, 0.2, 1)};
    }
    qsort(units, (size_t)model->unit_count, sizeof *units, by_rank);
    int left = plan->states;
    for (int at = 0; at < model->unit_count; at++) {
        bool *states = near.free[units[at].unit];
        if (left <= 0) {
            memset(states, false, WEEK_HOURS);
        }
        for (int hour = near.hours.first; hour < near.hours.end; hour++) {
            left -= states[hour];
        }
    }
    if (plan->bound != NULL && left > 0) {
        left -= reduced_costs_free_least(&near, plan->bound, search->best.objective - search->bound,
                                         left);
    }
    if (left == plan->states) {
        free(near.free);
        near.free = NULL;
    }
    free(units);
    return near;
}
