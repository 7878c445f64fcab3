/* How any two runs differ: those of one cycle, of two cycles or of two weeks. Things are matched by
 * name, and hours by their number. */
#ifndef CORE_ANALYSIS_RUN_CHANGES_H
#define CORE_ANALYSIS_RUN_CHANGES_H

#include "core/analysis/input_changes.h"
#include "core/run/cycle.h"

struct compared_run {
    const struct cycle *cycle;
    enum run_id run; /* which is done */
};

/* Adds to a listing of CHANGE_COLUMNS the parts "costs", "awards", "commitments" and "violations",
 * in each of which the largest change comes first. */
void run_changes_add(struct compared_run before, struct compared_run after,
                     struct listing *listing);

#endif
