/* The search for a commitment: an augmented Lagrangian. Units solve their subproblems one at a
 * time, each also charged a quadratic penalty on what the others leave unmet. Its weight rho rises
 * from sweep to sweep, until the units fit together and none wants to change. */
#ifndef SOLVER_SEARCH_AUGMENTED_LAGRANGIAN_H
#define SOLVER_SEARCH_AUGMENTED_LAGRANGIAN_H

#include "solver/search/iterate.h"
#include "solver/thread_pool.h"

/* Rho is in typical marginal costs for each typical unit's size of shortfall. */
struct penalty_schedule {
    int sweeps;
    int tighten_sweeps; /* follow, in which a small miss comes to cost its full penalty */
    double first_rho;
    double last_rho;
    enum freedom freedom;
    uint64_t seed;
};

/* A halted run hurries to the end. Every commitment that it chooses meets its unit's hard rules. */
void augmented_lagrangian_run(const struct model *model, struct iterate *iterate,
                              const struct penalty_schedule *plan, struct thread_pool *pool);

#endif
