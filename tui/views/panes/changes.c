#include "tui/views/panes/changes.h"

static const struct table_column columns[] = {
    {"item", NULL, 0, NULL},
    {"subject", NULL, 0, NULL},
    {"time", NULL, 0, NULL},
    {"change", NULL, AS_LISTED, NULL},
    {"note", NULL, 0, table_outcome_style},
    {"before", NULL, AS_LISTED, NULL},
    {"after", NULL, AS_LISTED, NULL},
    {0},
};

void changes_fill(struct screen *screen, const struct listing *changes)
{
    screen->table->key_columns = 3;
    table_fill_copy(screen->table, changes, columns);
}

void changes_draw(struct screen *screen, const char *summary, struct canvas canvas)
{
    canvas_take_top(&canvas, canvas_wrap(canvas_inset(canvas), 0, STYLE_STRONG, summary) + 1);
    screen_draw_table(screen, canvas);
}
