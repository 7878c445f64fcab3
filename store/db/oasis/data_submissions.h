/* Which participants have marked their data as submitted (4.4). */
#ifndef STORE_DB_OASIS_DATA_SUBMISSIONS_H
#define STORE_DB_OASIS_DATA_SUBMISSIONS_H

#include "core/process/state.h"
#include "store/db/connection/database.h"
#include "store/db/stamp.h"

void data_submissions_mark(struct database *database, int64_t week_id, const char *participant,
                           struct stamp stamp);

/* Notes that its rows are no longer those that it marked, if it has. */
void data_submissions_outdate(struct database *database, int64_t week_id, const char *participant);

/* Fills a new listing: participant, submitted (yes, no or "changed since"), time, login. It has a
 * row for each participant of the present inputs, or only for the one that is named. */
void data_submissions_list(struct database *database, const struct week_state *state,
                           const char *participant, struct listing *listing);

#endif
