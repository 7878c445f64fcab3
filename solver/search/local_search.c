#include "solver/search/local_search.h"

#include <math.h>

#include "core/base/random.h"
#include "solver/search/chain.h"

enum {
    MOST_DRAWS = 8
};

struct perturber {
    const struct model *model;
    struct random random;
    struct commitment_table table;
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
    bool firm[WEEK_HOURS];
    bool states[WEEK_HOURS];
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        firm[hour] = hour >= window.first && hour < window.end;
        states[hour] = firm[hour] ? on : trajectory->states[hour];
    }
    commitment_nearest(&perturber->table, model, &model->units[unit], firm, states);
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
            for (int hour = 0; hour < perturber->model->hours; hour++) {
                trajectory_force(&trajectories[unit], hour, trajectories[unit].states[hour]);
            }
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
    struct perturber perturber = {model, {seed}, {0}};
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
}
