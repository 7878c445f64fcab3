/* Where a search stands: a multiplier for every row and rule, and a trajectory for every unit. */
#ifndef SOLVER_SEARCH_ITERATE_H
#define SOLVER_SEARCH_ITERATE_H

#include "solver/unit/subproblem.h"

struct iterate {
    struct hourly *multipliers;              /* [row]; 0 where the row is not active */
    struct own_constraints *own_multipliers; /* [unit] */
    struct trajectory *trajectories;         /* [unit] */
    struct active_set active;
    double price_scale; /* a typical marginal cost, $/MWh */
};

/* Every unit off, and the prices of a merit order. */
void iterate_start(struct iterate *iterate, const struct model *model);
void iterate_copy(struct iterate *copy, const struct iterate *iterate, const struct model *model);
void iterate_free(struct iterate *iterate);

/* Takes the states and outputs of a schedule. */
void iterate_follow(struct iterate *iterate, const struct model *model,
                    const struct schedule *schedule);

/* Each row's need less what the trajectories supply, active or not. */
void rows_count(const struct model *model, const struct trajectory *trajectories,
                struct hourly *shortfall);
void rows_count_band(const struct model *model, const struct trajectory *trajectories,
                     struct hour_band band, struct hourly *shortfall);

/* Activates the blocks that have a price or little to spare, and lets the others go. */
void iterate_activate(struct iterate *iterate, const struct model *model,
                      const struct hourly *shortfall);

#endif
