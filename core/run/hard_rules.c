#include "core/run/hard_rules.h"

#include <math.h>

const char rule_must_run[] = "must run";
const char rule_min_up[] = "minimum up time";
const char rule_min_down[] = "minimum down time";
const char rule_startup[] = "start-up limit";
const char rule_shutdown[] = "shut-down limit";
const char rule_daily_run[] = "minimum daily run time";
const char rule_weekly_run[] = "minimum weekly run time";

struct check {
    struct breach **breaches;
    int *count;
    const struct calendar *calendar;
    const struct thresholds *thresholds;
    const struct resource *resource;
    const struct dispatch *dispatch;
    int index;
};

static void add_breach(const struct check *check, int hour, const char *rule, double value,
                       double limit)
{
    *APPEND(struct breach, *check->breaches, *check->count) =
        (struct breach){check->index, hour, rule, value, limit};
}

static void require(const struct check *check, int hour, bool holds, const char *rule)
{
    if (!holds) {
        add_breach(check, hour, rule, 0, 0);
    }
}

/* A value that is not a number is within nothing. */
static void require_within(const struct check *check, int hour, double mw, double most_mw,
                           const char *rule)
{
    if (!(mw <= most_mw + TOLERANCE_MW)) {
        add_breach(check, hour, rule, mw, most_mw);
    }
}

static void require_hours(const struct check *check, int hour, int hours, double least_hours,
                          const char *rule)
{
    if (hours < least_hours) {
        add_breach(check, hour, rule, hours, least_hours);
    }
}

static double mw_before(const struct check *check, int hour)
{
    return hour > 0 ? check->dispatch->mw[hour - 1] : check->resource->initial_mw;
}

/* In an hour in which it starts, or is first off. */
static void check_change(const struct check *check, int hour)
{
    const struct resource *resource = check->resource;
    int hours = dispatch_hours_unchanged(check->dispatch, resource, hour);
    if (check->dispatch->on[hour]) {
        require_hours(check, hour, hours, resource->min_down, rule_min_down);
        require_within(check, hour, check->dispatch->mw[hour], resource->startup_mw, rule_startup);
    } else {
        require_hours(check, hour, hours, resource->min_up, rule_min_up);
        require_within(check, hour, mw_before(check, hour), resource->shutdown_mw, rule_shutdown);
    }
}

static void check_run_time(const struct check *check, int first, int end, double min_hours,
                           const char *rule)
{
    int hours_on = dispatch_totals(check->dispatch, check->resource, first, end).hours_on;
    if (hours_on > 0) {
        require_hours(check, first, hours_on, min_hours, rule);
    }
}

static void check_commitment(const struct check *check)
{
    const struct resource *resource = check->resource;
    const struct calendar *calendar = check->calendar;
    for (int hour = 0; hour < calendar->hours; hour++) {
        bool on = check->dispatch->on[hour];
        require(check, hour, !on || resource_available(resource, hour), "availability");
        require(check, hour, on || !resource->must_run[hour], rule_must_run);
        if (on != dispatch_was_on(check->dispatch, resource, hour)) {
            check_change(check, hour);
        }
    }
    for (int day = 0; day < calendar->days; day++) {
        check_run_time(check, calendar->day_start[day], calendar->day_start[day + 1],
                       resource->daily.min_hours, rule_daily_run);
    }
    check_run_time(check, 0, calendar->hours, resource->weekly.min_hours, rule_weekly_run);
}

static void check_ramps(const struct check *check, int hour)
{
    const struct resource *resource = check->resource;
    if (check->dispatch->on[hour] && dispatch_was_on(check->dispatch, resource, hour)) {
        double rise_mw = check->dispatch->mw[hour] - mw_before(check, hour);
        require_within(check, hour, rise_mw, MINUTES_PER_HOUR * resource->ramp_up, "ramp up");
        require_within(check, hour, -rise_mw, MINUTES_PER_HOUR * resource->ramp_down, "ramp down");
    }
}

static void check_reserves(const struct check *check, int hour, const double held[HELD_SERVICES])
{
    const struct resource *resource = check->resource;
    double most_intra_mw = 0;
    double most_mw = 0;
    if (!check->dispatch->on[hour]) {
        most_intra_mw = resource_offline_reserve(resource, hour, INTRA_RESERVE_MINUTES);
        most_mw = resource_offline_reserve(resource, hour, MINUTES_PER_HOUR);
    } else if (resource->reserves) {
        most_intra_mw = INTRA_RESERVE_MINUTES * resource->ramp_up;
        most_mw = MINUTES_PER_HOUR * resource->ramp_up;
    }
    require_within(check, hour, held[SERVICE_RESERVE_INTRA], most_intra_mw, "intra-hour reserve");
    require_within(check, hour, held[SERVICE_RESERVE_INTRA] + held[SERVICE_RESERVE_HOURLY], most_mw,
                   "reserves");
}

