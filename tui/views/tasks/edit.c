#include "tui/views/tasks/edit.h"

#include "tui/widgets/form.h"

static const struct column_spec reason_field = {
    .name = "reason_for_edit", .type = COLUMN_TEXT, .help = "It goes into the audit log"};

/* The form outlasts the study that it was filled from, so it has its own copy of the row. */
struct edit_form {
    struct screen *screen;
    struct edit edit;
    char **before;    /* [column] */
    const char *name; /* of a setting */
    int revision;
};

static enum status check_revision(const struct edit_form *editing, struct error *error)
{
    if (editing->screen->week->state.revision != editing->revision) {
        return FAIL(
            error, STATUS_REFUSED,
            "Someone changed the inputs while this form was open. Press Esc and look again.");
    }
    return STATUS_OK;
}

static void report(const struct edit_form *editing)
{
    const struct week_state *state = &editing->screen->week->state;
    screen_report(editing->screen, STATUS_OK, NULL,
                  state->revision == editing->revision ? "Nothing was changed."
                  : state->stale ? "Saved. The runs are now stale: press r to run again."
                                 : "Saved.");
}

static enum status submit_row(void *context, const char *const *values, struct error *error)
{
    struct edit_form *editing = context;
    const struct table_spec *spec = &week_tables[editing->edit.table];
    struct edit_cell *cells = NEW(struct edit_cell, spec->column_count);
    struct edit edit = editing->edit;
    edit.cells = cells;
    for (int column = 0; column < spec->column_count; column++) {
        if (!text_equal(values[column], editing->before[column])) {
            cells[edit.cell_count++] =
                (struct edit_cell){spec->columns[column].name, values[column]};
        }
    }
    enum status status = check_revision(editing, error);
    if (status == STATUS_OK) {
        status =
            edit_apply(editing->screen->week, &edit, 1, values[spec->column_count], NULL, error);
    }
    free(cells);
    return status;
}

/* The action would refuse it too, but only once the form has been filled in. */
static bool may_edit(struct screen *screen, bool open_to_ict)
{
    bool ict = open_to_ict && screen->session->role == ROLE_ICT;
    return screen_may(screen, session_at_desk(screen->session) ? ROLE_PARTICIPANT
                              : ict                            ? ROLE_ICT
                                                               : ROLE_OPERATOR);
}

/* Whether the table's first column gives a name, rather than refers to one. */
static bool names_anew(enum table_id table)
{
    return table == TABLE_PARTICIPANTS || table == TABLE_RESOURCES || table == TABLE_FLOWGATES ||
           table == TABLE_POCKETS;
}

static void ask(struct screen *screen, struct edit edit, const char *first, int first_field)
{
    const struct sheet *sheet = &screen->week->study->submission.sheets[edit.table];
    const struct table_spec *spec = &week_tables[edit.table];
    int count = spec->column_count;
    struct edit_form editing = {screen, edit, NEW(char *, count), NULL,
                                screen->week->state.revision};
    struct column_spec *fields = NEW(struct column_spec, count + 1);
    const char **initial = NEW(const char *, count + 1);
    for (int column = 0; column < count; column++) {
        const char *cell = edit.kind == EDIT_CHANGE ? sheet->rows[edit.row].cells[column] : NULL;
        editing.before[column] = text_copy(cell != NULL ? cell : "");
        initial[column] = column == 0 && first != NULL ? first : editing.before[column];
        fields[column] = spec->columns[column];
        if (session_at_desk(screen->session) && text_equal(fields[column].name, "participant")) {
            initial[column] = screen->session->participant;
        }
    }
    fields[count] = reason_field;
    char *title = edit.kind == EDIT_ADD ? text_format("New row in %s.csv", spec->name)
                                        : text_format("Edit %s in %s.csv", initial[0], spec->name);
    struct form form = {.title = title,
                        .fields = fields,
                        .field_count = count + 1,
                        .initial = initial,
                        .first_field = first_field,
                        .new_name = names_anew(edit.table),
                        .submit = submit_row,
                        .context = &editing};
    if (form_run(screen->display, &form)) {
        report(&editing);
    }
    for (int column = 0; column < count; column++) {
        free(editing.before[column]);
    }
    free(editing.before);
    free(title);
    free(initial);
    free(fields);
}

