/* The rows of a dispatch. Few of them bind, so each joins the program only when there is cause. */
#ifndef SOLVER_DISPATCH_LAZY_ROWS_H
#define SOLVER_DISPATCH_LAZY_ROWS_H

#include "solver/dispatch/layout.h"

/* Adds the rows that the layout's trajectories miss and, given a guess, those that it prices.
 * Returns how many. */
int lazy_rows_add(struct dispatch_layout *layout, const struct iterate *guess);

#endif
