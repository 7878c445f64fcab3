/* Where Run 1 leaves a participant short of flexibility (8.3). */
#ifndef CORE_ANALYSIS_SHORTFALL_H
#define CORE_ANALYSIS_SHORTFALL_H

#include "core/run/cycle.h"

/* Consecutive hours in which Run 1 leaves a participant short of some kind of flexibility by more
 * than its tolerance. */
struct flexibility_shortfall {
    int participant;
    int first_hour;
    int last_hour;
    double worst_mw;
};

/* In the order of participants and hours. The caller frees the array. */
struct flexibility_shortfall *shortfalls_find(const struct cycle *cycle, int *count);

/* The largest of the participant's three flexibility violations in each hour of Run 1. */
struct series flexibility_missed(const struct cycle *cycle, int participant);

#endif
