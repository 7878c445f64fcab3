#include "core/run/validation.h"

#include <math.h>

#include "core/week/reserved.h"

const char *const removal_names[REMOVAL_COUNT] = {"non_pnc",      "attestation", "pmax",
                                                  "tie_export",   "tie_import",  "offer_parameter",
                                                  "hold_harmless"};

char *removal_words(unsigned reasons)
{
    struct buffer words = {0};
    for (int reason = 0; reason < REMOVAL_COUNT; reason++) {
        if (reasons & (1U << reason)) {
            buffer_print(&words, "%s%s", words.size > 0 ? " " : "", removal_names[reason]);
        }
    }
    return buffer_take(&words);
}

struct validator {
    struct validation *validation;
    const struct week *week;
    struct findings *findings;
};

static struct place place_in(const struct week *week, enum table_id table, int row)
{
    return sheet_place(&week->submission->sheets[table], row, NULL);
}

/* Removes an offer and reports it with `why`, which it frees. */
static void remove_offer(const struct validator *validator, int offer, enum removal reason,
                         char *why)
{
    const struct resource *resource = &validator->week->resources[offer];
    validator->validation->removed[offer] |= 1U << reason;
    findings_add(validator->findings, SEVERITY_REMOVAL,
                 place_in(validator->week, TABLE_OFFERS, resource->row), "%s is removed (%s): %s",
                 resource->name, removal_names[reason], why);
    free(why);
}

static int peak_hour(const struct week *week)
{
    int peak = 0;
    double peak_mw = -INFINITY;
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        double load_mw = 0;
        for (int at = 0; at < week->participant_count; at++) {
            load_mw += week->participants[at].needs.load_mw.at[hour];
        }
        if (load_mw > peak_mw) {
            peak = hour;
            peak_mw = load_mw;
        }
    }
    return peak;
}

static void check_sufficiency(const struct validator *validator)
{
    const struct week *week = validator->week;
    struct validation *validation = validator->validation;
    int peak = validation->peak_hour = peak_hour(week);
    for (int index = 0; index < week->owned_count; index++) {
        const struct resource *resource = &week->resources[index];
        if (resource_available(resource, peak)) {
            validation->sufficiency[resource->participant].owned_mw += resource_hi(resource, peak);
        }
    }
    for (int at = 0; at < week->participant_count; at++) {
        const struct participant *participant = &week->participants[at];
        const struct needs *needs = &participant->needs;
        struct sufficiency *test = &validation->sufficiency[at];
        test->required_mw = needs->load_mw.at[peak] +
                            needs->service_mw[SERVICE_RESERVE_INTRA].at[peak] +
                            needs->service_mw[SERVICE_RESERVE_HOURLY].at[peak];
        bool sufficient = test->owned_mw >= test->required_mw - SAME_MW;
        validation->takes_part[at] = participant->participating && sufficient;
        if (participant->participating && !sufficient) {
            findings_add(
                validator->findings, SEVERITY_REMOVAL,
                place_in(week, TABLE_PARTICIPANTS, participant->row),
                "%s is a Non-PNC (non_pnc): it has %.10g MW for %.10g MW of load and reserves "
                "in the peak hour, %d (%s)",
                participant->name, test->owned_mw, test->required_mw, peak + 1,
                calendar_label(&week->calendar, peak).text);
        }
    }
}

static void check_eligibility(const struct validator *validator)
{
    const struct week *week = validator->week;
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        int index = week->resources[offer].participant;
        const struct participant *participant = &week->participants[index];
        if (!validator->validation->takes_part[index]) {
            remove_offer(validator, offer, REMOVAL_NON_PNC,
                         text_format("%s is %s", participant->name,
                                     participant->participating ? "a Non-PNC this week"
                                                                : "not participating"));
        }
        if (!participant->attested) {
            remove_offer(validator, offer, REMOVAL_ATTESTATION,
                         text_format("%s has not attested", participant->name));
        }
    }
}

/* Offers that are checked together, under the keys of a `struct reserved`. */
struct offer_group {
    int *offers;
    int count;
    struct series offered_mw;
};

static void group_add(struct offer_group *group, const struct week *week, int offer)
{
    const struct resource *resource = &week->resources[offer];
    *APPEND(int, group->offers, group->count) = offer;
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        group->offered_mw.at[hour] += resource_available(resource, hour) ? resource->pmax : 0;
    }
}

/* Where an offer or a reservation stands for one of the three caps. */
static const char *capped_place(enum removal cap, const char *source, const char *receipt,
                                const char *delivery)
{
    return cap == REMOVAL_PMAX ? source : cap == REMOVAL_TIE_EXPORT ? receipt : delivery;
}

