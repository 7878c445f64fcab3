/* Every cycle that was ever in force: its passes, schedules, prices, removals and tests. */
#ifndef STORE_DB_RUNS_CYCLES_H
#define STORE_DB_RUNS_CYCLES_H

#include "core/process/state.h"
#include "store/db/connection/database.h"
#include "store/db/stamp.h"

/* Stores a cycle that was made from that revision, puts it in force, and gives its id. */
int64_t cycles_store(struct database *database, int64_t week_id, int revision,
                     const struct cycle *cycle, struct stamp stamp);
void cycles_put_in_force(struct database *database, int64_t week_id, int64_t cycle_id);

/* Sets the state's headline, cycle_revision and stale from its cycle_id. False if its week has no
 * such cycle. */
bool cycles_load_headline(struct database *database, struct week_state *state);

/* Fills the stored parts of a cycle that was started on the study of its revision. */
void cycles_load(struct database *database, int64_t cycle_id, struct cycle *cycle);

/* Checks every stored schedule against its digest. */
void cycles_check(struct database *database);

void cycles_list(struct database *database, const struct week_state *state,
                 struct listing *listing);

#endif
