/* Asking for a what-if run. Its result goes to the What-if screen, whose state this is. */
#ifndef TUI_VIEWS_TASKS_WHAT_IF_H
#define TUI_VIEWS_TASKS_WHAT_IF_H

#include "tui/actions/review/explore.h"
#include "tui/views/view.h"

struct what_if_change {
    enum change_kind kind;
    char *subject;
    char *value;
    int from_hour;
    int to_hour;
    char *table;
    char *column;
};

struct what_if {
    struct what_if_change *changes;
    int change_count; /* 0 without a result */
    struct solve_settings settings;
    struct exploration exploration;
    int64_t cycle_id; /* of the runs that it was compared with */
};

/* A form for one change, which suggests its kind and its subject (or NULL), and then the run. */
void what_if_ask(struct screen *screen, enum change_kind kind, const char *subject);

/* On the What-if screen: one more change on top of those that it shows. */
void what_if_extend(struct screen *screen);

/* On the What-if screen: waits for this person's latest thorough what-if, and shows it. */
void what_if_resume(struct screen *screen);
void what_if_free(struct what_if *what_if);

#endif
