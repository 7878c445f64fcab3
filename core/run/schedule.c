#include "core/run/schedule.h"

bool dispatch_was_on(const struct dispatch *dispatch, const struct resource *resource, int hour)
{
    return hour > 0 ? dispatch->on[hour - 1] : resource->initial_hours > 0;
}

bool dispatch_starts(const struct dispatch *dispatch, const struct resource *resource, int hour)
{
    return dispatch->on[hour] && !dispatch_was_on(dispatch, resource, hour);
}

int dispatch_hours_unchanged(const struct dispatch *dispatch, const struct resource *resource,
                             int hour)
{
    bool on = dispatch_was_on(dispatch, resource, hour);
    int first = hour;
    while (first > 0 && dispatch->on[first - 1] == on) {
        first--;
    }
    bool since_last_week = first == 0 && dispatch_was_on(dispatch, resource, 0) == on;
    return hour - first + (since_last_week ? abs(resource->initial_hours) : 0);
}

double dispatch_start_cost(const struct dispatch *dispatch, const struct resource *resource,
                           int hour)
{
    if (dispatch_was_on(dispatch, resource, hour)) {
        return 0;
    }
    return resource_start_cost(resource, dispatch_hours_unchanged(dispatch, resource, hour));
}

struct dispatch_totals dispatch_totals(const struct dispatch *dispatch,
                                       const struct resource *resource, int first, int end)
{
    struct dispatch_totals totals = {0};
    for (int hour = first; hour < end; hour++) {
        totals.hours_on += dispatch->on[hour] ? 1 : 0;
        totals.mwh += dispatch->mw[hour];
        if (dispatch_starts(dispatch, resource, hour)) {
            totals.starts++;
            totals.start_cost += dispatch_start_cost(dispatch, resource, hour);
        }
    }
    return totals;
}

double dispatch_mwh(const struct dispatch *dispatch)
{
    double mwh = 0;
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        mwh += dispatch->mw[hour];
    }
    return mwh;
}

void schedule_start(struct schedule *schedule, int resource_count)
{
    *schedule = (struct schedule){NEW(struct dispatch, resource_count), resource_count};
}

void schedule_copy(struct schedule *copy, const struct schedule *schedule)
{
    *copy = (struct schedule){COPY(struct dispatch, schedule->resources, schedule->resource_count),
                              schedule->resource_count};
}

void schedule_round(struct schedule *schedule)
{
    for (int resource = 0; resource < schedule->resource_count; resource++) {
        hours_round(schedule->resources[resource].mw, MW_DECIMALS);
        for (int service = 0; service < HELD_SERVICES; service++) {
            hours_round(schedule->resources[resource].held_mw[service], MW_DECIMALS);
        }
    }
}

void schedule_free(struct schedule *schedule)
{
    free(schedule->resources);
    *schedule = (struct schedule){0};
}
