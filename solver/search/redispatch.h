/* The dispatch of a given commitment, as a job of its own. */
#ifndef SOLVER_SEARCH_REDISPATCH_H
#define SOLVER_SEARCH_REDISPATCH_H

#include "solver/dispatch/dispatch.h"

enum status redispatch_states(const struct problem *problem, const struct schedule *commitment,
                              struct thread_pool *pool, struct scored_solution *candidate,
                              struct error *error);

/* The same for the trajectories of an iterate. The objective is INFINITY if they break a rule. */
struct scored_solution redispatch_iterate(const struct model *model, struct iterate *iterate,
                                          struct thread_pool *pool);

#endif
