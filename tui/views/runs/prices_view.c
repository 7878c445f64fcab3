/* The prices of a run's final dispatch. */
#include <math.h>

#include "core/results/cells.h"
#include "core/results/results.h"
#include "tui/views/panes/focus.h"
#include "tui/views/panes/hourly.h"

enum {
    PAGE_MARGINAL,
    PAGE_SHADOW,
    PAGE_SOURCES
};

static const char *const pages[] = {"Marginal cost", "Shadow prices", "Sources", NULL};

static const struct table_column shadow_columns[] = {
    {"subject", NULL, 0, NULL},
    {"kind", NULL, 0, NULL},
    {"hour", NULL, 0, NULL},
    {"shadow_price", "$/MWh", 2, NULL},
    {0},
};

static void list_marginal(const struct cycle *cycle, const struct focus *focus,
                          struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    listing_start(listing, "#hour,time,#marginal_cost,#agc_up,#agc_down,#reserve_intra,"
                           "#reserve_hourly,#flex_intra,#flex_hourly,#flex_daily");
    for (int hour = 0; focus->participant != NONE && hour < week->calendar.hours; hour++) {
        const struct participant_prices *prices =
            &cycle->runs[focus->run].solution.prices.participants[focus->participant];
        cells_hour_and_time(listing, week, hour);
        listing_number(listing, prices->marginal_cost.at[hour], DOLLAR_DECIMALS);
        for (int service = 0; service < SERVICE_COUNT; service++) {
            listing_number(listing, prices->service[service].at[hour], DOLLAR_DECIMALS);
        }
    }
}

/* A source's value is that of any of the participant's resources there. */
static void list_sources(const struct screen *screen, struct listing *listing)
{
    const struct focus *focus = screen->state;
    const struct cycle *cycle = screen->week->cycle;
    const struct week *week = &cycle->study->week;
    bool *listed = NEW(bool, week->source_count);
    int hour = screen_hour(screen);
    listing_start(listing, "source,#value,#mean,#lowest,#highest");
    for (int at = 0; at < week->resource_count; at++) {
        const struct resource *resource = &week->resources[at];
        if (resource->participant != focus->participant || listed[resource->source]) {
            continue;
        }
        struct series value;
        prices_value(&cycle->runs[focus->run].solution.prices, week, &cycle->study->network, at,
                     &value);
        double sum = 0;
        double low = INFINITY;
        double high = -INFINITY;
        for (int each = 0; each < week->calendar.hours; each++) {
            sum += value.at[each];
            low = fmin(low, value.at[each]);
            high = fmax(high, value.at[each]);
        }
        listed[resource->source] = true;
        listing_text(listing, week->sources[resource->source].name);
        listing_number(listing, value.at[hour], DOLLAR_DECIMALS);
        listing_number(listing, sum / week->calendar.hours, DOLLAR_DECIMALS);
        listing_number(listing, low, DOLLAR_DECIMALS);
        listing_number(listing, high, DOLLAR_DECIMALS);
    }
    free(listed);
}

static enum status load(struct screen *screen, struct error *error)
{
    (void)error;
    struct focus *focus = screen->state;
    const struct cycle *cycle = screen->week->cycle;
    struct listing listing;
    focus->one_only = true;
    focus_settle(screen);
    if (screen->page == PAGE_MARGINAL) {
        list_marginal(cycle, focus, &listing);
        hourly_fill(screen, &listing, NULL);
    } else if (screen->page == PAGE_SHADOW) {
        results_shadow_prices(cycle, focus->run, &listing);
        screen->table->key_columns = 3;
        screen->table->empty = "No flowgate, pocket or plant limit binds in this run.";
        table_fill(screen->table, &listing, shadow_columns);
        screen_caption(screen, "Run %d", (int)focus->run);
    } else {
        struct figure hour = calendar_label(&cycle->study->week.calendar, screen_hour(screen));
        const struct table_column columns[] = {
            {"source", NULL, 0, NULL},       {"value", hour.text, 2, NULL},
            {"mean", "Mean $/MWh", 2, NULL}, {"lowest", NULL, 2, NULL},
            {"highest", NULL, 2, NULL},      {0}};
        list_sources(screen, &listing);
        table_fill(screen->table, &listing, columns);
    }
    return STATUS_OK;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    static const struct hourly_chart chart = {"$/MWh", 2, {{"marginal_cost", "marginal cost"}}};
    if (screen->page == PAGE_MARGINAL) {
        hourly_draw(screen, &screen->week->cycle->study->week.calendar, &chart, 1, 0, canvas);
    } else {
        screen_draw_table(screen, canvas);
    }
}

static const struct binding bindings[] = {
    {{'R'}, "Run", "Run 0 or Run 1", focus_other_run, 0},
    {{'P'},
     "Participant",
     "Choose the participant",
     focus_choose_participant,
     EXCEPT_ON(ON_PAGE(PAGE_SHADOW))},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_prices = {
    .name = "prices",
    .title = "Prices",
    .summary = "marginal costs and shadow prices",
    .key = 'p',
    .order = 130,
    .needs = NEEDS_RUN_0,
    .pages = pages,
    .state_size = sizeof(struct focus),
    .load = load,
    .draw = draw,
    .bindings = bindings,
};
