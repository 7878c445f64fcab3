/* One resource or offer in detail. */
#include <math.h>

#include "core/results/cells.h"
#include "tui/views/panes/hourly.h"
#include "tui/views/panes/resource_detail.h"
#include "tui/views/panes/sheet_rows.h"
#include "tui/views/tasks/adjust.h"
#include "tui/views/tasks/edit.h"
#include "tui/views/tasks/what_if.h"
#include "tui/widgets/facts.h"

enum {
    PAGE_OVERVIEW,
    PAGE_HOURS,
    PAGE_TERMS,
    PAGE_CURVE,
    PAGE_ORDERS
};

static const char *const pages[] = {"Overview", "Hours", "Terms", "Heat rates", "Orders", NULL};

static enum table_id page_table(const struct screen *screen)
{
    return screen->page == PAGE_CURVE ? TABLE_CURVES : TABLE_SCHEDULES;
}

static void list_hours(const struct resource_detail *detail, struct listing *listing)
{
    const struct resource *resource = detail->resource;
    const struct dispatch *run0 = resource_detail_dispatch(detail, RUN_0);
    const struct dispatch *run1 = resource_detail_dispatch(detail, RUN_1);
    const struct dispatch *last = run1 != NULL ? run1 : run0;
    listing_start(listing, "#hour,time,state,#min_mw,#max_mw,#run0_mw,#run1_mw,#agc_up,#agc_down,"
                           "#reserve_intra,#reserve_hourly,#flex_intra,#flex_hourly");
    for (int hour = 0; hour < detail->week->calendar.hours; hour++) {
        bool available = resource_available(resource, hour);
        cells_hour_and_time(listing, detail->week, hour);
        listing_text(listing, !available                 ? "unavailable"
                              : resource->must_run[hour] ? "must run"
                              : last == NULL             ? "available"
                              : last->on[hour]           ? "on"
                                                         : "off");
        listing_number(listing, available ? resource_lo(resource, hour) : NAN, 1);
        listing_number(listing, available ? resource_hi(resource, hour) : NAN, 1);
        listing_number(listing, run0 != NULL ? run0->mw[hour] : NAN, 1);
        listing_number(listing, run1 != NULL ? run1->mw[hour] : NAN, 1);
        for (int service = 0; service < HELD_SERVICES; service++) {
            listing_number(listing, last != NULL ? last->held_mw[service][hour] : NAN, 1);
        }
    }
}

static void list_terms(const struct resource_detail *detail, struct listing *listing)
{
    const struct resource *resource = detail->resource;
    const struct sheet *sheet =
        &detail->week->submission->sheets[resource->is_offer ? TABLE_OFFERS : TABLE_RESOURCES];
    listing_start(listing, "term,value,unit,meaning");
    for (int at = 0; at < sheet->spec->column_count; at++) {
        const struct column_spec *column = &sheet->spec->columns[at];
        listing_text(listing, column->name);
        listing_text(listing, sheet_text(sheet, resource->row, column->name));
        listing_text(listing, column->unit);
        listing_text(listing, column->help);
    }
}

static enum status load(struct screen *screen, struct error *error)
{
    struct resource_detail *detail = screen->state;
    *detail = resource_detail_of(screen->week, screen->subject);
    if (detail->resource == NULL) {
        return FAIL(error, STATUS_REFUSED, "The inputs no longer have this resource. Press Esc.");
    }
    struct listing listing;
    if (screen->page == PAGE_HOURS) {
        list_hours(detail, &listing);
        hourly_fill(screen, &listing, NULL);
    } else if (screen->page == PAGE_TERMS) {
        list_terms(detail, &listing);
        table_fill(screen->table, &listing, NULL);
    } else if (screen->page != PAGE_OVERVIEW) {
        screen->table->empty =
            screen->page == PAGE_CURVE
                ? "It has no heat rate curve: its cost is its energy price."
                : "It has no outage, limit or must-run order. Press a to add one.";
        sheet_rows_fill(screen->table, &detail->week->submission->sheets[page_table(screen)],
                        screen->subject);
    }
    return STATUS_OK;
}

