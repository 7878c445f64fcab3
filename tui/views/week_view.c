/* Where the week stands, what is due, and what to do next. */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "core/process/steps.h"
#include "tui/actions/oasis/submit.h"
#include "tui/views/panes/progress.h"
#include "tui/views/tasks/decision.h"
#include "tui/views/tasks/export.h"
#include "tui/views/tasks/launch.h"
#include "tui/views/tasks/validate.h"
#include "tui/widgets/chart.h"
#include "tui/widgets/facts.h"

struct overview {
    const struct calendar *calendar; /* NULL until the week's inputs are in memory */
    struct series load_mw;
    struct series bought_mw;
    bool bought;
    char submitted[NOTE_SIZE]; /* who has marked their data as submitted */
};

static void show_oversells(struct screen *screen)
{
    screen_turn_to(screen_show(screen, &view_validation), 0);
}

static void show_runs(struct screen *screen)
{
    screen_turn_to(screen_show(screen, &view_runs), 0);
}

static void show_adjustments(struct screen *screen)
{
    screen_turn_to(screen_show(screen, &view_adjustments), 0);
}

static void show_worklist(struct screen *screen)
{
    screen_show(screen, &view_worklist);
}

static void submit(struct screen *screen)
{
    decision_submit(screen_show(screen, &view_decision));
}

/* Enter does each of these too. */
static const struct {
    const char *key;
    void (*act)(struct screen *screen);
} steps[STEP_COUNT] = {
    [STEP_VALIDATE] = {"v", validate_and_show},
    [STEP_VERIFY_OVERSELLS] = {"4", show_oversells},
    [STEP_RUN] = {"r", launch_ask},
    [STEP_RUN_1] = {"r", launch_ask},
    [STEP_WAIT] = {"5", show_runs},
    [STEP_ADJUST] = {"a", show_adjustments},
    [STEP_SUBMIT] = {"u", submit},
    [STEP_DECIDE] = {"J", show_worklist},
    [STEP_EXPORT] = {"x", export_ask},
};

static bool is_own_step(const struct screen *screen)
{
    struct next_step next = next_step_of(&screen->week->state);
    return next.step != STEP_NONE &&
           (next.role == ROLE_NONE || session_acts_as(screen->session, next.role));
}

static void take_step(struct screen *screen)
{
    enum step step = next_step_of(&screen->week->state).step;
    if (steps[step].act != NULL) {
        steps[step].act(screen);
    } else {
        screen_say(screen, STYLE_TEXT, "This week needs nothing more. Press w for another.");
    }
}

static enum status note_submitted(struct screen *screen, struct error *error)
{
    struct overview *overview = screen->state;
    struct listing marks;
    struct buffer done = {0};
    struct buffer awaited = {0};
    bool any = false;
    enum status status = submit_list_marks(screen->week, &marks, error);
    for (int row = 0; row < listing_rows(&marks); row++) {
        const char *mark = listing_cell(&marks, row, listing_column(&marks, "submitted"));
        struct buffer *names = text_equal(mark, "yes") ? &done : &awaited;
        buffer_print(names, "%s%s", names->size > 0 ? ", " : "", listing_cell(&marks, row, 0));
        any = any || !text_equal(mark, "no");
    }
    if (any || screen->week->state.stage < STAGE_RUN_0) {
        snprintf(overview->submitted, sizeof overview->submitted, "Submitted: %s%s%s",
                 done.size > 0 ? done.bytes : "no one", awaited.size > 0 ? ". Not yet: " : "",
                 awaited.size > 0 ? awaited.bytes : "");
    }
    buffer_free(&done);
    buffer_free(&awaited);
    listing_free(&marks);
    return status;
}

/* The chart uses what is in memory, so that this screen never waits for it. */
static enum status load(struct screen *screen, struct error *error)
{
    struct overview *overview = screen->state;
    const struct cycle *cycle = screen->week->cycle;
    const struct study *study = cycle != NULL ? cycle->study : screen->week->study;
    struct date saturday = screen->week->state.saturday;
    screen_caption(screen, "Rules edition %d, Sat %s to Fri %s", screen->week->state.rules,
                   date_text(saturday).text, date_text(date_plus(saturday, FRIDAY)).text);
    *overview = (struct overview){.bought = cycle != NULL &&
                                            screen->week->state.headline.offers_selected > 0};
    enum status status = note_submitted(screen, error);
    if (study == NULL || status != STATUS_OK) {
        return status;
    }
    const struct week *week = &study->week;
    overview->calendar = &week->calendar;
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        for (int at = 0; at < week->participant_count; at++) {
            overview->load_mw.at[hour] += study->validation.takes_part[at]
                                              ? week->participants[at].needs.load_mw.at[hour]
                                              : 0;
        }
        for (int at = week->owned_count; overview->bought && at < week->resource_count; at++) {
            overview->bought_mw.at[hour] +=
                cycle->runs[RUN_1].solution.schedule.resources[at].mw[hour];
        }
    }
    return STATUS_OK;
}

