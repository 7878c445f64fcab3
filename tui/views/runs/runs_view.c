/* The runs: their progress, passes and results. */
#include "core/analysis/comparison.h"
#include "core/results/results.h"
#include "core/results/summary.h"
#include "tui/actions/records.h"
#include "tui/actions/runs/run.h"
#include "tui/views/panes/progress.h"
#include "tui/views/tasks/launch.h"
#include "tui/widgets/facts.h"

enum {
    PAGE_PASSES,
    PAGE_COMPARISON,
    PAGE_HOLD_HARMLESS,
    PAGE_RELAXATIONS,
    PAGE_GRANTS,
    PAGE_HISTORY,
    PAGE_COUNT
};

/* With this many, the chart of a run stays after its end. */
enum {
    ROWS_FOR_CHART = 32
};

static const char *const pages[PAGE_COUNT + 1] = {"Passes",      "Run 0 and 1", "Hold Harmless",
                                                  "Relaxations", "Grants",      "History"};

static const struct table_column pass_columns[] = {
    {"run", NULL, 0, NULL},
    {"pass", NULL, 0, NULL},
    {"objective", "Objective $", 0, NULL},
    {"lower_bound", "Bound $", 0, NULL},
    {"gap_percent", "Gap %", 3, NULL},
    {"seconds", NULL, 1, NULL},
    {"outcome", NULL, 0, NULL},
    {"production_cost", "Production $", 0, NULL},
    {"note", "Why it was repeated", 0, NULL},
    {0},
};

static const struct table_column hold_harmless_columns[] = {
    {"participant", NULL, 0, NULL},
    {"run0_cost", "Run 0 cost $", 2, NULL},
    {"run1_cost", "Run 1 cost $", 2, NULL},
    {"savings", "Savings $", 2, NULL},
    {"passed", NULL, 0, table_outcome_style},
    {"close_call", "Close", 0, NULL},
    {"served_mwh", "More MWh served", 1, NULL},
    {0},
};

static const struct table_column relaxation_columns[] = {
    {"constraint", NULL, 0, NULL},
    {"subject", NULL, 0, NULL},
    {"time", NULL, 0, NULL},
    {"missed_mw", NULL, 1, NULL},
    {"submitted_mw", NULL, 1, NULL},
    {"relaxed_mw", NULL, 1, NULL},
    {0},
};

static const struct table_column grant_columns[] = {
    {"offer", NULL, 0, NULL}, {"participant", NULL, 0, NULL}, {"day", NULL, 0, NULL},
    {"date", NULL, 0, NULL},  {"mw", NULL, 1, NULL},          {0},
};

static const struct {
    cycle_lister list;
    const struct table_column *columns;
    int key_columns;
    const char *empty;
    const char *legend;
} contents[PAGE_COUNT] = {
    {results_passes, pass_columns, 2, NULL, NULL},
    {comparison_list, NULL, 1, NULL, NULL},
    {results_hold_harmless, hold_harmless_columns, 1, "Hold Harmless is tested after Run 1.",
     "A participant fails if Run 1 costs it more than Run 0. Its offers are then removed and it "
     "keeps "
     "its Run 0 schedule; the costs shown are those that failed it."},
    {results_relaxations, relaxation_columns, 3, "Run 0 met every line flow and flexibility limit.",
     "Where Run 0 broke a flow limit, Run 1's limit is that flow plus 1 MW. A flexibility "
     "requirement falls by Run 0's shortfall."},
    {results_grants, grant_columns, 2, "No offer has a grant.",
     "A grant is the offer's highest hourly output on that day. It takes effect once the ICT "
     "approves."},
};

static enum status load(struct screen *screen, struct error *error)
{
    const struct cycle *cycle = screen->week->cycle;
    struct listing listing = {0};
    enum status status = STATUS_OK;
    if (screen->page == PAGE_HISTORY) {
        status = records_cycles(screen->week, &listing, error);
    } else if (cycle != NULL) {
        contents[screen->page].list(cycle, &listing);
    }
    screen->table->key_columns = contents[screen->page].key_columns;
    screen->table->empty = contents[screen->page].empty;
    table_fill(screen->table, &listing, contents[screen->page].columns);
    return status;
}

