/* The flowgates by their congestion cost, and what the offers did to the one under the cursor. */
#include "core/analysis/congestion.h"
#include "tui/views/view.h"

enum {
    PANE_ROWS = 6
};

static const struct table_column columns[] = {
    {"flowgate", NULL, 0, NULL},
    {"cost", "Run 1 $", 0, NULL},
    {"run0_cost", "Run 0 $", 0, NULL},
    {"hours", NULL, 0, NULL},
    {"highest_price", "Top $/MWh", 2, NULL},
    {"time", "Worst at", 0, NULL},
    {"change_mw", "Change MW", 1, NULL},
    {"monitored", NULL, 0, NULL},
    {"contingent", "For the loss of", 0, NULL},
    {0},
};

static enum status load(struct screen *screen, struct error *error)
{
    (void)error;
    struct listing listing;
    congestion_list(screen->week->cycle, &listing);
    screen->table->empty = "The week has no flowgates.";
    table_fill(screen->table, &listing, columns);
    screen_caption(screen, "shadow price times limit, over the week");
    return STATUS_OK;
}

static int chosen_flowgate(const struct screen *screen)
{
    return names_find(&screen->week->cycle->study->week.flowgate_names,
                      table_cell(screen->table, "flowgate"));
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct cycle *cycle = screen->week->cycle;
    int flowgate = chosen_flowgate(screen);
    if (flowgate != NONE) {
        struct canvas pane = screen_take_pane(screen, &canvas, PANE_ROWS);
        char *text = congestion_change_text(cycle, flowgate, congestion_hour(cycle, flowgate));
        canvas_heading(pane, 0, "What the offers did");
        canvas_wrap(canvas_inset(pane), 1, STYLE_TEXT, text);
        free(text);
    }
    screen_draw_table(screen, canvas);
}

static void open_change(struct screen *screen)
{
    int flowgate = chosen_flowgate(screen);
    if (flowgate != NONE) {
        int hour = congestion_hour(screen->week->cycle, flowgate);
        screen_go_to_hour(
            screen_push(screen, &view_flow_change, table_cell(screen->table, "flowgate")), hour);
    }
}

static const struct binding bindings[] = {
    {{PRESS_ENTER}, "Split", "Split the change of flow by offer and by resource", open_change, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_congestion = {
    .name = "congestion",
    .title = "Congestion",
    .summary = "each flowgate's cost, and what the offers did to it",
    .key = 'F',
    .order = 104,
    .needs = NEEDS_RUN_1,
    .load = load,
    .draw = draw,
    .bindings = bindings,
};
