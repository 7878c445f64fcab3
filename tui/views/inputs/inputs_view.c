/* The week's inputs: gas prices and settings, penalties, must-run orders and every other table. */
#include "tui/actions/records.h"
#include "tui/views/panes/sheet_rows.h"
#include "tui/views/panes/violation_map.h"
#include "tui/views/tasks/edit.h"
#include "tui/widgets/facts.h"
#include "tui/widgets/form.h"

enum {
    PAGE_SETTINGS,
    PAGE_PENALTIES,
    PAGE_ORDERS,
    PAGE_TABLES,
    PAGE_REVISIONS,
    FIRST_OTHER_TABLE = TABLE_PARTICIPANTS,
};

static const char *const pages[] = {"Gas, settings", "Penalties", "Orders",
                                    "Tables",        "Revisions", NULL};

struct inputs {
    int other; /* the table of the Tables page, counted from FIRST_OTHER_TABLE */
};

static enum table_id shown_table(const struct screen *screen)
{
    const struct inputs *inputs = screen->state;
    return screen->page == PAGE_ORDERS ? TABLE_SCHEDULES
                                       : (enum table_id)(FIRST_OTHER_TABLE + inputs->other);
}

static void list_settings(const struct submission *submission, struct listing *listing)
{
    const struct table_spec *spec = &week_tables[TABLE_WEEK];
    listing_start(listing, "setting,value,unit,meaning");
    for (int at = 0; at < spec->setting_count; at++) {
        listing_text(listing, spec->settings[at].name);
        listing_text(listing, submission_setting(submission, spec->settings[at].name));
        listing_text(listing, spec->settings[at].unit);
        listing_text(listing, spec->settings[at].help);
    }
}

static void list_penalties(const struct week *week, struct listing *listing)
{
    listing_start(listing, "constraint,#price,unit,meaning");
    for (int at = 0; at < CONSTRAINT_COUNT; at++) {
        listing_text(listing, constraint_names[at]);
        listing_print(listing, "%.15g", week->penalty[at]);
        listing_text(listing, constraint_specs[at].penalty_unit);
        listing_text(listing, constraint_titles[at]);
    }
}

static enum status load(struct screen *screen, struct error *error)
{
    const struct study *study = screen->week->study;
    struct listing listing;
    enum status status = STATUS_OK;
    if (screen->page == PAGE_ORDERS || screen->page == PAGE_TABLES) {
        screen->table->empty =
            screen->page == PAGE_ORDERS
                ? "No outages, limits, or TMR and GMR orders. Press a to add one."
                : "This table has no rows. Press a to add one, or c for another table.";
        sheet_rows_fill(screen->table, &study->submission.sheets[shown_table(screen)], NULL);
        screen_caption(screen, "%s", week_tables[shown_table(screen)].name);
        return STATUS_OK;
    }
    if (screen->page == PAGE_SETTINGS) {
        list_settings(&study->submission, &listing);
    } else if (screen->page == PAGE_PENALTIES) {
        list_penalties(&study->week, &listing);
    } else {
        status = records_revisions(screen->week, &listing, error);
    }
    table_fill(screen->table, &listing, NULL);
    return status;
}

static void draw_order(const struct table *table, struct canvas pane)
{
    const char *kind = table_cell(table, "kind");
    const char *recommendation = table_cell(table, "ict_recommendation");
    facts_heading(&pane, table_cell(table, "resource"));
    facts_text(&pane, STYLE_TEXT, "%s  %s", kind, table_cell(table, "note"));
    if (text_equal(recommendation, "DISAGREE")) {
        facts_text(
            &pane, STYLE_WARNING,
            "The ICT advises against it. The order holds, and is flagged for the regulators. %s",
            table_cell(table, "ict_note"));
    } else if (recommendation[0] != '\0') {
        facts_text(&pane, STYLE_GOOD, "The ICT agrees. %s", table_cell(table, "ict_note"));
    } else if (text_equal(kind, "TMR") || text_equal(kind, "GMR")) {
        facts_text(&pane, STYLE_QUIET,
                   "The ICT's recommendation is not entered yet (Attachment 5).");
    }
}

