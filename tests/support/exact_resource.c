#include <math.h>

#include "tests/support/exact_program.h"

/* More than any output in a tiny week. */
#define PLENTY_MW 1000.0

enum {
    MOST_HOURS = 9
};

/* A pattern has a bit for each hour on. */
static bool is_on(const struct resource *resource, unsigned pattern, int hour)
{
    return hour < 0 ? resource->initial_hours > 0
                    : hour < MOST_HOURS && (pattern >> hour & 1U) != 0;
}

static const struct period_limits *period_hours(const struct resource *resource,
                                                const struct calendar *calendar, int period,
                                                int *first, int *end)
{
    bool weekly = period == calendar->days;
    *first = weekly ? 0 : calendar->day_start[period];
    *end = weekly ? calendar->hours : calendar->day_start[period + 1];
    return weekly ? &resource->weekly : &resource->daily;
}

/* Its start costs and their penalties, or INFINITY if it breaks a rule. */
static double pattern_cost(const struct week *week, const struct resource *resource,
                           unsigned pattern)
{
    double cost = 0;
    int held = abs(resource->initial_hours);
    for (int hour = 0; hour < week->calendar.hours; hour++, held++) {
        bool on = is_on(resource, pattern, hour);
        if (on ? !resource_available(resource, hour) : resource->must_run[hour]) {
            return INFINITY;
        }
        if (on != is_on(resource, pattern, hour - 1)) {
            cost += held < (on ? resource->min_down : resource->min_up) ? INFINITY : 0;
            cost += on ? resource_start_cost(resource, held) : 0;
            held = 0;
        }
    }
    for (int period = 0, first = 0, end = 0; period <= week->calendar.days; period++) {
        const struct period_limits *limits =
            period_hours(resource, &week->calendar, period, &first, &end);
        int hours = 0;
        int starts = 0;
        for (int hour = first; hour < end; hour++) {
            hours += is_on(resource, pattern, hour);
            starts += is_on(resource, pattern, hour) && !is_on(resource, pattern, hour - 1);
        }
        cost += hours > 0 && hours < limits->min_hours ? INFINITY : 0;
        cost += week->penalty[CONSTRAINT_MAX_STARTS] * fmax(0, starts - limits->max_starts);
    }
    return !is_on(resource, pattern, 0) && resource->initial_mw > resource->shutdown_mw ? INFINITY
                                                                                        : cost;
}

/* Makes `column` 1 just where the chosen pattern has the hours of `ons` and none of `offs`. */
static void link_patterns(struct exact_program *program, const int *patterns, int column,
                          unsigned ons, unsigned offs)
{
    exact_add(program, -1, column);
    for (unsigned pattern = 0; pattern < 1U << program->problem->week->calendar.hours; pattern++) {
        if (patterns[pattern] != 0 && (pattern & ons) != 0 && (pattern & offs) == 0) {
            exact_add(program, 1, patterns[pattern]);
        }
    }
    exact_row(program, 0, 0);
}

static void add_energy_limits(struct exact_program *program, int index, const int *patterns)
{
    const struct week *week = program->problem->week;
    const struct exact_hour *columns = program->columns[index];
    double penalty = week->penalty[CONSTRAINT_PLANT_GENERATION];
    for (int period = 0, first = 0, end = 0; period <= week->calendar.days; period++) {
        const struct period_limits *limits = period_hours(&program->problem->resources[index],
                                                          &week->calendar, period, &first, &end);
        int used = exact_column(program, 0, 1);
        link_patterns(program, patterns, used, (1U << end) - (1U << first), 0);
        for (int hour = first; hour < end; hour++) {
            exact_add(program, 1, columns[hour].mw);
            exact_add(program, -1, columns[hour].held[SERVICE_FLEX_INTRA]);
            exact_add(program, -1, columns[hour].held[SERVICE_FLEX_HOURLY]);
        }
        exact_add(program, -limits->min_mwh, used);
        exact_add(program, 1, exact_column(program, penalty, INFINITY));
        exact_row(program, 0, INFINITY);
        for (int hour = first; hour < end; hour++) {
            exact_add(program, 1, columns[hour].mw);
        }
        exact_add(program, -1, exact_column(program, penalty, INFINITY));
        exact_row(program, -INFINITY, limits->max_mwh);
    }
}

