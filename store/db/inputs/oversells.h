/* A revision's oversells, and the record that each was verified (Attachment 4). An oversell is
 * known by its index in the revision's validation. */
#ifndef STORE_DB_INPUTS_OVERSELLS_H
#define STORE_DB_INPUTS_OVERSELLS_H

#include "core/process/state.h"
#include "store/db/connection/database.h"
#include "store/db/stamp.h"

void oversells_store(struct database *database, int64_t week_id, int revision,
                     const struct study *study);

/* Sets the state's counts of oversells for its revision. */
void oversells_count(struct database *database, struct week_state *state);

/* Makes the removal of one oversell of the week's present revision final, or with NONE of each. */
void oversells_make_final(struct database *database, int64_t week_id, int oversell);

struct final_oversell {
    int revision; /* the first in which it was final */
    int index;
};

/* Gives their number. The caller frees the array. */
int oversells_load_final(struct database *database, int64_t week_id,
                         struct final_oversell **oversells);

/* Records one oversell of the state's revision as verified, or with NONE each that is not. An
 * automatic record gives way to a person's. Names those that it recorded in `named`, and gives
 * their number. */
int oversells_verify(struct database *database, const struct week_state *state, int oversell,
                     bool automatic, struct stamp stamp, struct buffer *named);

/* verified, by, at, note: a row for each oversell, in order. */
void oversells_list(struct database *database, const struct week_state *state,
                    struct listing *listing);

#endif
