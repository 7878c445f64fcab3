/* The processes that make runs: their requests, their progress and how they ended. */
#ifndef STORE_DB_RUNS_JOBS_H
#define STORE_DB_RUNS_JOBS_H

#include "core/process/state.h"
#include "store/db/connection/database.h"
#include "store/db/stamp.h"

/* Adds a running job and gives its id. The week's earlier job must have ended or be dead. */
int64_t jobs_add(struct database *database, int64_t week_id, enum launch_scope scope,
                 const struct solve_settings *settings, struct stamp stamp);

/* Gives the settings of a running job to the one process that asks first; false to any other. */
bool jobs_claim(struct database *database, int64_t job_id, struct solve_settings *settings);

/* Each stores those parts of a running job: its progress, or its state and message too. jobs_end
 * gives false if the job no longer counts as running. */
void jobs_report(struct database *database, const struct job *job);
bool jobs_end(struct database *database, const struct job *job);

/* run, seconds, objective, lower_bound: each time that the job's figures moved, from its start. */
void jobs_list_progress(struct database *database, const struct job *job, struct listing *listing);

void jobs_ask_cancel(struct database *database, int64_t job_id, const char *login);

/* Whether the job should stop: someone has asked, or it has been given up for dead. */
bool jobs_unwanted(struct database *database, int64_t job_id);

/* The week's latest job, or {0}. It is dead if it says that it is running and its lock is free.
 * Without the write lock, it may instead have ended since the transaction began. */
void jobs_load(struct database *database, int64_t week_id, struct job *job);
int jobs_alive(struct database *database);

void jobs_list(struct database *database, const struct week_state *state, struct listing *listing);

#endif
