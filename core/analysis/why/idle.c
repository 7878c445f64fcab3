/* A day on which an offer stayed off. Its best run is priced under more and more of its terms, and
 * the first that turns a gain into a loss is the reason. */
#include <math.h>

#include "core/analysis/phrase.h"
#include "core/analysis/why/reasons.h"
#include "core/analysis/why/trial.h"

/* Each test gives true if it has found the reason. */
typedef bool (*idle_test)(const struct appraisal *appraisal, int day, struct why *why);

/* What it could deliver in the hours of a period in which it is available. */
struct offer_capability {
    int hours;
    int longest_run;
    double mwh;
    double least_mw;
};

static struct offer_capability capability_of(const struct appraisal *appraisal, int first, int end)
{
    const struct resource *offer = appraisal->offer;
    int hours = appraisal->week->calendar.hours;
    struct offer_capability capability = {.least_mw = INFINITY};
    for (int hour = first; hour < end; hour++) {
        if (!resource_available(offer, hour)) {
            continue;
        }
        int stop = hour;
        while (stop < hours && stop - hour < offer->min_up && resource_available(offer, stop)) {
            stop++;
        }
        int run = stop == hours ? offer->min_up : stop - hour;
        capability.longest_run = run > capability.longest_run ? run : capability.longest_run;
        capability.hours++;
        capability.mwh += resource_hi(offer, hour);
        capability.least_mw = fmin(capability.least_mw, resource_lo(offer, hour));
    }
    return capability;
}

static bool minimums_out_of_reach(const struct period_limits *limits,
                                  struct offer_capability capability, const char *period,
                                  struct why *why)
{
    if (capability.hours < limits->min_hours) {
        *why = why_say(CAUSE_MINIMUM_RUN, NONE, INFINITY,
                       "Its minimum run of %g hours cannot be met: it is available for %d (%s).",
                       limits->min_hours, capability.hours, period);
        return true;
    }
    if (capability.mwh < limits->min_mwh - TOLERANCE_MW) {
        *why = why_say(CAUSE_MINIMUM_TAKE, NONE, INFINITY,
                       "Its minimum take of %s MWh cannot be met: it can deliver %s (%s).",
                       phrase_mw(limits->min_mwh).text, phrase_mw(capability.mwh).text, period);
        return true;
    }
    return false;
}

static bool cannot_run(const struct appraisal *appraisal, int day, struct why *why)
{
    const struct resource *offer = appraisal->offer;
    const struct calendar *calendar = &appraisal->week->calendar;
    struct offer_capability today =
        capability_of(appraisal, calendar->day_start[day], calendar->day_start[day + 1]);
    bool start_too_low = offer->startup_mw < today.least_mw;
    if (start_too_low || offer->shutdown_mw < today.least_mw) {
        *why = why_say(CAUSE_OWN_LIMIT, NONE, INFINITY,
                       "It cannot run: its %s limit of %s MW is below its minimum of %s MW.",
                       start_too_low ? "start-up" : "shut-down",
                       phrase_mw(start_too_low ? offer->startup_mw : offer->shutdown_mw).text,
                       phrase_mw(today.least_mw).text);
        return true;
    }
    if (today.longest_run < offer->min_up) {
        *why = why_say(CAUSE_MINIMUM_RUN, NONE, INFINITY,
                       "Its minimum up time of %d hours cannot be met: it is available for %d in "
                       "a row (%s).",
                       offer->min_up, today.longest_run, weekday_names[day]);
        return true;
    }
    return minimums_out_of_reach(&offer->daily, today, weekday_names[day], why) ||
           minimums_out_of_reach(&offer->weekly, capability_of(appraisal, 0, calendar->hours),
                                 "the week", why);
}

