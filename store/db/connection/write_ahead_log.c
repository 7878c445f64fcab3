/* The write-ahead log: turning it on, sharing its files, and copying it into the database. */
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/text.h"
#include "store/db/connection/handle.h"

enum {
    RETRY_MILLISECONDS = 20,
    CHECKPOINT_PAGES = 1000, /* SQLite's own default */
    PERMISSION_BITS = 0777,
};

static int note_log_size(void *context, sqlite3 *sqlite, const char *schema, int pages)
{
    (void)sqlite;
    (void)schema;
    ((struct database *)context)->log_pages = pages;
    return SQLITE_OK;
}

/* SQLite does not wait its turn for this change, so two first starts at once need the loop. */
void handle_use_log(struct database *database)
{
    int code = SQLITE_BUSY;
    for (int waited = 0; code == SQLITE_BUSY && waited < BUSY_MILLISECONDS;
         waited += RETRY_MILLISECONDS) {
        code = sqlite3_exec(database->sqlite, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
        sqlite3_sleep(code == SQLITE_BUSY ? RETRY_MILLISECONDS : 0);
    }
    if (code != SQLITE_OK) {
        handle_fail(database);
    }
    /* This takes the place of SQLite's automatic checkpoints. */
    sqlite3_wal_hook(database->sqlite, note_log_size, database);
}

/* Up to release 3.51.2, SQLite can lose a commit that resets the log while another connection is
 * starting a checkpoint (the "WAL-reset bug"). No one can commit while a second connection holds
 * the write lock. If that is taken, its holder makes the checkpoint. The one that SQLite makes on
 * closing is safe, because it needs the file to itself. */
void handle_checkpoint(struct database *database)
{
    if (database->log_pages < CHECKPOINT_PAGES) {
        return;
    }
    database->log_pages = 0;
    sqlite3 *guard = NULL;
    if (sqlite3_open_v2(database->path, &guard, SQLITE_OPEN_READWRITE, NULL) == SQLITE_OK &&
        sqlite3_exec(guard, "BEGIN IMMEDIATE", NULL, NULL, NULL) == SQLITE_OK) {
        sqlite3_wal_checkpoint_v2(database->sqlite, "main", SQLITE_CHECKPOINT_PASSIVE, NULL, NULL);
    }
    sqlite3_close(guard);
}

/* SQLite gives the side files the database's mode, but they belong to whoever came first. With
 * mode 640 the database's owner could not write to a reader's. Those who gain by this may write to
 * the folder already. */
void handle_share_log(const struct database *database)
{
    static const char *const endings[] = {"-wal", "-shm"};
    struct stat main_file;
    if (stat(database->path, &main_file) != 0 || main_file.st_uid == geteuid()) {
        return;
    }
    for (int at = 0; at < COUNT_OF(endings); at++) {
        char *path = text_format("%s%s", database->path, endings[at]);
        struct stat side;
        if (lstat(path, &side) == 0 && S_ISREG(side.st_mode) && side.st_uid == geteuid() &&
            lchown(path, (uid_t)-1, main_file.st_gid) == 0) {
            chmod(path, (side.st_mode & PERMISSION_BITS) | S_IRGRP | S_IWGRP);
        }
        free(path);
    }
}
