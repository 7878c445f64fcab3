#include "solver/model/unit.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* Absorbs the rounding of 60 * ramp, so that a limit met exactly counts as met. */
#define ROUNDING_MW 1e-7

static void lay_out_hours(struct unit *unit, const struct calendar *calendar,
                          struct hourly_cache *cache)
{
    const struct resource *resource = unit->resource;
    struct hourly lo = {{0}};
    struct hourly hi = {{0}};
    struct hourly fuel = {{0}};
    for (int hour = 0; hour < calendar->hours; hour++) {
        unit->available[hour] = resource_available(resource, hour);
        unit->after_must[hour + 1] =
            resource->must_run[hour] ? (uint8_t)(hour + 1) : unit->after_must[hour];
        fuel.at[hour] = resource->fuel_price[calendar->day[hour]];
        if (unit->available[hour]) {
            unit->blocks |= block_of(hour);
            lo.at[hour] = resource_lo(resource, hour);
            hi.at[hour] = resource_hi(resource, hour);
            unit->size_mw = greater(unit->size_mw, hi.at[hour]);
        }
    }
    unit->lo = cache_keep(cache, &lo);
    unit->hi = cache_keep(cache, &hi);
    unit->fuel_price = cache_keep(cache, &fuel);
}

static void straighten_curve(struct unit *unit)
{
    const struct resource *resource = unit->resource;
    double from_mw = 0;
    double heat = 0;
    double rate = 0;
    for (int at = 0; at < resource->block_count; at++) {
        const struct heat_block *block = &resource->blocks[at];
        if (from_mw <= resource->pmin) {
            unit->base_rate = block->mmbtu_per_mwh;
            unit->base_heat = heat - unit->base_rate * from_mw;
        } else if (block->mmbtu_per_mwh > rate) {
            *APPEND(struct heat_step, unit->heat_steps, unit->heat_step_count) =
                (struct heat_step){from_mw, block->mmbtu_per_mwh - rate};
        }
        rate = block->mmbtu_per_mwh;
        heat += rate * (block->to_mw - from_mw);
        from_mw = block->to_mw;
    }
}

static void find_tiers(struct unit *unit, int hours)
{
    const struct resource *resource = unit->resource;
    struct start_tier *tier = unit->tiers;
    tier->cost = resource_start_cost(resource, resource->min_down);
    for (int off = resource->min_down + 1; off < hours; off++) {
        double cost = resource_start_cost(resource, off);
        if (cost != tier->cost) {
            tier->below_hours = off;
            tier++;
            assert(tier < unit->tiers + MAX_TIERS);
            tier->cost = cost;
        }
    }
    unit->tier_count = (int)(tier - unit->tiers) + 1;
}

static struct ramp_profile ramp_profile_from(double first_mw, double step_mw, double size_mw)
{
    struct ramp_profile ramp_profile = {0};
    while (ramp_profile.steps < MAX_STEPS && first_mw + ramp_profile.steps * step_mw < size_mw) {
        ramp_profile.cap_mw[ramp_profile.steps] = first_mw + ramp_profile.steps * step_mw;
        ramp_profile.steps++;
    }
    return ramp_profile;
}

/* Narrows a reachable range by one more hour. False if nothing is left. */
static bool reach_hour(const struct unit *unit, struct range *range, int hour, double rise_mw,
                       double fall_mw)
{
    range->lo = greater(range->lo - fall_mw, unit->lo[hour]);
    range->hi = lesser(range->hi + rise_mw, unit->hi[hour]);
    return unit->available[hour] && range->lo <= range->hi + ROUNDING_MW;
}

/* How many hours a run can last that has at most `cap_mw` in `hour`, going `step` hours at a time.
 * `unhindered` has the answer for the hours further on when nothing caps them. */
static int run_length(const struct unit *unit, int hours, int hour, int step, double cap_mw,
                      const int *unhindered)
{
    double rise_mw = step > 0 ? unit->rise_mw : unit->fall_mw;
    double fall_mw = step > 0 ? unit->fall_mw : unit->rise_mw;
    struct range range = {0, cap_mw};
    if (!reach_hour(unit, &range, hour, 0, 0)) {
        return 0;
    }
    int length = 1;
    for (hour += step; hour >= 0 && hour < hours; hour += step, length++) {
        if (!reach_hour(unit, &range, hour, rise_mw, fall_mw)) {
            break;
        }
        if (range.lo == unit->lo[hour] && range.hi == unit->hi[hour]) {
            return length + unhindered[hour];
        }
    }
    return length;
}

