/* Transactions, and noticing those of others. */
#include <assert.h>

#include "store/db/connection/handle.h"
#include "store/db/connection/statement.h"

enum {
    CHECKED_BEFORE_WRITING_BYTES = 64 * 1024 * 1024,
    CHANGE_COUNT_BITS = 32,
};

void database_begin(struct database *database, enum transaction kind)
{
    if (database->depth == 0 && kind != TRANSACTION_READ && database->untouched) {
        handle_start_writing(database);
    }
    if (database->depth++ > 0) {
        assert(kind == TRANSACTION_READ || database->writing);
        return;
    }
    database->writing = kind != TRANSACTION_READ;
    if (kind == TRANSACTION_READ) {
        database_script(database, "BEGIN");
        return;
    }
    bool brief = kind == TRANSACTION_BRIEF;
    if (!database->checked) {
        handle_check(database, CHECKED_BEFORE_WRITING_BYTES);
        database->checked = database->status == STATUS_OK;
    }
    database_script(database, brief ? "PRAGMA synchronous = NORMAL" : "PRAGMA synchronous = FULL");
    sqlite3_busy_timeout(database->sqlite, brief ? 0 : BUSY_MILLISECONDS);
    database_script(database, "BEGIN IMMEDIATE");
    sqlite3_busy_timeout(database->sqlite, BUSY_MILLISECONDS);
}

enum status database_end(struct database *database, enum status status, struct error *error)
{
    assert(database->depth > 0);
    if (--database->depth == 0) {
        database->writing = false;
        if (status == STATUS_OK) {
            database_script(database, "COMMIT");
        }
        if (!sqlite3_get_autocommit(database->sqlite)) {
            sqlite3_exec(database->sqlite, "ROLLBACK", NULL, NULL, NULL);
        }
        handle_checkpoint(database);
    }
    enum status failure = database_status(database, error);
    return failure != STATUS_OK ? failure : status;
}

int64_t database_version(struct database *database)
{
    /* Whoever asks will meet a failure again when they read, and is told of it then. */
    enum status before = database->status;
    int64_t others = database_integer(database, "PRAGMA data_version", NULL);
    database->status = before;
    return (others << CHANGE_COUNT_BITS) + sqlite3_total_changes64(database->sqlite);
}
