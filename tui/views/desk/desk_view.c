/* A participant's own data, findings, notices and results. */
#include <stdio.h>

#include "core/oasis/own_rows.h"
#include "tui/actions/desk/desk.h"
#include "tui/actions/oasis/submit.h"
#include "tui/views/panes/sheet_rows.h"
#include "tui/views/tasks/attest.h"
#include "tui/views/tasks/edit.h"
#include "tui/views/tasks/file_prompt.h"
#include "tui/widgets/facts.h"

enum {
    PAGE_WEEK,
    PAGE_DATA,
    PAGE_FINDINGS,
    PAGE_NOTICES,
    PAGE_RESULTS,
};

enum {
    NOTICE_ROWS = 9,
    FINDING_ROWS = 4,
};

static const char *const pages[] = {"Week", "Data", "Findings", "Notices", "Results", NULL};

struct desk_state {
    enum table_id table; /* of the Data page; TABLE_WEEK until one is chosen */
    char results[TABLE_TEXT_SIZE];
    struct notices notices;
    struct error no_results;
};

static const struct table_column finding_columns[] = {
    {"severity", NULL, 0, table_outcome_style},
    {"file", NULL, 0, NULL},
    {"cause", NULL, 0, NULL},
    {0},
};

static const struct table_column notice_columns[] = {
    {"kind", NULL, 0, NULL}, {"subject", NULL, 0, NULL}, {0}};

static enum table_id shown_table(const struct screen *screen)
{
    const struct desk_state *state = screen->state;
    return is_own_table(state->table) ? state->table : TABLE_OFFERS;
}

static void release(struct screen *screen)
{
    struct desk_state *state = screen->state;
    notices_free(&state->notices);
}

/* Before the decision the page says so, and the desk's keys go on working. */
static void load_results(struct screen *screen)
{
    struct desk_state *state = screen->state;
    const char *table = state->results[0] != '\0' ? state->results : "offers";
    struct listing listing;
    bool shown = desk_list_results(screen->week, table, &listing, &state->no_results) == STATUS_OK;
    screen->table->empty =
        shown ? "This table has no rows of yours. Press c for another." : state->no_results.message;
    table_fill(screen->table, &listing, NULL);
    screen_caption(screen, "%s", shown ? table : "");
}

static enum status load(struct screen *screen, struct error *error)
{
    struct desk_state *state = screen->state;
    struct listing listing;
    enum status status = STATUS_OK;
    release(screen);
    if (screen->page == PAGE_WEEK) {
        status = desk_list_status(screen->week, &listing, error);
        table_fill(screen->table, &listing, NULL);
    } else if (screen->page == PAGE_DATA) {
        screen->table->empty =
            "You have no rows here. Press a to add one, u to take files, or c for another table.";
        sheet_rows_fill(screen->table, &screen->week->study->submission.sheets[shown_table(screen)],
                        NULL);
        screen_caption(screen, "%s", week_tables[shown_table(screen)].name);
    } else if (screen->page == PAGE_FINDINGS) {
        status = desk_list_findings(screen->week, &listing, error);
        screen->table->empty = "Validation has nothing to say of your data.";
        table_fill(screen->table, &listing, finding_columns);
    } else if (screen->page == PAGE_NOTICES) {
        status = desk_notices(screen->week, &state->notices, error);
        notices_list(&state->notices, &listing);
        screen->table->empty = "There is no notice for you.";
        table_fill(screen->table, &listing, notice_columns);
    } else {
        load_results(screen);
    }
    return status;
}

static const struct notice *chosen_notice(const struct screen *screen)
{
    const struct desk_state *state = screen->state;
    int row = table_row(screen->table);
    return row != NONE && row < state->notices.count ? &state->notices.items[row] : NULL;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct notice *notice = chosen_notice(screen);
    if (notice != NULL) {
        struct canvas pane = screen_take_pane(screen, &canvas, NOTICE_ROWS);
        facts_heading(&pane, notice->subject);
        facts_text(&pane, STYLE_TEXT, "%s", notice->body);
    } else if (screen->page == PAGE_FINDINGS && screen->table->count > 0) {
        struct canvas pane = screen_take_pane(screen, &canvas, FINDING_ROWS);
        facts_heading(&pane, table_cell(screen->table, "file"));
        facts_text(&pane, STYLE_TEXT, "%s", table_cell(screen->table, "cause"));
    }
    screen_draw_table(screen, canvas);
}

static void read_notice(struct screen *screen)
{
    const struct notice *notice = chosen_notice(screen);
    if (notice != NULL) {
        dialog_text(screen->display, notice->subject, notice->body);
    }
}

static void edit(struct screen *screen)
{
    edit_ask_row(screen, shown_table(screen), sheet_rows_current(screen->table), NULL);
}

static void add(struct screen *screen)
{
    edit_ask_addition(screen, shown_table(screen), NULL);
}

static void remove_row(struct screen *screen)
{
    edit_ask_removal(screen, shown_table(screen), sheet_rows_current(screen->table));
}

