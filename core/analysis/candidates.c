#include "core/analysis/candidates.h"

#include <math.h>

#include "core/analysis/commitment.h"

struct candidate_search {
    const struct cycle *cycle;
    const struct run *run;
    const struct week *week;
    const struct flexibility_shortfall *shortfall;
    struct remedy_candidates found;
    struct series value; /* of the energy of the resource in hand */
};

/* What the units that are on could hold at best. */
struct flexibility_range {
    double most_mw;  /* if each had all the load that it can take */
    double stuck_mw; /* output that can never count */
};

static void hold(struct flexibility_range *holding, const struct resource *resource, int hour,
                 bool whole, double reach_mw)
{
    double lo = resource_lo(resource, hour);
    double hi = resource_hi(resource, hour);
    holding->most_mw += whole ? hi : fmin(hi - lo, reach_mw);
    holding->stuck_mw += whole ? 0 : lo;
}

/* A bound on the shortfall with the `off` resource off: the units cannot hold more than their
 * ranges and ramps allow, nor more than the load leaves above their minimums. */
static double least_shortfall(const struct candidate_search *search, int hour, int off)
{
    int participant = search->shortfall->participant;
    const struct thresholds *minutes = &search->week->participants[participant].thresholds;
    struct flexibility_range intra = {0};
    struct flexibility_range hourly = {0};
    struct flexibility_range daily = {0};
    for (int index = 0; index < search->week->resource_count; index++) {
        const struct resource *unit = &search->run->problem.resources[index];
        const bool *on = search->run->solution.schedule.resources[index].on;
        if (unit->participant != participant || index == off || !on[hour]) {
            continue;
        }
        hold(&intra, unit, hour,
             resource_can_decommit(unit, minutes, on, hour, minutes->intra_minutes),
             resource_ramp_reach(unit, minutes->intra_minutes));
        hold(&hourly, unit, hour,
             resource_can_decommit(unit, minutes, on, hour, minutes->hourly_minutes),
             resource_ramp_reach(unit, minutes->hourly_minutes));
        hold(&daily, unit, hour, resource_daily_flexible(unit, minutes, on, hour), 0);
    }
    const struct needs *needs = &search->run->problem.needs[participant];
    double load_mw = needs->load_mw.at[hour];
    double room_mw = load_mw - needs->service_mw[SERVICE_AGC_DOWN].at[hour];
    double intra_mw = needs->service_mw[SERVICE_FLEX_INTRA].at[hour];
    double intra_held = fmax(0, fmin(intra.most_mw, room_mw - intra.stuck_mw));
    double both_held = fmax(0, fmin(hourly.most_mw, room_mw - hourly.stuck_mw));
    double daily_held = fmax(0, fmin(daily.most_mw, load_mw - daily.stuck_mw));
    double hourly_short =
        needs->service_mw[SERVICE_FLEX_HOURLY].at[hour] + fmin(intra_mw, intra_held) - both_held;
    double daily_short = needs->service_mw[SERVICE_FLEX_DAILY].at[hour] - daily_held;
    return fmax(0, fmax(intra_mw - intra_held, fmax(hourly_short, daily_short)));
}

static double least_left(const struct candidate_search *search, const struct adjustment *adjustment)
{
    const struct flexibility_shortfall *shortfall = search->shortfall;
    double left_mw = 0;
    for (int hour = shortfall->first_hour; hour <= shortfall->last_hour; hour++) {
        bool off = hour >= adjustment->first_hour && hour <= adjustment->last_hour;
        left_mw = fmax(left_mw, least_shortfall(search, hour, off ? adjustment->resource : NONE));
    }
    return left_mw;
}

/* At best, all of its output that was not flexible moves to units that are. */
static double likely_left(const struct candidate_search *search,
                          const struct adjustment *adjustment)
{
    const struct flexibility_shortfall *shortfall = search->shortfall;
    const struct dispatch *unit = &search->run->solution.schedule.resources[adjustment->resource];
    double freed_mw = INFINITY;
    for (int hour = shortfall->first_hour; hour <= shortfall->last_hour; hour++) {
        bool off = hour >= adjustment->first_hour && hour <= adjustment->last_hour;
        freed_mw =
            fmin(freed_mw, off ? unit->mw[hour] - unit->held_mw[SERVICE_FLEX_INTRA][hour] : 0);
    }
    return shortfall->worst_mw - freed_mw;
}

/* In the shortfall's own hours the price is a penalty's, and says nothing of production cost. */
static double estimated_cost(const struct candidate_search *search,
                             const struct adjustment *adjustment)
{
    const struct calendar *calendar = &search->week->calendar;
    const struct resource *unit = &search->run->problem.resources[adjustment->resource];
    const struct dispatch *dispatch =
        &search->run->solution.schedule.resources[adjustment->resource];
    struct dispatch adjusted = *dispatch;
    double cost = -dispatch_totals(dispatch, unit, 0, calendar->hours).start_cost;
    for (int hour = adjustment->first_hour; hour <= adjustment->last_hour; hour++) {
        double mw = dispatch->mw[hour];
        cost += fmax(search->value.at[hour], 0) * mw -
                resource_hourly_cost(unit, calendar->day[hour], mw);
        adjusted.on[hour] = false;
    }
    return cost + dispatch_totals(&adjusted, unit, 0, calendar->hours).start_cost;
}

