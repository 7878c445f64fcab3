/* What a thorough run adds to the quick search: cuts and branching for the bound, and
 * neighbourhoods solved exactly for the schedule. Its work is planned from the week's size. */
#ifndef SOLVER_SEARCH_THOROUGH_H
#define SOLVER_SEARCH_THOROUGH_H

#include "solver/search/rounds.h"

/* Goes on until the gap is within `wanted` percent, or its work is spent. */
void thorough_run(struct run_search *search, double wanted);

/* The same, but it leaves the schedule of a large week alone. */
void thorough_prove(struct run_search *search, double wanted);

/* A search of the run with only its sure offers, in the progress up to that fraction. The objective
 * is INFINITY if it finds nothing. */
typedef struct scored_solution (*sure_search_function)(const struct run_search *search,
                                                       const void *context, double fraction_after);

/* For a run with offers: the schedule is the sure offers', into which the others are fitted day by
 * day. Chains see all offers only in the further cycles of --gap. */
void thorough_award(struct run_search *search, double wanted, sure_search_function search_sure,
                    const void *context);

#endif
