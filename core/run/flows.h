/* The flow that a schedule puts on each flowgate. */
#ifndef CORE_RUN_FLOWS_H
#define CORE_RUN_FLOWS_H

#include "core/run/problem.h"

/* A new series for each flowgate, with its fixed flow, which the caller frees. */
struct series *flows_of(const struct problem *problem, const struct schedule *schedule);

/* Sets `flow_mw` to what the resources alone put on each of `count` lines in the hour, given
 * `factor[point * count + line]`. */
void flows_in_hour(double *flow_mw, const double *factor, int count, const struct problem *problem,
                   const struct schedule *schedule, int hour);

#endif
