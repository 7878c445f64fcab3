/* The results of the cycle as a whole. */
#include <math.h>

#include "core/results/cells.h"
#include "core/run/awards.h"

enum {
    SECONDS_DECIMALS = 2,
    GAP_DECIMALS = 4
};

/* What follows from printed dollars is worked out from them, so that a reader's sums agree. */
static double as_printed(double dollars)
{
    return strtod(text_fixed(dollars, DOLLAR_DECIMALS).text, NULL);
}

void results_passes(const struct cycle *cycle, struct listing *listing)
{
    listing_start(
        listing,
        "run,#pass,#objective,#production_cost,#lower_bound,#seconds,#gap_percent,outcome,note");
    for (int at = 0; at < cycle->pass_count; at++) {
        const struct pass *pass = &cycle->passes[at];
        listing_text(listing, run_names[pass->run]);
        listing_number(listing, pass->number, 0);
        listing_number(listing, pass->objective, DOLLAR_DECIMALS);
        listing_number(listing, pass->production_cost, DOLLAR_DECIMALS);
        listing_number(listing, pass->lower_bound, DOLLAR_DECIMALS);
        listing_number(listing, pass->seconds, SECONDS_DECIMALS);
        listing_number(listing, gap_percent(as_printed(pass->objective), pass->lower_bound),
                       GAP_DECIMALS);
        listing_text(listing, outcome_names[pass->outcome]);
        listing_text(listing, pass->note);
    }
}

static void list_flag_if(struct listing *listing, bool known, bool flag)
{
    if (known) {
        cells_flag(listing, flag);
    } else {
        listing_text(listing, NULL);
    }
}

static void list_margin(struct listing *listing, struct margin margin)
{
    bool priced = margin.sought && !margin.won && !isnan(margin.break_even);
    list_flag_if(listing, margin.sought, margin.close_call);
    listing_number(listing, margin.sought ? margin.dollars : NAN, DOLLAR_DECIMALS);
    list_flag_if(listing, priced, isfinite(margin.break_even));
    listing_number(listing, priced ? margin.break_even : NAN, DOLLAR_DECIMALS);
}

static void list_offer(const struct cycle *cycle, int offer, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    const struct resource *resource = &week->resources[offer];
    struct award award = award_of(cycle, offer);
    bool decided = cycle->runs[RUN_1].done || award.reasons != 0 || cycle->rejected;
    char *reasons = removal_words(award.reasons);
    listing_text(listing, resource->name);
    listing_text(listing, decided ? offer_status_names[award.status] : "");
    if (cycle->rejected) {
        listing_print(listing, "rejected%s%s", award.reasons != 0 ? " " : "", reasons);
    } else {
        listing_text(listing, reasons);
    }
    listing_text(listing, week->participants[resource->participant].name);
    listing_text(listing, resource->supplier);
    listing_text(listing, week->sources[resource->source].name);
    listing_number(listing, resource->pmax, AMOUNT_DECIMALS);
    listing_number(listing, award.most_grant_mw, AMOUNT_DECIMALS);
    listing_number(listing, award.mwh, AMOUNT_DECIMALS);
    listing_number(listing, award.cost, DOLLAR_DECIMALS);
    cells_flag(listing, cycle->study->validation.energy_only[offer]);
    list_margin(listing, award.margin);
    free(reasons);
}

void results_offers(const struct cycle *cycle, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    listing_start(listing, "offer,status,reason,participant,supplier,source,#offered_mw,#granted_"
                           "mw,#mwh,#cost,energy_only,close_call,#margin,can_win,#break_even");
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        list_offer(cycle, offer, listing);
    }
}

void results_grants(const struct cycle *cycle, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    listing_start(listing, "offer,#day,#mw,date,participant");
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        struct award award = award_of(cycle, offer);
        for (int day = 0; day < WEEK_DAYS; day++) {
            if (award.grant_mw[day] > 0) {
                listing_text(listing, week->resources[offer].name);
                listing_number(listing, day + 1, 0);
                listing_number(listing, award.grant_mw[day], AMOUNT_DECIMALS);
                listing_text(listing, date_text(date_plus(week->calendar.saturday, day)).text);
                listing_text(listing, week->participants[week->resources[offer].participant].name);
            }
        }
    }
}

void results_hold_harmless(const struct cycle *cycle, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    listing_start(listing,
                  "participant,#run0_cost,#run1_cost,passed,#savings,close_call,#served_mwh");
    for (int at = 0; cycle_complete(cycle) && at < week->participant_count; at++) {
        const struct hold_harmless *test = &cycle->tests[at];
        if (cycle->study->validation.takes_part[at]) {
            listing_text(listing, week->participants[at].name);
            listing_number(listing, test->run0_cost, DOLLAR_DECIMALS);
            listing_number(listing, test->run1_cost, DOLLAR_DECIMALS);
            cells_flag(listing, !test->failed);
            /* One that failed went back to its Run 0 schedule. */
            listing_number(listing,
                           test->failed ? 0
                                        : as_printed(test->run0_cost) - as_printed(test->run1_cost),
                           DOLLAR_DECIMALS);
            list_flag_if(listing, cycle->effort == EFFORT_THOROUGH,
                         cycle_verdict_close(cycle, test));
            listing_number(listing, test->served_mwh > 0 ? test->served_mwh : NAN, AMOUNT_DECIMALS);
        }
    }
}

void results_relaxations(const struct cycle *cycle, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    listing_start(listing,
                  "constraint,subject,#hour,time,#missed_mw,#submitted_mw,#relaxed_mw,participant");
    for (int at = 0; at < cycle->relaxation_count; at++) {
        const struct relaxation *relaxation = &cycle->relaxations[at];
        listing_text(listing, constraint_names[relaxation->violation.constraint]);
        listing_text(listing, violation_subject(week, &relaxation->violation));
        cells_hour_and_time(listing, week, relaxation->violation.hour);
        listing_number(listing, relaxation->violation.amount, AMOUNT_DECIMALS);
        listing_number(listing, relaxation->submitted_mw, AMOUNT_DECIMALS);
        listing_number(listing, relaxation->relaxed_mw, AMOUNT_DECIMALS);
        cells_owner(listing, week, &relaxation->violation);
    }
}

void results_savings(const struct cycle *cycle, struct listing *listing)
{
    listing_start(listing, "#production_cost_savings,#objective_savings,#proven_least,#proven_most,"
                           "#bought_mwh,#relaxed_penalties");
    if (!cycle_complete(cycle)) {
        return;
    }
    struct savings savings = savings_of(cycle);
    listing_number(listing, savings.production_cost, DOLLAR_DECIMALS);
    listing_number(listing, savings.objective, DOLLAR_DECIMALS);
    listing_number(listing, savings.least, DOLLAR_DECIMALS);
    listing_number(listing, savings.most, DOLLAR_DECIMALS);
    listing_number(listing, savings.bought_mwh, AMOUNT_DECIMALS);
    listing_number(listing, savings.relaxed, DOLLAR_DECIMALS);
}
