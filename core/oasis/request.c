#include "core/oasis/request.h"

#include <string.h>

static void add_segment(struct service_request *request, const struct reservation *segment,
                        int index)
{
    if (request->segment_count == 0) {
        request->head = segment;
        request->start_time = segment->start_time;
        request->stop_time = segment->stop_time;
    }
    if (segment->start_time < request->start_time) {
        request->start_time = segment->start_time;
    }
    if (segment->stop_time > request->stop_time) {
        request->stop_time = segment->stop_time;
    }
    *APPEND(int, request->segments, request->segment_count) = index;
}

static int compare_numbers(const void *left, const void *right)
{
    return strverscmp(((const struct service_request *)left)->head->assignment_ref,
                      ((const struct service_request *)right)->head->assignment_ref);
}

/* They are put in the order of OASIS's numbers. */
void requests_group(struct requests *requests, const struct week *week)
{
    *requests = (struct requests){.items = NEW(struct service_request, week->reservation_count)};
    struct names refs = {0};
    for (int at = 0; at < week->reservation_count; at++) {
        const struct reservation *segment = &week->reservations[at];
        if (names_add(&refs, segment->assignment_ref, requests->count)) {
            requests->count++;
        }
        add_segment(&requests->items[names_find(&refs, segment->assignment_ref)], segment, at);
    }
    names_free(&refs);
    qsort(requests->items, (size_t)requests->count, sizeof *requests->items, compare_numbers);
}

void requests_free(struct requests *requests)
{
    for (int at = 0; at < requests->count; at++) {
        free(requests->items[at].segments);
    }
    free(requests->items);
    *requests = (struct requests){0};
}

void request_granted(const struct service_request *request, const struct week *week,
                     struct series *mw)
{
    *mw = (struct series){0};
    for (int at = 0; at < request->segment_count; at++) {
        const struct reservation *segment = &week->reservations[request->segments[at]];
        for (int hour = segment->first_hour; hour < segment->end_hour; hour++) {
            mw->at[hour] += segment->capacity_granted;
        }
    }
}

void requests_list(const struct week *week, struct listing *listing)
{
    const struct sheet *sheet = &week->submission->sheets[TABLE_RESERVATIONS];
    listing_start(listing, "assignment_ref,status,customer,source,sink,#granted_mw,#hours,counted,"
                           "class,type,subclass,increment,por,pod,start,stop");
    for (int at = 0; at < week->reservation_count; at++) {
        const struct reservation *segment = &week->reservations[at];
        int hours = segment->end_hour - segment->first_hour;
        listing_text(listing, segment->assignment_ref);
        listing_text(listing, segment->status);
        listing_text(listing, segment->customer_code);
        listing_text(listing, segment->source);
        listing_text(listing, segment->sink);
        if (segment->capacity_granted < sheet_number(sheet, segment->row, "capacity_granted", 0)) {
            listing_print(listing, "%.10g", segment->capacity_granted); /* the rest was resold */
        } else {
            listing_text(listing, sheet_text(sheet, segment->row, "capacity_granted"));
        }
        listing_number(listing, hours > 0 ? hours : 0, 0);
        listing_text(listing, segment->confirmed && hours > 0 ? "yes" : "no");
        listing_text(listing, segment->ts_class);
        listing_text(listing, segment->ts_type);
        listing_text(listing, segment->ts_subclass);
        listing_text(listing, segment->service_increment);
        listing_text(listing, segment->point_of_receipt);
        listing_text(listing, segment->point_of_delivery);
        listing_text(listing, central_text(segment->start_time).text);
        listing_text(listing, central_text(segment->stop_time).text);
    }
}
