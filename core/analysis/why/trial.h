/* The run that would pay best on a day on which an offer stayed off. Ramps are left out, so a
 * trial never understates what the offer could earn at the given prices. */
#ifndef CORE_ANALYSIS_WHY_TRIAL_H
#define CORE_ANALYSIS_WHY_TRIAL_H

#include "core/analysis/why/appraisal.h"

/* What its energy is paid. */
enum trial_price {
    TRIAL_VALUE,
    TRIAL_UNCONGESTED, /* the value if no flowgate and no plant limit were in its way */
    TRIAL_DISPLACED,   /* the cost of the output that would make way, at most the value */
};

/* Which of its terms hold. Each includes those before it. */
enum trial_terms {
    TERMS_NONE,
    TERMS_RUN_TIME,
    TERMS_ALL, /* the daily minimum take too */
};

struct trial_run {
    int first_hour; /* NONE if no run meets the terms */
    int last_hour;
    double start_cost;
    double gain; /* after the running and start costs; -INFINITY if there is no run */
};

struct trial_run trial_best(const struct appraisal *appraisal, int day, enum trial_price price,
                            enum trial_terms terms);

/* MW by which its participant's running resources could come down in the hour. */
double trial_room_mw(const struct appraisal *appraisal, int hour);

#endif
