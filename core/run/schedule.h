/* What each resource does in each hour. */
#ifndef CORE_RUN_SCHEDULE_H
#define CORE_RUN_SCHEDULE_H

#include "core/week/week.h"

struct dispatch {
    bool on[WEEK_HOURS];
    double mw[WEEK_HOURS];
    double held_mw[HELD_SERVICES][WEEK_HOURS];
};

struct schedule {
    struct dispatch *resources; /* one for each of the week's resources; zeros if not in the run */
    int resource_count;
};

/* Schedules are kept and published at this precision, so that anyone who evaluates the published
 * figures gets the published costs. */
enum {
    MW_DECIMALS = 6
};

/* Whether the resource is on in the hour before, which for hour 0 lies in the week before. */
bool dispatch_was_on(const struct dispatch *dispatch, const struct resource *resource, int hour);
bool dispatch_starts(const struct dispatch *dispatch, const struct resource *resource, int hour);

/* For how many hours before that one it has been on, or off, without a change. */
int dispatch_hours_unchanged(const struct dispatch *dispatch, const struct resource *resource,
                             int hour);

/* What being on in that hour costs for the start, by the hours off before it; 0 if it was on. */
double dispatch_start_cost(const struct dispatch *dispatch, const struct resource *resource,
                           int hour);

struct dispatch_totals {
    int hours_on;
    int starts;
    double start_cost;
    double mwh;
};

/* Over the hours from `first` to before `end`. */
struct dispatch_totals dispatch_totals(const struct dispatch *dispatch,
                                       const struct resource *resource, int first, int end);

/* The week's energy. */
double dispatch_mwh(const struct dispatch *dispatch);

void schedule_start(struct schedule *schedule, int resource_count);
void schedule_copy(struct schedule *copy, const struct schedule *schedule);

/* Rounds every amount to MW_DECIMALS. */
void schedule_round(struct schedule *schedule);
void schedule_free(struct schedule *schedule);

#endif
