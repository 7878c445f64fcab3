/* The record of operational adjustments. */
#ifndef STORE_DB_REVIEW_ADJUSTMENTS_H
#define STORE_DB_REVIEW_ADJUSTMENTS_H

#include "core/analysis/adjustment.h"
#include "core/analysis/difference.h"
#include "core/process/state.h"
#include "store/db/connection/database.h"

struct adjustment_record {
    int64_t cycle_id; /* the one that it made */
    int64_t previous_cycle_id;
    struct adjustment adjustment;
    char reason[NOTE_SIZE];
    char login[LOGIN_SIZE];
    int64_t at;
};

void adjustments_add(struct database *database, const struct week *week,
                     const struct adjustment_record *record, const struct difference *difference);

/* Those that led to the cycle, whose week this is, oldest first. The caller frees the array. */
struct adjustment_record *adjustments_read(struct database *database, int64_t cycle_id,
                                           const struct week *week, int *count);

/* The same as a new listing, with the columns of adjust_list. */
void adjustments_list(struct database *database, int64_t cycle_id, struct listing *listing);

#endif
