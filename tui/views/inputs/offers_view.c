/* The third parties' offers, and what became of each. */
#include <math.h>

#include "core/analysis/why.h"
#include "tui/views/panes/resource_detail.h"
#include "tui/views/panes/resource_table.h"
#include "tui/views/tasks/edit.h"
#include "tui/widgets/facts.h"

static const struct table_column columns[] = {
    {"offer", NULL, 0, NULL},
    {"participant", "For", 0, NULL},
    {"pmax", NULL, 0, NULL},
    {"full_load_cost", "$/MWh", 2, NULL},
    {"days", NULL, 0, NULL},
    {"status", NULL, 0, table_outcome_style},
    {"granted_mw", "Granted", 0, NULL},
    {"mwh", NULL, 0, NULL},
    {"cost", "Cost $", 0, NULL},
    {"pmin", NULL, 0, NULL},
    {"source", NULL, 0, NULL},
    {"supplier", NULL, 0, NULL},
    {"reason", NULL, 0, NULL},
    {0},
};

/* The reason of the row under the cursor, which is worked out when the cursor gets there. */
struct explanation {
    int row;
    struct why why;
};

static bool has_result(const struct resource_detail *detail)
{
    return resource_detail_dispatch(detail, RUN_1) != NULL;
}

static void list_result(const struct opened_week *week, const struct resource_detail *detail,
                        int index, struct listing *listing)
{
    struct award award = {
        .reasons = week->study->validation.removed[index], .mwh = NAN, .cost = NAN};
    const char *status = award.reasons != 0 ? offer_status_names[OFFER_REMOVED] : "valid";
    double granted_mw = NAN;
    if (has_result(detail)) {
        award = award_of(detail->cycle, detail->index);
        status = offer_status_names[award.status];
        granted_mw = award.most_grant_mw;
    }
    char *reasons = removal_words(award.reasons);
    listing_text(listing, status);
    listing_number(listing, granted_mw, 3);
    listing_number(listing, award.mwh, 3);
    listing_number(listing, award.cost, 2);
    listing_text(listing, reasons);
    free(reasons);
}

static enum status load(struct screen *screen, struct error *error)
{
    (void)error;
    const struct week *week = &screen->week->study->week;
    const struct week_state *state = &screen->week->state;
    struct listing listing;
    listing_start(&listing, "offer,participant,supplier,source,#pmin,#pmax,#full_load_cost,days,"
                            "status,#granted_mw,#mwh,#cost,reason");
    for (int at = week->owned_count; at < week->resource_count; at++) {
        const struct resource *offer = &week->resources[at];
        struct resource_detail detail = resource_detail_of(screen->week, offer->name);
        listing_text(&listing, offer->name);
        listing_text(&listing, week->participants[offer->participant].name);
        listing_text(&listing, offer->supplier);
        listing_text(&listing, week->sources[offer->source].name);
        listing_number(&listing, offer->pmin, 3);
        listing_number(&listing, offer->pmax, 3);
        listing_number(&listing, resource_detail_full_cost(&detail), 2);
        listing_text(&listing, resource_detail_days(&detail).text);
        list_result(screen->week, &detail, at, &listing);
    }
    screen->table->empty = "This week has no offers. Press a to enter one.";
    table_fill(screen->table, &listing, columns);
    ((struct explanation *)screen->state)->row = NONE;
    screen_caption(screen, state_refuses_offers(state)      ? "every offer is refused with the week"
                           : state->stage == STAGE_APPROVED ? "as the ICT approved them"
                           : state->stale                   ? "results of earlier inputs"
                           : state->headline.runs[RUN_1].done
                               ? "Run 1's results, until the ICT decides"
                               : "$/MWh is the cost at Pmax");
    return STATUS_OK;
}

static void draw_reason(struct screen *screen, struct canvas pane)
{
    struct explanation *explanation = screen->state;
    struct resource_detail detail = resource_detail_of(screen->week, resource_table_name(screen));
    const char *reason = table_cell(screen->table, "reason");
    facts_heading(&pane, resource_table_name(screen));
    if (state_refuses_offers(&screen->week->state)) {
        facts_text(&pane, STYLE_WARNING, "No service is granted: the week was %s.",
                   stage_names[screen->week->state.stage]);
    } else if (has_result(&detail)) {
        if (explanation->row != table_row(screen->table)) {
            *explanation = (struct explanation){table_row(screen->table),
                                                why_of_offer(detail.cycle, detail.index)};
        }
        facts_text(&pane, STYLE_TEXT, "%s", explanation->why.text);
    } else if (reason[0] != '\0') {
        facts_text(&pane, STYLE_WARNING, "Validation removes it: %s. Screen 4 has the details.",
                   reason);
    } else {
        facts_text(&pane, STYLE_QUIET, "It passes validation, and takes part in Run 1.");
    }
}

static void draw(struct screen *screen, struct canvas canvas)
{
    if (screen->table->count > 0) {
        struct canvas whole = canvas;
        canvas_take_bottom(&canvas, 4);
        resource_table_draw_detail(screen, &canvas);
        draw_reason(screen, canvas_inset(canvas_take_bottom(&whole, 4)));
    }
    screen_draw_table(screen, canvas);
}

static void explain(struct screen *screen)
{
    if (screen->table->count > 0 && screen_has_run_1(screen)) {
        screen_push(screen, &view_evidence, resource_table_name(screen));
    }
}

static void add(struct screen *screen)
{
    edit_ask_addition(screen, TABLE_OFFERS, NULL);
}

static const struct binding bindings[] = {
    {{PRESS_ENTER},
     "Detail",
     "Its terms, cost curve, availability and dispatch",
     resource_table_open,
     0},
    {{'e'}, "Edit", "Correct it in a checked form", resource_table_edit, OPERATOR_EDIT},
    {{'y'}, "Why", "Why it was refused or granted in part, day by day", explain, AFTER_RUN_1},
    {{'W'},
     NULL,
     "What if it had another price, or were in or out?",
     resource_table_what_if,
     AFTER_RUN_1},
    {{'a'}, NULL, "Enter a new offer", add, OPERATOR_EDIT},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_offers = {
    .name = "offers",
    .title = "Offers",
    .summary = "third party offers and their results",
    .key = '2',
    .order = 20,
    .needs = NEEDS_RESULTS,
    .state_size = sizeof(struct explanation),
    .load = load,
    .draw = draw,
    .bindings = bindings,
};
