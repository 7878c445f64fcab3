/* What every new revision of a week's inputs goes through, whichever action makes it. */
#ifndef TUI_ACTIONS_INPUTS_ADMISSION_H
#define TUI_ACTIONS_INPUTS_ADMISSION_H

#include "core/process/state.h"
#include "store/db/connection/database.h"

struct admission {
    struct database *database; /* inside the action's transaction */
    int64_t week_id;
    int present_revision; /* 0 for a new week */
    const struct study *study;
    int64_t now;
    bool has_reason; /* the audit entry says why */
    bool discreet;   /* a participant reads the refusal, so it names no offer */

    int64_t *acted_at;     /* [DEADLINE_COUNT]: set for each deadline that the change falls under */
    struct buffer *remark; /* gets what the audit entry must say besides */
};

enum admission_outcome {
    ADMISSION_GRANTED,
    ADMISSION_WANTS_REASON, /* a correction of Weekly Operations' own data brings an offer back */
    ADMISSION_REFUSED,      /* it gives an offer a second chance after an oversell (4.4) */
};

/* Before the study is stored. The error says why it is not granted. A participant whose rows it
 * changes has to mark them as submitted again. */
enum admission_outcome admission_check(const struct admission *admission, struct error *error);

#endif
