/* The week's latest run: its progress while it goes on, and how it ended. */
#ifndef TUI_VIEWS_PANES_PROGRESS_H
#define TUI_VIEWS_PANES_PROGRESS_H

#include "core/process/state.h"
#include "tui/actions/opened_week.h"
#include "tui/widgets/canvas.h"

/* Takes the rows that it draws in off the top of the canvas. */
void progress_draw(const struct job *job, struct canvas *canvas);

/* The objective and the bound over time, for the run that the week's job is at. It takes so many
 * rows off the top of the canvas, or none while there is nothing to draw. */
void progress_chart(const struct opened_week *week, struct canvas *canvas, int rows);

#endif