static void check_cap(const struct validator *validator, struct oversell oversell,
                      const struct offer_group *group, const struct series *reserved_mw)
{
    const struct calendar *calendar = &validator->week->calendar;
    for (int hour = 0; hour < calendar->hours; hour++) {
        double total_mw = group->offered_mw.at[hour] + reserved_mw->at[hour];
        if (group->offered_mw.at[hour] <= 0 || total_mw <= oversell.limit_mw + SAME_MW) {
            continue;
        }
        if (oversell.hours_over++ == 0 || total_mw > oversell.offered_mw + oversell.reserved_mw) {
            oversell.hour = hour;
            oversell.offered_mw = group->offered_mw.at[hour];
            oversell.reserved_mw = reserved_mw->at[hour];
        }
    }
    if (oversell.hours_over == 0) {
        return;
    }
    oversell.offers = COPY(int, group->offers, group->count);
    oversell.offer_count = group->count;
    struct validation *validation = validator->validation;
    *APPEND(struct oversell, validation->oversells, validation->oversell_count) = oversell;
    for (int at = 0; at < group->count; at++) {
        remove_offer(validator, group->offers[at], oversell.reason,
                     text_format("at %s, %.10g MW reserved and %.10g MW offered exceed the %s of "
                                 "%.10g MW in hour %d (%s)",
                                 oversell.subject, oversell.reserved_mw, oversell.offered_mw,
                                 oversell.reason == REMOVAL_PMAX ? "Pmax" : "Tie Cap",
                                 oversell.limit_mw, oversell.hour + 1,
                                 calendar_label(calendar, oversell.hour).text));
    }
}

static bool offers_services(const struct resource *offer)
{
    return offer->agc_mw > 0 || offer->reserves;
}

/* From edition 2 on a confirmed AGC reservation takes room under the caps, unless its customer has
 * an AGC or reserve offer from that source, which stands for it. */
static bool takes_room(const struct week *week, const struct reservation *held)
{
    if (held->confirmed || week->rules < 2 || !text_equal(held->ts_subclass, "AGC") ||
        !text_equal(held->status, "CONFIRMED") || !text_equal(held->ts_class, "FIRM")) {
        return held->confirmed;
    }
    int customer = names_find(&week->participant_names, held->customer_code);
    int source = names_find(&week->source_names, held->source);
    for (int at = week->owned_count; at < week->resource_count; at++) {
        const struct resource *offer = &week->resources[at];
        if (offer->participant == customer && offer->source == source && offers_services(offer)) {
            return false;
        }
    }
    return true;
}

/* Edition 1 lists oversells and their offers as the files do, and its records rely on that. */
static int listed(const struct week *week, enum week_list list, int at)
{
    return week->rules < 2 ? week->as_read[list][at] : at;
}

static void check_oversells(const struct validator *validator, enum removal cap)
{
    const struct week *week = validator->week;
    int place_count = cap == REMOVAL_PMAX ? week->source_count : week->tie_count;
    struct oversell *places = NEW(struct oversell, place_count);
    struct offer_group *groups =
        NEW(struct offer_group, place_count + week->resource_count - week->owned_count);
    struct reserved reserved = {0};
    /* The capped places come first, so that their keys are their places in this list. */
    for (int at = 0; at < place_count; at++) {
        places[at].reason = cap;
        if (cap == REMOVAL_PMAX) {
            const struct source *source = &week->sources[listed(week, LIST_SOURCES, at)];
            places[at].subject = source->name;
            places[at].limit_mw = source->pmax_mw;
        } else {
            const struct tie *tie = &week->ties[listed(week, LIST_TIES, at)];
            places[at].subject = tie->control_area;
            places[at].limit_mw = cap == REMOVAL_TIE_EXPORT ? tie->export_mw : tie->import_mw;
        }
        reserved_open(&reserved, places[at].subject, "");
    }
    for (int at = week->owned_count; at < week->resource_count; at++) {
        int offer = listed(week, LIST_RESOURCES, at);
        const struct resource *resource = &week->resources[offer];
        const char *place =
            capped_place(cap, week->sources[resource->source].name, resource->por, resource->pod);
        group_add(&groups[reserved_open(&reserved, place, "")], week, offer);
    }
    for (int at = 0; at < week->reservation_count; at++) {
        const struct reservation *held = &week->reservations[at];
        if (takes_room(week, held)) {
            reserved_add(
                &reserved,
                capped_place(cap, held->source, held->point_of_receipt, held->point_of_delivery),
                "", held);
        }
    }
    for (int at = 0; at < reserved.count; at++) {
        if (at < place_count) {
            check_cap(validator, places[at], &groups[at], &reserved.mw[at]);
        }
        free(groups[at].offers);
    }
    reserved_free(&reserved);
    free(groups);
    free(places);
}