void edit_ask_row(struct screen *screen, enum table_id table, int row, const char *column)
{
    if (row == NONE || !may_edit(screen, table == TABLE_SCHEDULES)) {
        return;
    }
    column = screen->session->role == ROLE_ICT && table == TABLE_SCHEDULES ? "ict_recommendation"
                                                                           : column;
    ask(screen, (struct edit){.kind = EDIT_CHANGE, .table = table, .row = row}, NULL,
        column != NULL ? table_column(&week_tables[table], column) : 1);
}

void edit_ask_addition(struct screen *screen, enum table_id table, const char *first)
{
    if (may_edit(screen, false)) {
        ask(screen, (struct edit){.kind = EDIT_ADD, .table = table}, first, first != NULL ? 1 : 0);
    }
}

void edit_ask_resource(struct screen *screen, const char *name, const char *column)
{
    const struct week *week = &screen->week->study->week;
    int index = names_find(&week->resource_names, name);
    if (index != NONE) {
        const struct resource *resource = &week->resources[index];
        edit_ask_row(screen, resource->is_offer ? TABLE_OFFERS : TABLE_RESOURCES, resource->row,
                     column != NULL ? column : "pmax");
    }
}

void edit_ask_limit(struct screen *screen, const char *name, int hour)
{
    const struct sheet *sheets = screen->week->study->submission.sheets;
    const struct sheet *limits = &sheets[TABLE_FLOWGATE_LIMITS];
    int pocket = sheet_find(&sheets[TABLE_POCKETS], "pocket", name);
    if (pocket != NONE) {
        edit_ask_row(screen, TABLE_POCKETS, pocket, "import_mw");
        return;
    }
    for (int row = limits->row_count - 1; row >= 0; row--) {
        if (text_equal(sheet_text(limits, row, "flowgate"), name) &&
            sheet_integer(limits, row, "from_hour", 1) <= hour + 1 &&
            sheet_integer(limits, row, "to_hour", WEEK_HOURS) > hour) {
            edit_ask_row(screen, TABLE_FLOWGATE_LIMITS, row, "ttc_mw");
            return;
        }
    }
    edit_ask_addition(screen, TABLE_FLOWGATE_LIMITS, name);
}

static enum status submit_removal(void *context, const char *const *values, struct error *error)
{
    struct edit_form *editing = context;
    enum status status = check_revision(editing, error);
    return status == STATUS_OK
               ? edit_apply(editing->screen->week, &editing->edit, 1, values[0], NULL, error)
               : status;
}

void edit_ask_removal(struct screen *screen, enum table_id table, int row)
{
    if (row == NONE || !may_edit(screen, false)) {
        return;
    }
    const struct sheet *sheet = &screen->week->study->submission.sheets[table];
    struct edit_form editing = {.screen = screen,
                                .edit = {.kind = EDIT_REMOVE, .table = table, .row = row},
                                .revision = screen->week->state.revision};
    char *intro = text_format("Removes this row of %s.csv: %s, %s.", sheet->spec->name,
                              sheet_text(sheet, row, sheet->spec->columns[0].name),
                              sheet_text(sheet, row, sheet->spec->columns[1].name));
    if (form_ask_reason(screen->display, "Remove the row", intro, "Remove", submit_removal,
                        &editing)) {
        report(&editing);
    }
    free(intro);
}

static enum status submit_value(void *context, const char *const *values, struct error *error)
{
    const struct edit_form *editing = context;
    return edit_value(editing->screen->week, editing->edit.table, editing->name, values[0],
                      values[1], error);
}

void edit_ask_value(struct screen *screen, enum table_id table, const struct column_spec *value,
                    const char *present)
{
    const struct column_spec fields[] = {*value, reason_field};
    const char *initial[] = {present, NULL};
    struct edit_form editing = {.screen = screen,
                                .edit.table = table,
                                .name = value->name,
                                .revision = screen->week->state.revision};
    struct form form = {.title = table == TABLE_WEEK ? "Edit a setting" : "Edit a penalty",
                        .fields = fields,
                        .field_count = COUNT_OF(fields),
                        .initial = initial,
                        .submit = submit_value,
                        .context = &editing};
    if (may_edit(screen, false) && form_run(screen->display, &form)) {
        report(&editing);
    }
}
