/* Where a refused offer would lose least if it had to run, judged by a pass's prices. */
#ifndef CORE_RUN_LIKELY_RUNS_H
#define CORE_RUN_LIKELY_RUNS_H

#include "core/run/prices.h"

struct likely_run {
    int first_hour;
    int last_hour;
    int best_hour; /* the offer can run in it without breaking a hard rule */
};

/* Fills at most `most` runs that do not overlap, the likeliest first, and counts them. There is
 * none only if the offer's own rules let it run in no hour. */
int likely_runs_find(struct likely_run *runs, int most, const struct problem *problem,
                     const struct prices *prices, int offer);

#endif
