/* The start of next week's inputs, from a week and its approved schedule. */
#ifndef CORE_OASIS_NEXT_WEEK_H
#define CORE_OASIS_NEXT_WEEK_H

#include "core/run/schedule.h"
#include "core/run/study.h"

struct next_week_choices {
    const char *name; /* NULL for this week's with the date moved on, or else the date alone */
    bool keep_offers; /* as a draft; an offer is made for one week */
};

/* Fills a new submission and a new listing (file, done, to_supply), which the caller frees. The
 * study is of a whole week of 168 hours. */
void next_week_make(struct submission *next, struct listing *checklist, const struct study *study,
                    const struct schedule *approved, const struct next_week_choices *choices);

/* Hours on (positive) or off (negative) when next week begins, and the output then. */
struct initial_conditions {
    int hours;
    double mw;
};

struct initial_conditions next_week_initial_conditions(const struct calendar *calendar,
                                                       const struct resource *resource,
                                                       const struct dispatch *dispatch);

#endif
