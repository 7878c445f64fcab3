/* Each revision of a week's inputs, whole. */
#ifndef STORE_DB_INPUTS_REVISIONS_H
#define STORE_DB_INPUTS_REVISIONS_H

#include "core/run/study.h"
#include "store/db/connection/database.h"
#include "store/db/stamp.h"

/* Stores the study's inputs and oversells as the week's present revision, and gives its number. */
int revisions_store(struct database *database, int64_t week_id, const struct study *study,
                    struct stamp stamp);

/* Declares that the present revision differs from the one before in nothing that a run reads. */
void revisions_keep_runs(struct database *database, int64_t week_id);

/* Whether the week's present inputs are exactly these. */
bool revisions_match(struct database *database, int64_t week_id,
                     const struct submission *submission);

/* Starts and fills a submission, which the caller frees. False if there is no such revision. */
bool revisions_load(struct database *database, int64_t week_id, int revision,
                    struct submission *submission);

/* The warnings from reading an imported revision's files: the first `count` findings. Loading adds
 * those of the last import up to that revision. */
void revisions_store_warnings(struct database *database, int64_t week_id, int revision,
                              const struct findings *findings, int count);
void revisions_load_warnings(struct database *database, int64_t week_id, int revision,
                             struct findings *findings);

void revisions_list(struct database *database, int64_t week_id, struct listing *listing);

#endif
