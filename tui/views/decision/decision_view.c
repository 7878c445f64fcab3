/* The finding of Weekly Operations beside the ICT's decision, and where the two disagree. */
#include "tui/actions/records.h"
#include "tui/views/tasks/decision.h"
#include "tui/widgets/facts.h"

enum {
    PAGE_DECISION,
    PAGE_ANNOTATIONS,
    PAGE_DISAGREEMENTS,
    PAGE_HISTORY,
    PAGE_COUNT
};

static const char *const pages[PAGE_COUNT + 1] = {"Decision", "Annotations", "Disagreements",
                                                  "History"};

static const struct table_column disagreement_columns[] = {
    {"matter", NULL, 0, NULL},
    {"subject", NULL, 0, NULL},
    {"weekly_operations", "Operations", 0, NULL},
    {"ict", NULL, 0, NULL},
    {"note", NULL, 0, NULL},
    {0},
};

struct decision_state {
    int disagreements;
};

static enum status load(struct screen *screen, struct error *error)
{
    static const records_lister listers[PAGE_COUNT] = {
        records_disagreements, records_annotations, records_disagreements, records_determinations};
    static const char *const empty[PAGE_COUNT] = {
        NULL, "No annotations. The ICT makes them with a on the Violations screen (6).",
        "Weekly Operations and the ICT agree: there is nothing to report to the regulators.",
        "Nothing has been submitted or decided."};
    struct listing listing;
    enum status status = listers[screen->page](screen->week, &listing, error);
    if (screen->page == PAGE_DECISION) {
        ((struct decision_state *)screen->state)->disagreements = listing_rows(&listing);
        listing_free(&listing);
    }
    screen->table->empty = empty[screen->page];
    table_fill(screen->table, &listing,
               screen->page == PAGE_DISAGREEMENTS ? disagreement_columns : NULL);
    return status;
}

static void draw_determination(const struct determination *determination, const char *verdict,
                               bool assessed, struct canvas canvas)
{
    static const char *const questions[CONCERN_COUNT] = {
        "Reliability compromised", "TLR events increased", "Tradeoff unreasonable"};
    const struct assessment *assessment = &determination->assessment;
    facts_text(&canvas, assessment->feasible ? STYLE_GOOD : STYLE_BAD, "%s %s",
               assessment->feasible ? MARK_DONE : MARK_FAILED, verdict);
    facts_text(&canvas, STYLE_QUIET, "%s, %.16s", determination->login,
               central_text(determination->at).text);
    for (int concern = 0; concern < CONCERN_COUNT && assessed; concern++) {
        bool raised = assessment->concerns[concern];
        facts_line(&canvas, questions[concern], raised ? STYLE_BAD : STYLE_TEXT,
                   raised ? "yes" : "no");
    }
    if (assessment->flexibility > FLEXIBILITY_NONE) {
        facts_line(&canvas, "Flexibility violations", STYLE_WARNING, "%s",
                   flexibility_names[assessment->flexibility]);
    }
    facts_text(&canvas, STYLE_TEXT, "%s", assessment->note);
}

static void draw_finding(const struct week_state *state, struct canvas canvas)
{
    facts_heading(&canvas, "Weekly Operations");
    if (state->stage >= STAGE_SUBMITTED && state->finding.id != 0) {
        draw_determination(&state->finding,
                           state->finding.assessment.feasible ? "Feasible" : "Not feasible", true,
                           canvas);
    } else {
        facts_text(&canvas, STYLE_QUIET, "No finding yet.%s",
                   state->stage == STAGE_RUN_1  ? " An operator records it and submits with u."
                   : state->stage < STAGE_RUN_1 ? " It follows Run 1."
                                                : "");
    }
}

