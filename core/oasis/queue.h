/* Clear the Queue (7.3): the pending firm requests that make way for the week's offers. */
#ifndef CORE_OASIS_QUEUE_H
#define CORE_OASIS_QUEUE_H

#include "core/oasis/request.h"

/* The manual's six conditions, in its order. A request is cleared if it meets them all. */
enum queue_condition {
    QUEUE_FIRM,
    QUEUE_NOT_CONFIRMED,
    QUEUE_NOT_WPP,
    QUEUE_IN_WEEK,
    QUEUE_INCREMENT,
    QUEUE_PENDING,
    QUEUE_CONDITION_COUNT,
};

/* The conditions that the request fails, with the bit `1U << condition` for each. */
unsigned queue_unmet(const struct week *week, const struct service_request *request);

#define QUEUE_COLUMNS "assignment_ref,verdict,status,customer,#mw,reason,start,stop"

/* Fills a new listing with a row for each request, those to clear first. The verdict is "clear" or
 * "keep", and `mw` is the request's most in the week. */
void queue_list(const struct week *week, struct listing *listing);

/* Fills a new sheet with the week's reservations, less every row of the requests to clear, and
 * returns how many requests those are. */
int queue_clear(const struct week *week, struct sheet *remaining);

#endif
