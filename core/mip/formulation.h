/* One run as one mixed-integer program, for other solvers to check ours by. It is written from the
 * rules alone and shares nothing with the solver. docs/model-file.md lists its rows and columns. */
#ifndef CORE_MIP_FORMULATION_H
#define CORE_MIP_FORMULATION_H

#include "core/mip/mip.h"
#include "core/run/problem.h"

/* Fills a new program, whose names point into the week. No resource of the problem may be fixed.
 * The start is `schedule`. With a `least_loading` above 0, a flowgate has a row only in the hours
 * in which that schedule loads it to this share of its limit; the program is then a relaxation. */
void formulation_make(struct mip *mip, const struct problem *problem,
                      const struct schedule *schedule, double least_loading);

#endif
