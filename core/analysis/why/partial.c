/* A day on which an offer ran, but never at all that it offered. The grant is the day's highest
 * output, so the question is what stopped the next MW in the hours that reached it. */
#include <math.h>

#include "core/analysis/phrase.h"
#include "core/analysis/why/reasons.h"

static double next_cost(const struct appraisal *appraisal, int hour)
{
    int day = appraisal->week->calendar.day[hour];
    return cost_step_above(appraisal->offer, day, appraisal->dispatch->mw[hour]).price;
}

/* Of the hours at the day's highest output, the one in which the next MW is wanted most. */
static int deciding_hour(const struct appraisal *appraisal, int day)
{
    const int *day_start = appraisal->week->calendar.day_start;
    double selected_mw = appraisal->selected_mw[day];
    int best = day_start[day];
    double best_margin = -INFINITY;
    for (int hour = day_start[day]; hour < day_start[day + 1]; hour++) {
        double margin =
            appraisal->value.at[hour] + appraisal->congestion.at[hour] - next_cost(appraisal, hour);
        if (appraisal->dispatch->on[hour] &&
            appraisal->dispatch->mw[hour] >= selected_mw - TOLERANCE_MW && margin > best_margin) {
            best = hour;
            best_margin = margin;
        }
    }
    return best;
}

struct own_limit {
    const char *name; /* NULL if none binds */
    const char *unit;
    double limit;
    double used; /* -INFINITY where the limit does not apply */
};

static struct own_limit binding_limit(const struct appraisal *appraisal, int hour)
{
    const struct resource *offer = appraisal->offer;
    const struct dispatch *dispatch = appraisal->dispatch;
    const struct calendar *calendar = &appraisal->week->calendar;
    const int *day = &calendar->day_start[calendar->day[hour]];
    double mw = dispatch->mw[hour];
    bool starts = dispatch_starts(dispatch, offer, hour);
    bool last = hour == calendar->hours - 1;
    bool stops = !last && !dispatch->on[hour + 1];
    const struct own_limit limits[] = {
        {"maximum for that hour", "MW", resource_hi(offer, hour), mw},
        {"daily maximum energy", "MWh", offer->daily.max_mwh,
         dispatch_totals(dispatch, offer, day[0], day[1]).mwh},
        {"weekly maximum energy", "MWh", offer->weekly.max_mwh, dispatch_mwh(dispatch)},
        {"start-up limit", "MW", offer->startup_mw, starts ? mw : -INFINITY},
        {"shut-down limit", "MW", offer->shutdown_mw, stops ? mw : -INFINITY},
        {"ramp up", "MW an hour", MINUTES_PER_HOUR * offer->ramp_up,
         starts ? -INFINITY : mw - dispatch->mw[hour - 1]},
        {"ramp down", "MW an hour", MINUTES_PER_HOUR * offer->ramp_down,
         stops || last ? -INFINITY : mw - dispatch->mw[hour + 1]},
    };
    for (int i = 0; i < COUNT_OF(limits); i++) {
        if (limits[i].used >= limits[i].limit - REPORTED_AMOUNT) {
            return limits[i];
        }
    }
    return (struct own_limit){0};
}

/* The next MW is worth more than it costs, so something other than price stops it. */
static struct why why_held(const struct appraisal *appraisal, int hour, double margin)
{
    const struct dispatch *dispatch = appraisal->dispatch;
    struct figure time = calendar_label(&appraisal->week->calendar, hour);
    struct own_limit own = binding_limit(appraisal, hour);
    if (own.name) {
        return why_say(CAUSE_OWN_LIMIT, hour, 0, "Held in %s by its own %s of %s %s.", time.text,
                       own.name, phrase_mw(own.limit).text, own.unit);
    }
    double held_mw = dispatch->held_mw[SERVICE_AGC_UP][hour] +
                     dispatch->held_mw[SERVICE_RESERVE_INTRA][hour] +
                     dispatch->held_mw[SERVICE_RESERVE_HOURLY][hour];
    if (dispatch->mw[hour] + held_mw >= resource_hi(appraisal->offer, hour) - REPORTED_AMOUNT) {
        return why_say(CAUSE_HOLDS_SERVICES, hour, 0,
                       "Its other %s MW are kept for AGC and reserves in %s, and a grant counts "
                       "energy only.",
                       phrase_mw(held_mw).text, time.text);
    }
    return why_say(CAUSE_UNPRICED, hour, 0,
                   "The prices do not say: in %s its next MW is worth %s/MWh more than it costs.",
                   time.text, phrase_price(margin).text);
}

struct why why_partial(const struct appraisal *appraisal, int day)
{
    const struct week *week = appraisal->week;
    int hour = deciding_hour(appraisal, day);
    double cost = next_cost(appraisal, hour);
    double margin = appraisal->value.at[hour] - cost;
    double congestion = appraisal->congestion.at[hour];
    struct why why;
    if (margin > SAME_PRICE) {
        why = why_held(appraisal, hour, margin);
    } else if (margin + congestion > SAME_PRICE && congestion > SAME_PRICE) {
        why = why_congested(appraisal, hour);
    } else if (margin > -SAME_PRICE && appraisal_flexibility_price(appraisal, hour) <= SAME_PRICE) {
        why = why_say(CAUSE_NO_ROOM, hour, 0,
                      "No room for more under %s's load: in %s it sets the price, %s/MWh, and "
                      "nothing dearer can come down further.",
                      week->participants[appraisal->offer->participant].name,
                      calendar_label(&week->calendar, hour).text, phrase_price(cost).text);
    } else {
        why = why_dear(appraisal, hour, "its next MW", cost);
    }
    why_add(&why, " Run 1 takes %s of its %s MW on %s.",
            phrase_mw(appraisal->selected_mw[day]).text, phrase_mw(appraisal->offered_mw[day]).text,
            weekday_names[day]);
    return why;
}