static bool held_back(const struct appraisal *appraisal, int day, struct why *why)
{
    struct trial_run uncongested = trial_best(appraisal, day, TRIAL_UNCONGESTED, TERMS_ALL);
    if (uncongested.gain <= 0 || trial_best(appraisal, day, TRIAL_VALUE, TERMS_ALL).gain > 0) {
        return false;
    }
    int worst = uncongested.first_hour;
    for (int hour = worst; hour <= uncongested.last_hour; hour++) {
        worst = appraisal->congestion.at[hour] > appraisal->congestion.at[worst] ? hour : worst;
    }
    *why = why_congested(appraisal, worst);
    why_add(why, " Unhindered, it would save %s on %s.", phrase_dollars(uncongested.gain).text,
            weekday_names[day]);
    return true;
}

/* The hour of the day in which its energy comes nearest to being worth its cost, and by how many
 * $/MWh it falls short there. */
static int best_hour(const struct appraisal *appraisal, int day, bool uncongested,
                     double *least_gap)
{
    const int *day_start = appraisal->week->calendar.day_start;
    int best = day_start[day];
    *least_gap = INFINITY;
    for (int hour = day_start[day]; hour < day_start[day + 1]; hour++) {
        if (resource_available(appraisal->offer, hour)) {
            double gap = appraisal_average_cost(appraisal, hour) - appraisal->value.at[hour] -
                         (uncongested ? appraisal->congestion.at[hour] : 0);
            best = gap < *least_gap ? hour : best;
            *least_gap = fmin(gap, *least_gap);
        }
    }
    return best;
}

/* In no hour is its energy worth its cost. That is its price's fault only if it would be so without
 * congestion too. */
static bool too_dear(const struct appraisal *appraisal, int day, struct why *why)
{
    double gap = 0;
    double uncongested_gap = 0;
    int hour = best_hour(appraisal, day, false, &gap);
    int uncongested_hour = best_hour(appraisal, day, true, &uncongested_gap);
    if (gap < -SAME_PRICE) {
        return false;
    }
    if (uncongested_gap < -SAME_PRICE) {
        *why = why_congested(appraisal, uncongested_hour);
        why_add(why,
                " Unhindered, its energy would be worth its cost of %s/MWh there, though no whole "
                "run would pay for its start and terms.",
                phrase_price(appraisal_average_cost(appraisal, uncongested_hour)).text);
        return true;
    }
    *why = why_dear(appraisal, hour, "its energy", appraisal_average_cost(appraisal, hour));
    why_add(why, " That is its best hour of the day; one hour's gap is no break-even price.");
    return true;
}

static struct figure trial_hours(const struct appraisal *appraisal, struct trial_run trial)
{
    return phrase_hours(&appraisal->week->calendar, trial.first_hour, trial.last_hour);
}

static bool start_not_recovered(const struct appraisal *appraisal, int day, struct why *why)
{
    struct trial_run trial = trial_best(appraisal, day, TRIAL_VALUE, TERMS_NONE);
    if (trial.gain > 0) {
        return false;
    }
    *why = why_say(CAUSE_START_COST, trial.first_hour, -trial.gain,
                   "Start cost not recovered, by %s: its best run, %s, would save %s against a "
                   "start of %s.",
                   phrase_dollars(-trial.gain).text, trial_hours(appraisal, trial).text,
                   phrase_dollars(trial.gain + trial.start_cost).text,
                   phrase_dollars(trial.start_cost).text);
    return true;
}

