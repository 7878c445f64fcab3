#include "core/oasis/tsr.h"

#include <math.h>

#include "core/oasis/amount.h"
#include "core/run/awards.h"

/* As in validation, reaching the NRIS amount exactly is allowed. */
#define NRIS_SLACK_MW 1e-6

const char *const tsr_status_names[TSR_STATUS_COUNT] = {"RECEIVED", "CONFIRMED", "REFUSED"};

bool tsr_has_ancillaries(const struct study *study, int resource)
{
    const struct resource *offer = &study->week.resources[resource];
    return (offer->agc_mw > 0 || offer->reserves) && !study->validation.energy_only[resource];
}

/* Whether the participant's AGC and reserve offers from this offer's plant pass its NRIS. */
static bool exceeds_nris(const struct study *study, const struct resource *offer)
{
    const struct week *week = &study->week;
    struct series offered_mw = {0};
    for (int at = week->owned_count; at < week->resource_count; at++) {
        const struct resource *other = &week->resources[at];
        if (other->participant != offer->participant || other->source != offer->source ||
            !tsr_has_ancillaries(study, at)) {
            continue;
        }
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            offered_mw.at[hour] += resource_available(other, hour) ? other->pmax : 0;
            if (offered_mw.at[hour] > week->sources[offer->source].nris_mw + NRIS_SLACK_MW) {
                return true;
            }
        }
    }
    return false;
}

static void make_tsr(struct tsr *tsr, const struct ruling *ruling, int resource)
{
    const struct week *week = &ruling->study->week;
    const struct resource *offer = &week->resources[resource];
    tsr->offer = text_copy(offer->name);
    tsr->assignment_ref = text_copy("");
    tsr->resource = offer;
    if (tsr_has_ancillaries(ruling->study, resource)) {
        tsr->by_participant = exceeds_nris(ruling->study, offer);
        tsr->agc = offer->agc_mw > 0 || tsr->by_participant;
    }
    for (int day = 0; day < week->calendar.days; day++) {
        tsr->requested_mw[day] = award_offered_mw(offer, &week->calendar, day);
    }
    if (ruling->verdict != VERDICT_APPROVED) {
        return;
    }
    struct award award = award_of(ruling->cycle, resource);
    if (award.status == OFFER_CONFIRMED) {
        tsr->status = TSR_CONFIRMED;
        for (int day = 0; day < WEEK_DAYS; day++) {
            tsr->granted_mw[day] = award.grant_mw[day];
        }
    }
}

void tsrs_make(struct tsrs *tsrs, const struct ruling *ruling)
{
    const struct week *week = &ruling->study->week;
    *tsrs = (struct tsrs){
        .week = week,
        .unselected = ruling->verdict == VERDICT_PENDING ? TSR_RECEIVED : TSR_REFUSED,
    };
    for (int resource = week->owned_count; resource < week->resource_count; resource++) {
        struct tsr *tsr = APPEND(struct tsr, tsrs->items, tsrs->count);
        tsr->status = tsrs->unselected;
        make_tsr(tsr, ruling, resource);
    }
}

void tsrs_free(struct tsrs *tsrs)
{
    for (int at = 0; at < tsrs->count; at++) {
        free(tsrs->items[at].offer);
        free(tsrs->items[at].assignment_ref);
    }
    free(tsrs->items);
    *tsrs = (struct tsrs){0};
}

void tsrs_assign(struct tsrs *tsrs, const char *offer, const char *assignment_ref)
{
    int resource = names_find(&tsrs->week->resource_names, offer);
    struct tsr *tsr = NULL;
    if (resource >= tsrs->week->owned_count) {
        tsr = &tsrs->items[resource - tsrs->week->owned_count];
    } else {
        tsr = APPEND(struct tsr, tsrs->items, tsrs->count);
        tsr->offer = text_copy(offer);
        tsr->status = tsrs->unselected;
    }
    free(tsr->assignment_ref);
    tsr->assignment_ref = text_copy(assignment_ref);
}

const char *tsr_subclass(const struct tsr *tsr)
{
    return tsr->agc ? "AGC" : "WPP";
}

static void list_tsr(const struct week *week, const struct tsr *tsr, struct listing *listing)
{
    const struct resource *offer = tsr->resource;
    double requested_mw = 0;
    double granted_mw = 0;
    for (int day = 0; day < WEEK_DAYS; day++) {
        requested_mw = fmax(requested_mw, tsr->requested_mw[day]);
        granted_mw = fmax(granted_mw, tsr->granted_mw[day]);
    }
    bool confirmed = tsr->status == TSR_CONFIRMED;
    listing_text(listing, tsr->offer);
    listing_text(listing, offer != NULL ? week->participants[offer->participant].name : NULL);
    listing_text(listing, tsr_status_names[tsr->status]);
    listing_text(listing, offer != NULL ? tsr_subclass(tsr) : NULL);
    listing_text(listing, offer != NULL ? amount_text(requested_mw).text : NULL);
    listing_text(listing, confirmed ? amount_text(granted_mw).text : NULL);
    listing_text(listing, tsr->assignment_ref);
    listing_text(listing, offer != NULL ? week->sources[offer->source].name : NULL);
    listing_text(listing, tsr->by_participant ? "participant" : "WPP");
    for (int day = 0; day < WEEK_DAYS; day++) {
        listing_text(listing, confirmed ? amount_text(tsr->granted_mw[day]).text : NULL);
    }
}

void tsrs_list(const struct tsrs *tsrs, struct listing *listing)
{
    listing_start(listing,
                  "offer,participant,status,subclass,#requested_mw,#granted_mw,assignment_ref,"
                  "source,entered_by,#sat_mw,#sun_mw,#mon_mw,#tue_mw,#wed_mw,#thu_mw,#fri_mw");
    for (int at = 0; at < tsrs->count; at++) {
        list_tsr(tsrs->week, &tsrs->items[at], listing);
    }
}
