/* Operational adjustments (8.3): the shortfalls that call for one, the search for remedies, and
 * those in force. */
#include "tui/actions/review/thorough.h"
#include "tui/views/tasks/adjust.h"
#include "tui/views/tasks/wait.h"
#include "tui/widgets/facts.h"

enum {
    PAGE_SHORTFALLS,
    PAGE_IN_FORCE,
    PAGE_REMEDIES,
};

static const char *const pages[] = {"Shortfalls", "In force", "Remedies", NULL};

static const struct table_column shortfall_columns[] = {
    {"participant", NULL, 0, NULL},
    {"time", NULL, 0, NULL},
    {"from_hour", NULL, 0, NULL},
    {"to_hour", NULL, 0, NULL},
    {"worst_mw", "Short MW", 2, NULL},
    {"tolerance_mw", NULL, 2, NULL},
    {0},
};

static const struct table_column in_force_columns[] = {
    {"number", "No.", 0, NULL},
    {"kind", NULL, 0, NULL},
    {"resource", NULL, 0, NULL},
    {"from_hour", "From", 0, NULL},
    {"to_hour", "To", 0, NULL},
    {"cost", "Cost $", 0, NULL},
    {"violations_cleared", "Cleared", 0, NULL},
    {"violations_made", "Made", 0, NULL},
    {"login", NULL, 0, NULL},
    {"time", NULL, 0, NULL},
    {"reason", NULL, 0, NULL},
    {0},
};

static const struct table_column remedy_columns[] = {
    {"rank", NULL, 0, NULL},
    {"kind", NULL, 0, NULL},
    {"resource", NULL, 0, NULL},
    {"time", "Off", 0, NULL},
    {"cost", "Cost $", 0, NULL},
    {"clears", NULL, 0, table_outcome_style},
    {"violations_made", "Made", 0, NULL},
    {"left_mw", NULL, 2, NULL},
    {"hold_harmless", "Hold Harmless", 0, table_outcome_style},
    {0},
};

struct adjustments_state {
    struct remedies remedies;
    char *summary;      /* NULL without a search */
    int64_t generation; /* of the week that was searched */
};

static void release(struct screen *screen)
{
    struct adjustments_state *search = screen->state;
    if (search->summary != NULL) {
        remedies_free(&search->remedies);
        free(search->summary);
    }
    *search = (struct adjustments_state){0};
}

static enum status load(struct screen *screen, struct error *error)
{
    struct adjustments_state *search = screen->state;
    const struct cycle *cycle = screen->week->cycle;
    struct listing listing = {0};
    enum status status = STATUS_OK;
    if (search->generation != screen->week->generation) {
        release(screen);
    }
    if (screen->page == PAGE_SHORTFALLS) {
        shortfalls_list(cycle, &listing);
        screen->table->empty = "No participant is short of flexibility beyond its tolerance, so no "
                               "adjustment is needed. You can still make one with a.";
        table_fill(screen->table, &listing, shortfall_columns);
    } else if (screen->page == PAGE_IN_FORCE) {
        status = adjust_list(screen->week, &listing, error);
        screen->table->empty = "No adjustment is in force. Press a to make one.";
        table_fill(screen->table, &listing, in_force_columns);
    } else {
        if (search->summary != NULL) {
            remedies_list(&search->remedies, &cycle->study->week, &listing);
        }
        screen->table->empty =
            search->summary != NULL ? "" : "Press Enter on a shortfall to search.";
        table_fill(screen->table, &listing, remedy_columns);
    }
    return status;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct adjustments_state *search = screen->state;
    if (screen->page == PAGE_REMEDIES && search->summary != NULL) {
        canvas_take_top(&canvas,
                        canvas_wrap(canvas_inset(canvas), 0, STYLE_TEXT, search->summary) + 1);
    } else if (screen->table->count > 0 && screen->page == PAGE_SHORTFALLS) {
        canvas_wrap(
            screen_take_pane(screen, &canvas, 2), 0, STYLE_QUIET,
            "In these hours Run 1 is short of flexibility by more than the participant "
            "accepts. Enter searches for adjustments that clear it, and ranks them by cost.");
    } else if (screen->table->count > 0) {
        struct canvas pane = screen_take_pane(screen, &canvas, 3);
        facts_heading(&pane, "Reason");
        facts_text(&pane, STYLE_TEXT, "%s", table_cell(screen->table, "reason"));
    }
    screen_draw_table(screen, canvas);
}

