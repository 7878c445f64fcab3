#include "tui/cli/options/rows.h"

#include <string.h>

#include "core/base/limits.h"
#include "core/base/nearest.h"
#include "core/input/cell.h"
#include "tui/actions/inputs/edit.h"

enum status rows_find_table(const char *name, enum table_id *table, struct error *error)
{
    char *stem = text_format("%.*s", (int)strcspn(name, "."), name);
    struct nearest nearest = {.typed = stem};
    for (int at = 0; at < TABLE_COUNT; at++) {
        nearest_offer(&nearest, week_tables[at].name);
        *table = nearest.name == week_tables[at].name ? (enum table_id)at : *table;
    }
    free(stem);
    if (nearest.name == NULL) {
        return FAIL(error, STATUS_USAGE, "there is no table '%s'; 'wpp inputs WEEK' lists them",
                    name);
    }
    if (nearest.distance > 0) {
        return FAIL(error, STATUS_USAGE, "there is no table '%s'; did you mean '%s'?", name,
                    nearest.name);
    }
    return STATUS_OK;
}

static bool same_value(const struct column_spec *column, const char *left, const char *right)
{
    if (column->type == COLUMN_NUMBER && left[0] != '\0' && right[0] != '\0') {
        return strtod(left, NULL) == strtod(right, NULL);
    }
    return text_equal(left, right);
}

/* The value is read as a cell would be, so Y finds yes and 1,000 finds 1000. */
static enum status keep_equal(const struct sheet *sheet, int column, const char *text, bool *picked,
                              struct error *error)
{
    const struct column_spec *spec = &sheet->spec->columns[column];
    char *wanted = NULL;
    if (cell_parse(spec, text, DECIMAL_POINT, &wanted, error) != STATUS_OK) {
        return FAIL(error, STATUS_REFUSED, "%s: %s", spec->name, error->message);
    }
    for (int row = 0; row < sheet->row_count; row++) {
        bool fits = wanted != NULL ? same_value(spec, sheet_text(sheet, row, spec->name), wanted)
                                   : !sheet_has(sheet, row, spec->name);
        picked[row] = picked[row] && fits;
    }
    free(wanted);
    return STATUS_OK;
}

static enum status keep_where(const struct sheet *sheet, const char *condition, bool *picked,
                              struct error *error)
{
    size_t length = strcspn(condition, "=");
    if (condition[length] != '=') {
        return FAIL(error, STATUS_USAGE, "--where needs COLUMN=VALUE, not '%s'", condition);
    }
    char *name = text_format("%.*s", (int)length, condition);
    int column = NONE;
    enum status status = edit_find_column(sheet->spec, name, &column, error);
    free(name);
    return status == STATUS_OK ? keep_equal(sheet, column, condition + length + 1, picked, error)
                               : status;
}

enum status rows_pick(const struct arguments *arguments, const struct sheet *sheet,
                      const char *name, bool **picked, struct error *error)
{
    int number = 0;
    enum status status = option_integer(arguments, "row", 1, LIMIT_ROWS, &number, error);
    *picked = NEW(bool, sheet->row_count);
    for (int row = 0; row < sheet->row_count; row++) {
        (*picked)[row] = number == 0 || row + 1 == number;
    }
    if (status == STATUS_OK && name != NULL) {
        status = keep_equal(sheet, 0, name, *picked, error);
    }
    for (int at = 0; status == STATUS_OK && at < arguments->option_count; at++) {
        if (text_equal(arguments->options[at].name, "where")) {
            status = keep_where(sheet, arguments->options[at].value, *picked, error);
        }
    }
    return status;
}
