/* Files to and from OASIS, from the workstation. */
#ifndef TUI_VIEWS_TASKS_OASIS_H
#define TUI_VIEWS_TASKS_OASIS_H

#include "tui/views/view.h"

/* The screen's table is the queue. */
void oasis_clear_queue(struct screen *screen);
void oasis_write_clearances(struct screen *screen);
void oasis_read_reservations(struct screen *screen);

/* Wednesday's upload until the week is closed, and then Thursday's. */
void oasis_write_upload(struct screen *screen);
void oasis_read_numbers(struct screen *screen);
void oasis_edit_settings(struct screen *screen);

#endif
