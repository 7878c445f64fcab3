#include "tui/actions/inputs/edit.h"

#include <string.h>

#include "core/base/nearest.h"
#include "core/input/cell.h"
#include "core/oasis/own_rows.h"
#include "core/process/orders.h"
#include "core/week/hour.h"
#include "store/db/inputs/revisions.h"
#include "tui/actions/action.h"
#include "tui/actions/desk/own_change.h"
#include "tui/actions/inputs/load.h"

enum status edit_find_column(const struct table_spec *spec, const char *name, int *column,
                             struct error *error)
{
    struct nearest nearest = {.typed = name};
    for (int at = 0; at < spec->column_count; at++) {
        nearest_offer(&nearest, spec->columns[at].name);
    }
    if (nearest.name == NULL) {
        return FAIL(error, STATUS_REFUSED, "%s has no column '%s'", spec->name, name);
    }
    if (nearest.distance > 0) {
        return FAIL(error, STATUS_REFUSED, "%s has no column '%s'; did you mean '%s'?", spec->name,
                    name, nearest.name);
    }
    *column = table_column(spec, nearest.name);
    return STATUS_OK;
}

static const char *shown(const char *cell)
{
    return cell != NULL ? cell : "(blank)";
}

/* Everything in the row, so that the audit log alone tells what was added or removed. */
static void describe_row(struct buffer *detail, const struct sheet *sheet, int row)
{
    for (int column = 0; column < sheet->spec->column_count; column++) {
        if (sheet->rows[row].cells[column] != NULL) {
            buffer_print(detail, " %s=%s", sheet->spec->columns[column].name,
                         sheet->rows[row].cells[column]);
        }
    }
}

static enum status enter_cell(struct sheet *sheet, int row, const char *column, const char *text,
                              struct error *error)
{
    if (cell_enter(sheet, row, column, text, error) != STATUS_OK) {
        return FAIL(error, STATUS_REFUSED, "%s: %s: %s", sheet->spec->name, column, error->message);
    }
    return STATUS_OK;
}

/* In a file an unknown setting is only a warning, but here it would pass for a change. */
static enum status check_setting(const struct sheet *sheet, int row, struct error *error)
{
    struct nearest nearest = {.typed = sheet_text(sheet, row, "setting")};
    for (int at = 0; at < sheet->spec->setting_count; at++) {
        nearest_offer(&nearest, sheet->spec->settings[at].name);
    }
    if (nearest.name == NULL) {
        return FAIL(error, STATUS_REFUSED, "there is no setting '%s'", nearest.typed);
    }
    if (!text_equal(nearest.name, nearest.typed)) {
        return FAIL(error, STATUS_REFUSED, "there is no setting '%s'; did you mean '%s'?",
                    nearest.typed, nearest.name);
    }
    return STATUS_OK;
}

/* Required cells that were left out, and a setting's value, which depends on the cell beside it. */
static enum status check_row(struct sheet *sheet, int row, struct error *error)
{
    enum status status =
        sheet->spec->settings != NULL ? check_setting(sheet, row, error) : STATUS_OK;
    for (int column = 0; status == STATUS_OK && column < sheet->spec->column_count; column++) {
        const char *cell = sheet->rows[row].cells[column];
        if (cell == NULL || sheet->spec->settings != NULL) {
            char *text = text_copy(cell != NULL ? cell : "");
            status = enter_cell(sheet, row, sheet->spec->columns[column].name, text, error);
            free(text);
        }
    }
    return status;
}

static enum status enter_cells(const struct calendar *calendar, struct sheet *sheet, int row,
                               const struct edit *edit, struct error *error)
{
    for (int at = 0; at < edit->cell_count; at++) {
        const char *text = edit->cells[at].text;
        int column = NONE;
        struct figure number;
        if (edit_find_column(sheet->spec, edit->cells[at].column, &column, error) != STATUS_OK ||
            hour_translate(calendar, &sheet->spec->columns[column], text, &number, error) !=
                STATUS_OK ||
            enter_cell(sheet, row, sheet->spec->columns[column].name,
                       number.text[0] != '\0' ? number.text : text, error) != STATUS_OK) {
            return STATUS_REFUSED;
        }
    }
    return check_row(sheet, row, error);
}

