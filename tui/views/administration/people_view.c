/* Who has which role, and the care of the database. */
#include "tui/actions/administration/administer.h"
#include "tui/actions/records.h"
#include "tui/views/view.h"
#include "tui/widgets/facts.h"
#include "tui/widgets/form.h"

static enum status load(struct screen *screen, struct error *error)
{
    struct listing listing;
    enum status status = records_users(screen->session, &listing, error);
    table_fill(screen->table, &listing, NULL);
    return status;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    struct canvas pane = screen_take_pane(screen, &canvas, 5);
    facts_text(
        &pane, STYLE_QUIET,
        "People are their Unix logins. An operator imports, edits, runs, adjusts and submits. "
        "An ICT reviewer annotates, approves and rejects. A viewer only looks, and a participant "
        "sees only its own desk.");
    facts_text(&pane, STYLE_QUIET, "Database: %s", screen->session->path);
    screen_draw_table(screen, canvas);
}

static enum status submit(void *session, const char *const *values, struct error *error)
{
    enum role role = (enum role)state_word(role_names, values[1], ROLE_NONE);
    return role == ROLE_PARTICIPANT ? administer_participant(session, values[0], values[2], error)
                                    : administer_role(session, values[0], role, error);
}

static void ask(struct screen *screen, const char *login, const char *role)
{
    static const struct column_spec fields[] = {
        {.name = "login", .type = COLUMN_WORD, .required = true, .help = "The person's Unix login"},
        {.name = "role", .type = COLUMN_KEYWORD, .required = true, .keywords = role_names},
        {.name = "participant", .type = COLUMN_NAME, .help = "For that role, whose desk it is"},
    };
    const char *initial[] = {login, role,
                             login != NULL ? table_cell(screen->table, "participant") : NULL};
    struct form form = {.title = "Give a role",
                        .fields = fields,
                        .field_count = COUNT_OF(fields),
                        .initial = initial,
                        .first_field = login != NULL ? 1 : 0,
                        .submit = submit,
                        .context = screen->session};
    if (screen_may(screen, ROLE_OPERATOR) && form_run(screen->display, &form)) {
        screen_report(screen, STATUS_OK, NULL, "The role is recorded.");
    }
}

static void add(struct screen *screen)
{
    ask(screen, NULL, role_names[ROLE_ICT]);
}

static void change(struct screen *screen)
{
    ask(screen, table_cell(screen->table, "login"), table_cell(screen->table, "role"));
}

static void back_up(struct screen *screen)
{
    char *path = dialog_path(screen->display, "Back up the database",
                             "A new file for the copy:", "wpp-backup.db");
    if (path != NULL) {
        struct error error;
        dialog_busy(screen->display, "Copying the database.", -1);
        screen_report(screen, administer_backup(screen->session, path, &error), &error,
                      "The backup is written.");
    }
    free(path);
}

static void check(struct screen *screen)
{
    struct error error;
    dialog_busy(screen->display, "Checking the database.", -1);
    screen_report(screen, administer_check_database(screen->session, &error), &error,
                  "The database is sound.");
}

static const struct binding bindings[] = {
    {{'a'}, "Add", "Give a login a role", add, FOR_OPERATOR},
    {{'e', PRESS_ENTER},
     "Change",
     "Change this person's role, or take it away",
     change,
     FOR_OPERATOR},
    {{'b'}, "Backup", "Write a backup while others go on working", back_up, FOR_STAFF},
    {{'c'}, "Check", "Check the whole database", check, 0},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_people = {
    .name = "people",
    .title = "People",
    .summary = "roles, backup and check",
    .key = 'P',
    .order = 310,
    .needs = NEEDS_DATABASE,
    .load = load,
    .draw = draw,
    .bindings = bindings,
};
