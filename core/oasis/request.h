/* Transmission service requests. OASIS gives a request one row for each segment of its profile, and
 * acts on the request as a whole. */
#ifndef CORE_OASIS_REQUEST_H
#define CORE_OASIS_REQUEST_H

#include "core/week/week.h"

struct service_request {
    const struct reservation *head; /* its first row, which has the status, class and path */
    int *segments;                  /* among the week's reservations */
    int segment_count;
    int64_t start_time; /* of the whole profile */
    int64_t stop_time;
};

struct requests {
    struct service_request *items; /* in the order of their first rows */
    int count;
};

/* Groups the week's reservations by assignment_ref. The week must outlive the result. */
void requests_group(struct requests *requests, const struct week *week);
void requests_free(struct requests *requests);

/* The MW granted in each hour of the week. */
void request_granted(const struct service_request *request, const struct week *week,
                     struct series *mw);

/* Fills a new listing with a row for each segment. `hours` are those of the week that it overlaps,
 * and `counted` says whether it is confirmed firm service that the runs must leave room for. */
void requests_list(const struct week *week, struct listing *listing);

#endif
