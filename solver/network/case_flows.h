/* One savecase's response factors and fixed flow, on whatever its topology monitors. */
#ifndef SOLVER_NETWORK_CASE_FLOWS_H
#define SOLVER_NETWORK_CASE_FLOWS_H

#include "solver/network/paths.h"
#include "solver/network/topology.h"

/* Makes the savecase's hours the report's, adds to `fixed_mw[flowgate]` in them, and gives a new
 * set of factors. `savecases` has one for each of the week's case files. */
struct factor_set case_flows_add(struct series *fixed_mw, const struct topology *topology,
                                 const struct savecase *savecases, int index,
                                 const struct paths *paths, struct case_report *report);

#endif
