#include "tui/views/panes/reasons.h"

#include "tui/widgets/facts.h"

const struct table_column reason_columns[] = {
    {"offer", NULL, 0, NULL},
    {"day", NULL, 0, NULL},
    {"status", NULL, 0, table_outcome_style},
    {"offered_mw", "Offered", 0, NULL},
    {"granted_mw", "Granted", 0, NULL},
    {"cause", NULL, 0, NULL},
    {"reason", NULL, 0, NULL},
    {0},
};

void reasons_draw(struct screen *screen, struct canvas canvas)
{
    const struct table *table = screen->table;
    if (table->count > 0) {
        struct canvas pane = screen_take_pane(screen, &canvas, 7);
        facts_heading(&pane, listing_cell(&table->listing, table_row(table), 0));
        facts_text(&pane, STYLE_TEXT, "%s", table_cell(table, "reason"));
    }
    screen_draw_table(screen, canvas);
}
