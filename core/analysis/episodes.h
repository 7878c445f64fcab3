/* Violations as a person thinks of them: one subject missing one soft constraint for consecutive
 * hours. */
#ifndef CORE_ANALYSIS_EPISODES_H
#define CORE_ANALYSIS_EPISODES_H

#include "core/run/cycle.h"

struct episode {
    struct violation worst; /* its largest, which also says what the episode is about */
    int first_hour;
    int last_hour;
    double penalty_dollars;
    double run0_amount; /* the largest by which Run 0 missed the same in these hours, or 0 */
};

/* Each gives an array, which the caller frees, ranked: those that Run 0 did not have come first,
 * and then the highest penalty. The first is of a run that is done. The second is of the violations
 * of Run 0 for which Run 1's limits were relaxed. */
struct episode *episodes_of_run(const struct cycle *cycle, enum run_id run, int *count);
struct episode *episodes_relaxed(const struct cycle *cycle, int *count);

#endif
