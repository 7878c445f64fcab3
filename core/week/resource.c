#include "core/week/resource.h"

#include <math.h>

#define OFFER_LEAST_MW 1.0

static bool is_regulating(const struct resource *resource, int hour)
{
    return resource->agc_mw > 0 && !resource->agc_idle[hour];
}

double resource_lo(const struct resource *resource, int hour)
{
    double lo = resource->floor_mw[hour];
    if (is_regulating(resource, hour) && resource->agc_min > lo) {
        lo = resource->agc_min;
    }
    return resource->is_offer && lo < OFFER_LEAST_MW ? OFFER_LEAST_MW : lo;
}

double resource_hi(const struct resource *resource, int hour)
{
    return resource->ceiling_mw[hour];
}

bool resource_available(const struct resource *resource, int hour)
{
    return resource->in_service[hour] && resource_lo(resource, hour) <= resource_hi(resource, hour);
}

double resource_hourly_cost(const struct resource *resource, int day, double mw)
{
    double mmbtu = 0;
    double from_mw = 0;
    for (int at = 0; at < resource->block_count && from_mw < mw; at++) {
        const struct heat_block *block = &resource->blocks[at];
        mmbtu += block->mmbtu_per_mwh * ((mw < block->to_mw ? mw : block->to_mw) - from_mw);
        from_mw = block->to_mw;
    }
    return resource->no_load_cost + resource->energy_price * mw + resource->fuel_price[day] * mmbtu;
}

double resource_start_cost(const struct resource *resource, int hours_off)
{
    if (hours_off >= resource->cold_after) {
        return resource->cold_start_cost;
    }
    return hours_off >= resource->warm_after ? resource->warm_start_cost : resource->start_cost;
}

int resource_age(const struct resource *resource, const bool *on, int hour)
{
    int first = hour + 1;
    while (first > 0 && on[first - 1]) {
        first--;
    }
    return hour + 1 - first +
           (first == 0 && resource->initial_hours > 0 ? resource->initial_hours : 0);
}

/* Nothing but its minimum up time keeps it on for longer than the daily threshold. */
static bool is_free(const struct resource *resource, const struct thresholds *thresholds, int hour)
{
    bool tied = resource->daily.min_mwh > 0 || resource->weekly.min_mwh > 0 ||
                resource->daily.min_hours > 0 || resource->weekly.min_hours > 0;
    return !tied && !resource->must_run[hour] &&
           resource->decommit_notice <= thresholds->daily_minutes;
}

/* The least age at which its minimum up time ends within `minutes`. */
static int release_age(const struct resource *resource, double minutes)
{
    return 1 + (int)fmax(0, ceil(resource->min_up - fmax(1, minutes / MINUTES_PER_HOUR)));
}

int resource_daily_age(const struct resource *resource, const struct thresholds *thresholds,
                       int hour)
{
    if (!is_free(resource, thresholds, hour)) {
        return AGE_NEVER;
    }
    return resource->released_by_age ? release_age(resource, thresholds->daily_minutes) : 1;
}

int resource_decommit_age(const struct resource *resource, const struct thresholds *thresholds,
                          int hour, double minutes)
{
    if (resource->decommit_notice > minutes || is_regulating(resource, hour) ||
        !is_free(resource, thresholds, hour)) {
        return AGE_NEVER;
    }
    int age = release_age(resource, minutes);
    return resource->released_by_age || age == 1 ? age : AGE_NEVER;
}

static bool has_reached(const struct resource *resource, const bool *on, int hour, int age)
{
    return on[hour] && age != AGE_NEVER && (age == 1 || resource_age(resource, on, hour) >= age);
}

bool resource_daily_flexible(const struct resource *resource, const struct thresholds *thresholds,
                             const bool *on, int hour)
{
    return has_reached(resource, on, hour, resource_daily_age(resource, thresholds, hour));
}

bool resource_can_decommit(const struct resource *resource, const struct thresholds *thresholds,
                           const bool *on, int hour, double minutes)
{
    return has_reached(resource, on, hour,
                       resource_decommit_age(resource, thresholds, hour, minutes));
}

double resource_ramp_reach(const struct resource *resource, double minutes)
{
    if (resource->notice_down >= minutes) {
        return 0;
    }
    return resource->ramp_down * (minutes - resource->notice_down);
}

double resource_offline_reserve(const struct resource *resource, int hour, double minutes)
{
    bool holds = resource->reserves && !resource->is_offer && resource->start_minutes <= minutes &&
                 resource_available(resource, hour);
    return holds ? resource_hi(resource, hour) : 0;
}