static bool daily_minimum_loses(const struct appraisal *appraisal, int day, struct why *why)
{
    const struct resource *offer = appraisal->offer;
    struct trial_run timed = trial_best(appraisal, day, TRIAL_VALUE, TERMS_RUN_TIME);
    struct trial_run taken = trial_best(appraisal, day, TRIAL_VALUE, TERMS_ALL);
    if (taken.gain > 0 || taken.first_hour == NONE) {
        return false;
    }
    if (timed.gain <= 0) {
        *why = why_say(CAUSE_MINIMUM_RUN, timed.first_hour, -timed.gain,
                       "Its minimum run of %g hours would lose %s at best (%s).",
                       fmax(offer->min_up, offer->daily.min_hours),
                       phrase_dollars(-timed.gain).text, trial_hours(appraisal, timed).text);
    } else {
        *why = why_say(CAUSE_MINIMUM_TAKE, taken.first_hour, -taken.gain,
                       "Its minimum take of %s MWh a day would lose %s at best (%s).",
                       phrase_mw(offer->daily.min_mwh).text, phrase_dollars(-taken.gain).text,
                       trial_hours(appraisal, taken).text);
    }
    struct trial_run loose = trial_best(appraisal, day, TRIAL_VALUE, TERMS_NONE);
    why_add(why, " It pays only for less, in %s.", trial_hours(appraisal, loose).text);
    return true;
}

static bool weekly_maximum_spent(const struct appraisal *appraisal, int day, struct why *why)
{
    const struct resource *offer = appraisal->offer;
    const struct dispatch *dispatch = appraisal->dispatch;
    const struct calendar *calendar = &appraisal->week->calendar;
    struct dispatch_totals taken = dispatch_totals(dispatch, offer, 0, calendar->hours);
    if (taken.starts + 1 > offer->weekly.max_starts) {
        *why = why_say(CAUSE_OWN_LIMIT, NONE, 0,
                       "Its own limit on starts, %g a week, leaves none for %s.",
                       offer->weekly.max_starts, weekday_names[day]);
        return true;
    }
    double least_mw =
        capability_of(appraisal, calendar->day_start[day], calendar->day_start[day + 1]).least_mw;
    double least_mwh = least_mw * fmax(offer->min_up, offer->daily.min_hours);
    if (taken.mwh + fmax(least_mwh, offer->daily.min_mwh) > offer->weekly.max_mwh + TOLERANCE_MW) {
        *why = why_say(CAUSE_OWN_LIMIT, NONE, 0,
                       "Its own limit of %s MWh a week leaves too little for %s: %s MWh are taken "
                       "on other days.",
                       phrase_mw(offer->weekly.max_mwh).text, weekday_names[day],
                       phrase_mw(taken.mwh).text);
        return true;
    }
    return false;
}

static bool weekly_minimum_unpaid(const struct appraisal *appraisal, int day, struct why *why)
{
    const struct resource *offer = appraisal->offer;
    int hours = 0;
    double mwh = 0;
    for (int hour = 0; hour < appraisal->week->calendar.hours; hour++) {
        double value = appraisal->value.at[hour];
        if (appraisal->dispatch->on[hour]) {
            return false;
        }
        if (resource_available(offer, hour) && value > appraisal_average_cost(appraisal, hour)) {
            hours++;
            mwh += appraisal_best_mw(appraisal, hour, value);
        }
    }
    if (mwh < offer->weekly.min_mwh) {
        *why = why_say(CAUSE_MINIMUM_TAKE, NONE, 0,
                       "Its minimum take is %s MWh a week, and only %s MWh are worth their cost.",
                       phrase_mw(offer->weekly.min_mwh).text, phrase_mw(mwh).text);
    } else if (hours < offer->weekly.min_hours) {
        *why = why_say(CAUSE_MINIMUM_RUN, NONE, 0,
                       "Its minimum run is %g hours a week, and it is worth its cost in only %d.",
                       offer->weekly.min_hours, hours);
    } else {
        return false;
    }
    why_add(why, " %s alone would pay.", weekday_names[day]);
    return true;
}

