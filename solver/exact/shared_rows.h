/* The rows that tie the units of a formulation together, and the cuts that follow from them. */
#ifndef SOLVER_EXACT_SHARED_ROWS_H
#define SOLVER_EXACT_SHARED_ROWS_H

#include "solver/exact/formulation.h"

/* The units must be there already. */
void shared_rows_add(struct formulation *formulation, int hour);

/* A cut that comes of a row that was left out is left out too. */
void shared_rows_add_cut(struct formulation *formulation, const struct cut *cut);

#endif
