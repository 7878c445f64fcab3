/* What validation found: oversells with their arithmetic, all findings, and sufficiency. */
#include "core/results/results.h"
#include "tui/actions/inputs/validate.h"
#include "tui/views/view.h"
#include "tui/widgets/facts.h"
#include "tui/widgets/form.h"

enum {
    PAGE_OVERSELLS,
    PAGE_FINDINGS,
    PAGE_SUFFICIENCY
};

static const char *const pages[] = {"Oversells", "Findings", "Sufficiency", NULL};

static const struct table_column oversell_columns[] = {
    {"subject", NULL, 0, NULL},      {"reason", "Check", 0, NULL},
    {"time", "Worst hour", 0, NULL}, {"over_mw", NULL, 1, NULL},
    {"hours_over", NULL, 0, NULL},   {"verified", NULL, 0, table_outcome_style},
    {"offers", NULL, 0, NULL},       {0},
};

static const struct table_column finding_columns[] = {
    {"severity", NULL, 0, table_outcome_style},
    {"file", NULL, 0, NULL},
    {"line", NULL, 0, NULL},
    {"column", NULL, 0, NULL},
    {"cause", NULL, 0, NULL},
    {0},
};

static const struct table_column sufficiency_columns[] = {
    {"participant", NULL, 0, NULL},
    {"takes_part", NULL, 0, table_outcome_style},
    {"attested", NULL, 0, table_outcome_style},
    {"owned_mw", NULL, 0, NULL},
    {"required_mw", NULL, 0, NULL},
    {"margin_mw", NULL, 0, NULL},
    {"time", "Peak hour", 0, NULL},
    {"participating", NULL, 0, table_outcome_style},
    {0},
};

static enum status load(struct screen *screen, struct error *error)
{
    struct opened_week *week = screen->week;
    struct listing listing = {0};
    enum status status = STATUS_OK;
    screen->table->key_columns = 2;
    if (screen->page == PAGE_OVERSELLS) {
        status = validate_list_oversells(week, &listing, error);
        screen->table->empty = "No plant's Pmax and no Tie Cap is oversold. Tab shows the other "
                               "findings.";
        table_fill(screen->table, &listing, oversell_columns);
    } else if (screen->page == PAGE_FINDINGS) {
        status = opened_week_need(week, DEPTH_RESULTS, error); /* for the network's findings */
        if (status == STATUS_OK) {
            findings_list(&week->study->findings, &listing);
        }
        screen->table->empty = "Validation has nothing to say about these inputs.";
        table_fill(screen->table, &listing, finding_columns);
    } else {
        results_sufficiency(week->study, &listing);
        table_fill(screen->table, &listing, sufficiency_columns);
    }
    if (week->state.unverified_count > 0) {
        screen_caption(screen, "%d to verify", week->state.unverified_count);
    } else {
        screen_caption(screen, week->state.validated ? "validated" : "v validates");
    }
    return status;
}

static void draw_arithmetic(const struct week *week, const struct oversell *oversell,
                            struct canvas canvas)
{
    double sold_mw = oversell->reserved_mw + oversell->offered_mw;
    char *title = text_format("%s, in %s", oversell->subject,
                              calendar_label(&week->calendar, oversell->hour).text);
    facts_heading(&canvas, title);
    free(title);
    facts_line(&canvas, "  Confirmed reservations", STYLE_TEXT, "%s MW",
               text_grouped(oversell->reserved_mw, 1).text);
    facts_line(&canvas, "+ Offers", STYLE_TEXT, "%s MW",
               text_grouped(oversell->offered_mw, 1).text);
    facts_line(&canvas, "= Sold", STYLE_STRONG, "%s MW", text_grouped(sold_mw, 1).text);
    facts_line(&canvas,
               oversell->reason == REMOVAL_PMAX         ? "- The plant's Pmax"
               : oversell->reason == REMOVAL_TIE_EXPORT ? "- The export Tie Cap"
                                                        : "- The import Tie Cap",
               STYLE_TEXT, "%s MW", text_grouped(oversell->limit_mw, 1).text);
    facts_line(&canvas, "= Oversold", STYLE_BAD, "%s MW",
               text_grouped(sold_mw - oversell->limit_mw, 1).text);
}

