/* A chain takes an iterate to a dispatched schedule. */
#ifndef SOLVER_SEARCH_CHAIN_H
#define SOLVER_SEARCH_CHAIN_H

#include "solver/dispatch/dispatch.h"

enum chain_kind {
    CHAIN_FIXED,  /* keeps the commitment */
    CHAIN_REPAIR, /* a short one, to fit the others around a unit that is held */
    CHAIN_SHORT,  /* a quick one, for a first schedule */
    CHAIN_COLD,   /* starts with rho so low that the commitment is forgotten */
    CHAIN_WARM,   /* starts with rho high enough to keep most of it */
};

/* Its number of sweeps, for the progress. */
int chain_steps(enum chain_kind kind);

/* Leaves the dispatch's outputs and prices in the iterate. */
enum status chain_run(const struct model *model, enum chain_kind kind, uint64_t seed,
                      struct iterate *iterate, struct thread_pool *pool,
                      struct scored_solution *candidate, struct error *error);

#endif
