/* The exact outputs, services and prices for a commitment. */
#ifndef SOLVER_DISPATCH_DISPATCH_H
#define SOLVER_DISPATCH_DISPATCH_H

#include "solver/search/iterate.h"
#include "solver/thread_pool.h"

/* A schedule with its prices, and its objective by core's evaluation. */
struct scored_solution {
    struct solution solution;
    double objective;
};

/* Dispatches the iterate's commitment. The nearer its outputs and prices are to the answer, the
 * sooner that comes; they are replaced by it. In an overdue run the outputs are only made to meet
 * the hard rules. STATUS_REFUSED if the commitment breaks one. */
enum status dispatch_solve(const struct model *model, struct iterate *iterate,
                           struct thread_pool *pool, struct scored_solution *candidate,
                           struct error *error);

#endif
