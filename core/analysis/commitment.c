#include "core/analysis/commitment.h"

#include <string.h>

#include "core/analysis/phrase.h"
#include "core/run/evaluation.h"

struct hour_span commitment_run(const struct dispatch *dispatch, const struct calendar *calendar,
                                int hour)
{
    struct hour_span run = {hour, hour};
    while (run.first_hour > 0 && dispatch->on[run.first_hour - 1]) {
        run.first_hour--;
    }
    while (run.last_hour < calendar->hours - 1 && dispatch->on[run.last_hour + 1]) {
        run.last_hour++;
    }
    return run;
}

static bool on_before(const struct resource *resource, const bool *on, int hour)
{
    return hour > 0 ? on[hour - 1] : resource->initial_hours > 0;
}

double commitment_start_costs(const struct resource *resource, const bool *on, int hours)
{
    double cost = 0;
    int hours_off = resource->initial_hours < 0 ? -resource->initial_hours : 0;
    for (int hour = 0; hour < hours; hour++) {
        if (on[hour] && hours_off > 0) {
            cost += resource_start_cost(resource, hours_off);
        }
        hours_off = on[hour] ? 0 : hours_off + 1;
    }
    return cost;
}

static enum status check_times(const struct resource *resource, const struct calendar *calendar,
                               struct hour_span run, struct hour_span off, struct error *error)
{
    int earlier = run.first_hour == 0 && resource->initial_hours > 0 ? resource->initial_hours : 0;
    int up_before = earlier + off.first_hour - run.first_hour;
    int up_after = run.last_hour - off.last_hour;
    int down = off.last_hour - off.first_hour + 1;
    bool short_before = up_before > 0 && up_before < resource->min_up;
    bool short_after =
        up_after > 0 && up_after < resource->min_up && run.last_hour < calendar->hours - 1;
    if (short_before || short_after) {
        return FAIL(error, STATUS_REFUSED,
                    "%s has a minimum up time of %d hours, and would run for %d %s", resource->name,
                    resource->min_up, short_before ? up_before : up_after,
                    short_before ? "before it stops" : "after it starts");
    }
    if (up_before > 0 && up_after > 0 && down < resource->min_down) {
        return FAIL(error, STATUS_REFUSED,
                    "%s has a minimum down time of %d hours, and would be off for %d",
                    resource->name, resource->min_down, down);
    }
    return STATUS_OK;
}

static enum status check_edges(const struct resource *resource, const bool *on,
                               struct hour_span run, struct hour_span off, struct error *error)
{
    if (on_before(resource, on, off.first_hour)) {
        double mw =
            off.first_hour > 0 ? resource_lo(resource, off.first_hour - 1) : resource->initial_mw;
        if (mw > resource->shutdown_mw + TOLERANCE_MW) {
            return FAIL(error, STATUS_REFUSED,
                        "%s has a shut-down limit of %s MW, and cannot be below %s MW before it "
                        "stops",
                        resource->name, phrase_mw(resource->shutdown_mw).text, phrase_mw(mw).text);
        }
    }
    if (off.last_hour < run.last_hour) {
        double mw = resource_lo(resource, off.last_hour + 1);
        if (mw > resource->startup_mw + TOLERANCE_MW) {
            return FAIL(
                error, STATUS_REFUSED,
                "%s has a start-up limit of %s MW, and cannot be below %s MW when it starts",
                resource->name, phrase_mw(resource->startup_mw).text, phrase_mw(mw).text);
        }
    }
    return STATUS_OK;
}

/* A day or the week. */
struct named_period {
    const char *kind;
    const char *name;
    const struct period_limits *limits;
    struct hour_span hours;
};

struct period_totals {
    int hours;
    int starts;
    double most_mwh;
};

static struct period_totals totals_of(const struct resource *resource, const bool *on,
                                      struct hour_span hours)
{
    struct period_totals totals = {0};
    for (int hour = hours.first_hour; hour <= hours.last_hour; hour++) {
        if (on[hour]) {
            totals.hours++;
            totals.starts += !on_before(resource, on, hour);
            totals.most_mwh += resource_hi(resource, hour);
        }
    }
    return totals;
}

/* A soft term that Run 1 already misses stands in the way only if it would be missed by more. */
static enum status check_period(const struct resource *resource, const bool *was_on, const bool *on,
                                const struct named_period *period, struct error *error)
{
    const struct period_limits *limits = period->limits;
    struct period_totals before = totals_of(resource, was_on, period->hours);
    struct period_totals after = totals_of(resource, on, period->hours);
    if (after.hours > 0 && after.hours < limits->min_hours) {
        return FAIL(error, STATUS_REFUSED,
                    "%s has a %s minimum run time of %g hours, and would run for %d %s",
                    resource->name, period->kind, limits->min_hours, after.hours, period->name);
    }
    if (after.starts > limits->max_starts && after.starts > before.starts) {
        return FAIL(error, STATUS_REFUSED,
                    "%s has a %s maximum of %g start%s, and would make %d %s", resource->name,
                    period->kind, limits->max_starts, limits->max_starts == 1 ? "" : "s",
                    after.starts, period->name);
    }
    if (after.hours > 0 && after.hours < before.hours &&
        after.most_mwh < limits->min_mwh - TOLERANCE_MW) {
        return FAIL(error, STATUS_REFUSED,
                    "%s has a %s minimum take of %s MWh, and could deliver only %s %s",
                    resource->name, period->kind, phrase_mw(limits->min_mwh).text,
                    phrase_mw(after.most_mwh).text, period->name);
    }
    return STATUS_OK;
}

static enum status check_periods(const struct resource *resource, const bool *was_on,
                                 const struct calendar *calendar, struct hour_span off,
                                 struct error *error)
{
    bool on[WEEK_HOURS];
    memcpy(on, was_on, sizeof on);
    for (int hour = off.first_hour; hour <= off.last_hour; hour++) {
        on[hour] = false;
    }
    for (int day = 0; day < calendar->days; day++) {
        char *name = text_format("on %s", weekday_names[day]);
        struct hour_span hours = {calendar->day_start[day], calendar->day_start[day + 1] - 1};
        struct named_period period = {"daily", name, &resource->daily, hours};
        enum status status = check_period(resource, was_on, on, &period, error);
        free(name);
        if (status != STATUS_OK) {
            return status;
        }
    }
    struct named_period week = {
        "weekly", "in the week", &resource->weekly, {0, calendar->hours - 1}};
    return check_period(resource, was_on, on, &week, error);
}

enum status commitment_check_off(const struct resource *resource, const struct dispatch *dispatch,
                                 const struct calendar *calendar, struct hour_span off,
                                 struct error *error)
{
    for (int hour = off.first_hour; hour <= off.last_hour; hour++) {
        if (resource->must_run[hour]) {
            return FAIL(error, STATUS_REFUSED,
                        "%s must run in %s, by a MUST_TAKE, TMR or GMR row of its schedule",
                        resource->name, calendar_label(calendar, hour).text);
        }
    }
    struct hour_span run = commitment_run(dispatch, calendar, off.first_hour);
    enum status status = check_times(resource, calendar, run, off, error);
    if (status == STATUS_OK) {
        status = check_edges(resource, dispatch->on, run, off, error);
    }
    return status == STATUS_OK ? check_periods(resource, dispatch->on, calendar, off, error)
                               : status;
}