static const char *separator(const struct buffer *detail)
{
    return detail->size > 0 ? "; " : "";
}

/* Attachment 5. An operator may enter what the ICT has told it, but only where nothing stands. */
static bool may_overwrite(const struct session *session, const char *column)
{
    return !text_starts_with(column, "ict_") || session->role == ROLE_ICT || session->training;
}

static enum status change_row(struct action *action, struct sheet *sheet, const struct edit *edit,
                              struct error *error)
{
    struct buffer *detail = &action->detail;
    const struct table_spec *spec = sheet->spec;
    char **before = NEW(char *, spec->column_count);
    char **cells = sheet->rows[edit->row].cells;
    for (int column = 0; column < spec->column_count; column++) {
        before[column] = cells[column] != NULL ? text_copy(cells[column]) : NULL;
    }
    enum status status =
        enter_cells(&action->week->study->week.calendar, sheet, edit->row, edit, error);
    for (int column = 0; column < spec->column_count; column++) {
        bool changed = !text_equal(shown(before[column]), shown(cells[column]));
        if (changed && status == STATUS_OK && before[column] != NULL &&
            !may_overwrite(action->week->session, spec->columns[column].name)) {
            status = FAIL(error, STATUS_REFUSED, "only the ICT changes its %s (Attachment 5)",
                          spec->columns[column].name);
        }
        if (changed) {
            buffer_print(detail, "%s%s row %d (%s): %s from %s to %s", separator(detail),
                         spec->name, edit->row + 1, shown(cells[0]), spec->columns[column].name,
                         shown(before[column]), shown(cells[column]));
        }
        free(before[column]);
    }
    free(before);
    return status;
}

static enum status make_edit(struct action *action, struct submission *submission,
                             const struct edit *edit, struct error *error)
{
    struct buffer *detail = &action->detail;
    struct sheet *sheet = &submission->sheets[edit->table];
    if (opened_week_filtered(action->week) && !is_own_table(edit->table)) {
        return FAIL(error, STATUS_REFUSED, "%s is Weekly Operations' table", sheet->spec->name);
    }
    if (edit->kind == EDIT_ADD) {
        int row = sheet_add_row(sheet, 0);
        enum status status =
            enter_cells(&action->week->study->week.calendar, sheet, row, edit, error);
        buffer_print(detail, "%sadded to %s:", separator(detail), sheet->spec->name);
        describe_row(detail, sheet, row);
        return status;
    }
    if (edit->row < 0 || edit->row >= sheet->row_count) {
        return FAIL(error, STATUS_REFUSED, "%s has no row %d", sheet->spec->name, edit->row + 1);
    }
    if (edit->kind == EDIT_CHANGE) {
        return change_row(action, sheet, edit, error);
    }
    buffer_print(detail, "%sremoved from %s:", separator(detail), sheet->spec->name);
    describe_row(detail, sheet, edit->row);
    sheet_remove_row(sheet, edit->row);
    return STATUS_OK;
}

enum status edit_check(struct opened_week *week, struct submission *changed, struct study *study,
                       struct error *error)
{
    enum status status = STATUS_OK;
    if (opened_week_filtered(week)) {
        status = own_change_check(week, changed, study, error);
    } else {
        load_submission(study, changed);
        load_network(study);
        status = load_status(study, error);
    }
    if (status != STATUS_OK && findings_errors(&study->findings) == 0) {
        return status;
    }
    if (status != STATUS_OK) {
        return FAIL(error, STATUS_REFUSED, "nothing is changed, since then %s", error->message);
    }
    if (!text_equal(study->week.name, week->state.name)) {
        return FAIL(error, STATUS_REFUSED, "a week keeps its name; import it under another");
    }
    return STATUS_OK;
}

static void copy_errors(struct findings *errors, const struct findings *findings)
{
    for (int at = 0; errors != NULL && at < findings->count; at++) {
        const struct finding *finding = &findings->items[at];
        if (finding->severity == SEVERITY_ERROR) {
            findings_add(errors, SEVERITY_ERROR,
                         (struct place){finding->file, finding->line, finding->column}, "%s",
                         finding->cause);
        }
    }
}