static void find_runs(struct unit *unit, int hours)
{
    const struct resource *resource = unit->resource;
    int unhindered[WEEK_HOURS] = {0};
    int window = 0;
    unit->regular = true;
    for (int hour = hours - 1; hour >= 0; hour--) {
        window = unit->available[hour] ? window + 1 : 0;
        unhindered[hour] = run_length(unit, hours, hour, 1, VAST, unhindered);
        int length = run_length(unit, hours, hour, 1, resource->startup_mw, unhindered);
        unit->last_end[hour] = (uint8_t)(hour + length);
        unit->regular &= unhindered[hour] == window && (length == 0 || length == window);
    }
    window = 0;
    for (int hour = 0; hour < hours; hour++) {
        window = unit->available[hour] ? window + 1 : 0;
        unhindered[hour] = run_length(unit, hours, hour, -1, VAST, unhindered);
        double cap_mw = hour + 1 < hours ? resource->shutdown_mw : VAST;
        int length = run_length(unit, hours, hour, -1, cap_mw, unhindered);
        unit->first_start[hour + 1] = (uint8_t)(hour + 1 - length);
        unit->regular &= length == 0 || length == window;
    }
}

static void follow_initial_run(struct unit *unit, int hours, struct hourly_cache *cache)
{
    const struct resource *resource = unit->resource;
    struct hourly lo = {{0}};
    struct hourly hi = {{0}};
    struct range range = {resource->initial_mw, resource->initial_mw};
    bool running = resource->initial_hours > 0;
    for (int hour = 0; hour < hours; hour++) {
        unit->initial_may_end[hour] = running && range.lo <= resource->shutdown_mw + ROUNDING_MW &&
                                      hour + resource->initial_hours >= resource->min_up;
        running = running && reach_hour(unit, &range, hour, unit->rise_mw, unit->fall_mw);
        lo.at[hour] = running ? lesser(range.lo, range.hi) : unit->lo[hour];
        hi.at[hour] = running ? range.hi : unit->hi[hour];
        if (lo.at[hour] != unit->lo[hour] || hi.at[hour] != unit->hi[hour]) {
            unit->initial_steps = hour + 1;
        }
    }
    unit->initial_may_end[hours] = running;
    unit->initial_lo = cache_keep(cache, &lo);
    unit->initial_hi = cache_keep(cache, &hi);
}

static bool minimum_fits_energy(const struct unit *unit, const struct calendar *calendar)
{
    for (int at = 0; at < PERIODS; at++) {
        struct limit_period period = unit_period(unit, calendar, at);
        double mwh = 0;
        for (int hour = period.first; hour < period.end; hour++) {
            mwh += unit->lo[hour];
        }
        if (mwh > period.limits->max_mwh) {
            return false;
        }
    }
    return true;
}

void unit_build(struct unit *unit, const struct problem *problem, int resource,
                struct hourly_cache *cache)
{
    const struct week *week = problem->week;
    const struct resource *own = &problem->resources[resource];
    int hours = week->calendar.hours;
    *unit = (struct unit){
        .resource = own,
        .index = resource,
        .source_point = week->sources[own->source].point,
        .sink_point = week->participants[own->participant].sink,
        .rise_mw = lesser(MINUTES_PER_HOUR * own->ramp_up, VAST),
        .fall_mw = lesser(MINUTES_PER_HOUR * own->ramp_down, VAST),
        .has_take = own->daily.min_mwh > 0 || own->weekly.min_mwh > 0,
    };
    bool has_most = isfinite(own->daily.max_mwh) || isfinite(own->weekly.max_mwh);
    unit->has_energy_limit = unit->has_take || has_most;
    lay_out_hours(unit, &week->calendar, cache);
    unit->energy_limited = has_most && minimum_fits_energy(unit, &week->calendar);
    for (int hour = 1; hour < hours; hour++) {
        unit->ramped |= unit->available[hour - 1] && unit->available[hour] &&
                        (unit->hi[hour] - unit->lo[hour - 1] > unit->rise_mw ||
                         unit->hi[hour - 1] - unit->lo[hour] > unit->fall_mw);
    }
    straighten_curve(unit);
    find_tiers(unit, hours);
    unit->startup = ramp_profile_from(own->startup_mw, unit->rise_mw, unit->size_mw);
    unit->shutdown = ramp_profile_from(own->shutdown_mw, unit->fall_mw, unit->size_mw);
    find_runs(unit, hours);
    follow_initial_run(unit, hours, cache);
}

