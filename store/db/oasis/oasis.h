/* The records of the OASIS cycle. Functions that list fill a new listing, which the caller frees.
 */
#ifndef STORE_DB_OASIS_OASIS_H
#define STORE_DB_OASIS_OASIS_H

#include "core/oasis/settings.h"
#include "core/oasis/tsr.h"
#include "store/db/connection/database.h"
#include "store/db/stamp.h"

void oasis_load_settings(struct database *database, struct oasis_settings *settings);
void oasis_store_settings(struct database *database, const struct oasis_settings *settings);

/* Keeps one row of a listing of the queue, and gives them back with the verdict "cleared". */
void oasis_store_cleared(struct database *database, int64_t week_id, const struct listing *queue,
                         int row);
void oasis_list_cleared(struct database *database, int64_t week_id, struct listing *listing);

void oasis_store_assignment(struct database *database, int64_t week_id, const char *offer,
                            const char *assignment_ref);
void oasis_load_assignments(struct database *database, int64_t week_id, struct tsrs *tsrs);

struct attestation {
    const char *participant;
    bool attested;         /* false withdraws it */
    const char *signed_by; /* may be NULL */
};

/* The stamp's cause is the note. */
void oasis_store_attestation(struct database *database, int64_t week_id,
                             const struct attestation *attestation, struct stamp stamp);

/* participant, attested, signed_by, time, login, note; the latest first. `participant` may be NULL
 * for all. */
void oasis_list_attestations(struct database *database, int64_t week_id, const char *participant,
                             struct listing *listing);

/* Records a file or folder that came or went, whose kind is the stamp's cause. */
void oasis_store_exchange(struct database *database, int64_t week_id, const char *path,
                          struct stamp stamp);

/* Whether there is one of that kind under the decision that is in force. */
bool oasis_has_exchange(struct database *database, int64_t week_id, const char *kind);

/* time, login, kind, path; the oldest first */
void oasis_list_exchanges(struct database *database, int64_t week_id, struct listing *listing);

#endif