static void draw_next(const struct screen *screen, struct canvas *canvas)
{
    const struct week_state *state = &screen->week->state;
    struct next_step next = next_step_of(state);
    if (state->job.state == JOB_RUNNING) {
        progress_draw(&state->job, canvas);
        return;
    }
    struct canvas text = *canvas;
    canvas_take_left(&text, canvas_text(text, 0, 0, STYLE_TAB, " Next ") + 1);
    int rows = canvas_wrap(text, 0, STYLE_STRONG, next.text);
    if (!is_own_step(screen) && next.step != STEP_NONE) {
        canvas_print(text, rows, 0, STYLE_WARNING, "It is the %s's turn.", role_titles[next.role]);
    } else if (steps[next.step].key != NULL) {
        int column = canvas_text(text, rows, 0, STYLE_TEXT, "Press ");
        column = canvas_text(text, rows, column, STYLE_KEY, "Enter");
        column = canvas_text(text, rows, column, STYLE_TEXT, " or ");
        canvas_text(text, rows, column, STYLE_KEY, steps[next.step].key);
    }
    canvas_take_top(canvas, rows + 1);
    if (state->job.state == JOB_FAILED || state->job.state == JOB_DEAD) {
        progress_draw(&state->job, canvas);
    }
}

PRINTS(4, 5)
static void draw_stage(struct canvas *canvas, bool done, const char *title, const char *format, ...)
{
    enum {
        TITLE_WIDTH = 15
    };
    va_list values;
    va_start(values, format);
    char *detail = text_vformat(format, values);
    va_end(values);
    struct canvas line = canvas_take_top(canvas, 1);
    canvas_text(line, 0, 0, done ? STYLE_GOOD : STYLE_QUIET, done ? MARK_DONE : MARK_DOT);
    canvas_text(line, 0, 2, done ? STYLE_TEXT : STYLE_QUIET, title);
    canvas_take_left(&line, TITLE_WIDTH);
    canvas_right(line, 0, STYLE_QUIET, done ? detail : "");
    free(detail);
}

static void draw_stages(const struct week_state *state, struct canvas canvas)
{
    bool waiting = state->unverified_count > 0;
    facts_heading(&canvas, "Progress");
    draw_stage(&canvas, true, "Imported", "revision %d, %d offers", state->revision,
               state->offer_count);
    draw_stage(&canvas, state->validated, "Validated", "%s: %d",
               waiting ? "to verify" : "oversells",
               waiting ? state->unverified_count : state->oversell_count);
    for (int run = 0; run < RUN_COUNT; run++) {
        const struct run_headline *headline = &state->headline.runs[run];
        bool cut =
            headline->outcome == OUTCOME_CANCELLED || headline->outcome == OUTCOME_TIME_LIMIT;
        draw_stage(&canvas, headline->done && !state->stale, run == RUN_0 ? "Run 0" : "Run 1",
                   "%sgap %.2f%%", cut ? "cut short, " : "",
                   gap_percent(headline->objective, headline->lower_bound));
    }
    draw_stage(&canvas, state->stage >= STAGE_SUBMITTED && state->finding.id != 0, "With the ICT",
               "found %s", state->finding.assessment.feasible ? "feasible" : "not feasible");
    draw_stage(&canvas, state_closed(state),
               state->stage == STAGE_REJECTED    ? "Rejected"
               : state->stage == STAGE_CANCELLED ? "Cancelled"
               : state->stage == STAGE_APPROVED  ? "Approved"
                                                 : "ICT's decision",
               "by %s", state->decision.login);
    draw_stage(&canvas, state->exported_at != 0, "Exported", "%.16s",
               central_text(state->exported_at).text);
}

static void draw_headline(const struct week_state *state, struct canvas canvas)
{
    const struct headline *headline = &state->headline;
    const struct savings *savings = &headline->savings;
    bool refused = state_refuses_offers(state);
    facts_heading(&canvas, state->stale ? "Results (stale: inputs changed)"
                           : refused    ? "Results (every offer refused)"
                                        : "Results");
    if (!headline->runs[RUN_1].done) {
        facts_text(&canvas, STYLE_QUIET,
                   "Savings, MWh bought and violations show here after Run 1.");
        return;
    }
    facts_line(&canvas, refused ? "Savings forgone" : "Savings in production cost", STYLE_STRONG,
               "%s", facts_dollars(savings->production_cost, 0).text);
    facts_line(&canvas, "  with penalties", STYLE_TEXT, "%s",
               facts_dollars(savings->objective, 0).text);
    facts_line(&canvas, "  proven", STYLE_QUIET, "%s to %s", facts_dollars(savings->least, 0).text,
               facts_dollars(savings->most, 0).text);
    facts_line(&canvas, refused ? "Refused" : "Bought", STYLE_STRONG, "%s MWh, %d of %d offers",
               text_grouped(savings->bought_mwh, 0).text, headline->offers_selected,
               state->offer_count);
    facts_line(&canvas, "Violations",
               headline->runs[RUN_1].violations > 0 ? STYLE_WARNING : STYLE_TEXT,
               "Run 0: %s  Run 1: %s", text_grouped(headline->runs[RUN_0].violations, 0).text,
               text_grouped(headline->runs[RUN_1].violations, 0).text);
    facts_count(&canvas, "  beyond flexibility tolerance", headline->flexibility_shortfalls,
                STYLE_BAD);
    facts_count(&canvas, "Hold Harmless failures", headline->hold_harmless_failures, STYLE_WARNING);
}

