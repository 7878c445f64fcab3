#include "core/run/awards.h"

#include <math.h>

const char *const offer_status_names[OFFER_STATUS_COUNT] = {"CONFIRMED", "REFUSED", "REMOVED"};

double award_offered_mw(const struct resource *offer, const struct calendar *calendar, int day)
{
    double most_mw = 0;
    for (int hour = calendar->day_start[day]; hour < calendar->day_start[day + 1]; hour++) {
        if (resource_available(offer, hour)) {
            most_mw = fmax(most_mw, resource_hi(offer, hour));
        }
    }
    return most_mw;
}

double award_selected_mw(const struct dispatch *dispatch, const struct calendar *calendar, int day)
{
    double most_mw = 0;
    for (int hour = calendar->day_start[day]; hour < calendar->day_start[day + 1]; hour++) {
        most_mw = fmax(most_mw, dispatch->mw[hour]);
    }
    return most_mw;
}

struct award award_of(const struct cycle *cycle, int resource)
{
    const struct run *run = &cycle->runs[RUN_1];
    struct award award = {.status = OFFER_REFUSED, .reasons = cycle->removed[resource]};
    if (award.reasons != 0 && !cycle->rejected) {
        award.status = OFFER_REMOVED;
    }
    if (award.reasons != 0 || cycle->rejected || !run->done) {
        return award;
    }
    const struct calendar *calendar = &cycle->study->week.calendar;
    const struct dispatch *dispatch = &run->solution.schedule.resources[resource];
    for (int day = 0; day < calendar->days; day++) {
        award.grant_mw[day] = award_selected_mw(dispatch, calendar, day);
        award.most_grant_mw = fmax(award.most_grant_mw, award.grant_mw[day]);
    }
    award.mwh = dispatch_mwh(dispatch);
    award.cost = run->evaluation.resource_cost[resource];
    award.status = award.mwh > 0 ? OFFER_CONFIRMED : OFFER_REFUSED;
    if (cycle->margins[resource].won == (award.status == OFFER_CONFIRMED)) {
        award.margin = cycle->margins[resource];
    }
    return award;
}

bool awards_lack_margins(const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    if (cycle->effort != EFFORT_THOROUGH || !cycle->runs[RUN_1].done || cycle->rejected) {
        return false;
    }
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        struct award award = award_of(cycle, offer);
        if (award.status != OFFER_REMOVED &&
            (!award.margin.sought || (!award.margin.won && isnan(award.margin.break_even)))) {
            return true;
        }
    }
    return false;
}

struct savings savings_of(const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    const struct run *before = &cycle->runs[RUN_0];
    const struct run *after = &cycle->runs[RUN_1];
    struct savings savings = {
        .production_cost = before->evaluation.production_cost - after->evaluation.production_cost,
        .objective = before->evaluation.objective - after->evaluation.objective,
        .least = before->solution.lower_bound - after->evaluation.objective,
        .most = before->evaluation.objective - after->solution.lower_bound,
    };
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        savings.bought_mwh += award_of(cycle, offer).mwh;
    }
    for (int at = 0; at < cycle->relaxation_count; at++) {
        const struct violation *violation = &cycle->relaxations[at].violation;
        savings.relaxed += week->penalty[violation->constraint] * violation->amount;
    }
    return savings;
}

double gap_percent(double objective, double lower_bound)
{
    if (!isfinite(objective) || !isfinite(lower_bound)) {
        return INFINITY;
    }
    /* An objective of less than a dollar would make any gap look huge. */
    return 100 * fmax(objective - lower_bound, 0) / fmax(fabs(objective), 1);
}
