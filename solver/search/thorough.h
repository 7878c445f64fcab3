/* What a thorough run adds to the quick search: cuts and branching for the bound, and
 * neighbourhoods solved exactly for the schedule. Its work is planned from the week's size. */
#ifndef SOLVER_SEARCH_THOROUGH_H
#define SOLVER_SEARCH_THOROUGH_H

#include "solver/search/rounds.h"

/* Goes on until the gap is within `wanted` percent, or its work is spent. With `bound_only` it
 * leaves the schedule of a large week alone. */
void thorough_run(struct run_search *search, double wanted, bool bound_only);

#endif
