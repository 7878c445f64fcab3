/* The commitment chart, and load, reserves and flexibility against what supplies them. */
#include <math.h>

#include "core/analysis/balance.h"
#include "tui/views/panes/focus.h"
#include "tui/views/panes/hourly.h"
#include "tui/views/tasks/adjust.h"
#include "tui/widgets/facts.h"

enum {
    PAGE_COMMITMENT,
    PAGE_LOAD,
    PAGE_AGC,
    PAGE_RESERVES,
    PAGE_FLEXIBILITY,
    PAGE_COUNT,
    MOST_COLUMNS = 9,
    MOST_CHARTS = 3,
};

static const char *const pages[PAGE_COUNT + 1] = {"Commitment", "Load", "AGC", "Reserves",
                                                  "Flexibility"};

#define SERVICE_COLUMNS(name, title)                                                               \
    {name "_required", title, 1, NULL},                                                            \
    {                                                                                              \
        name "_held", "held", 1, NULL                                                              \
    }
#define SERVICE_CHART(name, title)                                                                 \
    {                                                                                              \
        title ", MW", 1,                                                                           \
        {                                                                                          \
            {name "_held", "held"},                                                                \
            {                                                                                      \
                name "_required", "required"                                                       \
            }                                                                                      \
        }                                                                                          \
    }

static const struct {
    struct table_column columns[MOST_COLUMNS];
    struct hourly_chart charts[MOST_CHARTS];
    int chart_count;
} contents[PAGE_COUNT] = {
    [PAGE_COMMITMENT] = {.columns = {{"resource", NULL, 0, NULL}, {"mwh", NULL, 0, NULL}}},
    [PAGE_LOAD] =
        {{{"time", NULL, 0, NULL},
          {"load_mw", NULL, 1, NULL},
          {"supply_mw", NULL, 1, NULL},
          {"owned_mw", NULL, 1, NULL},
          {"bought_mw", NULL, 1, NULL},
          {"capacity_mw", "Capacity on", 1, NULL}},
         {{"MW", 0, {{"supply_mw", "supply"}, {"load_mw", "load"}, {"capacity_mw", "capacity on"}}},
          {"From offers, MW", 0, {{"bought_mw", "bought"}}}},
         2},
    [PAGE_AGC] = {{{"time", NULL, 0, NULL},
                   SERVICE_COLUMNS("agc_up", "AGC up required"),
                   SERVICE_COLUMNS("agc_down", "AGC down required")},
                  {SERVICE_CHART("agc_up", "AGC up"), SERVICE_CHART("agc_down", "AGC down")},
                  2},
    [PAGE_RESERVES] = {{{"time", NULL, 0, NULL},
                        SERVICE_COLUMNS("reserve_intra", "In 10 min. required"),
                        SERVICE_COLUMNS("reserve_hourly", "In 60 min. required")},
                       {SERVICE_CHART("reserve_intra", "Within 10 minutes"),
                        SERVICE_CHART("reserve_hourly", "Within 60 minutes")},
                       2},
    [PAGE_FLEXIBILITY] = {{{"time", NULL, 0, NULL},
                           SERVICE_COLUMNS("flex_intra", "Intra-hour"),
                           SERVICE_COLUMNS("flex_hourly", "With hourly"),
                           SERVICE_COLUMNS("flex_daily", "Daily")},
                          {SERVICE_CHART("flex_intra", "Intra-hour"),
                           SERVICE_CHART("flex_hourly", "With hourly"),
                           SERVICE_CHART("flex_daily", "Daily")},
                          3},
};

struct dispatching {
    struct focus focus;
    const struct run *run;
    int *resources; /* [row] */
    int first_chart;
};

static struct heat commitment_heat(const void *context, int row, int hour)
{
    const struct dispatching *dispatching = context;
    int index = dispatching->resources[row];
    const struct resource *resource = &dispatching->run->problem.resources[index];
    const struct dispatch *dispatch = &dispatching->run->solution.schedule.resources[index];
    if (!dispatch->on[hour]) {
        return (struct heat){resource_available(resource, hour) ? MARK_DOT : " ", STYLE_BORDER, 0,
                             NAN};
    }
    double mw = dispatch->mw[hour];
    /* Never the full height, so that rows stay apart. */
    int steps =
        int_clamp((int)ceil(mw / fmax(resource->pmax, 1) * (BAR_STEPS - 1)), 1, BAR_STEPS - 1);
    return (struct heat){bar_marks[steps], resource->is_offer ? STYLE_CHART_2 : STYLE_CHART_1,
                         1 + mw, mw};
}

