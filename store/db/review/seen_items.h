/* Which items of a week's worklist the ICT has seen. */
#ifndef STORE_DB_REVIEW_SEEN_ITEMS_H
#define STORE_DB_REVIEW_SEEN_ITEMS_H

#include "core/base/listing.h"
#include "store/db/connection/database.h"
#include "store/db/stamp.h"

/* Sets or clears the mark, after which the week's package is out of date. */
void seen_items_mark(struct database *database, int64_t week_id, const char *key, bool seen,
                     struct stamp stamp);

/* key, login */
void seen_items_list(struct database *database, int64_t week_id, struct listing *listing);

#endif