static void choose_table(struct screen *screen)
{
    struct menu_item items[OWN_TABLE_COUNT];
    int current = 0;
    for (int at = 0; at < OWN_TABLE_COUNT; at++) {
        const struct table_spec *spec = &week_tables[own_tables[at]];
        items[at] = (struct menu_item){0, spec->name, spec->help};
        current = own_tables[at] == shown_table(screen) ? at : current;
    }
    int chosen = dialog_menu(screen->display, "Table", items, OWN_TABLE_COUNT, current);
    if (chosen != NONE) {
        ((struct desk_state *)screen->state)->table = own_tables[chosen];
        table_free(screen->table);
        screen_reload(screen);
    }
}

static void choose_results(struct screen *screen)
{
    struct desk_state *state = screen->state;
    struct listing tables;
    struct error error;
    enum status status = desk_list_tables(screen->week, &tables, &error);
    int count = listing_rows(&tables);
    struct menu_item *items = NEW(struct menu_item, count);
    for (int at = 0; at < count; at++) {
        items[at].label = listing_cell(&tables, at, 0);
    }
    int chosen = screen_report(screen, status, &error, NULL) && count > 0
                     ? dialog_menu(screen->display, "Results", items, count, 0)
                     : NONE;
    if (chosen != NONE) {
        snprintf(state->results, sizeof state->results, "%s", items[chosen].label);
        table_free(screen->table);
    }
    free(items);
    listing_free(&tables);
}

static enum status take_files(struct screen *screen, const char *path, struct file_outcome *outcome)
{
    buffer_print(&outcome->done, "Your files are in. Check the findings, and press U to submit.");
    return submit_files(screen->week, screen->session->participant, path, &outcome->findings,
                        &outcome->error);
}

static void ask_files(struct screen *screen)
{
    static const struct file_prompt prompt = {
        "Your files", "The folder whose CSV files replace your rows of those tables:", NULL,
        take_files};
    if (screen_may(screen, ROLE_PARTICIPANT)) {
        file_prompt_ask(screen, &prompt);
    }
}

static void attest(struct screen *screen)
{
    attest_ask(screen, screen->session->participant, false);
}

static void withdraw(struct screen *screen)
{
    attest_ask(screen, screen->session->participant, true);
}

static void mark_submitted(struct screen *screen)
{
    struct error error;
    screen_report(screen, submit_mark(screen->week, screen->session->participant, &error), &error,
                  "Your data are submitted. After any change, submit them again.");
}

static enum status write_package(struct screen *screen, const char *path,
                                 struct file_outcome *outcome)
{
    buffer_print(&outcome->done, "Your package is in %s.", path);
    return desk_export(screen->week, path, &outcome->error);
}

static void export_own(struct screen *screen)
{
    file_prompt_ask(screen, &(struct file_prompt){"Export", "A new folder for your package:",
                                                  "package", write_package});
}

static const struct binding bindings[] = {
    {{'e', PRESS_ENTER},
     "Edit",
     "Edit this row in a checked form",
     edit,
     ON_PAGE(PAGE_DATA) | DESK_EDIT},
    {{'a'},
     "Add",
     "Add a row, such as an offer or a must-run request",
     add,
     ON_PAGE(PAGE_DATA) | DESK_EDIT},
    {{'D', PRESS_DELETE}, "Remove", "Remove this row", remove_row, ON_PAGE(PAGE_DATA) | DESK_EDIT},
    {{'c'}, "Table", "Choose another of your tables", choose_table, ON_PAGE(PAGE_DATA)},
    {{PRESS_ENTER}, "Read", "Read the whole notice", read_notice, ON_PAGE(PAGE_NOTICES)},
    {{'c'}, "Table", "Choose another table of results", choose_results, ON_PAGE(PAGE_RESULTS)},
    {{'x'}, "Export", "Export your package", export_own, ON_PAGE(PAGE_RESULTS)},
    {{'u'},
     "Files",
     "Take your data from a folder of files",
     ask_files,
     ON_PAGE(PAGE_WEEK) | ON_PAGE(PAGE_DATA) | DESK_EDIT},
    {{'A'},
     "Attest",
     "Attest all of your offers for the week (4.7)",
     attest,
     ON_PAGE(PAGE_WEEK) | FOR_DESK | WHILE_UNDECIDED},
    {{'W'},
     NULL,
     "Withdraw your attestation",
     withdraw,
     ON_PAGE(PAGE_WEEK) | FOR_DESK | WHILE_OPEN},
    {{'U'},
     "Submit",
     "Mark your data as submitted (4.4)",
     mark_submitted,
     EXCEPT_ON(ON_PAGE(PAGE_NOTICES) | ON_PAGE(PAGE_RESULTS)) | DESK_EDIT},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_desk = {
    .name = "desk",
    .title = "Desk",
    .summary = "your data, findings, notices and results",
    .key = '1',
    .order = 11,
    .needs = NEEDS_INPUTS,
    .audience = AUDIENCE_DESK,
    .pages = pages,
    .state_size = sizeof(struct desk_state),
    .load = load,
    .draw = draw,
    .release = release,
    .bindings = bindings,
};
