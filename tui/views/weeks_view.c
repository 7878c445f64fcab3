/* The weeks in the database. */
#include "tui/actions/records.h"
#include "tui/views/tasks/import.h"

static const struct table_column columns[] = {
    {"week", NULL, 0, NULL},
    {"start", NULL, 0, NULL},
    {"stage", NULL, 0, table_outcome_style},
    {"runs", NULL, 0, table_outcome_style},
    {"offers", NULL, 0, NULL},
    {"savings", "Savings $", 0, NULL},
    {"selected", NULL, 0, NULL},
    {"bought_mwh", NULL, 0, NULL},
    {"violations", NULL, 0, NULL},
    {"exported", NULL, 0, NULL},
    {0},
};

static enum status load(struct screen *screen, struct error *error)
{
    struct listing listing;
    enum status status = records_weeks(screen->session, &listing, error);
    table_fill(screen->table, &listing, columns);
    screen->table->empty = "There are no weeks yet. Press i to import a week folder, or c to open "
                           "the canned week.";
    return status;
}

static void open_week(struct screen *screen)
{
    if (screen->table->count > 0 && screen_open_week(screen, table_cell(screen->table, "week"))) {
        screen_show_first(screen);
    }
}

static const struct binding bindings[] = {
    {{PRESS_ENTER}, "Open", "Open the week", open_week, 0},
    {{'i'}, "Import", "Import a week folder", import_ask, FOR_OPERATOR},
    {{'c'}, "Canned week", "Import the canned week", import_canned, FOR_OPERATOR},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_weeks = {
    .name = "weeks",
    .title = "Weeks",
    .summary = "choose or import a week",
    .key = 'w',
    .order = 100,
    .needs = NEEDS_DATABASE,
    .audience = AUDIENCE_ALL,
    .load = load,
    .bindings = bindings,
};
