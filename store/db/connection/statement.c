#include "store/db/connection/statement.h"

#include <assert.h>
#include <stdio.h>

#include "store/db/connection/handle.h"

struct statement {
    struct database *database;
    sqlite3_stmt *prepared;
};

static int bind_value(sqlite3_stmt *prepared, int place, const struct value *value)
{
    switch (value->type) {
    case VALUE_INTEGER:
        return sqlite3_bind_int64(prepared, place, value->integer);
    case VALUE_REAL:
        return sqlite3_bind_double(prepared, place, value->real);
    case VALUE_TEXT:
        return sqlite3_bind_text(prepared, place, value->bytes, -1, SQLITE_TRANSIENT);
    case VALUE_BLOB:
        return sqlite3_bind_blob64(prepared, place, value->size > 0 ? value->bytes : "",
                                   value->size, SQLITE_TRANSIENT);
    default:
        return sqlite3_bind_null(prepared, place);
    }
}

static bool usable(const struct statement *statement)
{
    return statement->database->status == STATUS_OK && statement->prepared != NULL;
}

static void bind_values(struct statement *statement, const struct value *values)
{
    if (values == NULL) {
        return;
    }
    int at = 0;
    for (; values[at].type != VALUE_END && usable(statement); at++) {
        if (bind_value(statement->prepared, at + 1, &values[at]) != SQLITE_OK) {
            handle_fail(statement->database);
        }
    }
    /* SQLite would take a parameter without a value for NULL. */
    assert(!usable(statement) || at == sqlite3_bind_parameter_count(statement->prepared));
}

struct statement *statement_start(struct database *database, const char *sql,
                                  const struct value *values)
{
    struct statement *statement = NEW(struct statement, 1);
    statement->database = database;
    if (database->status == STATUS_OK &&
        sqlite3_prepare_v2(database->sqlite, sql, -1, &statement->prepared, NULL) != SQLITE_OK) {
        handle_fail(database);
    }
    bind_values(statement, values);
    return statement;
}

bool statement_next(struct statement *statement)
{
    if (!usable(statement)) {
        return false;
    }
    int code = sqlite3_step(statement->prepared);
    if (code != SQLITE_ROW && code != SQLITE_DONE) {
        handle_fail(statement->database);
    }
    return code == SQLITE_ROW;
}

void statement_repeat(struct statement *statement, const struct value *values)
{
    assert(statement->database->writing);
    bind_values(statement, values);
    while (statement_next(statement)) {
    }
    sqlite3_reset(statement->prepared);
}

void statement_end(struct statement *statement)
{
    sqlite3_finalize(statement->prepared);
    free(statement);
}

/* SQLite would give 0 or NULL for a column that the query does not have. */
static int selected(const struct statement *statement, int column)
{
    assert(!usable(statement) || column < sqlite3_column_count(statement->prepared));
    return column;
}

int64_t statement_id(struct statement *statement, int column)
{
    return sqlite3_column_int64(statement->prepared, selected(statement, column));
}

int statement_integer(struct statement *statement, int column)
{
    return sqlite3_column_int(statement->prepared, selected(statement, column));
}

double statement_real(struct statement *statement, int column)
{
    return sqlite3_column_double(statement->prepared, selected(statement, column));
}

const char *statement_text(struct statement *statement, int column)
{
    const unsigned char *text =
        sqlite3_column_text(statement->prepared, selected(statement, column));
    return text != NULL ? (const char *)text : "";
}

const char *statement_blob(struct statement *statement, int column, size_t *size)
{
    const char *bytes = sqlite3_column_blob(statement->prepared, selected(statement, column));
    *size = bytes != NULL ? (size_t)sqlite3_column_bytes(statement->prepared, column) : 0;
    return bytes != NULL ? bytes : "";
}

void statement_copy(struct statement *statement, int column, char *text, size_t size)
{
    snprintf(text, size, "%s", statement_text(statement, column));
}

int64_t database_run(struct database *database, const char *sql, const struct value *values)
{
    struct statement *statement = statement_start(database, sql, NULL);
    statement_repeat(statement, values);
    statement_end(statement);
    return sqlite3_last_insert_rowid(database->sqlite);
}

void database_script(struct database *database, const char *sql)
{
    if (database->status == STATUS_OK &&
        sqlite3_exec(database->sqlite, sql, NULL, NULL, NULL) != SQLITE_OK) {
        handle_fail(database);
    }
}

int64_t database_integer(struct database *database, const char *sql, const struct value *values)
{
    struct statement *row = statement_start(database, sql, values);
    int64_t integer = statement_next(row) ? statement_id(row, 0) : 0;
    statement_end(row);
    return integer;
}

void database_list(struct database *database, const char *header, const char *sql,
                   const struct value *values, struct listing *listing)
{
    listing_start(listing, header);
    struct statement *row = statement_start(database, sql, values);
    while (statement_next(row)) {
        for (int column = 0; column < listing->column_count; column++) {
            listing_text(listing, statement_text(row, column));
        }
    }
    statement_end(row);
}
