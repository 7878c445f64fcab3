/* What one run's schedule does. */
#include <math.h>

#include "core/results/cells.h"

static const char *const subject_kind_names[] = {
    [SUBJECT_PARTICIPANT] = "participant", [SUBJECT_RESOURCE] = "resource",
    [SUBJECT_SOURCE] = "source",           [SUBJECT_FLOWGATE] = "flowgate",
    [SUBJECT_POCKET] = "pocket",           [SUBJECT_NOMOGRAM] = "nomogram",
};

static bool idle(const struct dispatch *dispatch, int hour)
{
    bool holds = false;
    for (int service = 0; service < HELD_SERVICES; service++) {
        holds = holds || dispatch->held_mw[service][hour] != 0;
    }
    return !dispatch->on[hour] && dispatch->mw[hour] == 0 && !holds;
}

void results_dispatch(const struct cycle *cycle, enum run_id run, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    listing_start(listing, "resource,#hour,#on,#mw,#agc_up,#agc_down,#reserve_intra,#reserve_"
                           "hourly,#flex_intra,#flex_hourly,participant");
    for (int index = 0; cycle->runs[run].done && index < week->resource_count; index++) {
        const struct dispatch *dispatch = &cycle->runs[run].solution.schedule.resources[index];
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            if (idle(dispatch, hour)) {
                continue;
            }
            listing_text(listing, week->resources[index].name);
            listing_number(listing, hour + 1, 0);
            listing_text(listing, dispatch->on[hour] ? "1" : "0");
            listing_number(listing, dispatch->mw[hour], MW_DECIMALS);
            for (int service = 0; service < HELD_SERVICES; service++) {
                listing_number(listing, dispatch->held_mw[service][hour], MW_DECIMALS);
            }
            listing_text(listing, week->participants[week->resources[index].participant].name);
        }
    }
}

void results_resources(const struct cycle *cycle, enum run_id run, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    const struct run *made = &cycle->runs[run];
    listing_start(listing, "resource,participant,kind,#hours_on,#starts,#mwh,#cost");
    for (int index = 0; made->done && index < week->resource_count; index++) {
        const struct resource *resource = &week->resources[index];
        const struct dispatch *dispatch = &made->solution.schedule.resources[index];
        if (made->problem.lineup[index] == LINEUP_OUT) {
            continue;
        }
        struct dispatch_totals totals =
            dispatch_totals(dispatch, resource, 0, week->calendar.hours);
        listing_text(listing, resource->name);
        listing_text(listing, week->participants[resource->participant].name);
        listing_text(listing, resource->is_offer ? "offer" : "owned");
        listing_number(listing, totals.hours_on, 0);
        listing_number(listing, totals.starts, 0);
        listing_number(listing, totals.mwh, AMOUNT_DECIMALS);
        listing_number(listing, made->evaluation.resource_cost[index], DOLLAR_DECIMALS);
    }
}

void results_violations(const struct cycle *cycle, enum run_id run, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    const struct evaluation *evaluation = &cycle->runs[run].evaluation;
    listing_start(listing, "constraint,subject,#hour,#amount,time,#penalty_cost,kind,participant");
    for (int at = 0; cycle->runs[run].done && at < evaluation->violation_count; at++) {
        const struct violation *violation = &evaluation->violations[at];
        if (!violation_reported(violation)) {
            continue;
        }
        listing_text(listing, constraint_names[violation->constraint]);
        listing_text(listing, violation_subject(week, violation));
        listing_number(listing, violation->hour + 1, 0);
        listing_number(listing, violation->amount, AMOUNT_DECIMALS);
        listing_text(listing, calendar_label(&week->calendar, violation->hour).text);
        listing_number(listing, violation->amount * week->penalty[violation->constraint],
                       DOLLAR_DECIMALS);
        listing_text(listing, subject_kind_names[violation->kind]);
        cells_owner(listing, week, violation);
    }
}

void results_flows(const struct cycle *cycle, enum run_id run, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    const struct network *network = &cycle->study->network;
    const struct run *made = &cycle->runs[run];
    listing_start(listing, "flowgate,#hour,#flow_mw,#limit_mw,#fixed_mw,#submitted_mw");
    for (int flowgate = 0; made->done && flowgate < network->flowgate_count; flowgate++) {
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            double limit_mw = made->problem.flowgate_limit_mw[flowgate].at[hour];
            if (!isfinite(limit_mw)) {
                continue;
            }
            listing_text(listing, week->flowgates[flowgate].name);
            listing_number(listing, hour + 1, 0);
            listing_number(listing, made->evaluation.flow_mw[flowgate].at[hour], AMOUNT_DECIMALS);
            listing_number(listing, limit_mw, AMOUNT_DECIMALS);
            listing_number(listing, network->fixed_mw[flowgate].at[hour], AMOUNT_DECIMALS);
            listing_number(listing, week->flowgates[flowgate].ttc_mw.at[hour], AMOUNT_DECIMALS);
        }
    }
}
