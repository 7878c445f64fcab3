/* A bound beyond the one in which units may be partly on. The mean of the ascent's trajectories
 * stands for that problem's solution. Cuts that it misses are priced too, and the ascent goes on.
 */
#ifndef SOLVER_SEARCH_RELAX_AND_CUT_H
#define SOLVER_SEARCH_RELAX_AND_CUT_H

#include "solver/search/rounds.h"

struct relax_and_cut {
    const struct model *model;
    struct iterate iterate;
    struct cut_prices cuts;
    struct trajectory *average; /* [unit] */
};

/* From the search's prices. */
void relax_and_cut_start(struct relax_and_cut *bound, const struct run_search *search);
void relax_and_cut_copy(struct relax_and_cut *copy, const struct relax_and_cut *bound);
void relax_and_cut_free(struct relax_and_cut *bound);

/* Adds up to so many cuts an hour that the present mean misses, and follows the plan. Returns the
 * best bound on the way. */
double relax_and_cut_round(struct relax_and_cut *bound, struct thread_pool *pool,
                           const struct ascent_plan *plan, int cuts_an_hour);

#endif
