/* How the latest what-if differs from the official runs. */
#include "tui/views/panes/changes.h"
#include "tui/views/panes/reasons.h"
#include "tui/views/tasks/what_if.h"

enum {
    PAGE_DIFFERENCE,
    PAGE_REASONS
};

static const char *const pages[] = {"Difference", "Offers", NULL};

static enum status load(struct screen *screen, struct error *error)
{
    (void)error;
    const struct what_if *what_if = screen->state;
    screen->table->empty = "A what-if runs the week again with another price or limit, or with an "
                           "offer in or out, and shows the difference. Press W to make one.";
    if (screen->page == PAGE_DIFFERENCE) {
        changes_fill(screen, &what_if->exploration.changes);
    } else {
        table_fill_copy(screen->table, &what_if->exploration.reasons, reason_columns);
    }
    if (what_if->change_count > 0) {
        screen_caption(screen, what_if->cycle_id == screen->week->state.cycle_id
                                   ? "not official"
                                   : "compared with earlier runs");
    }
    return STATUS_OK;
}

static char *describe(const struct what_if *what_if)
{
    struct buffer text = {0};
    for (int at = 0; at < what_if->change_count; at++) {
        const struct what_if_change *change = &what_if->changes[at];
        buffer_print(&text, "%s %s", at == 0 ? "What if:" : ";", change->subject);
        if (change->kind == CHANGE_CELL) {
            buffer_print(&text, " with %s %s", change->column, change->value);
        } else if (change->kind == CHANGE_ALL_IN) {
            buffer_print(&text, " at an all-in $%s/MWh", change->value);
        } else if (change->kind == CHANGE_PRICE || change->kind == CHANGE_LIMIT) {
            buffer_print(&text, change->kind == CHANGE_PRICE ? " at $%s/MWh" : " limited to %s MW",
                         change->value);
        } else {
            buffer_print(&text, " %s", change_kind_names[change->kind]);
        }
        if (change->from_hour > 0) {
            buffer_print(&text, " from hour %d", change->from_hour);
        }
        if (change->to_hour > 0) {
            buffer_print(&text, " to hour %d", change->to_hour);
        }
    }
    return buffer_take(&text);
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct what_if *what_if = screen->state;
    if (what_if->change_count == 0) {
        screen_draw_table(screen, canvas);
        return;
    }
    char *text = describe(what_if);
    canvas_take_top(&canvas, canvas_wrap(canvas_inset(canvas), 0, STYLE_HEADING, text));
    free(text);
    if (screen->page == PAGE_DIFFERENCE) {
        changes_draw(screen, what_if->exploration.summary, canvas);
    } else {
        reasons_draw(screen, canvas);
    }
}

static void release(struct screen *screen)
{
    what_if_free(screen->state);
}

static void start_over(struct screen *screen)
{
    what_if_ask(screen, CHANGE_ALL_IN, table_cell(screen->table, "offer"));
}

static const struct binding bindings[] = {
    {{'W'}, "New what-if", "Try another change, from the official runs", start_over, 0},
    {{'a'}, "Add a change", "Try one more change on top of these", what_if_extend, 0},
    {{'U'}, "Pick up", "Pick up your latest thorough what-if", what_if_resume, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_what_if = {
    .name = "what_if",
    .title = "What-if",
    .summary = "try a price, a limit, an offer in or out",
    .key = 'W',
    .order = 120,
    .needs = NEEDS_RUN_1,
    .pages = pages,
    .state_size = sizeof(struct what_if),
    .load = load,
    .draw = draw,
    .release = release,
    .bindings = bindings,
};
