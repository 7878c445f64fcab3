/* Keeps the search's noise out of Run 1: a participant leaves its Run 0 schedule only for a gain.
 */
#ifndef SOLVER_SEARCH_BASELINE_H
#define SOLVER_SEARCH_BASELINE_H

#include "solver/dispatch/dispatch.h"

/* Puts participants back on their schedules in `baseline` where that loses nothing, and takes the
 * baseline whole if `best` is no better. */
void baseline_restore(const struct problem *problem, const struct solution *baseline,
                      struct thread_pool *pool, struct scored_solution *best);

#endif
