/* A resource's limits over each day and over the week. Names carry the day, or none for the week.
 */
#include <math.h>

#include "core/mip/resource_part.h"

struct limited_period {
    const struct resource_part *part;
    const struct period_limits *limits;
    int day; /* from 1; 0 for the week */
    int first;
    int end;
};

static struct mip_name period_name(const struct limited_period *period, const char *kind)
{
    return (struct mip_name){kind, period->part->resource->name, period->day, 0};
}

static void add_sum(const struct limited_period *period, double coefficient, const int *columns)
{
    for (int hour = period->first; hour < period->end; hour++) {
        mip_term(period->part->mip, coefficient, columns[hour]);
    }
}

static void add_miss(const struct limited_period *period, double coefficient, const char *kind,
                     enum constraint constraint)
{
    struct mip *mip = period->part->mip;
    double price = period->part->week->penalty[constraint];
    mip_miss(mip, coefficient, mip_amount(mip, period_name(period, kind), price, 0));
}

/* The minimums hold only in a period in which it runs at all. */
static void add_minimums(const struct limited_period *period)
{
    const struct resource_part *part = period->part;
    struct mip *mip = part->mip;
    bool runs =
        dispatch_totals(part->dispatch, part->resource, period->first, period->end).hours_on > 0;
    int used = mip_binary(mip, period_name(period, "used"), 0, runs);
    for (int hour = period->first; hour < period->end; hour++) {
        if (part->on[hour] != NONE) {
            mip_row(mip, part_name(part, period->day > 0 ? "uses_day" : "uses_week", hour),
                    MIP_AT_MOST, 0);
            mip_term(mip, 1, part->on[hour]);
            mip_term(mip, -1, used);
        }
    }
    mip_row(mip, period_name(period, "min_hours"), MIP_AT_LEAST, 0);
    add_sum(period, 1, part->on);
    mip_term(mip, -fmax(1, ceil(period->limits->min_hours)), used);
    if (period->limits->min_mwh > 0) {
        mip_row(mip, period_name(period, "min_mwh"), MIP_AT_LEAST, 0);
        add_sum(period, 1, part->mw);
        add_sum(period, -1, part->service[SERVICE_FLEX_INTRA]);
        add_sum(period, -1, part->service[SERVICE_FLEX_HOURLY]);
        mip_term(mip, -period->limits->min_mwh, used);
        add_miss(period, 1, "short_mwh", CONSTRAINT_PLANT_GENERATION);
    }
}

static void add_period(struct limited_period period)
{
    const struct resource_part *part = period.part;
    if (period.limits->min_mwh > 0 || period.limits->min_hours > 0) {
        add_minimums(&period);
    }
    if (isfinite(period.limits->max_mwh)) {
        mip_row(part->mip, period_name(&period, "max_mwh"), MIP_AT_MOST, period.limits->max_mwh);
        add_sum(&period, 1, part->mw);
        add_miss(&period, -1, "over_mwh", CONSTRAINT_PLANT_GENERATION);
    }
    if (isfinite(period.limits->max_starts)) {
        mip_row(part->mip, period_name(&period, "max_starts"), MIP_AT_MOST,
                period.limits->max_starts);
        add_sum(&period, 1, part->start);
        add_miss(&period, -1, "over_starts", CONSTRAINT_MAX_STARTS);
    }
}

void part_add_periods(const struct resource_part *part)
{
    const struct calendar *calendar = &part->week->calendar;
    for (int day = 0; day < calendar->days; day++) {
        add_period((struct limited_period){part, &part->resource->daily, day + 1,
                                           calendar->day_start[day], calendar->day_start[day + 1]});
    }
    add_period((struct limited_period){part, &part->resource->weekly, 0, 0, calendar->hours});
}
