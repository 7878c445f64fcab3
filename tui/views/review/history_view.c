/* Savings, purchases and the flowgates that keep binding, over the stored weeks. */
#include <limits.h>
#include <stdio.h>

#include "tui/actions/review/past_weeks.h"
#include "tui/views/view.h"
#include "tui/widgets/chart.h"

enum {
    PAGE_WEEKS,
    PAGE_FLOWGATES
};

static const char *const pages[] = {"Weeks", "Flowgates", NULL};

static const struct table_column week_columns[] = {
    {"week", NULL, 0, NULL},
    {"stage", NULL, 0, table_outcome_style},
    {"savings", "Savings $", 0, NULL},
    {"savings_percent", "%", 1, NULL},
    {"bought_mwh", NULL, 0, NULL},
    {"selected", NULL, 0, NULL},
    {"offers", NULL, 0, NULL},
    {"violations", NULL, 0, NULL},
    {"total_savings", "So far $", 0, NULL},
    {"start", NULL, 0, NULL},
    {0},
};

static const struct table_column flowgate_columns[] = {
    {"flowgate", NULL, 0, NULL},
    {"weeks", NULL, 0, NULL},
    {"hours", NULL, 0, NULL},
    {"mean_price", "Mean $/MWh", 2, NULL},
    {"highest_price", "Highest", 2, NULL},
    {"last_week", "Last bound in", 0, NULL},
    {0},
};

static enum status load(struct screen *screen, struct error *error)
{
    struct listing listing;
    bool weeks = screen->page == PAGE_WEEKS;
    enum status status =
        weeks ? past_weeks_list(screen->session, INT_MAX, &listing, error)
              : past_weeks_list_flowgates(screen->session, QUARTER_WEEKS, &listing, error);
    screen->table->empty = weeks ? "No stored week has a Run 1 yet." : "No flowgate has bound.";
    table_fill(screen->table, &listing, weeks ? week_columns : flowgate_columns);
    if (!weeks) {
        screen_caption(screen, "binding in Run 1 of the latest %d weeks", QUARTER_WEEKS);
    }
    return status;
}

static struct figure start_of(const void *listing, int row)
{
    struct figure tick = {""};
    snprintf(tick.text, sizeof tick.text, "%s", listing_field(listing, row, "start"));
    return tick;
}

static void draw_chart(const struct table *table, const char *column, const char *title,
                       struct canvas canvas)
{
    int count = listing_rows(&table->listing);
    double *values = NEW(double, count);
    for (int row = 0; row < count; row++) {
        values[row] = listing_figure(&table->listing, row, column);
    }
    chart_draw(&(struct chart){.title = title,
                               .count = count,
                               .series = {{NULL, values}},
                               .cursor = table_row(table),
                               .tick = start_of,
                               .context = &table->listing},
               canvas);
    free(values);
}

static void draw(struct screen *screen, struct canvas canvas)
{
    enum {
        CHART_ROWS = 8
    };
    if (screen->page == PAGE_WEEKS && listing_rows(&screen->table->listing) > 1) {
        struct canvas pane = screen_take_pane(screen, &canvas, CHART_ROWS);
        if (pane.rows > 2 * CHART_ROWS) {
            draw_chart(screen->table, "bought_mwh", "Bought, MWh",
                       canvas_take_bottom(&pane, pane.rows / 2));
            pane.rows--;
        }
        draw_chart(screen->table, "savings", "Savings, $", pane);
    }
    screen_draw_table(screen, canvas);
}

static void open_week(struct screen *screen)
{
    char *name =
        text_copy(table_cell(screen->table, screen->page == PAGE_WEEKS ? "week" : "last_week"));
    if (name[0] != '\0' && screen_open_week(screen, name)) {
        screen_show_first(screen);
    }
    free(name);
}

static const struct binding bindings[] = {
    {{PRESS_ENTER}, "Open", "Open that week", open_week, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_history = {
    .name = "history",
    .title = "History",
    .summary = "savings, purchases and flowgates by week",
    .key = 'H',
    .order = 102,
    .needs = NEEDS_DATABASE,
    .pages = pages,
    .load = load,
    .draw = draw,
    .bindings = bindings,
};
