/* A unit's output in a formulation: its segments, ramps and energy limits. A start's and a stop's
 * caps are put on each segment, as by Knueven, Ostrowski and Watson (INFORMS Journal on Computing
 * 32, 2020). */
#ifndef SOLVER_EXACT_UNIT_OUTPUT_H
#define SOLVER_EXACT_UNIT_OUTPUT_H

#include "solver/exact/formulation.h"

/* Its states must be there already. */
void unit_output_add(struct formulation *formulation, int index);

#endif
