/* When the things were done that the manual sets a deadline for. */
#ifndef STORE_DB_DECISION_TIMED_ACTIONS_H
#define STORE_DB_DECISION_TIMED_ACTIONS_H

#include "core/process/deadlines.h"
#include "store/db/connection/database.h"
#include "store/db/stamp.h"

/* The stamp's cause is the action's name in the audit log. */
void timed_actions_add(struct database *database, int64_t week_id, enum deadline_id deadline,
                       struct stamp stamp);

/* Sets the state's `acted_at`. */
void timed_actions_load(struct database *database, struct week_state *state);

/* Fills a new listing, the oldest first: section, what, due, time, minutes_late, login, action. */
void timed_actions_list_late(struct database *database, const struct week_state *state,
                             struct listing *listing);

#endif
