/* One unit's cheapest week of on and off, by dynamic programming over its starts and stops.
 * It is exact for minimum times, start costs, run times and numbers of starts. */
#ifndef SOLVER_UNIT_COMMITMENT_H
#define SOLVER_UNIT_COMMITMENT_H

#include "solver/unit/commitment_costs.h"

/* Working memory, which one thread reuses. Start from {0}. */
struct commitment_table {
    struct path_node *nodes;
    struct layer *layers;
    int capacity;
};

/* Fills `on` and returns its cost, with start costs and the penalties for too many starts.
 * Returns INFINITY, with `on` unchanged, if no week meets the unit's hard rules. */
double commitment_choose(struct commitment_table *table, const struct model *model,
                         const struct unit *unit, const struct commitment_costs *costs, bool *on);

/* Changes `on` to the nearest states that keep the unit's rules. The hours marked in `firm`, which
 * may be NULL, are the last to change. */
void commitment_nearest(struct commitment_table *table, const struct model *model,
                        const struct unit *unit, const bool *firm, bool *on);
void commitment_table_free(struct commitment_table *table);

#endif
