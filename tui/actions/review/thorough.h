/* A what-if or a remedy search at thorough effort. Each is kept work (kept_work.h), so it goes on
 * if the connection drops, and asking for it again picks it up. */
#ifndef TUI_ACTIONS_REVIEW_THOROUGH_H
#define TUI_ACTIONS_REVIEW_THOROUGH_H

#include "core/analysis/remedy.h"
#include "tui/actions/review/explore.h"
#include "tui/actions/review/kept_work.h"

/* Of the settings, the gap, the time limit and the threads count. Free the exploration whatever the
 * status. */
enum status thorough_what_if(struct opened_week *week, const struct change *changes,
                             int change_count, const struct solve_settings *settings,
                             const struct kept_watch *watch, struct exploration *exploration,
                             struct error *error);

/* What a what-if was asked with. The changes point into `request`. */
struct asked_what_if {
    struct buffer request;
    struct solve_settings settings;
    struct change *changes;
    int change_count;
};

/* This person's latest thorough what-if of the week. Free it whatever the status. */
enum status thorough_last_what_if(const struct opened_week *week, struct asked_what_if *asked,
                                  struct error *error);
void asked_what_if_free(struct asked_what_if *asked);

/* Free the remedies whatever the status. */
enum status thorough_remedies(struct opened_week *week,
                              const struct flexibility_shortfall *shortfall,
                              const struct kept_watch *watch, struct remedies *remedies,
                              struct error *error);

/* The work of the process that either starts. */
enum status thorough_perform(struct opened_week *week, struct error *error);

#endif
