/* Asking for an operational adjustment (8.3). Both lead to its preview, where it can be applied. */
#ifndef TUI_VIEWS_TASKS_ADJUST_H
#define TUI_VIEWS_TASKS_ADJUST_H

#include "tui/actions/review/adjust.h"
#include "tui/views/view.h"

/* A form, which suggests the resource (or NULL) and what fits its Run 1 commitment in that hour. */
void adjust_ask(struct screen *screen, const char *resource, int hour);
void adjust_show(struct screen *screen, const struct adjustment *adjustment);

#endif
