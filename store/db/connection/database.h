/* An open database. docs/database.md describes what it holds.
 *
 * The first failure of a statement is kept on the handle, and every later statement does nothing,
 * until database_end or database_status hands it over. So queries have no status of their own. */
#ifndef STORE_DB_CONNECTION_DATABASE_H
#define STORE_DB_CONNECTION_DATABASE_H

#include <stdbool.h>
#include <stdint.h>

#include "core/base/status.h"

struct database;

enum transaction {
    TRANSACTION_READ,  /* one consistent view */
    TRANSACTION_WRITE, /* waits its turn, and survives a power cut once it has ended */
    TRANSACTION_BRIEF, /* for progress: fails rather than wait, and is not synced */
};

/* Every begin has its end. A pair inside another is part of it, so one that writes cannot
 * stand inside one that reads. Rows change only inside one that writes. */
void database_begin(struct database *database, enum transaction kind);

/* Commits if `status` is STATUS_OK and no statement has failed; else rolls back. Gives the failure
 * of a statement if there was one, else `status`. */
enum status database_end(struct database *database, enum status status, struct error *error);

/* The failure so far. Outside a transaction it is then forgotten. */
enum status database_status(struct database *database, struct error *error);

/* Fails like a statement, for stored data that makes no sense. */
PRINTS(2, 3) void database_damaged(struct database *database, const char *format, ...);

/* Differs from one call to the next if anyone, this handle included, has changed anything. */
int64_t database_version(struct database *database);

/* Looks at every page, index and reference. Damage fails like a statement. Opening, and the first
 * write, make a quicker check by themselves. */
void database_check(struct database *database);

/* Writes a consistent copy as a new file, which appears whole or not at all. */
enum status database_backup(struct database *database, const char *path, struct error *error);

#endif
