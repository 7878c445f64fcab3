/* The lower bound. Any prices give one: what the rows' needs are worth at those prices, plus the
 * best that each unit could do against them alone. Dual ascent looks for the best of these Lagrange
 * multipliers. */
#ifndef SOLVER_SEARCH_DUAL_ASCENT_H
#define SOLVER_SEARCH_DUAL_ASCENT_H

#include "solver/cuts/cut_prices.h"
#include "solver/search/iterate.h"
#include "solver/thread_pool.h"

/* The prices move by about `first_step_size` of their size at first, and `last_step_size` at last.
 */
struct ascent_plan {
    int steps;
    double first_step_size;
    double last_step_size;
    int averaged_steps; /* about the last so many make the average */
    bool spread; /* each step is two jobs of the pool, so the ascent cannot itself be a task */
};

/* Returns the best bound found, and leaves the last prices in the iterate. One step is made even in
 * a halted run. */
double dual_ascent_run(const struct model *model, struct iterate *iterate,
                       const struct ascent_plan *plan, struct thread_pool *pool);

/* The same with cuts. `average` gets each unit's mean trajectory, whose mw is the mean over the
 * hours on. */
double dual_ascent_with_cuts(const struct model *model, struct iterate *iterate,
                             const struct ascent_plan *plan, struct cut_prices *cuts,
                             struct trajectory *average, struct thread_pool *pool);

#endif