static void draw_overview(const struct resource_detail *detail, struct canvas canvas)
{
    enum {
        TERM_ROWS = 10,
        WIDE = 120
    };
    struct canvas top = canvas_take_top(&canvas, int_max(TERM_ROWS, canvas.rows * 2 / 5));
    resource_detail_draw_terms(detail, facts_column(&top, top.width >= WIDE ? 3 : 2));
    resource_detail_draw_curve(detail, top);
    canvas_take_top(&canvas, 1);
    resource_detail_draw_hours(detail, canvas);
}

static void draw(struct screen *screen, struct canvas canvas)
{
    static const struct hourly_chart charts[] = {
        {"MW", 1, {{"max_mw", "available"}}},
        {"MW", 1, {{"run0_mw", "Run 0"}, {"max_mw", "available"}}},
        {"MW", 1, {{"run1_mw", "Run 1"}, {"max_mw", "available"}, {"run0_mw", "Run 0"}}},
    };
    const struct resource_detail *detail = screen->state;
    if (screen->page == PAGE_OVERVIEW) {
        draw_overview(detail, canvas_inset(canvas));
    } else if (screen->page == PAGE_HOURS) {
        int runs = (resource_detail_dispatch(detail, RUN_0) != NULL) +
                   (resource_detail_dispatch(detail, RUN_1) != NULL);
        hourly_draw(screen, &detail->week->calendar, &charts[runs], 1, 0, canvas);
    } else {
        if (screen->page == PAGE_CURVE) {
            resource_detail_draw_curve(detail,
                                       canvas_inset(canvas_take_top(&canvas, canvas.rows * 3 / 5)));
        }
        screen_draw_table(screen, canvas);
    }
}

static void edit_terms(struct screen *screen)
{
    const char *term = table_cell(screen->table, "term");
    edit_ask_resource(screen, screen->subject, term[0] != '\0' ? term : NULL);
}

static void edit_row(struct screen *screen)
{
    edit_ask_row(screen, page_table(screen), sheet_rows_current(screen->table), NULL);
}

static void add_row(struct screen *screen)
{
    edit_ask_addition(screen, page_table(screen), screen->subject);
}

static void remove_row(struct screen *screen)
{
    edit_ask_removal(screen, page_table(screen), sheet_rows_current(screen->table));
}

static void adjust(struct screen *screen)
{
    adjust_ask(screen, screen->subject, screen_hour(screen));
}

static void try_price(struct screen *screen)
{
    what_if_ask(screen, CHANGE_ALL_IN, screen->subject);
}

#define SHEETS (ON_PAGE(PAGE_CURVE) | ON_PAGE(PAGE_ORDERS))

static const struct binding bindings[] = {
    {{'e', PRESS_ENTER}, "Edit", "Correct this row", edit_row, SHEETS | OPERATOR_EDIT},
    {{PRESS_ENTER}, NULL, "Correct this term", edit_terms, ON_PAGE(PAGE_TERMS) | OPERATOR_EDIT},
    {{'e'}, "Edit", "Correct its terms in a checked form", edit_terms, OPERATOR_EDIT},
    {{'a'}, "Add", "Add a row", add_row, SHEETS | OPERATOR_EDIT},
    {{'D', PRESS_DELETE}, "Remove", "Remove this row", remove_row, SHEETS | OPERATOR_EDIT},
    {{'a'},
     "Adjust",
     "Take it off around this hour",
     adjust,
     ON_PAGE(PAGE_HOURS) | OPERATOR_EDIT | AFTER_RUN_1},
    {{'W'},
     "What if",
     "Run again with another price, or with it in or out",
     try_price,
     EXCEPT_ON(SHEETS) | AFTER_RUN_1},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_resource = {
    .name = "resource",
    .title = "Resource",
    .summary = "terms, cost curve, availability and dispatch",
    .detail = true,
    .needs = NEEDS_RESULTS,
    .pages = pages,
    .state_size = sizeof(struct resource_detail),
    .load = load,
    .draw = draw,
    .bindings = bindings,
};
