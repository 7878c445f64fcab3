/* What a resource can hold: AGC, reserves and flexibility. */
#include <math.h>

#include "core/mip/resource_part.h"

/* A service has a column where the resource can hold some and its participant can use it. */
static int add_service(struct resource_part *part, enum service service, int hour, bool can_hold)
{
    const struct series *required = part->needs->service_mw;
    bool counts_as_hourly = service == SERVICE_RESERVE_INTRA || service == SERVICE_FLEX_INTRA;
    if (can_hold && (required[service].at[hour] > 0 ||
                     (counts_as_hourly && required[service + 1].at[hour] > 0))) {
        part->service[service][hour] =
            mip_amount(part->mip, part_name(part, service_names[service], hour), 0,
                       part->dispatch->held_mw[service][hour]);
    }
    return part->service[service][hour];
}

/* Begins a row that keeps two columns within `on_mw` while it is on, and `off_mw` while off. */
static void add_cap(const struct resource_part *part, struct mip_name name, int column, int other,
                    double on_mw, double off_mw)
{
    if (column != NONE || other != NONE) {
        mip_row(part->mip, name, MIP_AT_MOST, off_mw);
        mip_term(part->mip, 1, column);
        mip_term(part->mip, 1, other);
        mip_term(part->mip, off_mw - on_mw, part->on[name.time - 1]);
    }
}

static void add_agc_and_reserves(struct resource_part *part, int hour)
{
    const struct resource *resource = part->resource;
    double hi = resource_hi(resource, hour);
    double range_mw = hi - resource_lo(resource, hour);
    double agc_mw = fmin(resource->agc_mw, range_mw);
    int up = add_service(part, SERVICE_AGC_UP, hour, resource->agc_mw > 0);
    int down = add_service(part, SERVICE_AGC_DOWN, hour, resource->agc_mw > 0);
    add_cap(part, part_name(part, "agc_up_limit", hour), up, NONE, agc_mw, 0);
    add_cap(part, part_name(part, "agc_down_limit", hour), down, NONE, agc_mw, 0);

    int intra = add_service(part, SERVICE_RESERVE_INTRA, hour, resource->reserves);
    int hourly = add_service(part, SERVICE_RESERVE_HOURLY, hour, resource->reserves);
    double offline_mw = resource_offline_reserve(resource, hour, MINUTES_PER_HOUR);
    add_cap(part, part_name(part, "reserve_intra_limit", hour), intra, NONE,
            fmin(INTRA_RESERVE_MINUTES * resource->ramp_up, range_mw),
            resource_offline_reserve(resource, hour, INTRA_RESERVE_MINUTES));
    if (MINUTES_PER_HOUR * resource->ramp_up < range_mw) {
        add_cap(part, part_name(part, "reserve_limit", hour), intra, hourly,
                MINUTES_PER_HOUR * resource->ramp_up, offline_mw);
    }
    if (up != NONE || intra != NONE || hourly != NONE) {
        add_cap(part, part_name(part, "headroom", hour), part->mw[hour], up, hi, offline_mw);
        mip_term(part->mip, 1, intra);
        mip_term(part->mip, 1, hourly);
    }
}

/* Adds `coefficient` for as long as the resource is on and younger than `age`. Its minimum up time
 * lasts at least so long, so that is the sum of its latest starts. */
static void add_while_younger(const struct resource_part *part, int hour, int age,
                              double coefficient)
{
    int initial_hours = part->resource->initial_hours;
    if (age == AGE_NEVER || (initial_hours > 0 && initial_hours + hour + 1 < age)) {
        mip_term(part->mip, coefficient, part->on[hour]);
        return;
    }
    for (int at = hour; at >= 0 && hour - at + 1 < age; at--) {
        mip_term(part->mip, coefficient, part->start[at]);
    }
}

