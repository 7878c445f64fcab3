/* A unit's states in a formulation: on, start and stop, with the rules and costs that turn on them
 * alone. The minimum times are those of Rajan and Takriti (IBM report RC23628, 2005). */
#ifndef SOLVER_EXACT_UNIT_STATES_H
#define SOLVER_EXACT_UNIT_STATES_H

#include "solver/exact/formulation.h"

void unit_states_add(struct formulation *formulation, int index);

/* 1 if the unit is on in any hour of the period. Each call makes a new column. */
struct variable unit_states_used(struct formulation *formulation, int index,
                                 struct limit_period period);

#endif
