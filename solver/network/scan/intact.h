/* The flow on every branch of one topology, before any outage. */
#ifndef SOLVER_NETWORK_SCAN_INTACT_H
#define SOLVER_NETWORK_SCAN_INTACT_H

#include "core/run/cycle.h"
#include "solver/network/topology.h"

/* A branch's readings are Run 0's in each of the hours, and then Run 1's. A run that is not done
 * reads 0. */
struct intact_flows {
    int hours[WEEK_HOURS];
    int hour_count;
    int reading_count;
    double *flow_mw;   /* [branch * reading_count + reading] */
    double *lowest_mw; /* [branch] */
    double *highest_mw;
};

/* Fills new flows for the hours of the savecases that `members` marks. Their topology's grid has
 * been started, and its flowgates become its branches. */
void intact_flows_find(struct intact_flows *flows, struct topology *topology,
                       const struct cycle *cycle, const struct savecase *savecases,
                       const bool *members);
const double *intact_flows_of(const struct intact_flows *flows, int branch);
void intact_flows_free(struct intact_flows *flows);

#endif
