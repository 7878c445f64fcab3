/* The proof that a run is alive: a lock on the job's own byte of the file DATABASE-lock. The kernel
 * drops it when the last descriptor closes, however the process ends. It is a shared lock, so any
 * user who may read that file can take it and test it. */
#ifndef STORE_DB_RUNS_JOB_LOCK_H
#define STORE_DB_RUNS_JOB_LOCK_H

#include <stddef.h>

#include "store/db/connection/database.h"

/* Sets `*lock` to a descriptor that holds the lock, in child processes too, until it is closed. */
enum status job_lock_take(const struct database *database, int64_t job_id, int *lock,
                          struct error *error);

/* True also if that cannot be found out, since a live run must never pass for dead. */
bool job_lock_held(const struct database *database, int64_t job_id);

/* Says why a job failed when the database cannot take it. Taking the lock set the room aside, so
 * this works on a full disk. */
void job_lock_leave_note(const struct database *database, int64_t job_id, const char *cause);

/* Copies what the job left, if it left anything. */
bool job_lock_read_note(const struct database *database, int64_t job_id, char *cause, size_t size);

#endif
