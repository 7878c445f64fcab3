#include "tui/views/panes/resource_table.h"

#include "tui/views/panes/resource_detail.h"
#include "tui/views/tasks/edit.h"
#include "tui/views/tasks/what_if.h"
#include "tui/widgets/facts.h"

const char *resource_table_name(const struct screen *screen)
{
    int row = table_row(screen->table);
    return row != NONE ? listing_cell(&screen->table->listing, row, 0) : "";
}

void resource_table_draw_detail(const struct screen *screen, struct canvas *canvas)
{
    enum {
        FROM_ROWS = 26,
        PANE_ROWS = 11,
        MOST_ROWS = 18,
        THREE_COLUMNS = 120,
    };
    struct resource_detail detail = resource_detail_of(screen->week, resource_table_name(screen));
    if (canvas->rows < FROM_ROWS || detail.resource == NULL) {
        return;
    }
    struct canvas pane = screen_take_pane(screen, canvas, int_max(PANE_ROWS, canvas->rows / 3));
    canvas_take_top(&pane, 1);
    pane.rows = int_min(pane.rows, MOST_ROWS);
    if (pane.width >= THREE_COLUMNS) {
        resource_detail_draw_terms(&detail, facts_column(&pane, 4));
        resource_detail_draw_curve(&detail, facts_column(&pane, 3));
    } else {
        resource_detail_draw_terms(&detail, facts_column(&pane, 2));
    }
    resource_detail_draw_hours(&detail, pane);
}

void resource_table_open(struct screen *screen)
{
    if (screen->table->count > 0) {
        screen_push(screen, &view_resource, resource_table_name(screen));
    }
}

void resource_table_edit(struct screen *screen)
{
    edit_ask_resource(screen, resource_table_name(screen), NULL);
}

void resource_table_add_order(struct screen *screen)
{
    edit_ask_addition(screen, TABLE_SCHEDULES, resource_table_name(screen));
}

void resource_table_what_if(struct screen *screen)
{
    what_if_ask(screen, CHANGE_ALL_IN, resource_table_name(screen));
}
