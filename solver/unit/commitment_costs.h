/* What the choice of a unit's states is charged. */
#ifndef SOLVER_UNIT_COMMITMENT_COSTS_H
#define SOLVER_UNIT_COMMITMENT_COSTS_H

#include "solver/model/model.h"

/* What being on costs above being off. An hour under several caps pays the largest extra. */
struct commitment_costs {
    struct hourly on;
    struct hourly startup[MAX_STEPS];  /* the extra when so many hours after a start's hour */
    struct hourly shutdown[MAX_STEPS]; /* when so many hours before the last hour on */
    struct hourly initial;             /* in the run from before the week */
    struct hourly start;               /* beside the start cost */
    struct hourly stop;                /* by the first hour off */
    double used[PERIODS];              /* for running at all in the period */
};

#endif
