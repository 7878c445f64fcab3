#include "solver/search/local_search.h"

#include <math.h>
#include <string.h>

#include "core/base/random.h"
#include "solver/search/chain.h"

/* What the dynamic program is charged for an hour that changes, and for a forced one that does not.
 * Both dwarf its start costs, so it finds the nearest week that keeps the unit's rules. */
#define CHANGE_COST 1e6
#define REFUSAL_COST 1e9

enum {
    MOST_DRAWS = 8
};

struct perturber {
    const struct model *model;
    struct random random;
    struct commitment_table table;
    struct commitment_costs *costs;
};

struct forced_hours {
    int first;
    int end;
};

/* False if the unit's rules leave it as it was. */
static bool force(struct perturber *perturber, int unit, struct forced_hours window, bool on,
                  struct trajectory *trajectory)
{
    const struct model *model = perturber->model;
    for (int hour = 0; hour < model->hours; hour++) {
        bool forced = hour >= window.first && hour < window.end;
        bool wanted = forced ? on : trajectory->states[hour];
        perturber->costs->on.at[hour] = (wanted ? -1 : 1) * (forced ? REFUSAL_COST : CHANGE_COST);
    }
    bool states[WEEK_HOURS];
    memcpy(states, trajectory->states, sizeof states);
    commitment_choose(&perturber->table, model, &model->units[unit], perturber->costs, states);
    return trajectory_set_states(trajectory, states);
}

/* From one hour to all of them, short ones more often, and often from the edge of a run. */
static struct forced_hours draw_window(struct perturber *perturber,
                                       const struct trajectory *trajectory)
{
    int hours = perturber->model->hours;
    int first = random_below(&perturber->random, hours);
    int length = (int)pow(2 * hours, random_between(&perturber->random, 0, 1));
    int step = random_below(&perturber->random, 3) - 1;
    while (step != 0 && first + step >= 0 && first + step < hours &&
           trajectory->states[first + step] == trajectory->states[first]) {
        first += step;
    }
    return step > 0 ? (struct forced_hours){first + 1 - length, first + 1}
                    : (struct forced_hours){first, first + length};
}

/* Turns a unit the other way in a window, and now and then another unit the opposite way. */
static void perturb(struct perturber *perturber, struct trajectory *trajectories)
{
    int count = perturber->model->unit_count;
    for (int draw = 0; draw < MOST_DRAWS; draw++) {
        int unit = random_below(&perturber->random, count);
        struct forced_hours window = draw_window(perturber, &trajectories[unit]);
        bool on = !trajectories[unit].states[window.first > 0 ? window.first : 0];
        if (force(perturber, unit, window, on, &trajectories[unit])) {
            trajectories[unit].held = true;
            int other = random_below(&perturber->random, 2 * count);
            if (other < count && other != unit) {
                force(perturber, other, window, !on, &trajectories[other]);
            }
            return;
        }
    }
}

void local_search_run(const struct model *model, int perturbations, uint64_t seed, double objective,
                      struct iterate *iterate, struct thread_pool *pool,
                      struct scored_solution *candidate)
{
    struct perturber perturber = {model, {seed}, {0}, NEW_ALIGNED(struct commitment_costs, 1)};
    *candidate = (struct scored_solution){.objective = INFINITY};
    for (int at = 0; at < perturbations && model->unit_count > 0 && !atomic_load(&pool->halted);
         at++) {
        struct iterate trial;
        struct scored_solution result;
        struct error error;
        iterate_copy(&trial, iterate, model);
        perturb(&perturber, trial.trajectories);
        enum chain_kind kind = at % 3 == 0 ? CHAIN_FIXED : CHAIN_REPAIR;
        if (chain_run(model, kind, random_next(&perturber.random), &trial, pool, &result, &error) ==
                STATUS_OK &&
            result.objective < lesser(objective, candidate->objective)) {
            solution_free(&candidate->solution);
            *candidate = result;
            iterate_follow(iterate, model, &candidate->solution.schedule);
        } else {
            solution_free(&result.solution);
        }
        iterate_free(&trial);
    }
    commitment_table_free(&perturber.table);
    free(perturber.costs);
}
