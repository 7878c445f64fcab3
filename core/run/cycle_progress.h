/* How far a whole cycle has come. Each search reports on its own work, and this turns that into a
 * share of all that is planned. Only a repeat of Run 1, which adds to the plan, sets it back. */
#ifndef CORE_RUN_CYCLE_PROGRESS_H
#define CORE_RUN_CYCLE_PROGRESS_H

#include "core/run/solution.h"

/* Work is in passes. Start with only `watcher` set. */
struct cycle_progress {
    const struct solve_settings *watcher;
    double done;
    double step;  /* under way */
    double later; /* planned after it */
};

/* Counts the step before as done. The result is the watcher's settings, for the step's search. */
struct solve_settings cycle_progress_step(struct cycle_progress *progress, double step,
                                          double later);

#endif
