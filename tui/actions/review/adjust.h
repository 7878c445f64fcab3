/* Operational adjustments (8.3) of a stored week's Run 1. Previews and searches change nothing, so
 * anyone may make them. Indices are those of `week->cycle->study`. */
#ifndef TUI_ACTIONS_REVIEW_ADJUST_H
#define TUI_ACTIONS_REVIEW_ADJUST_H

#include "core/analysis/remedy.h"
#include "tui/actions/opened_week.h"

/* What an adjustment would do. It points into nothing, so it outlasts a refresh. */
struct adjust_preview {
    struct adjustment adjustment; /* with both of its hours */
    struct difference difference;
    char *summary;          /* the adjustment, its cost and its violations, in a few sentences */
    struct listing changes; /* as difference_list fills it */
};

/* STATUS_REFUSED names the rule or the term in the way. Free the preview whatever the status. */
enum status adjust_preview(struct opened_week *week, const struct adjustment *adjustment,
                           struct adjust_preview *preview, struct error *error);
void adjust_preview_free(struct adjust_preview *preview);

/* An operator puts the adjusted Run 1 in force, with its Hold Harmless test and grants. The reason
 * is required. `done`, which may be NULL, is filled and freed like a preview. */
enum status adjust_apply(struct opened_week *week, const struct adjustment *adjustment,
                         const char *reason, struct adjust_preview *done, struct error *error);

/* An operator takes back the adjustment with that number in the list, or with 0 the latest. Later
 * ones are made again without it, and if one of them no longer can be, nothing changes. */
enum status adjust_undo(struct opened_week *week, int number, struct error *error);

/* Fills a new listing, whatever the status, with those in force, oldest first: number, kind,
 * resource, from_hour, to_hour, cost, violations_cleared, violations_made, reason, login, time. */
enum status adjust_list(struct opened_week *week, struct listing *listing, struct error *error);

/* Searches for adjustments that clear one of shortfalls_find's. `progress` may be NULL. Free the
 * remedies whatever the status. */
enum status adjust_search(struct opened_week *week, const struct flexibility_shortfall *shortfall,
                          progress_function progress, void *context, struct remedies *remedies,
                          struct error *error);

#endif
