/* What needs a reviewer's judgement, the weightiest first. */
#ifndef CORE_ANALYSIS_WORKLIST_H
#define CORE_ANALYSIS_WORKLIST_H

#include "core/base/listing.h"
#include "core/run/cycle.h"

/* In the order of the list. */
enum work_kind {
    WORK_CUT_SHORT,  /* a run that was stopped before its search had ended */
    WORK_VIOLATION,  /* an episode of the last run */
    WORK_RELAXATION, /* an episode of Run 0 for which Run 1's limit was relaxed */
    WORK_OVERSELL,   /* whose offers are removed without the ICT's verification */
    WORK_CLOSE_CALL,
    WORK_ADJUSTMENT,
    WORK_EDIT, /* a revision of the inputs after the first */
    WORK_LATE, /* an action after its deadline */
    WORK_KIND_COUNT,
};

extern const char *const work_kind_names[WORK_KIND_COUNT + 1]; /* "close_call" */

/* What only a database knows, as it lists them. Each may be empty, so {0} is a week in none. */
struct worklist_records {
    struct listing annotations;
    struct listing oversells; /* with their verifications */
    struct listing adjustments;
    struct listing revisions;
    struct listing late_actions;
    struct listing seen; /* key, login */
};

/* Fills a new listing: item (from 1), kind, subject, time, size, unit, dollars, in_run0, seen,
 * summary, note, seen_by, constraint, from_hour, to_hour, worst_hour. A run must be done. */
void worklist_make(const struct cycle *cycle, const struct worklist_records *records,
                   struct listing *listing);
void worklist_records_free(struct worklist_records *records);

/* What a row says, by which it is marked as seen: so it is unseen again once it says something
 * else. The caller frees it. */
char *worklist_key(const struct listing *worklist, int row);

bool worklist_is_seen(const struct listing *worklist, int row);
int worklist_unseen(const struct listing *worklist);

/* "3 of 8 on the worklist have not been seen", or that all have. The caller frees it. */
char *worklist_progress(const struct listing *worklist);

#endif