static void draw_repeats(const struct cycle *cycle, struct canvas pane)
{
    bool repeated = false;
    for (int at = 0; at < cycle->pass_count; at++) {
        const struct pass *pass = &cycle->passes[at];
        if (pass->note[0] != '\0') {
            if (!repeated) {
                facts_heading(&pane, "Why another pass followed");
            }
            repeated = true;
            facts_text(&pane, STYLE_TEXT, "Run %d, pass %d: %s", (int)pass->run, pass->number,
                       pass->note);
        }
    }
    if (cycle->runs[RUN_0].done && cycle->runs[RUN_1].done) {
        struct savings savings = savings_of(cycle);
        canvas_take_top(&pane, repeated ? 1 : 0);
        facts_heading(&pane, "Savings");
        facts_text(&pane, STYLE_TEXT,
                   "Run 1 saves %s in production cost and %s in the objective. The bounds prove "
                   "that the true saving in the objective is between %s and %s.",
                   facts_dollars(savings.production_cost, 0).text,
                   facts_dollars(savings.objective, 0).text, facts_dollars(savings.least, 0).text,
                   facts_dollars(savings.most, 0).text);
    }
    if (cycle->noise > 0 && !cycle->rejected) {
        char *names = summary_close_calls(cycle, NONE);
        facts_text(&pane, STYLE_TEXT, "Close calls, within the search's noise of %s: %s.",
                   facts_dollars(cycle->noise, 2).text, names);
        free(names);
    }
}

/* Takes its rows off the top of the canvas. */
static void draw_job(const struct opened_week *week, bool charted, struct canvas *canvas)
{
    struct canvas inset = canvas_inset(*canvas);
    progress_draw(&week->state.job, &inset);
    if (charted) {
        progress_chart(week, &inset, canvas->rows / 2 - 1);
    }
    if (week->cycle != NULL && week->state.job.state == JOB_RUNNING) {
        facts_text(&inset, STYLE_QUIET, "Below are the results from before this run.");
    } else if (week->state.stale) {
        facts_text(&inset, STYLE_WARNING,
                   "Stale: the inputs have changed since. Press r to run again.");
    } else if (week->cycle != NULL && summary_caveat(week->cycle) != NULL) {
        facts_text(&inset, STYLE_WARNING, "%s", summary_caveat(week->cycle));
    } else if (week->cycle != NULL && summary_effort(week->cycle) != NULL) {
        facts_text(&inset, STYLE_QUIET, "%s", summary_effort(week->cycle));
    }
    canvas_take_top(canvas, canvas->rows - inset.rows + 1);
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct opened_week *week = screen->week;
    bool running = week->state.job.state == JOB_RUNNING;
    if (screen->page == PAGE_PASSES || running) {
        draw_job(week, screen->page == PAGE_PASSES && (running || canvas.rows >= ROWS_FOR_CHART),
                 &canvas);
    }
    if (week->cycle == NULL) {
        canvas_text(canvas, 0, 1, STYLE_QUIET,
                    running ? "" : "No results yet. Press r to launch the runs.");
        return;
    }
    if (screen->page == PAGE_PASSES) {
        draw_repeats(week->cycle, screen_take_pane(screen, &canvas, 6));
    } else if (contents[screen->page].legend != NULL && screen->table->count > 0) {
        canvas_wrap(screen_take_pane(screen, &canvas, 2), 0, STYLE_QUIET,
                    contents[screen->page].legend);
    }
    screen_draw_table(screen, canvas);
}

static void cancel(struct screen *screen)
{
    struct error error;
    if (screen->week->state.job.state != JOB_RUNNING) {
        screen_say(screen, STYLE_TEXT, "No run is going on.");
    } else if (screen_may(screen, ROLE_OPERATOR) &&
               dialog_confirm(screen->display, "Cancel the run?",
                              "It stops with its best schedule so far, labelled as cancelled.",
                              "Cancel it")) {
        screen_report(screen, run_cancel(screen->week, &error), &error, "Asked the run to stop.");
    }
}

static bool offers(const struct screen *screen, int key)
{
    return key != 'c' || screen->week->state.job.state == JOB_RUNNING;
}

static const struct binding bindings[] = {
    {{'r'}, "Run", "Launch the runs", launch_ask, OPERATOR_EDIT},
    {{'c'}, "Cancel", "Cancel the run that is going on", cancel, FOR_OPERATOR},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_runs = {
    .name = "runs",
    .title = "Runs",
    .summary = "progress, passes, Hold Harmless",
    .key = '5',
    .order = 50,
    .needs = NEEDS_RESULTS,
    .pages = pages,
    .load = load,
    .draw = draw,
    .bindings = bindings,
    .offers = offers,
};
