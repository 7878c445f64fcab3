/* The branches that a contingency takes out of the equations. */
#ifndef SOLVER_NETWORK_OUTAGE_H
#define SOLVER_NETWORK_OUTAGE_H

#include "core/base/limits.h"
#include "solver/network/elements.h"
#include "solver/network/grid.h"

/* Start from {0}. */
struct outage {
    int branches[LIMIT_CONTINGENT_ELEMENTS]; /* each in service, and there once */
    int count;
};

/* A part that the others leave dangling stays, so that a star point or a dummy bus is not taken for
 * an island; no power passes through it. False if the outage has no room. */
bool outage_add(struct outage *outage, const struct grid *grid,
                const struct located_element *element);
bool outage_has(const struct outage *outage, int branch);

#endif
