/* The dispatch of a given commitment, as a job of its own. */
#ifndef SOLVER_SEARCH_REDISPATCH_H
#define SOLVER_SEARCH_REDISPATCH_H

#include "solver/dispatch/dispatch.h"

enum status redispatch_states(const struct problem *problem, const struct schedule *commitment,
                              struct thread_pool *pool, struct scored_solution *candidate,
                              struct error *error);

#endif
