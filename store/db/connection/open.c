/* Nothing is written to a file before it is known to be ours and sound. */
#include "store/db/connection/open.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <math.h>
#include <pthread.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/civil.h"
#include "store/database_files.h"
#include "store/db/connection/handle.h"
#include "store/db/connection/schema.h"
#include "store/db/connection/statement.h"
#include "store/lent_group.h"

enum {
    /* The header of an SQLite file, and where it has three big-endian numbers. */
    HEADER_BYTES = 100,
    HEADER_SCHEMA_CHANGES = 40,
    HEADER_USER_VERSION = 60,
    HEADER_APPLICATION_ID = 68,

    CHECKED_ON_OPENING_BYTES = 4 * 1024 * 1024,
    PRIVATE_MODE = 0600, /* participants' costs are not for everyone on the machine */
    SHARED_MODE = 0660,
};

struct identity {
    int64_t application_id;
    int64_t version;
    int64_t schema_changes;
};

static void sql_central(sqlite3_context *context, int count, sqlite3_value **values)
{
    (void)count;
    if (sqlite3_value_type(values[0]) != SQLITE_NULL) {
        struct figure time = central_text(sqlite3_value_int64(values[0]));
        sqlite3_result_text(context, time.text, -1, SQLITE_TRANSIENT);
    }
}

static void sql_fixed(sqlite3_context *context, int count, sqlite3_value **values)
{
    (void)count;
    if (sqlite3_value_type(values[0]) != SQLITE_NULL && isfinite(sqlite3_value_double(values[0]))) {
        struct figure number =
            text_fixed(sqlite3_value_double(values[0]), sqlite3_value_int(values[1]));
        sqlite3_result_text(context, number.text, -1, SQLITE_TRANSIENT);
    }
}

/* A group that could read it but not write would leave side files that lock its owner out, so the
 * umask has no say. */
static enum status create_file(const char *path, struct error *error)
{
    char *folder = text_copy(path);
    int mode = database_files_folder_is_shared(dirname(folder)) ? SHARED_MODE : PRIVATE_MODE;
    free(folder);
    enum status status = database_files_check_name(path, error);
    if (status != STATUS_OK) {
        return status;
    }
    int file = database_files_open(path, O_WRONLY | O_CREAT | O_CLOEXEC, mode);
    if (file < 0) {
        return FAIL(error, STATUS_FAILED, "cannot create %s: %s", path, strerror(errno));
    }
    close(file);
    return STATUS_OK;
}

static enum status find_file(const struct database_options *options, char **path,
                             struct error *error)
{
    struct stat facts;
    if (options->access == DATABASE_CREATE && stat(options->path, &facts) != 0) {
        enum status status = create_file(options->path, error);
        if (status != STATUS_OK) {
            return status;
        }
    }
    if (stat(options->path, &facts) != 0 && errno == ENOENT) {
        return FAIL(error, STATUS_REFUSED,
                    "there is no database at %s; 'wpp import FOLDER' starts one", options->path);
    }
    if (faccessat(AT_FDCWD, options->path, R_OK, AT_EACCESS) != 0 ||
        (*path = realpath(options->path, NULL)) == NULL) {
        return FAIL(error, STATUS_FAILED, "cannot open %s: %s", options->path, strerror(errno));
    }
    if (!S_ISREG(facts.st_mode)) {
        return FAIL(error, STATUS_REFUSED, "%s is not an ordinary file", options->path);
    }
    return STATUS_OK;
}