static void load_commitment(struct screen *screen)
{
    struct dispatching *dispatching = screen->state;
    const struct run *run = &screen->week->cycle->runs[dispatching->focus.run];
    const struct week *week = run->problem.week;
    struct listing listing;
    listing_start(&listing, "resource,#mwh,participant,kind");
    free(dispatching->resources);
    dispatching->resources = NEW(int, week->resource_count);
    dispatching->run = run;
    for (int at = 0; at < week->resource_count; at++) {
        const struct resource *resource = &week->resources[at];
        if (run->problem.lineup[at] == LINEUP_OUT || !focus_covers(screen, resource->participant)) {
            continue;
        }
        dispatching->resources[listing_rows(&listing)] = at;
        listing_text(&listing, resource->name);
        listing_number(&listing, dispatch_mwh(&run->solution.schedule.resources[at]), 3);
        listing_text(&listing, week->participants[resource->participant].name);
        listing_text(&listing, resource->is_offer ? "offer" : "owned");
    }
    bool first = screen->table->column_count == 0;
    table_fill(screen->table, &listing, contents[PAGE_COMMITMENT].columns);
    if (first) {
        table_sort(screen->table, 1, true);
        screen->table->cursor = 0;
    }
    screen->map.calendar = &week->calendar;
    screen->map.heat = commitment_heat;
    screen->map.context = dispatching;
}

static enum status load(struct screen *screen, struct error *error)
{
    (void)error;
    const struct dispatching *dispatching = screen->state;
    focus_settle(screen);
    if (screen->page == PAGE_COMMITMENT) {
        load_commitment(screen);
    } else {
        struct listing listing;
        balance_list(screen->week->cycle, dispatching->focus.run, dispatching->focus.participant,
                     &listing);
        hourly_fill(screen, &listing, contents[screen->page].columns);
    }
    return STATUS_OK;
}

static void draw_pointed(const struct screen *screen, struct canvas pane)
{
    const struct dispatching *dispatching = screen->state;
    int index = dispatching->resources[table_row(screen->table)];
    int hour = screen_hour(screen);
    const struct resource *resource = &dispatching->run->problem.resources[index];
    const struct dispatch *dispatch = &dispatching->run->solution.schedule.resources[index];
    int column =
        canvas_print(pane, 0, 0, STYLE_CHART_1, "%s%s%s", bar_marks[1], bar_marks[4], bar_marks[7]);
    column = canvas_text(pane, 0, column + 1, STYLE_QUIET, "share of Pmax");
    column = canvas_text(pane, 0, column + 2, STYLE_CHART_2, bar_marks[7]);
    canvas_text(pane, 0, column + 1, STYLE_QUIET,
                "an offer (f offer lists them)  " MARK_DOT " off  blank: unavailable");
    column = canvas_print(pane, 1, 0, STYLE_STRONG, "%s  %s",
                          calendar_label(screen->map.calendar, hour).text, resource->name);
    column =
        canvas_print(pane, 1, column + 2, STYLE_QUIET, "%s, %s", table_cell(screen->table, "kind"),
                     table_cell(screen->table, "participant"));
    if (dispatch->on[hour]) {
        canvas_print(pane, 1, column + 2, STYLE_TEXT, "%s MW in %s to %s%s",
                     text_grouped(dispatch->mw[hour], 1).text,
                     facts_amount(resource_lo(resource, hour), "").text,
                     facts_amount(resource_hi(resource, hour), "").text,
                     resource->must_run[hour] ? ", must run" : "");
    } else {
        canvas_text(pane, 1, column + 2, STYLE_TEXT,
                    resource_available(resource, hour) ? "off" : "unavailable");
    }
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct dispatching *dispatching = screen->state;
    if (screen->page != PAGE_COMMITMENT) {
        hourly_draw(screen, &screen->week->cycle->study->week.calendar,
                    contents[screen->page].charts, contents[screen->page].chart_count,
                    dispatching->first_chart, canvas);
        return;
    }
    if (screen->table->count > 0) {
        draw_pointed(screen, screen_take_pane(screen, &canvas, 2));
    }
    screen_draw_table(screen, canvas);
}

static void release(struct screen *screen)
{
    free(((struct dispatching *)screen->state)->resources);
}

static void next_chart(struct screen *screen)
{
    struct dispatching *dispatching = screen->state;
    dispatching->first_chart = (dispatching->first_chart + 1) % contents[screen->page].chart_count;
}

static void open_resource(struct screen *screen)
{
    if (screen->table->count > 0) {
        screen_turn_to(screen_push(screen, &view_resource, table_cell(screen->table, "resource")),
                       1);
    }
}

static void adjust(struct screen *screen)
{
    adjust_ask(screen, table_cell(screen->table, "resource"), screen_hour(screen));
}

static const struct binding bindings[] = {
    {{PRESS_ENTER}, NULL, "Open the resource's hours", open_resource, ON_PAGE(PAGE_COMMITMENT)},
    {{'a'},
     "Adjust",
     "Take this unit off around this hour",
     adjust,
     ON_PAGE(PAGE_COMMITMENT) | OPERATOR_EDIT | AFTER_RUN_1},
    {{'c'}, "Chart", "The next chart", next_chart, EXCEPT_ON(ON_PAGE(PAGE_COMMITMENT))},
    {{'R'}, "Run", "Run 0 or Run 1", focus_other_run, 0},
    {{'P'}, "Participant", "One participant, or everyone", focus_choose_participant, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_dispatch = {
    .name = "dispatch",
    .title = "Dispatch",
    .summary = "commitment, load, reserves, flexibility",
    .key = '7',
    .order = 70,
    .needs = NEEDS_RUN_0,
    .pages = pages,
    .state_size = sizeof(struct dispatching),
    .load = load,
    .draw = draw,
    .release = release,
    .bindings = bindings,
};