/* Checks and stores the changed inputs, which it takes over, and ends the action. */
static enum status revise(struct action *action, struct submission *changed,
                          struct findings *errors, struct error *error)
{
    struct study study = {0};
    enum status status = edit_check(action->week, changed, &study, error);
    copy_errors(errors, &study.findings);
    if (status == STATUS_OK) {
        status = action_begin(action, error);
    }
    if (status == STATUS_OK) {
        action_store_inputs(action, &study, action->detail.bytes);
    }
    study_free(&study);
    return action_end(action, status, error);
}

/* The ICT may make such edits too (Attachment 5). */
static bool only_recommends(const struct edit *edits, int count)
{
    for (int at = 0; at < count; at++) {
        if (edits[at].kind != EDIT_CHANGE || edits[at].table != TABLE_SCHEDULES) {
            return false;
        }
        for (int cell = 0; cell < edits[at].cell_count; cell++) {
            if (!text_starts_with(edits[at].cells[cell].column, "ict_")) {
                return false;
            }
        }
    }
    return true;
}

enum status edit_apply(struct opened_week *week, const struct edit *edits, int count,
                       const char *reason, struct findings *errors, struct error *error)
{
    struct action action = {.name = "edit",
                            .role = only_recommends(edits, count) ? ROLE_NONE : ROLE_OPERATOR,
                            .desk = true,
                            .week = week};
    enum status status = action_allowed(&action, error);
    if (status == STATUS_OK) {
        status = opened_week_need(week, DEPTH_INPUTS, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    struct submission changed;
    submission_copy(&changed, &week->study->submission);
    for (int at = 0; status == STATUS_OK && at < count; at++) {
        status = make_edit(&action, &changed, &edits[at], error);
    }
    if (status != STATUS_OK || action.detail.size == 0) {
        submission_free(&changed);
        return action_end(&action, status, error);
    }
    action_reason(&action, reason);
    return revise(&action, &changed, errors, error);
}

enum status edit_value(struct opened_week *week, enum table_id table, const char *name,
                       const char *text, const char *reason, struct error *error)
{
    enum status status = opened_week_need(week, DEPTH_INPUTS, error);
    if (status != STATUS_OK) {
        return status;
    }
    const struct sheet *sheet = &week->study->submission.sheets[table];
    const struct edit_cell cells[] = {{sheet->spec->columns[0].name, name},
                                      {sheet->spec->columns[1].name, text}};
    int row = sheet_find(sheet, cells[0].column, name);
    struct edit edit = {row == NONE ? EDIT_ADD : EDIT_CHANGE, table, row, cells, COUNT_OF(cells)};
    if (text[strspn(text, " ")] == '\0') {
        edit.kind = EDIT_REMOVE;
    }
    return edit_apply(week, &edit, edit.kind == EDIT_REMOVE && row == NONE ? 0 : 1, reason, NULL,
                      error);
}

enum status edit_revert(struct opened_week *week, int revision, const char *reason,
                        struct error *error)
{
    struct database *database = week->session->database;
    struct action action = {.name = "restore", .role = ROLE_OPERATOR, .week = week};
    enum status status = action_allowed(&action, error);
    status = status == STATUS_OK ? opened_week_need(week, DEPTH_INPUTS, error) : status;
    if (status != STATUS_OK) {
        return status;
    }
    struct submission earlier;
    database_begin(database, TRANSACTION_READ);
    bool found = revisions_load(database, week->state.id, revision, &earlier);
    orders_keep_recommendations(&earlier.sheets[TABLE_SCHEDULES],
                                &week->study->submission.sheets[TABLE_SCHEDULES]);
    if (!found) {
        status = FAIL(error, STATUS_REFUSED, "%s has no revision %d", week->state.name, revision);
    } else if (revisions_match(database, week->state.id, &earlier)) {
        status =
            FAIL(error, STATUS_REFUSED, "the inputs are already those of revision %d", revision);
    }
    status = database_end(database, status, error);
    if (status != STATUS_OK) {
        submission_free(&earlier);
        return status;
    }
    action_detail(&action, "went back to the inputs of revision %d", revision);
    action_reason(&action, reason);
    return revise(&action, &earlier, NULL, error);
}
