/* The participants' own resources. */
#include <math.h>

#include "tui/views/panes/resource_detail.h"
#include "tui/views/panes/resource_table.h"

static const struct table_column columns[] = {
    {"resource", NULL, 0, NULL},
    {"participant", "For", 0, NULL},
    {"pmin", NULL, 0, NULL},
    {"pmax", NULL, 0, NULL},
    {"full_load_cost", "$/MWh", 2, NULL},
    {"run0_mwh", NULL, 0, NULL},
    {"run1_mwh", NULL, 0, NULL},
    {"change_mwh", "Change", 0, NULL},
    {"start_cost", "Start $", 0, NULL},
    {"min_up", NULL, 0, NULL},
    {"min_down", NULL, 0, NULL},
    {"hours_out", NULL, 0, NULL},
    {"hours_must_run", "Must run", 0, NULL},
    {"source", NULL, 0, NULL},
    {0},
};

static double energy_mwh(const struct dispatch *dispatch)
{
    return dispatch != NULL ? dispatch_mwh(dispatch) : NAN;
}

static void list_resource(const struct resource_detail *detail, struct listing *listing)
{
    const struct resource *resource = detail->resource;
    double run0_mwh = energy_mwh(resource_detail_dispatch(detail, RUN_0));
    double run1_mwh = energy_mwh(resource_detail_dispatch(detail, RUN_1));
    int out = 0;
    int must_run = 0;
    for (int hour = 0; hour < detail->week->calendar.hours; hour++) {
        out += resource_available(resource, hour) ? 0 : 1;
        must_run += resource->must_run[hour] ? 1 : 0;
    }
    listing_text(listing, resource->name);
    listing_text(listing, detail->week->participants[resource->participant].name);
    listing_text(listing, detail->week->sources[resource->source].name);
    listing_number(listing, resource->pmin, 3);
    listing_number(listing, resource->pmax, 3);
    listing_number(listing, resource_detail_full_cost(detail), 2);
    listing_number(listing, resource->start_cost, 2);
    listing_number(listing, resource->min_up, 0);
    listing_number(listing, resource->min_down, 0);
    listing_number(listing, out, 0);
    listing_number(listing, must_run, 0);
    listing_number(listing, run0_mwh, 3);
    listing_number(listing, run1_mwh, 3);
    listing_number(listing, run1_mwh - run0_mwh, 3);
}

static enum status load(struct screen *screen, struct error *error)
{
    (void)error;
    const struct week *week = &screen->week->study->week;
    struct listing listing;
    listing_start(&listing,
                  "resource,participant,source,#pmin,#pmax,#full_load_cost,#start_cost,"
                  "#min_up,#min_down,#hours_out,#hours_must_run,#run0_mwh,#run1_mwh,#change_mwh");
    for (int at = 0; at < week->owned_count; at++) {
        struct resource_detail detail = resource_detail_of(screen->week, week->resources[at].name);
        list_resource(&detail, &listing);
    }
    table_fill(screen->table, &listing, columns);
    screen_caption(screen, "$/MWh is the cost at Pmax");
    return STATUS_OK;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    resource_table_draw_detail(screen, &canvas);
    screen_draw_table(screen, canvas);
}

static void show_inputs(struct screen *screen)
{
    screen_turn_to(screen_show(screen, &view_inputs), 0);
}

static const struct binding bindings[] = {
    {{PRESS_ENTER},
     "Detail",
     "Its terms, cost curve, availability and dispatch",
     resource_table_open,
     0},
    {{'e'}, "Edit", "Correct it in a checked form", resource_table_edit, OPERATOR_EDIT},
    {{'o'},
     "Order",
     "Add a TMR or GMR order, an outage or a limit",
     resource_table_add_order,
     OPERATOR_EDIT},
    {{'E'}, "Inputs", "Gas prices, penalties, orders and the other inputs", show_inputs, 0},
    {{'W'},
     NULL,
     "What if it had another price, or were out?",
     resource_table_what_if,
     AFTER_RUN_1},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_resources = {
    .name = "resources",
    .title = "Resources",
    .summary = "owned units, their costs and dispatch",
    .key = '3',
    .order = 30,
    .needs = NEEDS_RESULTS,
    .load = load,
    .draw = draw,
    .bindings = bindings,
};
