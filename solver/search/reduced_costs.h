/* A state's reduced cost is what its unit would lose, at a bound's prices, by having the opposite
 * state in that hour. A cheaper schedule can differ only in states where that is less than the gap.
 */
#ifndef SOLVER_SEARCH_REDUCED_COSTS_H
#define SOLVER_SEARCH_REDUCED_COSTS_H

#include "solver/exact/formulation.h"
#include "solver/search/relax_and_cut.h"

/* Frees so many more of the neighbourhood's states, those with the least reduced costs. One beside
 * a start or a stop counts as having none. Returns how many it found. */
int reduced_costs_free_least(struct neighbourhood *near, const struct relax_and_cut *bound,
                             double gap, int states);

#endif
