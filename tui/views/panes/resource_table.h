/* What the tables of offers and of owned resources have in common. The first column is the name. */
#ifndef TUI_VIEWS_PANES_RESOURCE_TABLE_H
#define TUI_VIEWS_PANES_RESOURCE_TABLE_H

#include "tui/views/view.h"

/* The name under the cursor, or "". */
const char *resource_table_name(const struct screen *screen);

/* Where the window has room, takes a pane off the canvas and draws the present row's detail. */
void resource_table_draw_detail(const struct screen *screen, struct canvas *canvas);

/* For bindings. */
void resource_table_open(struct screen *screen);
void resource_table_edit(struct screen *screen);
void resource_table_add_order(struct screen *screen);
void resource_table_what_if(struct screen *screen);

#endif
