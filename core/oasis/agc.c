#include "core/oasis/agc.h"

#include <math.h>

#include "core/oasis/amount.h"
#include "core/oasis/request.h"

enum {
    WEDNESDAY_BEFORE = -3, /* days from the week's Saturday */
    THURSDAY_BEFORE = -2,
    WITHDRAWAL_HOUR = 14, /* 2.3 */
    ANSWER_HOUR = 17,     /* 2.4 */
};

const char *const agc_action_names[AGC_ACTION_COUNT] = {"wait", "confirm", "withdraw",
                                                        "undesignate"};

/* The offers that one customer's reservations from one source are there for. */
struct riders {
    struct series uncovered_mw; /* what the reservations before this one leave to cover */
    struct buffer names;
    bool selected;
};

static bool is_approved_agc(const struct reservation *head)
{
    return text_equal(head->ts_subclass, "AGC") &&
           (text_equal(head->status, "ACCEPTED") || text_equal(head->status, "COUNTEROFFER") ||
            text_equal(head->status, "CONFIRMED"));
}

static double peak_mw(const struct series *mw)
{
    double most_mw = 0;
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        most_mw = fmax(most_mw, mw->at[hour]);
    }
    return most_mw;
}

static void find_riders(struct riders *riders, const struct tsrs *tsrs,
                        const struct reservation *head)
{
    const struct week *week = tsrs->week;
    for (int at = 0; at < tsrs->count; at++) {
        const struct tsr *tsr = &tsrs->items[at];
        const struct resource *offer = tsr->resource;
        if (!tsr->by_participant || !text_equal(week->sources[offer->source].name, head->source) ||
            !text_equal(week->participants[offer->participant].name, head->customer_code)) {
            continue;
        }
        buffer_print(&riders->names, "%s%s", riders->names.size > 0 ? " " : "", offer->name);
        riders->selected = riders->selected || tsr->status == TSR_CONFIRMED;
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            riders->uncovered_mw.at[hour] += resource_available(offer, hour) ? offer->pmax : 0;
        }
    }
}

/* The most of the offers that falls to this reservation, which is then covered. */
static double cover(struct riders *riders, const struct series *reserved_mw)
{
    double needed_mw = 0;
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        double mw = fmin(riders->uncovered_mw.at[hour], reserved_mw->at[hour]);
        riders->uncovered_mw.at[hour] -= mw;
        needed_mw = fmax(needed_mw, mw);
    }
    return needed_mw;
}

static void add_duty(struct agc_duties *duties, const struct agc_duty *common,
                     enum agc_action action, const char *reason)
{
    struct agc_duty *duty = APPEND(struct agc_duty, duties->items, duties->count);
    *duty = *common;
    duty->offers = text_copy(common->offers != NULL ? common->offers : "");
    duty->reason = reason;
    duty->due = action == AGC_WAIT ? 0 : common->due;
    /* Service that is confirmed can no longer be withdrawn, only undesignated. */
    bool confirmed = text_equal(common->reservation->status, "CONFIRMED");
    duty->action = action == AGC_WITHDRAW && confirmed ? AGC_UNDESIGNATE : action;
    if (action != AGC_UNDESIGNATE) {
        duty->keep_mw = action == AGC_WITHDRAW ? 0 : common->reserved_mw;
    }
}

static int64_t due_at(const struct week *week, int days, int hour)
{
    return central_instant(date_plus(week->calendar.saturday, days), hour, 0, 0);
}

static void add_duties(struct agc_duties *duties, const struct tsrs *tsrs,
                       const struct service_request *request, struct riders *riders)
{
    struct series reserved_mw;
    request_granted(request, tsrs->week, &reserved_mw);
    struct agc_duty duty = {
        .reservation = request->head,
        .reserved_mw = peak_mw(&reserved_mw),
        .keep_mw = cover(riders, &reserved_mw),
        .due = due_at(tsrs->week, THURSDAY_BEFORE, ANSWER_HOUR),
        .offers = riders->names.bytes,
    };
    bool decided = tsrs->unselected == TSR_REFUSED;
    if (duty.reserved_mw == 0) {
        return;
    }
    if (duty.keep_mw < TOLERANCE_MW) {
        duty.due = due_at(tsrs->week, WEDNESDAY_BEFORE, WITHDRAWAL_HOUR);
        duty.offers = NULL;
        add_duty(duties, &duty, AGC_WITHDRAW, "no AGC or reserve offer relies on it (2.3)");
        return;
    }
    if (decided && !riders->selected) {
        add_duty(duties, &duty, AGC_WITHDRAW, "its offers were not selected (2.4)");
        return;
    }
    if (!decided) {
        add_duty(duties, &duty, AGC_WAIT, "the ICT has not yet decided the week");
    } else if (!text_equal(request->head->status, "CONFIRMED")) {
        add_duty(duties, &duty, AGC_CONFIRM, "selected; send an attestation with it (2.4, 2.5)");
    }
    if (duty.keep_mw < duty.reserved_mw - TOLERANCE_MW) {
        add_duty(duties, &duty, AGC_UNDESIGNATE, "less was offered than was reserved (2.6)");
    }
}

/* The requests that the WPP entered itself also show in a later download. */
static bool entered_by_wpp(const struct tsrs *tsrs, const struct reservation *head)
{
    for (int at = 0; at < tsrs->count; at++) {
        if (text_equal(tsrs->items[at].assignment_ref, head->assignment_ref)) {
            return true;
        }
    }
    return false;
}

void agc_duties_make(struct agc_duties *duties, const struct tsrs *tsrs)
{
    *duties = (struct agc_duties){0};
    struct requests requests;
    requests_group(&requests, tsrs->week);
    struct names paths = {0};
    struct riders *riders = NULL;
    int path_count = 0;
    for (int at = 0; at < requests.count; at++) {
        const struct reservation *head = requests.items[at].head;
        if (!is_approved_agc(head) || entered_by_wpp(tsrs, head)) {
            continue;
        }
        char *path = text_format("%s\n%s", head->customer_code, head->source);
        if (names_add(&paths, path, path_count) || riders == NULL) {
            find_riders(APPEND(struct riders, riders, path_count), tsrs, head);
        }
        add_duties(duties, tsrs, &requests.items[at], &riders[names_find(&paths, path)]);
        free(path);
    }
    for (int at = 0; at < path_count; at++) {
        buffer_free(&riders[at].names);
    }
    free(riders);
    names_free(&paths);
    requests_free(&requests);
}

void agc_duties_free(struct agc_duties *duties)
{
    for (int at = 0; at < duties->count; at++) {
        free(duties->items[at].offers);
    }
    free(duties->items);
    *duties = (struct agc_duties){0};
}

void agc_duties_list(const struct agc_duties *duties, struct listing *listing)
{
    listing_start(
        listing,
        "participant,assignment_ref,action,#reserved_mw,#keep_mw,due,source,offers,reason");
    for (int at = 0; at < duties->count; at++) {
        const struct agc_duty *duty = &duties->items[at];
        listing_text(listing, duty->reservation->customer_code);
        listing_text(listing, duty->reservation->assignment_ref);
        listing_text(listing, agc_action_names[duty->action]);
        listing_text(listing, amount_text(duty->reserved_mw).text);
        listing_text(listing, amount_text(duty->keep_mw).text);
        listing_text(listing, duty->due != 0 ? central_text(duty->due).text : NULL);
        listing_text(listing, duty->reservation->source);
        listing_text(listing, duty->offers);
        listing_text(listing, duty->reason);
    }
}
