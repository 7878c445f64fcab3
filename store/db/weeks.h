/* The weeks, and where each stands. */
#ifndef STORE_DB_WEEKS_H
#define STORE_DB_WEEKS_H

#include "core/process/state.h"
#include "store/db/connection/database.h"

/* A new week, which needs its first revision in the same transaction. Gives its id. */
int64_t weeks_add(struct database *database, const char *name);

/* The id of the week of exactly that name, or 0. */
int64_t weeks_find(struct database *database, const char *name);

/* id, name: the latest Saturday first. */
void weeks_list_names(struct database *database, struct listing *listing);

/* Inside a transaction. A job that it gives as dead may have ended since: see jobs_load. */
void weeks_load_state(struct database *database, int64_t week_id, struct week_state *state);

/* Outside a transaction, and certain about a dead job. */
enum status weeks_read_state(struct database *database, int64_t week_id, struct week_state *state,
                             struct error *error);

void weeks_mark_validated(struct database *database, int64_t week_id);
void weeks_mark_exported(struct database *database, int64_t week_id, int64_t at);

#endif
