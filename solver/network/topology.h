/* What savecases with the same buses and branches share: the grid and each flowgate's LODF sum. */
#ifndef SOLVER_NETWORK_TOPOLOGY_H
#define SOLVER_NETWORK_TOPOLOGY_H

#include "solver/network/case_report.h"
#include "solver/network/lodf.h"

struct topology {
    struct grid grid;
    struct lodf *lodfs; /* [flowgate] */
    int flowgate_count;
    double *shift_mw; /* [flowgate]: the flow that phase shifts drive by themselves */
};

/* Whether two savecases differ in no more than their loads, generators and areas. */
bool topology_same(const struct savecase *left, const struct savecase *right);

/* Adds the LODF sums to a topology whose grid has been started. A flowgate with a fault is
 * reported.
 */
void topology_add_flowgates(struct topology *topology, struct case_report *report);

/* Instead of that, makes each branch a flowgate of its own, without a contingency. */
void topology_add_branches(struct topology *topology);

/* Each flowgate's MW from the MW injected at each bus, which it overwrites. */
void topology_flows(const struct topology *topology, double *injection_mw, double *flow_mw);
void topology_free(struct topology *topology);

#endif
