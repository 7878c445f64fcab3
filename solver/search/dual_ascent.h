/* The lower bound. Any prices give one: what the rows' needs are worth at those prices, plus the
 * best that each unit could do against them alone. Dual ascent looks for the best of these Lagrange
 * multipliers. */
#ifndef SOLVER_SEARCH_DUAL_ASCENT_H
#define SOLVER_SEARCH_DUAL_ASCENT_H

#include "solver/search/iterate.h"
#include "solver/thread_pool.h"

/* The prices move by about `first_stride` of their size at first, and `last_stride` at last. */
struct ascent_plan {
    int steps;
    double first_step_size;
    double last_step_size;
};

/* Returns the best bound found, and leaves the last prices in the iterate. One step is made even in
 * a halted run. */
double dual_ascent_run(const struct model *model, struct iterate *iterate,
                       const struct ascent_plan *plan, struct thread_pool *pool);

#endif
