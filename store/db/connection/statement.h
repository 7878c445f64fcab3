/* SQL with its values bound, for the query files of store/db. Failures go to the handle (see
 * database.h): a failed query has no rows.
 *
 *     struct statement *row = statement_start(database, "SELECT a, b FROM t WHERE id = ?",
 *                                             VALUES(SQL_INTEGER(id)));
 *     while (statement_next(row)) { ... statement_text(row, 0) ... }
 *     statement_end(row);
 */
#ifndef STORE_DB_CONNECTION_STATEMENT_H
#define STORE_DB_CONNECTION_STATEMENT_H

#include "core/base/listing.h"
#include "store/db/connection/database.h"

enum value_type {
    VALUE_END,
    VALUE_NULL,
    VALUE_INTEGER,
    VALUE_REAL,
    VALUE_TEXT,
    VALUE_BLOB,
};

struct value {
    enum value_type type;
    int64_t integer;
    double real;
    const char *bytes; /* copied when bound; NULL text is SQL's NULL */
    size_t size;       /* of a blob */
};

#define SQL_INTEGER(number) ((struct value){.type = VALUE_INTEGER, .integer = (number)})
#define SQL_REAL(number) ((struct value){.type = VALUE_REAL, .real = (number)})
#define SQL_TEXT(text) ((struct value){.type = VALUE_TEXT, .bytes = (text)})
#define SQL_BLOB(data, count) ((struct value){.type = VALUE_BLOB, .bytes = (data), .size = (count)})

/* A reference to a row, or NULL for 0. */
#define SQL_ID(id) ((struct value){.type = (id) != 0 ? VALUE_INTEGER : VALUE_NULL, .integer = (id)})

/* The values of a statement's parameters, in order. Pass NULL where there are none. */
#define VALUES(...) ((const struct value[]){__VA_ARGS__, {.type = VALUE_END}})

struct statement;

/* Never NULL. End it whatever happens. */
struct statement *statement_start(struct database *database, const char *sql,
                                  const struct value *values);
bool statement_next(struct statement *statement);

/* Runs it once more, to its end, with other values: for many rows from one statement. */
void statement_repeat(struct statement *statement, const struct value *values);
void statement_end(struct statement *statement);

/* The row's columns, from 0. NULL reads as 0 or "". Pointers last until the next row. */
int64_t statement_id(struct statement *statement, int column); /* or any 64-bit integer */
int statement_integer(struct statement *statement, int column);
double statement_real(struct statement *statement, int column);
const char *statement_text(struct statement *statement, int column);
const char *statement_blob(struct statement *statement, int column, size_t *size);
void statement_copy(struct statement *statement, int column, char *text, size_t size);

/* One statement without results. Gives the id of the last row that was inserted. */
int64_t database_run(struct database *database, const char *sql, const struct value *values);

/* Several statements, without parameters. */
void database_script(struct database *database, const char *sql);

/* The first column of the first row, or 0. */
int64_t database_integer(struct database *database, const char *sql, const struct value *values);

/* Fills a new listing, whose `header` is as for listing_start, with a query's rows. SQL has two
 * functions for it: central(instant), and fixed(number, decimals). */
void database_list(struct database *database, const char *header, const char *sql,
                   const struct value *values, struct listing *listing);

#endif