/* The MW that the resource can shed within `minutes`, given its room above its AGC range. */
static double reach(const struct check *check, int hour, double room_mw, double minutes)
{
    if (resource_can_decommit(check->resource, check->thresholds, check->dispatch->on, hour,
                              minutes)) {
        return check->dispatch->mw[hour];
    }
    return fmax(fmin(room_mw, resource_ramp_reach(check->resource, minutes)), 0);
}

static void check_hour(const struct check *check, int hour)
{
    const struct resource *resource = check->resource;
    bool on = check->dispatch->on[hour];
    double mw = check->dispatch->mw[hour];
    double held[HELD_SERVICES];
    for (int service = 0; service < HELD_SERVICES; service++) {
        held[service] = check->dispatch->held_mw[service][hour];
        require_within(check, hour, -held[service], 0, "no negative amount");
    }
    double lo = on ? resource_lo(resource, hour) : 0;
    double hi = on ? resource_hi(resource, hour) : 0;
    double spinning_mw = on ? held[SERVICE_RESERVE_INTRA] + held[SERVICE_RESERVE_HOURLY] : 0;
    double upward_mw = held[SERVICE_AGC_UP] + spinning_mw;
    double room_mw = mw - lo - held[SERVICE_AGC_DOWN];
    require_within(check, hour, mw + upward_mw, hi, upward_mw > 0 ? "headroom" : "maximum output");
    require_within(check, hour, 0, room_mw,
                   held[SERVICE_AGC_DOWN] > 0 ? "room for AGC down" : "minimum output");
    require_within(check, hour, fmax(held[SERVICE_AGC_UP], held[SERVICE_AGC_DOWN]),
                   resource->agc_mw, "AGC range");
    check_reserves(check, hour, held);
    require_within(check, hour, held[SERVICE_FLEX_INTRA],
                   reach(check, hour, room_mw, check->thresholds->intra_minutes),
                   "intra-hour flexibility");
    require_within(check, hour, held[SERVICE_FLEX_INTRA] + held[SERVICE_FLEX_HOURLY],
                   reach(check, hour, room_mw, check->thresholds->hourly_minutes),
                   "hourly flexibility");
}

/* For a resource that has no choice: it is out, or fixed. */
static void check_same(const struct check *check, const struct dispatch *expected, const char *rule)
{
    const struct dispatch *dispatch = check->dispatch;
    for (int hour = 0; hour < check->calendar->hours; hour++) {
        bool same = dispatch->on[hour] == expected->on[hour] &&
                    fabs(dispatch->mw[hour] - expected->mw[hour]) <= TOLERANCE_MW;
        for (int service = 0; service < HELD_SERVICES; service++) {
            same = same && fabs(dispatch->held_mw[service][hour] -
                                expected->held_mw[service][hour]) <= TOLERANCE_MW;
        }
        require(check, hour, same, rule);
    }
}

static struct check check_of(const struct resource *resource, const struct calendar *calendar,
                             const struct dispatch *dispatch, struct breach **breaches, int *count)
{
    struct check check = {
        .calendar = calendar, .resource = resource, .dispatch = dispatch, .index = NONE};
    check.breaches = breaches;
    check.count = count;
    return check;
}

void hard_rules_check(const struct problem *problem, int resource, const struct dispatch *dispatch,
                      struct breach **breaches, int *count)
{
    static const struct dispatch nothing;
    const struct calendar *calendar = &problem->week->calendar;
    const struct resource *unit = &problem->resources[resource];
    struct check check = check_of(unit, calendar, dispatch, breaches, count);
    check.thresholds = &problem->week->participants[unit->participant].thresholds;
    check.index = resource;
    if (problem->lineup[resource] == LINEUP_OUT) {
        check_same(&check, &nothing, "not in this run");
        return;
    }
    if (problem->lineup[resource] == LINEUP_FIXED) {
        check_same(&check, &problem->fixed->resources[resource], "fixed at Run 0");
    }
    check_commitment(&check);
    for (int hour = 0; hour < calendar->hours; hour++) {
        check_hour(&check, hour);
        check_ramps(&check, hour);
    }
}

void hard_rules_check_commitment(const struct resource *resource, const struct calendar *calendar,
                                 const struct dispatch *dispatch, struct breach **breaches,
                                 int *count)
{
    struct check check = check_of(resource, calendar, dispatch, breaches, count);
    check_commitment(&check);
}
