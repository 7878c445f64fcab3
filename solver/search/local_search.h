/* Local search for small weeks. The augmented Lagrangian falls into the same few traps there, and a
 * dispatch is cheap enough to try many commitments that it would never choose. */
#ifndef SOLVER_SEARCH_LOCAL_SEARCH_H
#define SOLVER_SEARCH_LOCAL_SEARCH_H

#include "solver/dispatch/dispatch.h"

/* So many times: forces a unit on or off for some hours, perhaps lets the others adapt, and goes on
 * from the result if it beats `objective` and the best so far. The iterate gives the prices and the
 * first commitment. The candidate's objective is INFINITY if nothing was better. */
void local_search_run(const struct model *model, int perturbations, uint64_t seed, double objective,
                      struct iterate *iterate, struct thread_pool *pool,
                      struct scored_solution *candidate);

#endif
