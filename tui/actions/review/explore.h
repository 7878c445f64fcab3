/* What-if runs on a stored week. They write nothing, so they need no role and work read-only. */
#ifndef TUI_ACTIONS_REVIEW_EXPLORE_H
#define TUI_ACTIONS_REVIEW_EXPLORE_H

#include "core/analysis/difference.h"
#include "core/analysis/what_if.h"
#include "tui/actions/opened_week.h"

/* It points into nothing, so it outlasts a refresh. */
struct exploration {
    struct difference difference; /* the what-if less the official runs */
    char *summary;                /* in a few sentences, with how far it can be trusted */
    struct listing changes;       /* as difference_list fills it */
    struct listing reasons;       /* why_list_offers of the what-if */
};

/* Runs in this process and returns when it has ended. The settings' progress function is called
 * about ten times a second, and may cancel, which gives STATUS_FAILED; it must not refresh the
 * week. `settings` may be NULL. Free the exploration whatever the status. */
enum status explore_what_if(struct opened_week *week, const struct change *changes,
                            int change_count, const struct solve_settings *settings,
                            struct exploration *exploration, struct error *error);

/* The same with a driver, so that each pass is announced too. Its solve function may be NULL. */
enum status explore_announced(struct opened_week *week, const struct change *changes,
                              int change_count, struct cycle_driver driver,
                              struct exploration *exploration, struct error *error);
void exploration_free(struct exploration *exploration);

#endif
