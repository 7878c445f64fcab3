/* Makes a formulation, tightens it with cuts, and reads its solutions. */
#ifndef SOLVER_EXACT_COMMITMENT_PROGRAM_H
#define SOLVER_EXACT_COMMITMENT_PROGRAM_H

#include "solver/exact/formulation.h"
#include "solver/mip/relaxation.h"

/* With all schedules, the program's cost is the run's objective. In a neighbourhood it is that less
 * a constant. */
void formulation_build(struct formulation *formulation, const struct model *model,
                       const struct neighbourhood *neighbourhood);
void formulation_free(struct formulation *formulation);

/* Solves the relaxation and adds cuts, round after round, while they gain. */
void formulation_tighten(struct formulation *formulation, struct linear_relaxation *relaxation,
                         double cutoff, int most_rounds);

/* The program's cost with the states of the schedule that it is around; INFINITY if that is not
 * found. */
double formulation_cost_around(const struct formulation *formulation,
                               struct linear_relaxation *relaxation);

/* Puts a solution's states and outputs, in the neighbourhood's hours, into `trajectories`. */
void formulation_read(const struct formulation *formulation, const double *values,
                      struct trajectory *trajectories);

#endif
