/* A unit's maximum energies, kept within its own subproblem. A multiplier alone lags behind the
 * rows' penalties, and the other units then come to lean on energy that the dispatch will not give
 * them. */
#ifndef SOLVER_UNIT_ENERGY_LIMIT_H
#define SOLVER_UNIT_ENERGY_LIMIT_H

#include "solver/unit/curve.h"
#include "solver/unit/own_constraints.h"

/* Sets an energy-limited unit's outputs to the curve's cheapest that keep its maximum energies.
 * The curvature is centred on `centre`. `prices` (by period) come in as the curve was charged them,
 * and go out as those that keep the limits: the penalty where none does. The curve's slope is left
 * at these. */
void energy_limit_keep(const struct model *model, const struct unit *unit, struct curve *curve,
                       const struct hourly *centre, double *prices, struct trajectory *trajectory);

#endif
