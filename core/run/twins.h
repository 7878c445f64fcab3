/* The tie-break between offers that are alike in everything but their names: the name that comes
 * first, letter by letter, gets the schedule with the most energy. */
#ifndef CORE_RUN_TWINS_H
#define CORE_RUN_TWINS_H

#include "core/run/problem.h"

/* Swaps the schedules of the twins that are free in the problem until the tie-break holds. That
 * changes no cost and no flow. */
void twins_settle(struct schedule *schedule, const struct problem *problem);

/* The first twin of this offer whose name comes before its own and which sells more, or NONE. */
int twins_preferred(const struct schedule *schedule, const struct problem *problem, int offer);

#endif