static void draw_decision(const struct week_state *state, struct canvas canvas)
{
    facts_heading(&canvas, state->stage == STAGE_CANCELLED ? "Called off" : "The ICT");
    if (state_closed(state)) {
        draw_determination(&state->decision,
                           state->stage == STAGE_APPROVED   ? "Approved; the week is frozen"
                           : state->stage == STAGE_REJECTED ? "Rejected; every offer is refused"
                                                            : "Cancelled; no offer is accepted",
                           state->stage != STAGE_CANCELLED, canvas);
    } else {
        facts_text(&canvas, STYLE_QUIET, "No decision yet.%s",
                   state->stage == STAGE_SUBMITTED
                       ? " A reviewer goes through the worklist with J, then approves with A or "
                         "rejects with R."
                       : "");
    }
}

static void draw_matter(const struct week_state *state, struct canvas *canvas)
{
    const struct headline *headline = &state->headline;
    if (!headline->runs[RUN_1].done) {
        return;
    }
    facts_heading(canvas, state->stale ? "Run 1 (stale)" : "Run 1");
    struct canvas right = canvas_take_top(canvas, 4);
    struct canvas left = facts_column(&right, 2);
    facts_line(&left, "Offers selected", STYLE_STRONG, "%d of %d", headline->offers_selected,
               state->offer_count);
    facts_line(&left, "Their energy", STYLE_STRONG, "%s MWh",
               text_grouped(headline->savings.bought_mwh, 0).text);
    facts_line(&left, "Savings", STYLE_STRONG, "%s",
               facts_dollars(headline->savings.production_cost, 0).text);
    facts_count(&right, "Violations", headline->runs[RUN_1].violations, STYLE_WARNING);
    facts_count(&right, "  beyond flexibility tolerance", headline->flexibility_shortfalls,
                STYLE_BAD);
    facts_count(&right, "Hold Harmless failures", headline->hold_harmless_failures, STYLE_WARNING);
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct week_state *state = &screen->week->state;
    if (screen->page != PAGE_DECISION) {
        if (screen->table->count > 0) {
            struct canvas pane = screen_take_pane(screen, &canvas, 4);
            facts_heading(&pane, "Note");
            facts_text(&pane, STYLE_TEXT, "%s", table_cell(screen->table, "note"));
        }
        screen_draw_table(screen, canvas);
        return;
    }
    canvas = canvas_inset(canvas);
    canvas.width = int_min(canvas.width, FACTS_WIDEST);
    draw_matter(state, &canvas);
    int disagreements = ((const struct decision_state *)screen->state)->disagreements;
    if (disagreements > 0) {
        facts_text(&canvas, STYLE_WARNING, "! Disagreements flagged for the regulators' report: %d",
                   disagreements);
        canvas_take_top(&canvas, 1);
    }
    draw_finding(state, facts_column(&canvas, 2));
    draw_decision(state, canvas);
}

static bool offers(const struct screen *screen, int key)
{
    const struct week_state *state = &screen->week->state;
    if (key == 'o') {
        return decision_may_reopen(screen);
    }
    if (key == 'A') {
        return decision_may_approve(screen);
    }
    return key != 'u' || state->stage == STAGE_RUN_1;
}

static const struct binding bindings[] = {
    {{'u'}, "Submit", "Record the finding and submit to the ICT", decision_submit, OPERATOR_EDIT},
    {{'A'},
     "Approve",
     "The ICT approves, which freezes the week",
     decision_approve,
     FOR_ICT | WHILE_SUBMITTED},
    {{'R'},
     "Reject",
     "The ICT rejects, which refuses every offer",
     decision_reject,
     FOR_ICT | WHILE_SUBMITTED},
    {{'o'},
     "Reopen",
     "Take back a submission, rejection or cancellation",
     decision_reopen,
     FOR_STAFF},
    {{'X'}, NULL, "Call off the week", decision_cancel, FOR_STAFF | WHILE_UNDECIDED},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_decision = {
    .name = "decision",
    .title = "Decision",
    .summary = "submit, approve or reject",
    .key = '9',
    .order = 90,
    .needs = NEEDS_WEEK,
    .pages = pages,
    .state_size = sizeof(struct decision_state),
    .load = load,
    .draw = draw,
    .bindings = bindings,
    .offers = offers,
};
