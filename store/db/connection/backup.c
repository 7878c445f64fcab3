/* A copy of a database that is in use. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/text.h"
#include "store/database_files.h"
#include "store/db/connection/handle.h"

/* In one step, which reads one consistent view and holds up no writer. The copy has no write-ahead
 * log, so it is one file and can be read from a read-only disk. */
static enum status copy_into(struct database *database, const char *path, struct error *error)
{
    sqlite3 *copy = NULL;
    int code = sqlite3_open_v2(path, &copy, SQLITE_OPEN_READWRITE, NULL);
    sqlite3_backup *backup =
        code == SQLITE_OK ? sqlite3_backup_init(copy, "main", database->sqlite, "main") : NULL;
    code = backup != NULL ? sqlite3_backup_step(backup, -1) : SQLITE_CANTOPEN;
    int finished = sqlite3_backup_finish(backup);
    code = code == SQLITE_DONE ? finished : code;
    if (code == SQLITE_OK) {
        /* The first statement finds out that the pages it was given are in WAL mode. */
        code = sqlite3_exec(copy, "PRAGMA user_version; PRAGMA journal_mode = DELETE", NULL, NULL,
                            NULL);
    }
    sqlite3_close(copy);
    return code == SQLITE_OK ? STATUS_OK : FAIL(error, STATUS_FAILED, "%s", sqlite3_errstr(code));
}

static void sync_folder_of(const char *path)
{
    char *copy = text_copy(path);
    int folder = open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    free(copy);
}

/* Some file systems have only one of the two ways to take a name without replacing a file. */
static bool take_name(const char *draft, const char *path)
{
    return renameat2(AT_FDCWD, draft, AT_FDCWD, path, RENAME_NOREPLACE) == 0 ||
           (errno != EEXIST && link(draft, path) == 0);
}

static void remove_draft(const char *draft)
{
    static const char *const endings[] = {"", "-journal", "-wal", "-shm"};
    for (int at = 0; at < COUNT_OF(endings); at++) {
        char *path = text_format("%s%s", draft, endings[at]);
        unlink(path);
        free(path);
    }
}

enum status database_backup(struct database *database, const char *path, struct error *error)
{
    struct stat facts;
    if (lstat(path, &facts) == 0) {
        return FAIL(error, STATUS_REFUSED, "%s exists; a backup never replaces anything", path);
    }
    if (database_files_check_name(path, error) != STATUS_OK) {
        return STATUS_REFUSED;
    }
    char *draft = text_format("%s%s.partial-XXXXXX", path[0] == '/' ? "" : "./", path);
    int file = mkstemp(draft);
    if (file < 0) {
        free(draft);
        return FAIL(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
    }
    close(file);
    enum status status = copy_into(database, draft, error);
    if (status == STATUS_OK && !take_name(draft, path)) {
        status = FAIL(error, STATUS_FAILED, "%s", strerror(errno));
    }
    remove_draft(draft);
    free(draft);
    if (status != STATUS_OK) {
        return FAIL(error, status, "cannot write %s: %s", path, error->message);
    }
    sync_folder_of(path);
    return STATUS_OK;
}