static void search_remedies(struct screen *screen, enum effort effort)
{
    struct adjustments_state *search = screen->state;
    int row = table_row(screen->table);
    if (row == NONE) {
        return;
    }
    int count = 0;
    struct flexibility_shortfall *shortfalls = shortfalls_find(screen->week->cycle, &count);
    struct wait wait = {.display = screen->display, .what = "Searching for adjustments"};
    struct kept_watch watch = wait_watch(&wait);
    struct remedies found;
    struct error error;
    enum status status =
        effort == EFFORT_THOROUGH
            ? thorough_remedies(screen->week, &shortfalls[row], &watch, &found, &error)
            : adjust_search(screen->week, &shortfalls[row], wait_progress, &wait, &found, &error);
    if (screen_report(screen, status, &error, NULL)) {
        release(screen);
        *search = (struct adjustments_state){
            found, remedies_summary(&found, &screen->week->cycle->study->week),
            screen->week->generation};
        screen_go_to_hour(screen, shortfalls[row].first_hour);
        screen_turn_to(screen, PAGE_REMEDIES);
        table_free(screen->table);
    } else {
        remedies_free(&found);
    }
    free(shortfalls);
}

static void search_quickly(struct screen *screen)
{
    search_remedies(screen, EFFORT_QUICK);
}

static void search_thoroughly(struct screen *screen)
{
    search_remedies(screen, EFFORT_THOROUGH);
}

static void preview_remedy(struct screen *screen)
{
    const struct adjustments_state *search = screen->state;
    if (table_row(screen->table) != NONE) {
        adjust_show(screen, &search->remedies.items[table_row(screen->table)].adjustment);
    }
}

static void adjust(struct screen *screen)
{
    long hour = strtol(table_cell(screen->table, "from_hour"), NULL, 10);
    adjust_ask(screen, NULL, hour > 0 ? (int)hour - 1 : screen_hour(screen));
}

static void undo(struct screen *screen)
{
    if (screen->table->count == 0 || !screen_may(screen, ROLE_OPERATOR)) {
        return;
    }
    int number = (int)strtol(table_cell(screen->table, "number"), NULL, 10);
    char *question = text_format("Take back adjustment %d (%s, %s)? Hold Harmless and the grants "
                                 "are redone.",
                                 number, table_cell(screen->table, "kind"),
                                 table_cell(screen->table, "resource"));
    if (dialog_confirm(screen->display, "Undo the adjustment?", question, "Undo")) {
        struct error error;
        screen_report(screen, adjust_undo(screen->week, number, &error), &error, "Undone.");
    }
    free(question);
}

static const struct binding bindings[] = {
    {{PRESS_ENTER},
     "Find remedies",
     "Search for adjustments that clear this shortfall",
     search_quickly,
     ON_PAGE(PAGE_SHORTFALLS)},
    {{'F'},
     "Thorough",
     "Search on past the first few remedies, even if the connection drops",
     search_thoroughly,
     ON_PAGE(PAGE_SHORTFALLS)},
    {{PRESS_ENTER},
     "Preview",
     "See what this adjustment would do",
     preview_remedy,
     ON_PAGE(PAGE_REMEDIES)},
    {{'a'}, "Adjust", "Cycle a unit, delay a start or shut down early", adjust, OPERATOR_EDIT},
    {{'u'}, "Undo", "Take this adjustment back", undo, ON_PAGE(PAGE_IN_FORCE) | OPERATOR_EDIT},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_adjustments = {
    .name = "adjustments",
    .title = "Adjustments",
    .summary = "clear a flexibility violation",
    .key = 'a',
    .order = 110,
    .needs = NEEDS_RUN_1,
    .pages = pages,
    .state_size = sizeof(struct adjustments_state),
    .load = load,
    .draw = draw,
    .release = release,
    .bindings = bindings,
};
