/* Opening and closing the database file. */
#ifndef STORE_DB_CONNECTION_OPEN_H
#define STORE_DB_CONNECTION_OPEN_H

#include "store/db/connection/database.h"
#include "store/embedded.h"

enum database_access {
    DATABASE_READ,
    DATABASE_WRITE,
    DATABASE_CREATE, /* and write; only a missing or empty file is created */
};

/* Called inside the transaction that creates a database, for its first rows. */
typedef void (*database_founder)(struct database *database, void *context);

struct database_options {
    const char *path;
    enum database_access access;
    database_founder found; /* may be NULL */
    void *context;
    const struct embedded_file *schema; /* NULL for the program's own files; see schema.h */
};

/* Brings an older database up to date. A backup, or a database that is opened only for reading, is
 * not changed by being looked at. One that is missing, foreign, damaged or newer gives
 * STATUS_REFUSED and is left untouched. */
enum status database_open(struct database **database, const struct database_options *options,
                          struct error *error);
void database_close(struct database *database);

/* Absolute, with links resolved. */
const char *database_path(const struct database *database);

#endif
