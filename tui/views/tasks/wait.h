/* Work in this process that takes a while: it shows its progress, and Esc cancels it. */
#ifndef TUI_VIEWS_TASKS_WAIT_H
#define TUI_VIEWS_TASKS_WAIT_H

#include "tui/actions/review/kept_work.h"
#include "tui/widgets/dialog.h"

struct wait {
    const struct display *display;
    const char *what; /* "Searching for adjustments" */
    bool cancelled;
    bool closed; /* it was the connection that ended, and not Esc */
};

/* A progress_function whose context is a struct wait. */
bool wait_progress(void *context, const struct solve_progress *progress);

/* For kept work, which Esc stops and a dropped connection leaves be. */
struct kept_watch wait_watch(struct wait *wait);

#endif
