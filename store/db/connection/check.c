/* Whether the file's structure is sound. */
#include <string.h>

#include "store/db/connection/handle.h"
#include "store/db/connection/statement.h"

/* A query whose first row is "ok", or else the first fault. */
static void expect_ok(struct database *database, const char *sql, const struct value *values)
{
    struct statement *row = statement_start(database, sql, values);
    if (statement_next(row) && !text_equal(statement_text(row, 0), "ok")) {
        const char *fault = statement_text(row, 0);
        const char *last_line = strrchr(fault, '\n');
        database_damaged(database, "%s", last_line != NULL ? last_line + 1 : fault);
    }
    statement_end(row);
}

void handle_check(struct database *database, int64_t most_bytes)
{
    int64_t bytes = database_integer(database, "PRAGMA page_count", NULL) *
                    database_integer(database, "PRAGMA page_size", NULL);
    if (bytes <= most_bytes) {
        expect_ok(database, "PRAGMA quick_check(1)", NULL);
        return;
    }
    struct statement *table =
        statement_start(database,
                        "SELECT format('PRAGMA quick_check(%Q)', name) FROM sqlite_schema"
                        " WHERE type = 'table' AND name NOT IN ('cells', 'savecases', 'solutions')",
                        NULL);
    while (statement_next(table)) {
        expect_ok(database, statement_text(table, 0), NULL);
    }
    statement_end(table);
}

void database_check(struct database *database)
{
    expect_ok(database, "PRAGMA integrity_check(1)", NULL);
    expect_ok(database,
              "SELECT format('a row of %s has lost its row of %s', \"table\", parent)"
              " FROM pragma_foreign_key_check",
              NULL);
}
