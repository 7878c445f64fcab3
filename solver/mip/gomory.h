/* Gomory's mixed-integer cuts, from the rows of the optimal tableau. */
#ifndef SOLVER_MIP_GOMORY_H
#define SOLVER_MIP_GOMORY_H

#include "solver/mip/relaxation.h"

/* Adds to the relaxation's program, as lazy rows, up to `most` of the deepest cuts. The relaxation
 * must be optimal with no column fixed. Returns how many. */
int gomory_add_cuts(struct program *program, struct linear_relaxation *relaxation, int most);

#endif