static void add_output(struct exact_program *program, int index, int hour)
{
    const struct resource *resource = &program->problem->resources[index];
    const struct exact_hour *now = &program->columns[index][hour];
    double from_mw = 0;
    for (int block = 0; block < resource->block_count; block++) {
        double cost = resource->energy_price +
                      resource->fuel_price[0] * resource->blocks[block].mmbtu_per_mwh;
        exact_add(program, 1, exact_column(program, cost, resource->blocks[block].to_mw - from_mw));
        from_mw = resource->blocks[block].to_mw;
    }
    exact_add(program, -1, now->mw);
    exact_row(program, 0, 0);
    exact_add(program, 1, now->mw);
    exact_add(program, PLENTY_MW, now->start);
    exact_row(program, -INFINITY, PLENTY_MW + resource->startup_mw);
    exact_add(program, 1, now->mw);
    exact_add(program, PLENTY_MW, now->last);
    exact_row(program, -INFINITY, PLENTY_MW + resource->shutdown_mw);
    for (int sign = -1; sign <= 1; sign += 2) {
        exact_add(program, sign, now->mw);
        exact_add(program, PLENTY_MW, now->on);
        exact_add(program, -PLENTY_MW, now->start);
        if (hour > 0) {
            exact_add(program, -sign, now[-1].mw);
        }
        double ramp_mw = MINUTES_PER_HOUR * (sign > 0 ? resource->ramp_up : resource->ramp_down);
        exact_row(program, -INFINITY,
                  PLENTY_MW + ramp_mw + (hour == 0 ? sign * resource->initial_mw : 0));
    }
}

/* Ends a row whose entries are at most `on_mw` when on and `off_mw` when off. */
static void cap(struct exact_program *program, const struct exact_hour *now, double on_mw,
                double off_mw)
{
    exact_add(program, off_mw - fmin(on_mw, PLENTY_MW), now->on);
    exact_row(program, -INFINITY, off_mw);
}

static void add_upward_services(struct exact_program *program, const struct resource *resource,
                                const struct exact_hour *now, int hour)
{
    double ramp = resource->reserves ? resource->ramp_up : 0;
    double offline_mw = resource_offline_reserve(resource, hour, MINUTES_PER_HOUR);
    exact_add(program, 1, now->mw);
    cap(program, now, resource_hi(resource, hour), 0);
    exact_add(program, 1, now->held[SERVICE_AGC_UP]);
    cap(program, now, resource->agc_mw, 0);
    exact_add(program, 1, now->held[SERVICE_RESERVE_INTRA]);
    cap(program, now, INTRA_RESERVE_MINUTES * ramp,
        resource_offline_reserve(resource, hour, INTRA_RESERVE_MINUTES));
    exact_add(program, 1, now->held[SERVICE_RESERVE_INTRA]);
    exact_add(program, 1, now->held[SERVICE_RESERVE_HOURLY]);
    cap(program, now, MINUTES_PER_HOUR * ramp, offline_mw);
    exact_add(program, 1, now->mw);
    exact_add(program, 1, now->held[SERVICE_AGC_UP]);
    exact_add(program, 1, now->held[SERVICE_RESERVE_INTRA]);
    exact_add(program, 1, now->held[SERVICE_RESERVE_HOURLY]);
    cap(program, now, resource_hi(resource, hour), offline_mw);
}

/* A column that is 1 just where the chosen pattern has the resource on at that age or more. */
static int aged_column(struct exact_program *program, const struct resource *resource,
                       const int *patterns, int hour, int least_age)
{
    int column = exact_column(program, 0, 1);
    exact_add(program, -1, column);
    for (unsigned pattern = 0; pattern < 1U << program->problem->week->calendar.hours; pattern++) {
        int age = 0;
        while (hour - age >= -abs(resource->initial_hours) &&
               is_on(resource, pattern, hour - age)) {
            age++;
        }
        if (patterns[pattern] != 0 && age >= least_age) {
            exact_add(program, 1, patterns[pattern]);
        }
    }
    exact_row(program, 0, 0);
    return column;
}