static void draw_deadlines(const struct week_state *state, struct canvas *canvas)
{
    struct listing deadlines;
    deadlines_list(state, time(NULL), &deadlines);
    facts_heading(canvas, "Deadlines, Central time");
    /* Where they do not all fit, those that lie behind make way. */
    int first = 0;
    while (listing_rows(&deadlines) - first > canvas->rows && first < listing_rows(&deadlines) &&
           !strstr(listing_cell(&deadlines, first, listing_column(&deadlines, "state")), "due")) {
        first++;
    }
    for (int row = first; row < listing_rows(&deadlines); row++) {
        struct canvas line = canvas_take_top(canvas, 1);
        const char *deadline_state =
            listing_cell(&deadlines, row, listing_column(&deadlines, "state"));
        enum style style = text_equal(deadline_state, "done")            ? STYLE_GOOD
                           : text_starts_with(deadline_state, "overdue") ? STYLE_BAD
                                                                         : STYLE_QUIET;
        line.width = canvas_right(line, 0, style, deadline_state) - 1;
        int column =
            canvas_print(line, 0, 0, STYLE_QUIET, "%-6s",
                         listing_cell(&deadlines, row, listing_column(&deadlines, "section")));
        canvas_print(line, 0, column + 1, STYLE_TEXT, "%.20s  %s",
                     listing_cell(&deadlines, row, listing_column(&deadlines, "due")),
                     listing_cell(&deadlines, row, listing_column(&deadlines, "what")));
    }
    listing_free(&deadlines);
}

static void draw_charts(const struct overview *overview, struct canvas canvas)
{
    enum {
        LEAST_ROWS = 6
    };
    if (overview->calendar == NULL || canvas.rows < LEAST_ROWS) {
        return;
    }
    struct chart chart = {.title = "Participants' load, MW",
                          .count = overview->calendar->hours,
                          .series = {{NULL, overview->load_mw.at}},
                          .cursor = NONE,
                          .calendar = overview->calendar};
    if (overview->bought && canvas.rows > 2 * LEAST_ROWS) {
        chart_draw(&chart, canvas_take_top(&canvas, canvas.rows / 2));
        canvas_take_top(&canvas, 1);
        chart.title = "Selected from the offers, MW";
        chart.series[0].values = overview->bought_mw.at;
    }
    chart_draw(&chart, canvas);
}

static void draw(struct screen *screen, struct canvas canvas)
{
    enum {
        STAGE_ROWS = 8,
        TIGHT_ROWS = 19,
        THREE_COLUMNS = 160
    };
    const struct week_state *state = &screen->week->state;
    int gap = canvas.rows >= TIGHT_ROWS ? 1 : 0;
    canvas = canvas_inset(canvas);
    draw_next(screen, &canvas);
    canvas_take_top(&canvas, gap);
    struct canvas middle = canvas_take_top(&canvas, STAGE_ROWS + gap);
    bool beside = canvas.width >= THREE_COLUMNS - 2;
    struct canvas left = beside ? facts_column(&middle, 2) : middle;
    draw_stages(state, facts_column(&left, 2));
    draw_headline(state, left);
    const struct overview *overview = screen->state;
    if (overview->submitted[0] != '\0') {
        canvas_text(canvas_take_top(&canvas, 1), 0, 0, STYLE_TEXT, overview->submitted);
    }
    draw_deadlines(state, beside ? &middle : &canvas);
    canvas_take_top(&canvas, beside ? 0 : 1);
    draw_charts(screen->state, canvas);
}

static bool offers(const struct screen *screen, int key)
{
    return key != PRESS_ENTER || is_own_step(screen);
}

static const struct binding bindings[] = {
    {{PRESS_ENTER}, "Next step", "Take the next step", take_step, 0},
    {{'r'}, "Run", "Launch the runs", launch_ask, OPERATOR_EDIT},
    {{'x'}, "Export", "Export the package, whole or one participant's", export_ask, FOR_EXPORTER},
    {{'u'}, NULL, "Record the finding and submit to the ICT", submit, OPERATOR_EDIT | AFTER_RUN_1},
    {{'a'}, NULL, "Go to the operational adjustments", show_adjustments, AFTER_RUN_1},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_week = {
    .name = "week",
    .title = "Week",
    .summary = "progress, deadlines, the next step",
    .key = '1',
    .order = 10,
    .needs = NEEDS_WEEK,
    .state_size = sizeof(struct overview),
    .load = load,
    .draw = draw,
    .bindings = bindings,
    .offers = offers,
};
