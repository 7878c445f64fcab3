/* Every branch of one topology under one outage at a time. An outage acts as a transfer between the
 * branch's ends, so its effect on all branches in all hours comes from one solve. */
#ifndef SOLVER_NETWORK_SCAN_SWEEP_H
#define SOLVER_NETWORK_SCAN_SWEEP_H

#include "core/analysis/scan/scan.h"
#include "solver/network/outage.h"
#include "solver/network/scan/intact.h"

enum {
    SWEEP_TERMS = 2 /* a three-winding transformer takes out two branches */
};

struct sweep {
    const struct grid *grid;
    const struct intact_flows *intact;
    double *normal_mw; /* [branch]: INFINITY if it is not rated or not in service */
    double *emergency_mw;

    /* Of the present outage. */
    struct outage outage;
    double *factor[SWEEP_TERMS]; /* [branch]: MW on it for each MW of a transfer */
    double transfer_mw[SWEEP_TERMS][RUN_COUNT * WEEK_HOURS];
    double *bound_mw; /* [branch]: no reading is larger */
};

void sweep_start(struct sweep *sweep, const struct grid *grid, const struct intact_flows *intact);

/* Makes this the present outage; one without branches is the intact grid. False if it splits the
 * network, or leaves equations that have no solution. */
bool sweep_take_out(struct sweep *sweep, const struct outage *outage);

/* The first branch from `branch` on that the outage overloads in some reading, or NONE. */
int sweep_next_overloaded(const struct sweep *sweep, int branch);

/* Takes each hour of that branch into the overload. */
void sweep_observe(const struct sweep *sweep, int branch, struct overload *overload);
void sweep_free(struct sweep *sweep);

#endif
