/* One offer's reasons day by day, and the hourly prices that they rest on. */
#include "core/analysis/why.h"
#include "tui/views/panes/hourly.h"
#include "tui/views/panes/reasons.h"
#include "tui/views/tasks/what_if.h"

enum {
    PAGE_DAYS,
    PAGE_HOURS
};

static const char *const pages[] = {"Days", "Hours", NULL};

static const struct table_column hour_columns[] = {
    {"time", NULL, 0, NULL},
    {"offered_mw", "Offered", 0, NULL},
    {"mw", NULL, 1, NULL},
    {"cost", NULL, 2, NULL},
    {"value", NULL, 2, NULL},
    {"margin", "Value less cost", 2, NULL},
    {"marginal_cost", "At sink", 2, NULL},
    {"flowgate", "Held back by", 0, NULL},
    {0},
};

static enum status load(struct screen *screen, struct error *error)
{
    const struct cycle *cycle = screen->week->cycle;
    const struct week *week = &cycle->study->week;
    int offer = names_find(&week->resource_names, screen->subject);
    if (offer == NONE || !week->resources[offer].is_offer) {
        return FAIL(error, STATUS_REFUSED, "The runs have no offer of this name. Press Esc.");
    }
    struct listing listing;
    screen->table->empty = "It is available in no hour of the week.";
    if (screen->page == PAGE_DAYS) {
        why_list_days(cycle, offer, &listing);
        table_fill(screen->table, &listing, reason_columns);
    } else {
        why_list_hours(cycle, offer, &listing);
        hourly_fill(screen, &listing, hour_columns);
    }
    return STATUS_OK;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    static const struct hourly_chart charts[] = {
        {"$/MWh", 2, {{"value", "value at its source"}, {"cost", "its cost"}}},
        {"MW", 0, {{"mw", "taken"}, {"offered_mw", "offered"}}},
    };
    if (screen->page == PAGE_DAYS) {
        reasons_draw(screen, canvas);
    } else {
        hourly_draw(screen, &screen->week->cycle->study->week.calendar, charts, COUNT_OF(charts), 0,
                    canvas);
    }
}

static void try_price(struct screen *screen)
{
    what_if_ask(screen, CHANGE_ALL_IN, screen->subject);
}

static const struct binding bindings[] = {
    {{'W'}, "What if", "Run again with another price, or with the offer in or out", try_price, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_evidence = {
    .name = "evidence",
    .title = "Evidence",
    .summary = "an offer's reasons by day and prices by hour",
    .detail = true,
    .needs = NEEDS_RUN_1,
    .pages = pages,
    .load = load,
    .draw = draw,
    .bindings = bindings,
};
