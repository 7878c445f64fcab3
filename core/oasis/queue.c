#include "core/oasis/queue.h"

#include <math.h>

#include "core/oasis/amount.h"
#include "core/oasis/rows.h"
#include "core/process/state.h"

static const char *const increments[] = {"DAILY", "WEEKLY", "MONTHLY", NULL};
static const char *const pending_statuses[] = {"RECEIVED", "ACCEPTED", "COUNTEROFFER", NULL};
static const char *const own_subclasses[] = {"WPP", "AGC", NULL};

static bool among(const char *word, const char *const *words)
{
    return state_word(words, word, NONE) != NONE;
}

/* A request that is only RECEIVED has no grant yet, so what it asks for stands in. NAN if the row
 * gives neither. */
static double segment_mw(const struct week *week, const struct reservation *segment)
{
    const struct sheet *sheet = &week->submission->sheets[TABLE_RESERVATIONS];
    double granted_mw = sheet_number(sheet, segment->row, "capacity_granted", NAN);
    if (isnan(granted_mw) || (granted_mw == 0 && text_equal(segment->status, "RECEIVED"))) {
        return sheet_number(sheet, segment->row, "capacity_requested", granted_mw);
    }
    return granted_mw;
}

/* The most MW of a segment in the 168 hours: 0 if there is none, NAN if the amount is not given. */
static double mw_in_week(const struct week *week, const struct service_request *request)
{
    int64_t start = week->calendar.start;
    int64_t stop = start + (int64_t)WEEK_HOURS * SECONDS_PER_HOUR;
    double most_mw = 0;
    bool unstated = false;
    for (int at = 0; at < request->segment_count; at++) {
        const struct reservation *segment = &week->reservations[request->segments[at]];
        if (segment->start_time < stop && segment->stop_time > start) {
            double mw = segment_mw(week, segment);
            unstated = unstated || isnan(mw);
            most_mw = fmax(most_mw, mw);
        }
    }
    return most_mw == 0 && unstated ? NAN : most_mw;
}

unsigned queue_unmet(const struct week *week, const struct service_request *request)
{
    const struct reservation *head = request->head;
    const bool met[QUEUE_CONDITION_COUNT] = {
        [QUEUE_FIRM] = text_equal(head->ts_class, "FIRM"),
        [QUEUE_NOT_CONFIRMED] = !text_equal(head->status, "CONFIRMED"),
        [QUEUE_NOT_WPP] = !among(head->ts_subclass, own_subclasses),
        [QUEUE_IN_WEEK] = mw_in_week(week, request) != 0,
        [QUEUE_INCREMENT] = among(head->service_increment, increments),
        [QUEUE_PENDING] = among(head->status, pending_statuses),
    };
    unsigned unmet = 0;
    for (int condition = 0; condition < QUEUE_CONDITION_COUNT; condition++) {
        unmet |= met[condition] ? 0 : 1U << condition;
    }
    return unmet;
}

static void describe_unmet(struct buffer *text, const struct reservation *head,
                           enum queue_condition condition)
{
    switch (condition) {
    case QUEUE_FIRM:
        buffer_print(text, "class %s is not firm", head->ts_class);
        break;
    case QUEUE_NOT_CONFIRMED:
        buffer_print(text, "already confirmed");
        break;
    case QUEUE_NOT_WPP:
        buffer_print(text, "has the subclass %s", head->ts_subclass);
        break;
    case QUEUE_IN_WEEK:
        buffer_print(text, "no capacity in the operating week");
        break;
    case QUEUE_INCREMENT:
        buffer_print(text, "increment %s is not daily, weekly or monthly",
                     head->service_increment[0] != '\0' ? head->service_increment : "(blank)");
        break;
    default:
        buffer_print(text, "status %s is not received, accepted or counteroffer", head->status);
    }
}

static char *reason_text(const struct reservation *head, unsigned unmet)
{
    if (unmet == 0) {
        return text_format("firm, %s, %s, not confirmed, not WPP or AGC, and in the operating week",
                           head->service_increment, head->status);
    }
    if (unmet & (1U << QUEUE_NOT_CONFIRMED)) {
        unmet &= ~(1U << QUEUE_PENDING); /* it would say the same again */
    }
    struct buffer text = {0};
    for (int condition = 0; condition < QUEUE_CONDITION_COUNT; condition++) {
        if (unmet & (1U << condition)) {
            buffer_print(&text, "%s", text.size > 0 ? "; " : "");
            describe_unmet(&text, head, condition);
        }
    }
    return buffer_take(&text);
}

static void list_requests(const struct week *week, const struct requests *requests, bool cleared,
                          struct listing *listing)
{
    for (int at = 0; at < requests->count; at++) {
        const struct service_request *request = &requests->items[at];
        unsigned unmet = queue_unmet(week, request);
        if ((unmet == 0) != cleared) {
            continue;
        }
        char *reason = reason_text(request->head, unmet);
        listing_text(listing, request->head->assignment_ref);
        listing_text(listing, cleared ? "clear" : "keep");
        listing_text(listing, request->head->status);
        listing_text(listing, request->head->customer_code);
        listing_text(listing, amount_text(mw_in_week(week, request)).text);
        listing_text(listing, reason);
        listing_text(listing, central_text(request->start_time).text);
        listing_text(listing, central_text(request->stop_time).text);
        free(reason);
    }
}

void queue_list(const struct week *week, struct listing *listing)
{
    struct requests requests;
    requests_group(&requests, week);
    listing_start(listing, QUEUE_COLUMNS);
    list_requests(week, &requests, true, listing);
    list_requests(week, &requests, false, listing);
    requests_free(&requests);
}

int queue_clear(const struct week *week, struct sheet *remaining)
{
    sheet_copy(remaining, &week->submission->sheets[TABLE_RESERVATIONS]);
    struct requests requests;
    requests_group(&requests, week);
    bool *dropped = NEW(bool, remaining->row_count);
    int cleared = 0;
    for (int at = 0; at < requests.count; at++) {
        const struct service_request *request = &requests.items[at];
        if (queue_unmet(week, request) != 0) {
            continue;
        }
        cleared++;
        for (int segment = 0; segment < request->segment_count; segment++) {
            dropped[week->reservations[request->segments[segment]].row] = true;
        }
    }
    rows_drop(remaining, dropped);
    free(dropped);
    requests_free(&requests);
    return cleared;
}
