/* What went wrong with the database, in words for a person. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/text.h"
#include "store/database_files.h"
#include "store/db/connection/handle.h"

enum {
    PRIMARY_CODE = 0xff
};

void handle_refuse(struct database *database, const char *format, ...)
{
    if (database->status != STATUS_OK) {
        return;
    }
    va_list values;
    va_start(values, format);
    char *cause = text_vformat(format, values);
    va_end(values);
    database->status = FAIL(&database->error, STATUS_REFUSED, "%s %s", database->path, cause);
    free(cause);
}

void database_damaged(struct database *database, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *cause = text_vformat(format, values);
    va_end(values);
    handle_refuse(database, "is damaged (%s); go back to a backup", cause);
    database->may_checkpoint = false;
    free(cause);
}

static const char *cause_of(int code, const char *message)
{
    switch (code) {
    case SQLITE_FULL:
        return "the disk is full";
    case SQLITE_BUSY:
        return "another program is keeping it locked; try again";
    case SQLITE_READONLY:
    case SQLITE_CANTOPEN:
    case SQLITE_PERM:
        return "check that you may write to it, to its folder, and to its -wal and -shm files";
    default:
        return message;
    }
}

/* Fails with the name of a side file that this login cannot use, if that is the only obstacle. */
static bool blame_side_file(struct database *database)
{
    if (access(database->path, W_OK) != 0) {
        return false;
    }
    for (const char *const *ending = database_side_endings;
         *ending != NULL && database->status == STATUS_OK; ending++) {
        char *path = text_format("%s%s", database->path, *ending);
        struct stat facts;
        if (!text_equal(*ending, "-lock") && lstat(path, &facts) == 0 &&
            (!S_ISREG(facts.st_mode) || access(path, R_OK | W_OK) != 0)) {
            database->status =
                FAIL(&database->error, STATUS_FAILED,
                     "cannot use %s: you cannot write to %s, which belongs to user id %lu; its "
                     "owner must give it mode 660, or move it away if SQLite did not make it",
                     database->path, path, (unsigned long)facts.st_uid);
        }
        free(path);
    }
    return database->status != STATUS_OK;
}

void handle_fail(struct database *database)
{
    if (database->status != STATUS_OK) {
        return;
    }
    int code = sqlite3_errcode(database->sqlite) & PRIMARY_CODE;
    const char *message = sqlite3_errmsg(database->sqlite);
    if (code == SQLITE_CORRUPT || code == SQLITE_NOTADB || text_starts_with(message, "no such ")) {
        database_damaged(database, "%s", message);
        return;
    }
    if ((code == SQLITE_READONLY || code == SQLITE_CANTOPEN || code == SQLITE_IOERR) &&
        blame_side_file(database)) {
        return;
    }
    int system = code == SQLITE_IOERR ? sqlite3_system_errno(database->sqlite) : 0;
    database->status =
        FAIL(&database->error, STATUS_FAILED, "cannot use %s: %s%s%s", database->path,
             cause_of(code, message), system != 0 ? ": " : "", system != 0 ? strerror(system) : "");
}

enum status database_status(struct database *database, struct error *error)
{
    enum status status = database->status;
    if (status != STATUS_OK) {
        *error = database->error;
    }
    if (database->depth == 0) {
        database->status = STATUS_OK;
    }
    return status;
}
