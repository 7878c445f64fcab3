/* The proof that a run is alive: a lock on the job's own byte of the file DATABASE-lock. The kernel
 * drops it when the last descriptor closes, however the process ends. It is a shared lock, so any
 * user who may read that file can take it and test it. */
#ifndef STORE_DB_RUNS_JOB_LOCK_H
#define STORE_DB_RUNS_JOB_LOCK_H

#include "store/db/connection/database.h"

/* Sets `*lock` to a descriptor that holds the lock, in child processes too, until it is closed. */
enum status job_lock_take(const struct database *database, int64_t job_id, int *lock,
                          struct error *error);

/* True also if that cannot be found out, since a live run must never pass for dead. */
bool job_lock_held(const struct database *database, int64_t job_id);

#endif
