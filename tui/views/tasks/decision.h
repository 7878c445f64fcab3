/* The finding, the ICT's decision and its annotations, as forms (8.3, 6.4). */
#ifndef TUI_VIEWS_TASKS_DECISION_H
#define TUI_VIEWS_TASKS_DECISION_H

#include "tui/actions/decision/decide.h"
#include "tui/views/view.h"

void decision_submit(struct screen *screen);
void decision_approve(struct screen *screen);
void decision_reject(struct screen *screen);
void decision_reopen(struct screen *screen);

/* For the key bar: whether the finding leaves room for an approval, and whether this person can
 * take back what was done last. */
bool decision_may_approve(const struct screen *screen);
bool decision_may_reopen(const struct screen *screen);
void decision_cancel(struct screen *screen);

/* Asks for the rest of an annotation of which the run, constraint, subject and hour are given. */
void decision_annotate(struct screen *screen, struct annotation annotation);

#endif