void unit_free(struct unit *unit)
{
    free(unit->heat_steps);
    free(unit->terms);
}

double unit_marginal_cost(const struct unit *unit, int hour, double mw)
{
    double rate = unit->base_rate;
    for (int at = 0; at < unit->heat_step_count && unit->heat_steps[at].mw < mw; at++) {
        rate += unit->heat_steps[at].rise;
    }
    return unit->resource->energy_price + unit->fuel_price[hour] * rate;
}

struct term term_in_hour(const struct term *term, const struct unit *unit, const bool *on, int hour)
{
    bool young = term->young_hours > 0 && on[hour] &&
                 resource_age(unit->resource, on, hour) <= term->young_hours;
    return young ? term_young(term) : *term;
}

struct term term_in_week(const struct term *term, const struct unit *unit, const bool *on,
                         struct term_scratch *scratch)
{
    struct term now = *term;
    if (term->young_hours == 0 || memchr(on, true, WEEK_HOURS) == NULL) {
        return now;
    }
    int age = unit->resource->initial_hours > 0 ? unit->resource->initial_hours : 0;
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        age = on[hour] ? age + 1 : 0;
        bool young = age > 0 && age <= term->young_hours;
        scratch->limit.at[hour] = (young ? term->young_limit : term->limit)[hour];
        scratch->offset.at[hour] = (young ? term->young_offset : term->offset)[hour];
    }
    now.limit = scratch->limit.at;
    now.offset = scratch->offset.at;
    now.kinked = true;
    return now;
}

struct limit_period unit_period(const struct unit *unit, const struct calendar *calendar,
                                int period)
{
    if (period == WHOLE_WEEK) {
        return (struct limit_period){0, calendar->hours, &unit->resource->weekly};
    }
    if (period >= calendar->days) {
        return (struct limit_period){0, 0, &unit->resource->daily};
    }
    return (struct limit_period){calendar->day_start[period], calendar->day_start[period + 1],
                                 &unit->resource->daily};
}

struct range unit_range(const struct unit *unit, int hours, const bool *on, int hour)
{
    const struct resource *resource = unit->resource;
    struct range range = {unit->lo[hour], unit->hi[hour]};
    if (hour == 0 && resource->initial_hours > 0) {
        range.lo = greater(range.lo, resource->initial_mw - unit->fall_mw);
        range.hi = lesser(range.hi, resource->initial_mw + unit->rise_mw);
    } else if (hour == 0 || !on[hour - 1]) {
        range.hi = lesser(range.hi, resource->startup_mw);
    }
    if (hour + 1 < hours && !on[hour + 1]) {
        range.hi = lesser(range.hi, resource->shutdown_mw);
    }
    return range;
}

int unit_fit_output(const struct unit *unit, int hours, const bool *on, double *mw)
{
    /* Backward, what each hour can be and still reach the end of its run; forward, a choice. */
    struct range viable[WEEK_HOURS + 1] = {{0}};
    for (int hour = hours - 1; hour >= 0; hour--) {
        if (!on[hour]) {
            viable[hour] = (struct range){0, VAST};
            continue;
        }
        struct range *range = &viable[hour];
        *range = unit_range(unit, hours, on, hour);
        if (hour + 1 < hours) {
            range->lo = greater(range->lo, viable[hour + 1].lo - unit->rise_mw);
            range->hi = lesser(range->hi, viable[hour + 1].hi + unit->fall_mw);
        }
        if (!unit->available[hour] || range->lo > range->hi + 2 * ROUNDING_MW) {
            return hour;
        }
    }
    for (int hour = 0; hour < hours; hour++) {
        if (hour > 0 && on[hour - 1]) {
            mw[hour] = clamp(mw[hour], mw[hour - 1] - unit->fall_mw, mw[hour - 1] + unit->rise_mw);
        }
        mw[hour] = on[hour] ? clamp(mw[hour], viable[hour].lo, viable[hour].hi) : 0;
    }
    return NONE;
}
