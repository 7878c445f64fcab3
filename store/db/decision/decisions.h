/* Findings, decisions and annotations. None is ever changed or removed. */
#ifndef STORE_DB_DECISION_DECISIONS_H
#define STORE_DB_DECISION_DECISIONS_H

#include "core/process/state.h"
#include "store/db/connection/database.h"
#include "store/db/stamp.h"

enum determination_kind {
    DETERMINATION_FINDING,
    DETERMINATION_APPROVAL,
    DETERMINATION_REJECTION,
    DETERMINATION_CANCELLATION,
    DETERMINATION_REOPENING,
    DETERMINATION_KIND_COUNT,
};

/* Records it about the runs in force, and moves the week on. The stamp's cause is the note. */
void decisions_add(struct database *database, const struct week_state *state,
                   enum determination_kind kind, const struct assessment *assessment,
                   struct stamp stamp);

/* Fills the determination whose id is set, and gives its kind. */
enum determination_kind decisions_load(struct database *database,
                                       struct determination *determination);

struct stored_annotation {
    int64_t cycle_id;
    enum run_id run;
    enum constraint constraint;
    const char *subject;
    int hour; /* from 0, or NONE */
    bool disagrees;
};

void decisions_annotate(struct database *database, const struct stored_annotation *annotation,
                        struct stamp stamp);

void decisions_list(struct database *database, int64_t week_id, struct listing *listing);
void decisions_list_annotations(struct database *database, int64_t cycle_id,
                                struct listing *listing);

/* Where any of the week's decisions differs from the finding that it answered, each annotation that
 * disagrees, and each must-run order that the ICT advised against in any revision. */
void decisions_list_disagreements(struct database *database, const struct week_state *state,
                                  struct listing *listing);

#endif
