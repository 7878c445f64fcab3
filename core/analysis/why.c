#include "core/analysis/why.h"

#include <math.h>
#include <stdio.h>

#include "core/analysis/why/reasons.h"
#include "core/run/twins.h"

enum {
    PRICE_DECIMALS = 2,
    GRANT_DECIMALS = 1
};

/* For a participant, in place of the reasons whose figures rest on the others' costs and offers. */
static const char *const reasons_without_prices[CAUSE_COUNT] = {
    [CAUSE_TOO_DEAR] = "Its energy costs more than what it would replace.",
    [CAUSE_FLOWGATE] = "Held back by a flowgate.",
    [CAUSE_PLANT_LIMIT] = "Held back by its plant, which is at its Pmax.",
    [CAUSE_START_COST] = "Its best run would save less than its start costs.",
    [CAUSE_MINIMUM_RUN] = "Its minimum run cannot be met, or would lose more than it saves.",
    [CAUSE_MINIMUM_TAKE] = "Its minimum take cannot be met, or would lose more than it saves.",
    [CAUSE_FLEXIBILITY] = "It would crowd out flexibility that its buyer needs.",
    [CAUSE_NO_ROOM] = "Too little dearer output can make way for it under its buyer's load.",
    [CAUSE_UNPRICED] = "The prices do not say why it is not granted more.",
};

/* What became of it in Run 1 on that day, whatever was decided afterwards. */
static struct why run_1_on_day(const struct appraisal *appraisal, int day)
{
    double offered_mw = appraisal->offered_mw[day];
    double selected_mw = appraisal->selected_mw[day];
    if (offered_mw <= 0) {
        return why_say(CAUSE_UNAVAILABLE, NONE, 0, "Not available on %s.", weekday_names[day]);
    }
    if (selected_mw >= offered_mw - REPORTED_AMOUNT) {
        return why_say(CAUSE_GRANTED, NONE, 0, "Granted in full.");
    }
    struct why why = selected_mw > 0 ? why_partial(appraisal, day) : why_idle(appraisal, day);
    if (appraisal->for_participant && reasons_without_prices[why.cause] != NULL) {
        return why_say(why.cause, why.hour, why.amount, "%s", reasons_without_prices[why.cause]);
    }
    return why;
}

static struct why run_1_in_week(const struct appraisal *appraisal)
{
    struct why closest[CAUSE_COUNT] = {0};
    double withheld_mw[CAUSE_COUNT] = {0};
    int days[CAUSE_COUNT] = {0};
    bool on_day[CAUSE_COUNT][WEEK_DAYS] = {{false}};
    int offered_days = 0;
    enum cause main_cause = CAUSE_GRANTED;
    for (int day = 0; day < appraisal->week->calendar.days; day++) {
        struct why why = run_1_on_day(appraisal, day);
        offered_days += why.cause != CAUSE_UNAVAILABLE;
        on_day[why.cause][day] = true;
        if (days[why.cause]++ == 0 || why.amount < closest[why.cause].amount) {
            closest[why.cause] = why;
        }
        if (why.cause != CAUSE_GRANTED) {
            withheld_mw[why.cause] += appraisal->offered_mw[day] - appraisal->selected_mw[day];
        }
        main_cause = withheld_mw[why.cause] > withheld_mw[main_cause] ? why.cause : main_cause;
    }
    if (offered_days == 0) {
        return why_say(CAUSE_UNAVAILABLE, NONE, 0, "Not available in any on-peak hour.");
    }
    struct why why = closest[main_cause];
    if (main_cause != CAUSE_GRANTED && appraisal->award.status == OFFER_CONFIRMED) {
        snprintf(why.text, sizeof why.text, "%s", why_granted_days(appraisal).text);
        why_add(&why, "%s", closest[main_cause].text);
    }
    if (days[main_cause] < offered_days) {
        why_add(&why, " This is the reason on ");
        why_add_days(&why, on_day[main_cause]);
        why_add(&why, ".");
    }
    return why;
}

static void add_tie_break(struct why *why, const struct appraisal *appraisal)
{
    const struct run *run = appraisal->run;
    int twin = twins_preferred(&run->solution.schedule, &run->problem, appraisal->index);
    if (twin != NONE && why->cause != CAUSE_GRANTED && why->cause != CAUSE_UNAVAILABLE) {
        why_add(why,
                " It is alike in everything to %s, which sells more by the tie-break: the name "
                "that comes first goes first.",
                appraisal->week->resources[twin].name);
    }
}

/* `day` is NONE for the whole week. */
static struct why explain(const struct cycle *cycle, const struct appraisal *appraisal, int day)
{
    struct why why = appraisal->award.reasons != 0 ? why_removed(cycle, appraisal)
                     : day == NONE                 ? run_1_in_week(appraisal)
                                                   : run_1_on_day(appraisal, day);
    add_tie_break(&why, appraisal);
    if (day == NONE) {
        why_add_margin(&why, appraisal);
    }
    if (!cycle->rejected) {
        return why;
    }
    struct why refusal =
        why_say(CAUSE_REJECTED, NONE, 0,
                "Refused, as every offer is in a week that is rejected or cancelled.");
    if (why.cause == CAUSE_GRANTED) {
        why_add(&refusal, " Run 1 had selected all of it.");
    } else {
        why_add(&refusal, " Before that: %s", why.text);
    }
    return refusal;
}

