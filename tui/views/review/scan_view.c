/* Every rated branch under every single outage, and what Run 1 makes worse. */
#include "core/analysis/scan/scan_listings.h"
#include "tui/actions/review/scan_grid.h"
#include "tui/views/view.h"

enum {
    PAGE_FINDINGS,
    PAGE_OVERLOADS,
    PAGE_SPLITS
};

enum {
    PANE_ROWS = 6
};

static const char *const pages[] = {"Worse in Run 1", "All overloads", "Splits", NULL};

/* A scan is made once for the runs in force. */
struct scan_state {
    struct scan scan;
    bool made;
    int64_t generation;
    char *summary;
};

static enum style change_style(const char *cell)
{
    return text_equal(cell, "new") ? STYLE_BAD : STYLE_WARNING;
}

static const struct table_column finding_columns[] = {
    {"line", NULL, 0, NULL},
    {"change", NULL, 0, change_style},
    {"added_mw", "Added MW", 1, NULL},
    {"time", NULL, 0, NULL},
    {"hours", NULL, 0, NULL},
    {"outage", "For the loss of", 0, NULL},
    {"run0_mw", "Run 0", 1, NULL},
    {"run1_mw", "Run 1", 1, NULL},
    {"rating_mw", "Rating", 0, NULL},
    {"offers", NULL, 0, NULL},
    {0},
};

static const struct table_column overload_columns[] = {
    {"line", NULL, 0, NULL},
    {"run", NULL, 0, NULL},
    {"percent", "%", 0, NULL},
    {"flow_mw", NULL, 1, NULL},
    {"rating_mw", "Rating", 0, NULL},
    {"time", NULL, 0, NULL},
    {"outage", "For the loss of", 0, NULL},
    {0},
};

static const struct table_column split_columns[] = {
    {"outage", NULL, 0, NULL},
    {"hours", NULL, 0, NULL},
    {"run0_mw", "Run 0 MW", 1, NULL},
    {"run1_mw", "Run 1 MW", 1, NULL},
    {0},
};

static void release(struct screen *screen)
{
    struct scan_state *state = screen->state;
    scan_free(&state->scan);
    free(state->summary);
    *state = (struct scan_state){0};
}

static enum status load(struct screen *screen, struct error *error)
{
    struct scan_state *state = screen->state;
    const struct opened_week *week = screen->week;
    if (!state->made || state->generation != week->generation || state->scan.cycle != week->cycle) {
        release(screen);
        enum status status = scan_grid(&state->scan, week->cycle, error);
        if (status != STATUS_OK) {
            return status;
        }
        state->made = true;
        state->generation = week->generation;
        state->summary = scan_summary(&state->scan, " ");
    }
    struct listing listing;
    if (screen->page == PAGE_FINDINGS) {
        screen->table->empty = "Run 1 overloads nothing that Run 0 did not, and nothing by more.";
        scan_list_findings(&state->scan, &listing);
        table_fill(screen->table, &listing, finding_columns);
    } else if (screen->page == PAGE_OVERLOADS) {
        screen->table->empty = "No rated branch is overloaded.";
        screen->table->key_columns = 8;
        scan_list_overloads(&state->scan, &listing);
        table_fill(screen->table, &listing, overload_columns);
    } else {
        screen->table->empty = "No outage splits the network.";
        screen->table->key_columns = 3;
        scan_list_splits(&state->scan, &listing);
        table_fill(screen->table, &listing, split_columns);
    }
    return STATUS_OK;
}

static void draw_finding(const struct table *table, struct canvas pane)
{
    struct buffer text = {0};
    buffer_print(&text, "From bus %s to %s, ", table_cell(table, "from_bus"),
                 table_cell(table, "to_bus"));
    if (table_cell(table, "outage")[0] == '\0') {
        buffer_print(&text, "with nothing out.\n");
    } else {
        buffer_print(&text, "for the loss of %s (the worst of %s).\n", table_cell(table, "outage"),
                     table_cell(table, "outages"));
    }
    buffer_print(&text, "%s: %s MW in Run 0 and %s in Run 1, against a rating of %s.\nOffers: %s",
                 table_cell(table, "time"), table_cell(table, "run0_mw"),
                 table_cell(table, "run1_mw"), table_cell(table, "rating_mw"),
                 table_cell(table, "offers"));
    if (table_cell(table, "flowgate")[0] != '\0') {
        buffer_print(&text, "\nIt is flowgate %s.", table_cell(table, "flowgate"));
    }
    canvas_heading(pane, 0, table_cell(table, "line"));
    canvas_wrap(canvas_inset(pane), 1, STYLE_TEXT, text.bytes);
    buffer_free(&text);
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct scan_state *state = screen->state;
    if (screen->page == PAGE_FINDINGS) {
        struct canvas top = canvas_inset(canvas);
        canvas_take_top(&canvas, canvas_wrap(top, 0, STYLE_TEXT, state->summary) + 1);
    }
    if (screen->page == PAGE_FINDINGS && table_row(screen->table) != NONE) {
        draw_finding(screen->table, screen_take_pane(screen, &canvas, PANE_ROWS));
    }
    screen_draw_table(screen, canvas);
}

static void enforce(struct screen *screen, const int *finding)
{
    const struct scan_state *state = screen->state;
    struct buffer names = {0};
    struct error error;
    enum status status = scan_grid_enforce(screen->week, &state->scan, finding, finding != NULL,
                                           NULL, &names, &error);
    char *done = status != STATUS_OK ? NULL
                                     : text_format("Added %s. Run the week again to enforce %s.",
                                                   finding != NULL ? names.bytes : "them",
                                                   finding != NULL ? "it" : "them");
    screen_report(screen, status, &error, done);
    free(done);
    buffer_free(&names);
}

static void add_one(struct screen *screen)
{
    int finding = table_row(screen->table);
    if (finding != NONE && screen_may(screen, ROLE_OPERATOR)) {
        enforce(screen, &finding);
    }
}

static void add_all(struct screen *screen)
{
    if (screen_may(screen, ROLE_OPERATOR) &&
        dialog_confirm(screen->display, "Add all findings",
                       "Each finding becomes a flowgate with its rating as the limit. That makes "
                       "a new revision, which has to be run again.",
                       "Add")) {
        enforce(screen, NULL);
    }
}

static bool offers(const struct screen *screen, int key)
{
    return (key != 'a' && key != 'A') || screen->table->count > 0;
}

static const struct binding bindings[] = {
    {{'a'},
     "Add flowgate",
     "Make this finding a flowgate, in a new revision",
     add_one,
     ON_PAGE(PAGE_FINDINGS) | OPERATOR_EDIT},
    {{'A'},
     "Add all",
     "Make every finding a flowgate, in a new revision",
     add_all,
     ON_PAGE(PAGE_FINDINGS) | OPERATOR_EDIT},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_scan = {
    .name = "scan",
    .title = "Grid scan",
    .summary = "every rated branch under every single outage",
    .key = 'R',
    .order = 103,
    .needs = NEEDS_RUN_0,
    .pages = pages,
    .state_size = sizeof(struct scan_state),
    .load = load,
    .draw = draw,
    .release = release,
    .bindings = bindings,
    .offers = offers,
};