static void draw_removal(const struct table *table, const struct week *week,
                         const struct oversell *oversell, struct canvas canvas)
{
    const char *verified = table_cell(table, "verified");
    facts_heading(&canvas, "Removal");
    if (text_equal(verified, "no")) {
        facts_text(&canvas, STYLE_WARNING, "Ask the ICT to verify this oversell, then press o.");
    } else {
        facts_text(&canvas, STYLE_GOOD, "%s by %s, %s",
                   text_equal(verified, "yes") ? "Verified; recorded" : "Automatic, in a run",
                   table_cell(table, "by"), table_cell(table, "at"));
        facts_text(&canvas, STYLE_TEXT, "%s", table_cell(table, "note"));
    }
    for (int at = 0; at < oversell->offer_count; at++) {
        const struct resource *offer = &week->resources[oversell->offers[at]];
        facts_line(&canvas, offer->name, STYLE_TEXT, "%s", facts_amount(offer->pmax, "MW").text);
    }
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct study *study = screen->week->study;
    const struct table *table = screen->table;
    int row = table_row(table);
    if (row != NONE && screen->page == PAGE_OVERSELLS) {
        struct canvas pane = screen_take_pane(screen, &canvas, 7);
        const struct oversell *oversell = &study->validation.oversells[row];
        pane.width = int_min(pane.width, FACTS_WIDEST);
        draw_arithmetic(&study->week, oversell, facts_column(&pane, 2));
        draw_removal(table, &study->week, oversell, pane);
    } else if (row != NONE && screen->page == PAGE_FINDINGS) {
        struct canvas pane = screen_take_pane(screen, &canvas, 5);
        facts_heading(&pane, table_cell(table, "severity"));
        facts_text(&pane, STYLE_TEXT, "%s", table_cell(table, "cause"));
    } else if (row != NONE) {
        struct canvas pane = screen_take_pane(screen, &canvas, 3);
        facts_text(&pane, STYLE_QUIET,
                   "In the system's peak hour a participant's own capacity must cover its load and "
                   "both reserves. If it does not, it is a Non-PNC and its offers are removed.");
    }
    screen_draw_table(screen, canvas);
}

struct oversell_form {
    struct opened_week *week;
    int oversell;
};

static enum status record(void *context, const char *const *values, struct error *error)
{
    const struct oversell_form *verification = context;
    return validate_verify_oversell(verification->week, verification->oversell, values[0], error);
}

static void verify(struct screen *screen, int oversell)
{
    static const struct column_spec note = {
        .name = "note", .type = COLUMN_TEXT, .help = "Who at the ICT verified it, and how"};
    if (screen->week->state.unverified_count == 0) {
        screen_say(screen, STYLE_TEXT, "No oversell is waiting for the ICT.");
        return;
    }
    if (!screen_may(screen, screen->session->role == ROLE_ICT ? ROLE_ICT : ROLE_OPERATOR)) {
        return;
    }
    char *intro = text_format(
        "Record that the ICT verified %s%s. The offers are then removed (Attachment 4).",
        oversell == NONE ? "every oversell that is waiting" : "the oversell at ",
        oversell == NONE ? "" : table_cell(screen->table, "subject"));
    struct oversell_form verification = {screen->week, oversell};
    struct form form = {.title = "Verified by the ICT",
                        .intro = intro,
                        .accept = "Record",
                        .fields = &note,
                        .field_count = 1,
                        .submit = record,
                        .context = &verification};
    if (form_run(screen->display, &form)) {
        bool waiting = screen->week->state.unverified_count > 0;
        screen_report(screen, STATUS_OK, NULL,
                      waiting ? "Recorded. More are waiting."
                              : "Recorded. Press r to launch the runs.");
        table_select(screen->table, "verified", "no");
        table_move(screen->table, waiting && table_row(screen->table) == oversell ? 1 : 0);
    }
    free(intro);
}

static void verify_one(struct screen *screen)
{
    if (table_row(screen->table) != NONE) {
        verify(screen, table_row(screen->table));
    }
}

static void verify_all(struct screen *screen)
{
    verify(screen, NONE);
}

static bool offers(const struct screen *screen, int key)
{
    return (key != 'o' && key != 'O') || screen->week->state.unverified_count > 0;
}

static const struct binding bindings[] = {
    {{'o', PRESS_ENTER},
     "ICT verified",
     "Record that the ICT verified this oversell",
     verify_one,
     ON_PAGE(PAGE_OVERSELLS) | FOR_STAFF | WHILE_UNDECIDED},
    {{'O'},
     "All verified",
     "Record that it verified all of them",
     verify_all,
     ON_PAGE(PAGE_OVERSELLS) | FOR_STAFF | WHILE_UNDECIDED},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_validation = {
    .name = "validation",
    .title = "Validation",
    .summary = "oversells, findings, sufficiency",
    .key = '4',
    .order = 40,
    .needs = NEEDS_INPUTS,
    .pages = pages,
    .load = load,
    .draw = draw,
    .bindings = bindings,
    .offers = offers,
};