/* `name` is the database's path, or "" for a private file that is gone once it is closed. */
static void connect_to(struct database *database, const char *name)
{
    /* Also for reading: only a connection that could write clears away an unused -wal file. */
    if (sqlite3_open_v2(name, &database->sqlite, SQLITE_OPEN_READWRITE, NULL) != SQLITE_OK) {
        handle_fail(database);
        return;
    }
    sqlite3 *sqlite = database->sqlite;
    sqlite3_busy_timeout(sqlite, BUSY_MILLISECONDS);
    sqlite3_db_config(sqlite, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(sqlite, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_create_function(sqlite, "central", 1, SQLITE_UTF8, NULL, sql_central, NULL, NULL);
    sqlite3_create_function(sqlite, "fixed", 2, SQLITE_UTF8, NULL, sql_fixed, NULL, NULL);
}

/* Version 0 is a file that holds nothing yet. */
static void judge(struct database *database, struct identity identity, int latest)
{
    bool blank =
        identity.application_id == 0 && identity.version == 0 && identity.schema_changes == 0;
    if (!blank && (identity.application_id != APPLICATION_ID || identity.version < 1)) {
        handle_refuse(database, "is another program's database, not one of wpp's");
    } else if (identity.version > latest) {
        handle_refuse(database, "was made by a newer wpp (its schema is %lld; this one knows %d)",
                      (long long)identity.version, latest);
    }
}

static int64_t big_endian(const unsigned char *bytes)
{
    return (int64_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

/* Before any SQL, which might replay another program's journal. It reads through SQLite's own
 * descriptor, since closing a second one would drop this process's locks on the file. */
static void judge_header(struct database *database, int latest)
{
    static const char magic[] = "SQLite format 3";
    sqlite3_file *file = NULL;
    sqlite3_int64 size = 0;
    unsigned char header[HEADER_BYTES] = {0};
    sqlite3_file_control(database->sqlite, "main", SQLITE_FCNTL_FILE_POINTER, &file);
    if (file == NULL || file->pMethods->xFileSize(file, &size) != SQLITE_OK || size == 0) {
        return;
    }
    file->pMethods->xRead(file, header, sizeof header, 0);
    if (memcmp(header, magic, sizeof magic) != 0) {
        handle_refuse(database, "is not a wpp database, or its beginning is damaged");
    } else if (size < HEADER_BYTES) {
        database_damaged(database, "it is cut short");
    }
    judge(database,
          (struct identity){big_endian(header + HEADER_APPLICATION_ID),
                            big_endian(header + HEADER_USER_VERSION),
                            big_endian(header + HEADER_SCHEMA_CHANGES)},
          latest);
}

/* Inside a transaction. Unlike the header, this sees what is still in the write-ahead log. */
static int judged_version(struct database *database, int latest)
{
    struct identity identity = {database_integer(database, "PRAGMA application_id", NULL),
                                database_integer(database, "PRAGMA user_version", NULL),
                                database_integer(database, "PRAGMA schema_version", NULL)};
    judge(database, identity, latest);
    return (int)identity.version;
}

static bool log_holds_changes(const struct database *database)
{
    char *path = text_format("%s-wal", database->path);
    struct stat facts;
    bool holds = stat(path, &facts) == 0 && facts.st_size > 0;
    free(path);
    return holds;
}

static void disconnect(const struct database *database, sqlite3 *sqlite)
{
    if (sqlite != NULL && !database->may_checkpoint && log_holds_changes(database)) {
        sqlite3_db_config(sqlite, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    }
    sqlite3_close(sqlite);
}

/* Foreign keys are off meanwhile, so that a migration can rebuild a table. `options` is NULL once
 * the database is open. A failure stays on the handle. */
static void bring_up_to_date(struct database *database, const struct database_options *options)
{
    database_script(database, "PRAGMA foreign_keys = OFF");
    database_begin(database, TRANSACTION_WRITE);
    int latest = schema_latest(database->schema);
    int version = judged_version(database, latest);
    if (version < latest) {
        schema_migrate(database, database->schema, version);
        database_check(database);
    }
    if (version == 0 && options != NULL && options->found != NULL) {
        options->found(database, options->context);
    }
    database->status = database_end(database, STATUS_OK, &database->error);
    database_script(database, "PRAGMA foreign_keys = ON");
}

/* An earlier wpp's file that is not to be changed is read through a private copy. */
static void look_at_copy(struct database *database)
{
    sqlite3 *file = database->sqlite;
    connect_to(database, "");
    sqlite3_backup *backup = sqlite3_backup_init(database->sqlite, "main", file, "main");
    int code = backup != NULL ? sqlite3_backup_step(backup, -1) : SQLITE_ERROR;
    if (sqlite3_backup_finish(backup) != SQLITE_OK || code != SQLITE_DONE) {
        handle_fail(database);
    }
    disconnect(database, file);
    bring_up_to_date(database, NULL);
    database->copied = true;
}

void handle_start_writing(struct database *database)
{
    database->untouched = false;
    sqlite3 *copy = database->copied ? database->sqlite : NULL;
    if (copy != NULL) {
        connect_to(database, database->path);
    }
    handle_use_log(database);
    if (copy != NULL) {
        bring_up_to_date(database, NULL);
    }
    database->untouched = database->status != STATUS_OK;
    database->copied = copy != NULL && database->untouched;
    if (database->copied) {
        sqlite3_close(database->sqlite);
        database->sqlite = copy;
    } else {
        sqlite3_close(copy);
    }
}

/* A backup has no write-ahead log, and stays as it is until someone changes something in it. */
static bool is_in_service(struct database *database)
{
    return sqlite3_db_readonly(database->sqlite, "main") == 0 &&
           database_integer(database, "SELECT journal_mode = 'wal' FROM pragma_journal_mode",
                            NULL) != 0;
}

static enum status prepare(struct database *database, const struct database_options *options,
                           struct error *error)
{
    int latest = schema_latest(database->schema);
    bool writing = options->access != DATABASE_READ;
    judge_header(database, latest);
    database_begin(database, TRANSACTION_READ);
    int version = judged_version(database, latest);
    handle_share_log(database);
    handle_check(database, CHECKED_ON_OPENING_BYTES);
    if (version == 0 && options->access != DATABASE_CREATE) {
        handle_refuse(database, "holds nothing yet; 'wpp import FOLDER' starts a database in it");
    }
    bool in_service = writing && (version == 0 || is_in_service(database));
    enum status status = database_end(database, STATUS_OK, error);
    if (status != STATUS_OK) {
        return status;
    }
    database->may_checkpoint = writing;
    if (in_service) {
        handle_use_log(database);
    }
    if (version < latest && in_service) {
        bring_up_to_date(database, options);
    } else if (version < latest) {
        look_at_copy(database);
    }
    database->untouched = writing && !in_service;
    database_script(database, writing ? "PRAGMA foreign_keys = ON" : "PRAGMA query_only = ON");
    return database_status(database, error);
}

/* Left to itself, SQLite creates a side file under the umask and only then gives it its mode. */
static void take_over_opening(void)
{
    sqlite3_vfs *files = sqlite3_vfs_find("unix");
    files->xSetSystemCall(files, "open", (sqlite3_syscall_ptr)database_files_open);
}

enum status database_open(struct database **database, const struct database_options *options,
                          struct error *error)
{
    static pthread_once_t first_opening = PTHREAD_ONCE_INIT;
    pthread_once(&first_opening, take_over_opening);
    struct database *opened = NEW(struct database, 1);
    opened->schema = options->schema != NULL ? options->schema : embedded_files;
    lent_group_enter(options->path);
    enum status status = find_file(options, &opened->path, error);
    if (status == STATUS_OK) {
        database_files_opened(opened->path);
        connect_to(opened, opened->path);
        status = database_status(opened, error);
    }
    if (status == STATUS_OK) {
        status = prepare(opened, options, error);
    }
    lent_group_leave();
    if (status != STATUS_OK) {
        database_close(opened);
        opened = NULL;
    }
    *database = opened;
    return status;
}

void database_close(struct database *database)
{
    if (database == NULL) {
        return;
    }
    lent_group_enter(database->path);
    disconnect(database, database->sqlite);
    lent_group_leave();
    if (database->path != NULL) {
        database_files_closed(database->path);
    }
    free(database->path);
    free(database);
}

const char *database_path(const struct database *database)
{
    return database->path;
}
