/* One run, at the effort asked for. The quick search is rounds of chains, each ending in an exact
 * dispatch, beside the dual ascent of the bound. */
#ifndef SOLVER_SEARCH_SEARCH_H
#define SOLVER_SEARCH_SEARCH_H

#include "solver/dispatch/dispatch.h"

/* On STATUS_OK the caller frees the candidate, which has its bound and outcome. */
enum status search_run(const struct model *model, const struct solve_request *request,
                       struct thread_pool *pool, struct scored_solution *best, struct error *error);

#endif