/* Until it can de-commit, it sheds no more than it can ramp, and stays above its least output. */
static void limit_shedding(const struct resource_part *part, int hour, double minutes, int hourly,
                           bool is_hourly)
{
    const struct resource *resource = part->resource;
    const struct thresholds *thresholds =
        &part->week->participants[resource->participant].thresholds;
    int age = resource_decommit_age(resource, thresholds, hour, minutes);
    int intra = part->service[SERVICE_FLEX_INTRA][hour];
    int down = part->service[SERVICE_AGC_DOWN][hour];
    double lo = resource_lo(resource, hour);
    double hi = resource_hi(resource, hour);
    double reach_mw = resource_ramp_reach(resource, minutes);
    if ((intra != NONE || hourly != NONE) && age > 1 && reach_mw < hi - lo) {
        add_cap(part, part_name(part, is_hourly ? "flex_ramp" : "flex_intra_ramp", hour), intra,
                hourly, hi, 0);
        add_while_younger(part, hour, age, hi - reach_mw);
    }
    bool implied =
        age == resource_decommit_age(resource, thresholds, hour, thresholds->hourly_minutes);
    if (is_hourly ? intra != NONE || hourly != NONE || down != NONE : intra != NONE && !implied) {
        mip_row(part->mip, part_name(part, is_hourly ? "footroom" : "footroom_intra", hour),
                MIP_AT_MOST, 0);
        mip_term(part->mip, 1, down);
        mip_term(part->mip, 1, intra);
        mip_term(part->mip, 1, hourly);
        mip_term(part->mip, -1, part->mw[hour]);
        add_while_younger(part, hour, age, lo);
    }
}

static bool can_shed(const struct resource *resource, const struct thresholds *thresholds, int hour,
                     double minutes)
{
    return resource_ramp_reach(resource, minutes) > 0 ||
           resource_decommit_age(resource, thresholds, hour, minutes) != AGE_NEVER;
}

static void add_daily_flexibility(struct resource_part *part, const struct thresholds *thresholds,
                                  int hour)
{
    const struct resource *resource = part->resource;
    int age = resource_daily_age(resource, thresholds, hour);
    if (age == 1) {
        part->service[SERVICE_FLEX_DAILY][hour] = part->mw[hour];
    } else if (age != AGE_NEVER && part->needs->service_mw[SERVICE_FLEX_DAILY].at[hour] > 0) {
        bool flexible = resource_daily_flexible(resource, thresholds, part->dispatch->on, hour);
        int daily = mip_amount(part->mip, part_name(part, service_names[SERVICE_FLEX_DAILY], hour),
                               0, flexible ? part->dispatch->mw[hour] : 0);
        part->service[SERVICE_FLEX_DAILY][hour] = daily;
        add_cap(part, part_name(part, "flex_daily_output", hour), daily, NONE, 0, 0);
        mip_term(part->mip, -1, part->mw[hour]);
        add_while_younger(part, hour, age, resource_lo(resource, hour));
        add_cap(part, part_name(part, "flex_daily_age", hour), daily, NONE,
                resource_hi(resource, hour), 0);
        add_while_younger(part, hour, age, resource_hi(resource, hour));
    }
}

void part_add_services(struct resource_part *part)
{
    const struct resource *resource = part->resource;
    const struct thresholds *minutes = &part->week->participants[resource->participant].thresholds;
    for (int hour = 0; hour < part->week->calendar.hours; hour++) {
        if (part->on[hour] == NONE) {
            continue;
        }
        add_agc_and_reserves(part, hour);
        add_service(part, SERVICE_FLEX_INTRA, hour,
                    can_shed(resource, minutes, hour, minutes->intra_minutes));
        int hourly = add_service(part, SERVICE_FLEX_HOURLY, hour,
                                 can_shed(resource, minutes, hour, minutes->hourly_minutes));
        limit_shedding(part, hour, minutes->intra_minutes, NONE, false);
        limit_shedding(part, hour, minutes->hourly_minutes, hourly, true);
        add_daily_flexibility(part, minutes, hour);
    }
}
