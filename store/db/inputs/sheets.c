#include "store/db/inputs/sheets.h"

#include <string.h>

#include "core/base/names.h"
#include "store/db/connection/statement.h"

/* The columns in the order of their names, which the caller frees. A digest follows that order, so
 * it outlives any rearrangement of the table's description. */
static int *columns_by_name(const struct table_spec *spec)
{
    int *order = NEW(int, spec->column_count);
    for (int column = 0; column < spec->column_count; column++) {
        int place = 0;
        for (int other = 0; other < spec->column_count; other++) {
            place += strcmp(spec->columns[other].name, spec->columns[column].name) < 0 ? 1 : 0;
        }
        order[place] = column;
    }
    return order;
}

struct digest sheets_digest(const struct sheet *sheet)
{
    int *order = columns_by_name(sheet->spec);
    struct digester digester;
    digester_start(&digester);
    digester_text(&digester, sheet->spec->name);
    digester_text(&digester, sheet->file);
    for (int row = 0; row < sheet->row_count; row++) {
        digester_text(&digester, "");
        digester_number(&digester, sheet->rows[row].line);
        for (int at = 0; at < sheet->spec->column_count; at++) {
            const char *cell = sheet->rows[row].cells[order[at]];
            if (cell != NULL) {
                digester_text(&digester, sheet->spec->columns[order[at]].name);
                digester_text(&digester, cell);
            }
        }
    }
    free(order);
    return digester_end(&digester);
}

static void store_cells(struct database *database, int64_t id, const struct sheet *sheet)
{
    int *order = columns_by_name(sheet->spec);
    struct statement *insert =
        statement_start(database, "INSERT INTO cells VALUES (?, ?, ?, ?)", NULL);
    for (int row = 0; row < sheet->row_count; row++) {
        statement_repeat(insert, VALUES(SQL_INTEGER(id), SQL_INTEGER(row + 1), SQL_TEXT(""),
                                        SQL_INTEGER(sheet->rows[row].line)));
        for (int at = 0; at < sheet->spec->column_count; at++) {
            const char *cell = sheet->rows[row].cells[order[at]];
            if (cell != NULL) {
                statement_repeat(insert, VALUES(SQL_INTEGER(id), SQL_INTEGER(row + 1),
                                                SQL_TEXT(sheet->spec->columns[order[at]].name),
                                                SQL_TEXT(cell)));
            }
        }
    }
    statement_end(insert);
    free(order);
}

int64_t sheets_store(struct database *database, const struct sheet *sheet)
{
    struct digest digest = sheets_digest(sheet);
    int64_t id = database_integer(database, "SELECT id FROM sheets WHERE digest = ?",
                                  VALUES(SQL_TEXT(digest.text)));
    if (id == 0) {
        id = database_run(
            database, "INSERT INTO sheets (digest, table_name, file) VALUES (?, ?, ?)",
            VALUES(SQL_TEXT(digest.text), SQL_TEXT(sheet->spec->name), SQL_TEXT(sheet->file)));
        store_cells(database, id, sheet);
    }
    return id;
}

static void load_cells(struct database *database, int64_t id, struct sheet *sheet)
{
    struct statement *cell = statement_start(
        database,
        "SELECT column_name, value FROM cells WHERE sheet_id = ? ORDER BY row, column_name",
        VALUES(SQL_INTEGER(id)));
    while (statement_next(cell)) {
        const char *column = statement_text(cell, 0);
        if (column[0] == '\0') {
            sheet_add_row(sheet, statement_integer(cell, 1));
        } else if (sheet->row_count > 0 && table_column(sheet->spec, column) != NONE) {
            sheet_set(sheet, sheet->row_count - 1, column, statement_text(cell, 1));
        } else {
            database_damaged(database, "or a newer wpp gave %s its column %s", sheet->file, column);
        }
    }
    statement_end(cell);
}

void sheets_load(struct database *database, int64_t id, struct sheet *sheet)
{
    struct statement *row = statement_start(
        database, "SELECT file, digest FROM sheets WHERE id = ?", VALUES(SQL_INTEGER(id)));
    if (statement_next(row)) {
        free(sheet->file);
        sheet->file = text_copy(statement_text(row, 0));
        sheet->present = true;
        sheet->stored = true;
        load_cells(database, id, sheet);
        if (!text_equal(sheets_digest(sheet).text, statement_text(row, 1))) {
            database_damaged(database, "%s is not as it was stored", sheet->file);
        }
    }
    statement_end(row);
}
