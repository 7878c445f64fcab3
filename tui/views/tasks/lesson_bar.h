/* The lesson at the foot of every screen, for the workstation's options. The context is unused. */
#ifndef TUI_VIEWS_TASKS_LESSON_BAR_H
#define TUI_VIEWS_TASKS_LESSON_BAR_H

#include "tui/views/view.h"

/* The present step, which the caller frees; NULL for a week without a lesson. */
char *lesson_bar_text(void *context, const struct screen *screen);

/* Takes the answer if the present step is a question, and else goes to the list of lessons. */
void lesson_bar_act(void *context, struct screen *screen);

#endif