static void add_downward_services(struct exact_program *program, const struct resource *resource,
                                  const int *patterns, const struct exact_hour *now, int hour)
{
    const struct thresholds *thresholds = &program->problem->week->participants[0].thresholds;
    exact_add(program, 1, now->held[SERVICE_AGC_DOWN]);
    cap(program, now, resource->agc_mw, 0);
    exact_add(program, 1, now->held[SERVICE_AGC_DOWN]);
    exact_add(program, -1, now->mw);
    cap(program, now, -resource_lo(resource, hour), 0);
    for (int slowest = SERVICE_FLEX_INTRA; slowest <= SERVICE_FLEX_HOURLY; slowest++) {
        double minutes =
            slowest == SERVICE_FLEX_INTRA ? thresholds->intra_minutes : thresholds->hourly_minutes;
        int decommits = aged_column(program, resource, patterns, hour,
                                    resource_decommit_age(resource, thresholds, hour, minutes));
        for (int service = SERVICE_FLEX_INTRA; service <= slowest; service++) {
            exact_add(program, 1, now->held[service]);
        }
        exact_add(program, -PLENTY_MW, decommits);
        cap(program, now, resource_ramp_reach(resource, minutes), 0);
        for (int service = SERVICE_FLEX_INTRA; service <= slowest; service++) {
            exact_add(program, 1, now->held[service]);
        }
        exact_add(program, 1, now->held[SERVICE_AGC_DOWN]);
        exact_add(program, -1, now->mw);
        exact_add(program, -resource_lo(resource, hour), decommits);
        cap(program, now, -resource_lo(resource, hour), 0);
    }
    int counts = aged_column(program, resource, patterns, hour,
                             resource_daily_age(resource, thresholds, hour));
    exact_add(program, 1, now->held[SERVICE_FLEX_DAILY]);
    exact_add(program, -PLENTY_MW, counts);
    exact_row(program, -INFINITY, 0);
    exact_add(program, 1, now->held[SERVICE_FLEX_DAILY]);
    exact_add(program, -1, now->mw);
    exact_row(program, -INFINITY, 0);
}

void exact_add_resource(struct exact_program *program, int index)
{
    const struct week *week = program->problem->week;
    const struct resource *resource = &program->problem->resources[index];
    int hours = week->calendar.hours;
    unsigned pattern_count = program->problem->lineup[index] == LINEUP_OUT ? 1 : 1U << hours;
    int *patterns = NEW(int, 1U << hours);
    for (unsigned pattern = 0; pattern < pattern_count; pattern++) {
        double cost = pattern_cost(week, resource, pattern);
        if (cost < INFINITY) {
            patterns[pattern] = exact_column(program, cost, 1);
            exact_add(program, 1, patterns[pattern]);
        }
    }
    exact_row(program, 1, 1);
    for (int hour = 0; hour < hours; hour++) {
        struct exact_hour *now = &program->columns[index][hour];
        now->on = exact_column(program, resource->no_load_cost, 1);
        now->start = exact_column(program, 0, 1);
        now->last = exact_column(program, 0, 1);
        now->mw = exact_column(program, 0, INFINITY);
        for (int service = 0; service < SERVICE_COUNT; service++) {
            now->held[service] = exact_column(program, 0, INFINITY);
        }
        /* Whole states leave only one pattern, and they are the better thing to branch on. */
        glp_set_col_kind(program->glpk, now->on, GLP_BV);
        unsigned bit = 1U << hour;
        link_patterns(program, patterns, now->on, bit, 0);
        link_patterns(program, patterns, now->start,
                      hour == 0 && resource->initial_hours > 0 ? 0 : bit, bit >> 1);
        link_patterns(program, patterns, now->last, hour + 1 < hours ? bit : 0, bit << 1);
        add_output(program, index, hour);
        add_upward_services(program, resource, now, hour);
        add_downward_services(program, resource, patterns, now, hour);
    }
    add_energy_limits(program, index, patterns);
    free(patterns);
}
