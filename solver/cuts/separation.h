/* Finds cuts in one hour. Each nearly tight row is summed with others, so that the units in the
 * middle of their ranges drop out, and each sum is rounded as a knapsack of the units' states. */
#ifndef SOLVER_CUTS_SEPARATION_H
#define SOLVER_CUTS_SEPARATION_H

#include "solver/cuts/hour_rows.h"

/* Adds up to `most` cuts that the point misses, the deepest first. `point` and `shortfall` are as
 * for hour_rows_gather. Returns the work done, in the units of struct basis. */
double cuts_separate(const struct model *model, const struct trajectory *point,
                     const struct hourly *shortfall, int hour, int most, struct cut_list *cuts);

#endif
