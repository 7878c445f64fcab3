/* The flow that a savecase's DC lines cause by carrying their scheduled MW. */
#ifndef SOLVER_NETWORK_DC_FLOWS_H
#define SOLVER_NETWORK_DC_FLOWS_H

#include "solver/network/paths.h"
#include "solver/network/topology.h"

/* Adds it to `fixed_mw[flowgate]` in the report's hours, and warns of each of the paths that may
 * stand for the same power. */
void dc_flows_add(struct series *fixed_mw, const struct topology *topology,
                  const struct savecase *savecase, const struct paths *paths,
                  struct case_report *report);

#endif