static void draw(struct screen *screen, struct canvas canvas)
{
    if (screen->page == PAGE_ORDERS && screen->table->count > 0) {
        draw_order(screen->table, screen_take_pane(screen, &canvas, 4));
    }
    screen_draw_table(screen, canvas);
}

static void edit(struct screen *screen)
{
    int row = table_row(screen->table);
    if (row == NONE) {
        return;
    }
    if (screen->page == PAGE_SETTINGS) {
        edit_ask_value(screen, TABLE_WEEK, &week_tables[TABLE_WEEK].settings[row],
                       table_cell(screen->table, "value"));
    } else if (screen->page == PAGE_PENALTIES) {
        const struct table_spec *spec = &week_tables[TABLE_PENALTIES];
        struct column_spec price = spec->columns[table_column(spec, "price")];
        price.name = constraint_names[row];
        price.unit = constraint_specs[row].penalty_unit;
        price.required = false;
        edit_ask_value(screen, TABLE_PENALTIES, &price, table_cell(screen->table, "price"));
    } else {
        edit_ask_row(screen, shown_table(screen), sheet_rows_current(screen->table), NULL);
    }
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
    struct inputs *inputs = screen->state;
    struct menu_item items[TABLE_COUNT - FIRST_OTHER_TABLE];
    for (int at = 0; at < COUNT_OF(items); at++) {
        const struct table_spec *spec = &week_tables[FIRST_OTHER_TABLE + at];
        items[at] = (struct menu_item){0, spec->name, spec->help};
    }
    int chosen = dialog_menu(screen->display, "Table", items, COUNT_OF(items), inputs->other);
    if (chosen != NONE) {
        inputs->other = chosen;
        screen_turn_to(screen, PAGE_TABLES);
        table_free(screen->table);
    }
}

static enum status submit_revert(void *context, const char *const *values, struct error *error)
{
    struct screen *screen = context;
    int revision = (int)strtol(table_cell(screen->table, "revision"), NULL, 10);
    return edit_revert(screen->week, revision, values[0], error);
}

static void revert(struct screen *screen)
{
    if (screen->table->count > 0 && screen_may(screen, ROLE_OPERATOR) &&
        form_ask_reason(screen->display, "Go back to this revision",
                        "Its inputs become the present ones again, as a new revision.", "Go back",
                        submit_revert, screen)) {
        screen_report(screen, STATUS_OK, NULL, "The inputs are those of that revision again.");
    }
}

#define SHEETS (ON_PAGE(PAGE_ORDERS) | ON_PAGE(PAGE_TABLES))

static const struct binding bindings[] = {
    {{'e', PRESS_ENTER},
     "Edit",
     "Edit this in a checked form",
     edit,
     EXCEPT_ON(ON_PAGE(PAGE_REVISIONS) | ON_PAGE(PAGE_ORDERS)) | OPERATOR_EDIT},
    {{'e', PRESS_ENTER},
     "Edit",
     "Edit the order, or as the ICT its recommendation",
     edit,
     ON_PAGE(PAGE_ORDERS) | FOR_STAFF | WHILE_OPEN},
    {{'a'}, "Add", "Add a row, such as a TMR or GMR order", add, SHEETS | OPERATOR_EDIT},
    {{'D', PRESS_DELETE}, "Remove", "Remove this row", remove_row, SHEETS | OPERATOR_EDIT},
    {{'c'}, "Table", "Choose any other input table", choose_table, 0},
    {{'u'},
     "Revert",
     "Go back to this revision's inputs",
     revert,
     ON_PAGE(PAGE_REVISIONS) | OPERATOR_EDIT},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_inputs = {
    .name = "inputs",
    .title = "Inputs",
    .summary = "gas prices, penalties, TMR and GMR orders",
    .key = 'e',
    .order = 105,
    .needs = NEEDS_INPUTS,
    .pages = pages,
    .state_size = sizeof(struct inputs),
    .load = load,
    .draw = draw,
    .bindings = bindings,
};
