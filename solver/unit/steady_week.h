/* Proofs that a unit's best week has no start and no stop, which spare it the dynamic program. */
#ifndef SOLVER_UNIT_STEADY_WEEK_H
#define SOLVER_UNIT_STEADY_WEEK_H

#include "solver/unit/run_costs.h"

/* True only if no run would pay for its start. It does not look at the costs of ramps. */
bool steady_week_off(const struct unit *unit, const struct commitment_costs *costs, int hours);

/* True only if no stop would gain anything. It does not look at the costs in `used`. */
bool steady_week_on(const struct run_costs *runs);

#endif
