#include "core/analysis/commitment.h"

#include "core/analysis/phrase.h"
#include "core/run/hard_rules.h"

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

static enum status refuse_breach(const struct resource *resource, const struct calendar *calendar,
                                 const struct breach *breach, struct hour_span off,
                                 struct error *error)
{
    const char *name = resource->name;
    const char *rule = breach->rule;
    if (rule == rule_must_run) {
        return FAIL(error, STATUS_REFUSED,
                    "%s must run in %s, by a MUST_TAKE, TMR or GMR row of its schedule", name,
                    calendar_label(calendar, breach->hour).text);
    }
    if (rule == rule_min_up) {
        return FAIL(error, STATUS_REFUSED, "%s has a %s of %g hours, and would run for %g %s", name,
                    rule, breach->limit, breach->value,
                    breach->hour == off.first_hour ? "before it stops" : "after it starts");
    }
    if (rule == rule_min_down) {
        return FAIL(error, STATUS_REFUSED, "%s has a %s of %g hours, and would be off for %g", name,
                    rule, breach->limit, breach->value);
    }
    if (rule == rule_startup || rule == rule_shutdown) {
        return FAIL(error, STATUS_REFUSED, "%s has a %s of %s MW, and cannot be below %s MW %s",
                    name, rule, phrase_mw(breach->limit).text, phrase_mw(breach->value).text,
                    rule == rule_startup ? "when it starts" : "before it stops");
    }
    if (rule == rule_daily_run) {
        return FAIL(error, STATUS_REFUSED,
                    "%s has a daily minimum run time of %g hours, and would run for %g on %s", name,
                    breach->limit, breach->value, weekday_names[calendar->day[breach->hour]]);
    }
    if (rule == rule_weekly_run) {
        return FAIL(
            error, STATUS_REFUSED,
            "%s has a weekly minimum run time of %g hours, and would run for %g in the week", name,
            breach->limit, breach->value);
    }
    return FAIL(error, STATUS_REFUSED, "%s would break a hard rule in %s: %s", name,
                calendar_label(calendar, breach->hour).text, rule);
}

static enum status check_hard_rules(const struct resource *resource, const struct dispatch *lowest,
                                    const struct calendar *calendar, struct hour_span off,
                                    struct error *error)
{
    struct breach *breaches = NULL;
    int count = 0;
    hard_rules_check_commitment(resource, calendar, lowest, &breaches, &count);
    /* An order to run comes first, since no other choice of hours gets round it. */
    int told = 0;
    for (int at = count - 1; at >= 0; at--) {
        told = breaches[at].rule == rule_must_run ? at : told;
    }
    enum status status =
        count > 0 ? refuse_breach(resource, calendar, &breaches[told], off, error) : STATUS_OK;
    free(breaches);
    return status;
}

/* A day or the week. */
struct named_period {
    const char *kind;
    const char *name;
    const struct period_limits *limits;
    int first;
    int end;
};

/* A soft term that Run 1 already misses stands in the way only if it would be missed by more. */
static enum status check_terms(const struct resource *resource, const struct dispatch *dispatch,
                               const struct dispatch *highest, const struct named_period *period,
                               struct error *error)
{
    const struct period_limits *limits = period->limits;
    struct dispatch_totals before = dispatch_totals(dispatch, resource, period->first, period->end);
    struct dispatch_totals after = dispatch_totals(highest, resource, period->first, period->end);
    if (after.starts > limits->max_starts && after.starts > before.starts) {
        return FAIL(error, STATUS_REFUSED,
                    "%s has a %s maximum of %g start%s, and would make %d %s", resource->name,
                    period->kind, limits->max_starts, limits->max_starts == 1 ? "" : "s",
                    after.starts, period->name);
    }
    if (after.hours_on > 0 && after.hours_on < before.hours_on &&
        after.mwh < limits->min_mwh - TOLERANCE_MW) {
        return FAIL(error, STATUS_REFUSED,
                    "%s has a %s minimum take of %s MWh, and could deliver only %s %s",
                    resource->name, period->kind, phrase_mw(limits->min_mwh).text,
                    phrase_mw(after.mwh).text, period->name);
    }
    return STATUS_OK;
}

static enum status check_periods(const struct resource *resource, const struct dispatch *dispatch,
                                 const struct dispatch *highest, const struct calendar *calendar,
                                 struct error *error)
{
    for (int day = 0; day < calendar->days; day++) {
        char *name = text_format("on %s", weekday_names[day]);
        struct named_period period = {"daily", name, &resource->daily, calendar->day_start[day],
                                      calendar->day_start[day + 1]};
        enum status status = check_terms(resource, dispatch, highest, &period, error);
        free(name);
        if (status != STATUS_OK) {
            return status;
        }
    }
    struct named_period week = {"weekly", "in the week", &resource->weekly, 0, calendar->hours};
    return check_terms(resource, dispatch, highest, &week, error);
}

/* The output is not yet known, so each rule is tried with the one that suits it best: the lowest
 * for the start-up and shut-down limits, and the highest for a minimum take. */
enum status commitment_check_off(const struct resource *resource, const struct dispatch *dispatch,
                                 const struct calendar *calendar, struct hour_span off,
                                 struct error *error)
{
    struct dispatch lowest = {0};
    struct dispatch highest = {0};
    for (int hour = 0; hour < calendar->hours; hour++) {
        if (dispatch->on[hour] && (hour < off.first_hour || hour > off.last_hour)) {
            lowest.on[hour] = true;
            lowest.mw[hour] = resource_lo(resource, hour);
            highest.on[hour] = true;
            highest.mw[hour] = resource_hi(resource, hour);
        }
    }
    enum status status = check_hard_rules(resource, &lowest, calendar, off, error);
    return status == STATUS_OK ? check_periods(resource, dispatch, &highest, calendar, error)
                               : status;
}
