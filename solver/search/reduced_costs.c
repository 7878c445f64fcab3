#include "solver/search/reduced_costs.h"

#include <string.h>

struct priced_state {
    int unit;
    int hour;
    double reduced_cost;
};

struct state_pricing {
    const struct relax_and_cut *bound;
    struct subproblem *subproblem;
    struct unit_earnings *earnings; /* [unit] */
    struct hourly *shortfall;       /* [row], which nobody reads */
    struct priced_state *states;
    int count;
};

static double best_week(const struct state_pricing *pricing, int unit,
                        struct trajectory *trajectory)
{
    const struct iterate *iterate = &pricing->bound->iterate;
    return subproblem_solve_lagrangian(pricing->subproblem, &pricing->bound->model->units[unit],
                                       &iterate->active, iterate->multipliers,
                                       &iterate->own_multipliers[unit], &pricing->earnings[unit],
                                       trajectory, pricing->shortfall);
}

/* The prices charge a whole run to each of its hours, though moving its ends costs little. */
static bool beside_change(const bool *on, int hour, int hours)
{
    return (hour > 0 && on[hour - 1] != on[hour]) || (hour + 1 < hours && on[hour + 1] != on[hour]);
}

/* Such as wind and hydro: stopping gains them nothing. */
static bool idles_at_no_cost(const struct unit *unit, int hour)
{
    return unit->lo[hour] == 0 && !unit->resource->is_offer && !unit->has_take &&
           unit->resource->no_load_cost == 0 && unit->tiers[unit->tier_count - 1].cost == 0;
}

static void price_states(struct state_pricing *pricing, const struct neighbourhood *near, int unit,
                         double gap)
{
    const bool *on = near->around->resources[pricing->bound->model->units[unit].index].on;
    struct trajectory unforced = pricing->bound->iterate.trajectories[unit];
    memset(unforced.forced, 0, sizeof unforced.forced);
    unforced.any_forced = false;
    double least = best_week(pricing, unit, &unforced);
    for (int hour = near->hours.first; hour < near->hours.end; hour++) {
        if (!stretches_have(near->hours, hour)) {
            continue;
        }
        if (idles_at_no_cost(&pricing->bound->model->units[unit], hour)) {
            near->free[unit][hour] = !on[hour];
            continue;
        }
        if (near->free[unit][hour]) {
            continue;
        }
        struct trajectory opposite = unforced;
        trajectory_force(&opposite, hour, !on[hour]);
        double loss = best_week(pricing, unit, &opposite) - least;
        loss = beside_change(on, hour, pricing->bound->model->hours) ? 0 : loss;
        if (opposite.states[hour] != on[hour] && loss < gap) {
            *APPEND(struct priced_state, pricing->states, pricing->count) =
                (struct priced_state){unit, hour, loss};
        }
    }
}

static int by_reduced_cost(const void *left, const void *right)
{
    const struct priced_state *first = left;
    const struct priced_state *second = right;
    if (first->reduced_cost != second->reduced_cost) {
        return first->reduced_cost < second->reduced_cost ? -1 : 1;
    }
    return first->unit != second->unit ? first->unit - second->unit : first->hour - second->hour;
}

int reduced_costs_free_least(struct neighbourhood *near, const struct relax_and_cut *bound,
                             double gap, int states)
{
    const struct model *model = bound->model;
    struct state_pricing pricing = {.bound = bound,
                                    .subproblem = subproblem_new(model),
                                    .earnings =
                                        NEW_ALIGNED(struct unit_earnings, model->unit_count),
                                    .shortfall = NEW_ALIGNED(struct hourly, model->row_count)};
    cut_prices_offer(&bound->cuts, pricing.earnings);
    for (int unit = 0; unit < model->unit_count; unit++) {
        price_states(&pricing, near, unit, gap);
    }
    int freed = pricing.count < states ? pricing.count : states;
    if (freed > 0) {
        qsort(pricing.states, (size_t)pricing.count, sizeof *pricing.states, by_reduced_cost);
    }
    for (int at = 0; at < freed; at++) {
        near->free[pricing.states[at].unit][pricing.states[at].hour] = true;
    }
    subproblem_free(pricing.subproblem);
    free(pricing.earnings);
    free(pricing.shortfall);
    free(pricing.states);
    return freed;
}
