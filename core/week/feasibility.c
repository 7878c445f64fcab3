/* A dynamic program over runs. Along one run the outputs that the ramps can reach form an
 * interval, so a run is checked exactly by carrying that interval forward. Between runs only the
 * hours on so far matter: today's, up to the daily minimum, and the week's, where more is better.
 */
#include "core/week/feasibility.h"

#include <math.h>
#include <string.h>

#include "core/base/names.h"

#define ROUNDING_MW 1e-9

enum {
    LONGEST_DAY = 25
};

struct feasibility_search {
    const struct resource *resource;
    const struct calendar *calendar;
    int daily_hours;
    /* [hour][hours on in its day]: the most hours on so far with which the resource is off and
     * free to start in that hour, or NONE. */
    int idle[WEEK_HOURS + 1][LONGEST_DAY + 2];
    bool found;
};

/* Where a commitment stands before an hour. */
struct progress {
    int hour;
    int today;
    int total;
};

/* Spends an hour on or off. False if that ends a day that ran, but for too few hours. */
static bool advance(struct feasibility_search *search, struct progress *progress, bool on)
{
    const struct calendar *calendar = search->calendar;
    int day_end = calendar->day_start[calendar->day[progress->hour] + 1];
    progress->hour++;
    progress->total += on ? 1 : 0;
    progress->today += on && progress->today < search->daily_hours ? 1 : 0;
    if (progress->hour < day_end) {
        return true;
    }
    if (progress->today > 0 && progress->today < search->daily_hours) {
        return false;
    }
    progress->today = 0;
    if (progress->hour == calendar->hours &&
        (progress->total == 0 || progress->total >= search->resource->weekly.min_hours)) {
        search->found = true;
    }
    return true;
}

static void stay_off(struct feasibility_search *search, struct progress progress, int hours)
{
    for (; hours > 0 && progress.hour < search->calendar->hours; hours--) {
        if (search->resource->must_run[progress.hour] || !advance(search, &progress, false)) {
            return;
        }
    }
    int *best = &search->idle[progress.hour][progress.today];
    *best = progress.total > *best ? progress.total : *best;
}

/* Follows a run whose next hour may have from `least_mw` to `most_mw`, and each stop from it. */
static void run_from(struct feasibility_search *search, struct progress progress, int hours_on,
                     double least_mw, double most_mw)
{
    const struct resource *resource = search->resource;
    while (progress.hour < search->calendar->hours) {
        least_mw = fmax(least_mw, resource_lo(resource, progress.hour));
        most_mw = fmin(most_mw, resource_hi(resource, progress.hour));
        if (!resource_available(resource, progress.hour) || least_mw > most_mw + ROUNDING_MW ||
            !advance(search, &progress, true)) {
            return;
        }
        hours_on++;
        if (hours_on >= resource->min_up && least_mw <= resource->shutdown_mw + ROUNDING_MW) {
            stay_off(search, progress, resource->min_down);
        }
        least_mw -= MINUTES_PER_HOUR * resource->ramp_down;
        most_mw += MINUTES_PER_HOUR * resource->ramp_up;
    }
}

static bool can_stop_at_once(const struct resource *resource)
{
    return resource->initial_hours >= resource->min_up &&
           resource->initial_mw <= resource->shutdown_mw + ROUNDING_MW;
}

/* The search keeps the most hours on, so it may pass over this week, which has the fewest. */
static bool can_stay_off(const struct resource *resource, const struct calendar *calendar)
{
    for (int hour = 0; hour < calendar->hours; hour++) {
        if (resource->must_run[hour]) {
            return false;
        }
    }
    return resource->initial_hours <= 0 || can_stop_at_once(resource);
}

static void leave_initial_state(struct feasibility_search *search)
{
    const struct resource *resource = search->resource;
    struct progress start = {0};
    if (resource->initial_hours <= 0) {
        stay_off(search, start, resource->min_down + resource->initial_hours);
        return;
    }
    if (can_stop_at_once(resource)) {
        stay_off(search, start, resource->min_down);
    }
    run_from(search, start, resource->initial_hours,
             resource->initial_mw - MINUTES_PER_HOUR * resource->ramp_down,
             resource->initial_mw + MINUTES_PER_HOUR * resource->ramp_up);
}

bool feasibility_holds(const struct resource *resource, const struct calendar *calendar)
{
    if (can_stay_off(resource, calendar)) {
        return true;
    }
    struct feasibility_search search = {
        .resource = resource,
        .calendar = calendar,
        .daily_hours = (int)fmin(ceil(resource->daily.min_hours), LONGEST_DAY + 1),
    };
    memset(search.idle, NONE, sizeof search.idle);
    leave_initial_state(&search);
    for (int hour = 0; hour < calendar->hours && !search.found; hour++) {
        for (int today = 0; today <= search.daily_hours; today++) {
            struct progress progress = {hour, today, search.idle[hour][today]};
            if (progress.total != NONE) {
                stay_off(&search, progress, 1);
                run_from(&search, progress, 0, 0, resource->startup_mw);
            }
        }
    }
    return search.found;
}

enum rule {
    RULE_MIN_UP,
    RULE_MIN_DOWN,
    RULE_RAMP_UP,
    RULE_RAMP_DOWN,
    RULE_STARTUP,
    RULE_SHUTDOWN,
    RULE_DAILY_HOURS,
    RULE_WEEKLY_HOURS,
    RULE_COUNT,
};

static const char *const rule_columns[RULE_COUNT] = {
    "min_up",     "min_down",    "ramp_up",         "ramp_down",
    "startup_mw", "shutdown_mw", "min_daily_hours", "min_weekly_hours"};

static struct resource without_rule(struct resource resource, enum rule rule)
{
    resource.min_up = rule == RULE_MIN_UP ? 1 : resource.min_up;
    resource.min_down = rule == RULE_MIN_DOWN ? 1 : resource.min_down;
    resource.ramp_up = rule == RULE_RAMP_UP ? INFINITY : resource.ramp_up;
    resource.ramp_down = rule == RULE_RAMP_DOWN ? INFINITY : resource.ramp_down;
    resource.startup_mw = rule == RULE_STARTUP ? INFINITY : resource.startup_mw;
    resource.shutdown_mw = rule == RULE_SHUTDOWN ? INFINITY : resource.shutdown_mw;
    resource.daily.min_hours = rule == RULE_DAILY_HOURS ? 0 : resource.daily.min_hours;
    resource.weekly.min_hours = rule == RULE_WEEKLY_HOURS ? 0 : resource.weekly.min_hours;
    return resource;
}

char *feasibility_culprits(const struct resource *resource, const struct calendar *calendar)
{
    struct buffer text = {0};
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        struct resource lifted = without_rule(*resource, rule);
        if (feasibility_holds(&lifted, calendar)) {
            buffer_print(&text, "%s%s", text.size > 0 ? " or " : "", rule_columns[rule]);
        }
    }
    return buffer_take(&text);
}
