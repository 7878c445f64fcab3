/* The inside of a database handle, for the files of this folder. */
#ifndef STORE_DB_CONNECTION_HANDLE_H
#define STORE_DB_CONNECTION_HANDLE_H

#include <sqlite3.h>

#include "store/db/connection/database.h"
#include "store/embedded.h"

enum {
    BUSY_MILLISECONDS = 60000
};

struct database {
    sqlite3 *sqlite;
    char *path;
    const struct embedded_file *schema;
    bool untouched;      /* it awaits handle_start_writing */
    bool copied;         /* `sqlite` is a private copy, brought up to date */
    int log_pages;       /* in the write-ahead log after our last commit */
    bool may_checkpoint; /* false until it is known to be ours, sound and open for writing */
    bool checked;        /* before the first write */
    int depth;           /* of database_begin */
    bool writing;        /* the outermost transaction may write */
    enum status status;
    struct error error;
};

/* Each keeps a failure, unless there is one already: SQLite's latest, or one of our own. */
void handle_fail(struct database *database);
PRINTS(2, 3) void handle_refuse(struct database *database, const char *format, ...);

/* Checks the structure of the file. In one larger than `most_bytes` it leaves out the bulk (cells,
 * savecases and schedules), whose digests are checked as they are read. */
void handle_check(struct database *database, int64_t most_bytes);

/* Before the first write to a database that has only been looked at. */
void handle_start_writing(struct database *database);

/* Turns the write-ahead log on. */
void handle_use_log(struct database *database);

/* After a commit: copies the log into the database if it has grown long. */
void handle_checkpoint(struct database *database);

/* After the first read: lets the database's owner write to side files that this login created. */
void handle_share_log(const struct database *database);

#endif