struct why why_of_day(const struct cycle *cycle, int offer, int day)
{
    struct appraisal appraisal;
    appraisal_make(&appraisal, cycle, offer);
    return explain(cycle, &appraisal, day);
}

struct why why_of_offer(const struct cycle *cycle, int offer)
{
    struct appraisal appraisal;
    appraisal_make(&appraisal, cycle, offer);
    return explain(cycle, &appraisal, NONE);
}

char *why_margin_text(const struct cycle *cycle, int offer)
{
    struct appraisal appraisal;
    appraisal_make(&appraisal, cycle, offer);
    struct why why = why_say(CAUSE_GRANTED, NONE, 0, "%s", "");
    why_add_margin(&why, &appraisal);
    return text_copy(why.text + (why.text[0] == ' ' ? 1 : 0));
}

static void list_reason(struct listing *listing, double offered_mw, double granted_mw,
                        const struct why *why)
{
    listing_number(listing, offered_mw, GRANT_DECIMALS);
    listing_number(listing, granted_mw, GRANT_DECIMALS);
    listing_text(listing, cause_names[why->cause]);
    listing_text(listing, why->text);
}

static void list_offers(const struct cycle *cycle, bool for_participants, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    listing_start(listing, "offer,participant,status,#offered_mw,#granted_mw,cause,reason,"
                           "close_call,#margin,#break_even");
    for (int offer = week->owned_count; cycle->runs[RUN_1].done && offer < week->resource_count;
         offer++) {
        struct appraisal appraisal;
        appraisal_make(&appraisal, cycle, offer);
        appraisal.for_participant = for_participants;
        double offered_mw = 0;
        for (int day = 0; day < week->calendar.days; day++) {
            offered_mw = fmax(offered_mw, appraisal.offered_mw[day]);
        }
        struct why why = explain(cycle, &appraisal, NONE);
        listing_text(listing, appraisal.offer->name);
        listing_text(listing, week->participants[appraisal.offer->participant].name);
        listing_text(listing, offer_status_names[appraisal.award.status]);
        list_reason(listing, offered_mw, appraisal.award.most_grant_mw, &why);
        struct margin margin = appraisal.award.margin;
        listing_text(listing, !margin.sought ? NULL : margin.close_call ? "yes" : "no");
        listing_number(listing, margin.sought ? margin.dollars : NAN, PRICE_DECIMALS);
        listing_number(listing, margin.sought ? margin.break_even : NAN, PRICE_DECIMALS);
    }
}

void why_list_offers(const struct cycle *cycle, struct listing *listing)
{
    list_offers(cycle, false, listing);
}

void why_list_for_participants(const struct cycle *cycle, struct listing *listing)
{
    list_offers(cycle, true, listing);
}

void why_list_days(const struct cycle *cycle, int offer, struct listing *listing)
{
    struct appraisal appraisal;
    appraisal_make(&appraisal, cycle, offer);
    listing_start(listing, "day,#offered_mw,#granted_mw,cause,reason");
    for (int day = 0; day < appraisal.week->calendar.days; day++) {
        double offered_mw = appraisal.offered_mw[day];
        if (offered_mw > 0) {
            struct why why = explain(cycle, &appraisal, day);
            listing_text(listing, weekday_names[day]);
            list_reason(listing, offered_mw, appraisal.award.grant_mw[day], &why);
        }
    }
}

void why_list_hours(const struct cycle *cycle, int offer, struct listing *listing)
{
    struct appraisal appraisal;
    appraisal_make(&appraisal, cycle, offer);
    const struct week *week = appraisal.week;
    listing_start(listing,
                  "#hour,time,#offered_mw,#mw,#cost,#marginal_cost,#value,#margin,flowgate");
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        if (!resource_available(appraisal.offer, hour)) {
            continue;
        }
        double mw = appraisal.dispatch->mw[hour];
        double cost = appraisal.dispatch->on[hour]
                          ? cost_step_above(appraisal.offer, week->calendar.day[hour], mw).price
                          : appraisal_average_cost(&appraisal, hour);
        int flowgate = appraisal.flowgate[hour];
        listing_print(listing, "%d", hour + 1);
        listing_text(listing, calendar_label(&week->calendar, hour).text);
        listing_number(listing, resource_hi(appraisal.offer, hour), GRANT_DECIMALS);
        listing_number(listing, mw, GRANT_DECIMALS);
        listing_number(listing, cost, PRICE_DECIMALS);
        listing_number(listing, appraisal.prices->marginal_cost.at[hour], PRICE_DECIMALS);
        listing_number(listing, appraisal.value.at[hour], PRICE_DECIMALS);
        listing_number(listing, appraisal.value.at[hour] - cost, PRICE_DECIMALS);
        listing_text(listing, flowgate == NONE ? NULL : week->flowgates[flowgate].name);
    }
}