/* The first hour in which the offers exceed both `least_mw` and that hour's `mw`, or NONE. */
static int first_excess(const struct week *week, const struct offer_group *group, double least_mw,
                        const struct series *mw)
{
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        if (group->offered_mw.at[hour] > fmax(least_mw, mw->at[hour]) + SAME_MW) {
            return hour;
        }
    }
    return NONE;
}

/* Takes the AGC and reserves from these offers, and reports each with `why`, which it frees. */
static void make_energy_only(const struct validator *validator, const struct offer_group *group,
                             int hour, char *why)
{
    const struct week *week = validator->week;
    for (int at = 0; at < group->count; at++) {
        const struct resource *offer = &week->resources[group->offers[at]];
        validator->validation->energy_only[group->offers[at]] = true;
        findings_add(validator->findings, SEVERITY_REMOVAL,
                     place_in(week, TABLE_OFFERS, offer->row),
                     "%s becomes energy only: at %s, %.10g MW offered with AGC or reserves %s in "
                     "hour %d (%s)",
                     offer->name, week->sources[offer->source].name, group->offered_mw.at[hour],
                     why, hour + 1, calendar_label(&week->calendar, hour).text);
    }
    free(why);
}

/* One participant's AGC and reserve offers from one source. In edition 1 they have the plant's
 * whole NRIS; later they join `uncovered`, those that have to share it. */
static void check_cover(const struct validator *validator, const struct offer_group *group,
                        const struct series *granted_mw, struct offer_group *uncovered)
{
    const struct week *week = validator->week;
    int source = week->resources[group->offers[0]].source;
    double own_nris_mw = week->rules < 2 ? week->sources[source].nris_mw : 0;
    int hour = first_excess(week, group, own_nris_mw, granted_mw);
    if (hour != NONE && week->rules < 2) {
        make_energy_only(
            validator, group, hour,
            text_format("exceed both %.10g MW of NRIS and %.10g MW of AGC reservations",
                        own_nris_mw, granted_mw->at[hour]));
    } else if (hour != NONE) {
        for (int at = 0; at < group->count; at++) {
            group_add(&uncovered[source], week, group->offers[at]);
        }
    }
}

static void check_shared_nris(const struct validator *validator, const struct offer_group *group,
                              double nris_mw)
{
    static const struct series nothing;
    int hour = first_excess(validator->week, group, nris_mw, &nothing);
    if (hour != NONE) {
        make_energy_only(
            validator, group, hour,
            text_format("and not covered by AGC reservations exceed %.10g MW of NRIS", nris_mw));
    }
}

static void check_deliverability(const struct validator *validator)
{
    const struct week *week = validator->week;
    struct offer_group *groups = NEW(struct offer_group, week->resource_count - week->owned_count);
    struct offer_group *uncovered = NEW(struct offer_group, week->source_count);
    struct reserved granted = {0};
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        const struct resource *resource = &week->resources[offer];
        if (offers_services(resource)) {
            int key = reserved_open(&granted, week->sources[resource->source].name,
                                    week->participants[resource->participant].name);
            group_add(&groups[key], week, offer);
        }
    }
    for (int at = 0; at < week->reservation_count; at++) {
        const struct reservation *reservation = &week->reservations[at];
        if (reservation->covers_agc) {
            reserved_add(&granted, reservation->source, reservation->customer_code, reservation);
        }
    }
    for (int at = 0; at < granted.count; at++) {
        check_cover(validator, &groups[at], &granted.mw[at], uncovered);
        free(groups[at].offers);
    }
    for (int source = 0; source < week->source_count; source++) {
        check_shared_nris(validator, &uncovered[source], week->sources[source].nris_mw);
        free(uncovered[source].offers);
    }
    reserved_free(&granted);
    free(uncovered);
    free(groups);
}

void validation_run(struct validation *validation, const struct week *week,
                    struct findings *findings)
{
    *validation = (struct validation){
        .sufficiency = NEW(struct sufficiency, week->participant_count),
        .takes_part = NEW(bool, week->participant_count),
        .removed = NEW(unsigned, week->resource_count),
        .energy_only = NEW(bool, week->resource_count),
    };
    struct validator validator = {validation, week, findings};
    check_sufficiency(&validator);
    check_eligibility(&validator);
    check_oversells(&validator, REMOVAL_PMAX);
    check_oversells(&validator, REMOVAL_TIE_EXPORT);
    check_oversells(&validator, REMOVAL_TIE_IMPORT);
    check_deliverability(&validator);
}

void validation_free(struct validation *validation)
{
    for (int at = 0; at < validation->oversell_count; at++) {
        free(validation->oversells[at].offers);
    }
    free(validation->oversells);
    free(validation->sufficiency);
    free(validation->takes_part);
    free(validation->removed);
    free(validation->energy_only);
    *validation = (struct validation){0};
}