/* Prices are those of one more MW. An offer's minimum is a lump, which may not fit. */
static bool no_room(const struct appraisal *appraisal, int day, struct why *why)
{
    struct trial_run trial = trial_best(appraisal, day, TRIAL_DISPLACED, TERMS_ALL);
    if (trial.gain > 0 || trial.first_hour == NONE) {
        return false;
    }
    const struct week *week = appraisal->week;
    *why = why_say(CAUSE_NO_ROOM, trial.first_hour, -trial.gain, "No room under %s's load: ",
                   week->participants[appraisal->offer->participant].name);
    for (int hour = trial.first_hour; hour <= trial.last_hour; hour++) {
        double least_mw = resource_lo(appraisal->offer, hour);
        double room_mw = trial_room_mw(appraisal, hour);
        if (room_mw < least_mw) {
            why_add(why, "it needs at least %s MW, and the running units can give up %s MW in %s.",
                    phrase_mw(least_mw).text, phrase_mw(room_mw).text,
                    calendar_label(&week->calendar, hour).text);
            return true;
        }
    }
    why_add(why,
            "too little dear output can make way for it, so it would displace cheap output too. "
            "Its best run, %s, would lose about %s.",
            trial_hours(appraisal, trial).text, phrase_dollars(-trial.gain).text);
    return true;
}

static bool minimum_overloads(const struct appraisal *appraisal, int day, struct why *why)
{
    const struct week *week = appraisal->week;
    const struct run *run = appraisal->run;
    struct trial_run trial = trial_best(appraisal, day, TRIAL_DISPLACED, TERMS_ALL);
    double worst_mw = REPORTED_AMOUNT;
    for (int hour = trial.first_hour; hour != NONE && hour <= trial.last_hour; hour++) {
        for (int flowgate = 0; flowgate < week->flowgate_count; flowgate++) {
            double added_mw =
                resource_lo(appraisal->offer, hour) *
                network_response(run->problem.network, week, appraisal->offer, flowgate, hour);
            double free_mw = fmax(0, run->problem.flowgate_limit_mw[flowgate].at[hour] -
                                         run->evaluation.flow_mw[flowgate].at[hour]);
            bool priced = run->solution.prices.flowgate[flowgate].at[hour] > SAME_PRICE;
            if (!priced && added_mw - free_mw > worst_mw) {
                worst_mw = added_mw - free_mw;
                *why = why_say(CAUSE_FLOWGATE, hour, 0,
                               "Held back by flowgate %s: its minimum output would add %s MW in "
                               "%s, where %s MW are free.",
                               week->flowgates[flowgate].name, phrase_mw(added_mw).text,
                               calendar_label(&week->calendar, hour).text, phrase_mw(free_mw).text);
                why->flowgate = flowgate;
            }
        }
    }
    return worst_mw > REPORTED_AMOUNT;
}

static struct why not_by_price(const struct appraisal *appraisal, int day)
{
    struct trial_run trial = trial_best(appraisal, day, TRIAL_DISPLACED, TERMS_ALL);
    if (trial.first_hour == NONE) {
        return why_say(CAUSE_UNPRICED, NONE, 0,
                       "The prices do not say: on %s its daily minimum needs more than one start.",
                       weekday_names[day]);
    }
    double gap = appraisal->run->evaluation.objective - appraisal->run->solution.lower_bound;
    return why_say(CAUSE_UNPRICED, trial.first_hour, trial.gain,
                   "The prices do not say: by them %s would save up to %s, but they leave out "
                   "ramps and the services of what it would displace. Run 1 is proven within %s "
                   "of the best. A what-if with the offer in shows more.",
                   trial_hours(appraisal, trial).text, phrase_dollars(trial.gain).text,
                   phrase_dollars(fmax(gap, 0)).text);
}

struct why why_idle(const struct appraisal *appraisal, int day)
{
    static const idle_test tests[] = {
        cannot_run,
        held_back,
        too_dear,
        start_not_recovered,
        daily_minimum_loses,
        weekly_maximum_spent,
        weekly_minimum_unpaid,
        no_room,
        minimum_overloads,
    };
    struct why why;
    for (int i = 0; i < COUNT_OF(tests); i++) {
        if (tests[i](appraisal, day, &why)) {
            return why;
        }
    }
    return not_by_price(appraisal, day);
}
