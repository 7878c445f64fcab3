/* The schema's versions. Version N is what the files store/db/schema/vN_*.sql make of version N-1,
 * in the order of their names. A released file is never changed: a change is a new version. */
#ifndef STORE_DB_CONNECTION_SCHEMA_H
#define STORE_DB_CONNECTION_SCHEMA_H

#include "store/db/connection/database.h"
#include "store/embedded.h"

enum {
    APPLICATION_ID = 0x57505031 /* "WPP1" */
};

/* The latest version that the files describe. */
int schema_latest(const struct embedded_file *files);

/* Inside a transaction: applies the versions after `version`, and marks the file as ours. */
void schema_migrate(struct database *database, const struct embedded_file *files, int version);

#endif