static void consider(struct candidate_search *search, struct adjustment adjustment)
{
    struct error ignored;
    search->found.considered++;
    if (adjustment_check(&adjustment, search->cycle, &ignored) != STATUS_OK) {
        return;
    }
    search->found.allowed++;
    double left_mw = least_left(search, &adjustment);
    if (left_mw < search->shortfall->worst_mw - REPORTED_AMOUNT) {
        *APPEND(struct remedy_candidate, search->found.items, search->found.count) =
            (struct remedy_candidate){.adjustment = adjustment,
                                      .left_mw = fmax(left_mw, likely_left(search, &adjustment)),
                                      .cost = estimated_cost(search, &adjustment)};
    }
}

/* The shortest of each kind that has the unit off in the `wanted` hours of its run. */
static void consider_run(struct candidate_search *search, int resource, struct hour_span run,
                         struct hour_span wanted)
{
    const struct resource *unit = &search->run->problem.resources[resource];
    bool has_start =
        dispatch_starts(&search->run->solution.schedule.resources[resource], unit, run.first_hour);
    if (has_start) {
        consider(search, (struct adjustment){ADJUSTMENT_DELAY_START, resource, run.first_hour,
                                             wanted.last_hour});
    }
    if (!has_start || wanted.first_hour > run.first_hour || wanted.last_hour < run.last_hour) {
        consider(search, (struct adjustment){ADJUSTMENT_SHUT_DOWN, resource, wanted.first_hour,
                                             run.last_hour});
    }
    if (has_start && wanted.first_hour > run.first_hour && wanted.last_hour < run.last_hour) {
        /* A minimum run time or take may allow nothing short of dropping the whole run. */
        consider(search, (struct adjustment){ADJUSTMENT_DELAY_START, resource, run.first_hour,
                                             run.last_hour});
    }
    int hours = (int)fmax(unit->min_down, wanted.last_hour - wanted.first_hour + 1);
    for (int first = wanted.last_hour - hours + 1; first <= wanted.first_hour; first++) {
        if (first >= run.first_hour + has_start && first + hours - 1 < run.last_hour) {
            consider(search,
                     (struct adjustment){ADJUSTMENT_CYCLE, resource, first, first + hours - 1});
        }
    }
}

static void consider_resource(struct candidate_search *search, int resource)
{
    const struct flexibility_shortfall *shortfall = search->shortfall;
    const struct dispatch *dispatch = &search->run->solution.schedule.resources[resource];
    prices_value(&search->run->solution.prices, search->week, search->run->problem.network,
                 resource, &search->value);
    int hour = shortfall->first_hour;
    while (hour <= shortfall->last_hour) {
        if (dispatch->on[hour]) {
            struct hour_span run = commitment_run(dispatch, &search->week->calendar, hour);
            struct hour_span wanted = {hour, (int)fmin(run.last_hour, shortfall->last_hour)};
            consider_run(search, resource, run, wanted);
            hour = run.last_hour;
        }
        hour++;
    }
}

static int order(double a, double b)
{
    return (a > b) - (a < b);
}

static int best_first(const void *left, const void *right)
{
    const struct remedy_candidate *a = left;
    const struct remedy_candidate *b = right;
    const int orders[] = {
        order(a->left_mw, b->left_mw),
        order(a->turn, b->turn),
        order(a->cost, b->cost),
        order(a->adjustment.resource, b->adjustment.resource),
        order(a->adjustment.first_hour, b->adjustment.first_hour),
        order(a->adjustment.last_hour, b->adjustment.last_hour),
    };
    for (int i = 0; i < COUNT_OF(orders); i++) {
        if (orders[i] != 0) {
            return orders[i];
        }
    }
    return 0;
}

/* Those that may clear the shortfall come first, and each unit's best before any unit's second:
 * the cycles of one unit differ little, and would crowd out the real alternatives. */
static void rank(struct remedy_candidate *candidates, int count,
                 const struct candidate_search *search)
{
    double tolerance_mw =
        search->week->participants[search->shortfall->participant].flex_tolerance_mw;
    for (int i = 0; i < count; i++) {
        candidates[i].left_mw = fmax(candidates[i].left_mw, tolerance_mw);
    }
    qsort(candidates, (size_t)count, sizeof *candidates, best_first);
    int *turns = NEW(int, search->week->resource_count);
    for (int i = 0; i < count; i++) {
        candidates[i].turn = turns[candidates[i].adjustment.resource]++;
    }
    free(turns);
    qsort(candidates, (size_t)count, sizeof *candidates, best_first);
}

struct remedy_candidates candidates_find(const struct cycle *cycle,
                                         const struct flexibility_shortfall *shortfall)
{
    struct candidate_search search = {.cycle = cycle,
                                      .run = &cycle->runs[RUN_1],
                                      .week = &cycle->study->week,
                                      .shortfall = shortfall};
    for (int index = 0; index < search.week->resource_count; index++) {
        if (search.week->resources[index].participant == shortfall->participant) {
            consider_resource(&search, index);
        }
    }
    if (search.found.items) {
        rank(search.found.items, search.found.count, &search);
    }
    return search.found;
}
