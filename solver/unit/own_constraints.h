/* The rules that tie one unit's hours together and that the dynamic program cannot keep: ramps
 * between hours on, and energy limits. Each is priced instead. */
#ifndef SOLVER_UNIT_OWN_CONSTRAINTS_H
#define SOLVER_UNIT_OWN_CONSTRAINTS_H

#include "solver/unit/commitment.h"
#include "solver/unit/trajectory.h"

enum energy_rule {
    MINIMUM_TAKE,
    MAXIMUM_ENERGY,
    ENERGY_RULES
};

/* A figure for each such rule: its price, or by how much it is exceeded. */
struct own_constraints {
    struct hourly rise; /* into that hour */
    struct hourly fall;
    double energy[ENERGY_RULES][PERIODS];
};

/* Adds what the prices charge: for each MW to `slope`, and the rest to `costs`. */
void own_constraints_charge(const struct model *model, const struct unit *unit,
                            const struct own_constraints *prices, double *slope,
                            struct commitment_costs *costs);

/* By how much the trajectory exceeds each rule; 0 where a rule does not apply. */
void own_constraints_excess(const struct model *model, const struct unit *unit,
                            const struct trajectory *trajectory, struct own_constraints *excess);

#endif
