/* Why each offer was refused or granted in part. */
#include "core/analysis/why.h"
#include "core/results/results.h"
#include "tui/views/panes/reasons.h"
#include "tui/views/tasks/what_if.h"

static const struct table_column margin_columns[] = {
    {"offer", NULL, 0, NULL},           {"status", NULL, 0, table_outcome_style},
    {"granted_mw", "Granted", 0, NULL}, {"margin", "Margin $", 0, NULL},
    {"close_call", "Close", 0, NULL},   {"break_even", "Break-even", 2, NULL},
    {"cause", NULL, 0, NULL},           {"offered_mw", "Offered", 0, NULL},
    {"reason", NULL, 0, NULL},          {0},
};

/* A large week's reasons take too long to work out between a key and its answer. */
struct reasons {
    int64_t generation; /* of the week that they are about */
    struct why *whys;   /* [offer], counted among the offers */
    int count;
};

static void release(struct screen *screen)
{
    free(((struct reasons *)screen->state)->whys);
}

static bool work_ahead(struct screen *screen)
{
    struct reasons *reasons = screen->state;
    const struct cycle *cycle = screen->week->cycle;
    const struct week *week = &cycle->study->week;
    if (reasons->generation != screen->week->generation) {
        release(screen);
        *reasons = (struct reasons){screen->week->generation,
                                    NEW(struct why, week->resource_count - week->owned_count), 0};
    }
    int offer = week->owned_count + reasons->count;
    if (!cycle->runs[RUN_1].done || offer == week->resource_count) {
        return false;
    }
    reasons->whys[reasons->count++] = why_of_offer(cycle, offer);
    return true;
}

static enum status load(struct screen *screen, struct error *error)
{
    static const char *const taken[] = {"offer",      "participant", "status", "offered_mw",
                                        "granted_mw", "close_call",  "margin", "break_even"};
    (void)error;
    const struct reasons *reasons = screen->state;
    while (work_ahead(screen)) {
    }
    struct listing offers;
    struct listing listing;
    results_offers(screen->week->cycle, &offers);
    listing_start(&listing, "offer,participant,status,#offered_mw,#granted_mw,close_call,#margin,#"
                            "break_even,cause,reason");
    for (int row = 0; row < reasons->count; row++) {
        for (int at = 0; at < COUNT_OF(taken); at++) {
            listing_text(&listing, listing_cell(&offers, row, listing_column(&offers, taken[at])));
        }
        listing_text(&listing, cause_names[reasons->whys[row].cause]);
        listing_text(&listing, reasons->whys[row].text);
    }
    listing_free(&offers);
    screen->table->empty = "This week has no offers.";
    table_fill(screen->table, &listing,
               screen->week->cycle->effort == EFFORT_THOROUGH ? margin_columns : reason_columns);
    screen_caption(screen, screen->week->cycle->effort == EFFORT_THOROUGH
                               ? "MW on its best day; break-even in $/MWh"
                               : "a quick run: no margins; MW on its best day");
    return STATUS_OK;
}

static void open_offer(struct screen *screen)
{
    if (screen->table->count > 0) {
        screen_push(screen, &view_evidence, table_cell(screen->table, "offer"));
    }
}

static void try_change(struct screen *screen)
{
    bool removed = text_equal(table_cell(screen->table, "cause"), cause_names[CAUSE_REMOVED]);
    what_if_ask(screen, removed ? CHANGE_IN : CHANGE_ALL_IN, table_cell(screen->table, "offer"));
}

static const struct binding bindings[] = {
    {{PRESS_ENTER}, "Evidence", "Its reasons by day and its prices by hour", open_offer, 0},
    {{'W'}, "What if", "Run again with another price, or with the offer in or out", try_change, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_why = {
    .name = "why",
    .title = "Why",
    .summary = "the reason for each offer's result",
    .key = '8',
    .order = 80,
    .needs = NEEDS_RUN_1,
    .state_size = sizeof(struct reasons),
    .load = load,
    .work_ahead = work_ahead,
    .release = release,
    .draw = reasons_draw,
    .bindings = bindings,
};
