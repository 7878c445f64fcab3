/* Nothing is written to a file before it is known to be ours and sound. */
#include "store/db/connection/open.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/civil.h"
#include "store/db/connection/handle.h"
#include "store/db/connection/schema.h"
#include "store/db/connection/statement.h"

enum {
    /* The header of an SQLite file, and where it has three big-endian numbers. */
    HEADER_BYTES = 100,
    HEADER_SCHEMA_CHANGES = 40,
    HEADER_USER_VERSION = 60,
    HEADER_APPLICATION_ID = 68,

    CHECKED_ON_OPENING_BYTES = 4 * 1024 * 1024,
    RETRY_MILLISECONDS = 20,
    FILE_MODE = 0660, /* participants' costs are not for everyone on the machine */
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

static enum status find_file(const struct database_options *options, char **path,
                             struct error *error)
{
    struct stat facts;
    if (options->access == DATABASE_CREATE && stat(options->path, &facts) != 0) {
        int file = open(options->path, O_WRONLY | O_CREAT | O_CLOEXEC, FILE_MODE);
        if (file < 0) {
            return FAIL(error, STATUS_FAILED, "cannot create %s: %s", options->path,
                        strerror(errno));
        }
        close(file);
    }
    if (stat(options->path, &facts) != 0 && errno == ENOENT) {
        return FAIL(error, STATUS_REFUSED,
                    "there is no database at %s; 'wpp import FOLDER' starts one", options->path);
    }
    if (access(options->path, R_OK) != 0 || (*path = realpath(options->path, NULL)) == NULL) {
        return FAIL(error, STATUS_FAILED, "cannot open %s: %s", options->path, strerror(errno));
    }
    if (!S_ISREG(facts.st_mode)) {
        return FAIL(error, STATUS_REFUSED, "%s is not an ordinary file", options->path);
    }
    return STATUS_OK;
}

static void connect_file(struct database *database)
{
    /* Also for reading: only a connection that could write clears away an unused -wal file. */
    if (sqlite3_open_v2(database->path, &database->sqlite, SQLITE_OPEN_READWRITE, NULL) !=
        SQLITE_OK) {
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

/* SQLite does not wait its turn for this change, so two first starts at once need the loop. */
static void use_write_ahead_log(struct database *database)
{
    int code = SQLITE_BUSY;
    for (int waited = 0; code == SQLITE_BUSY && waited < BUSY_MILLISECONDS;
         waited += RETRY_MILLISECONDS) {
        code = sqlite3_exec(database->sqlite, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
        sqlite3_sleep(code == SQLITE_BUSY ? RETRY_MILLISECONDS : 0);
    }
    /* A copy that cannot be written can still be read. */
    if (code != SQLITE_OK && code != SQLITE_READONLY) {
        handle_fail(database);
    }
}

static enum status bring_up_to_date(struct database *database,
                                    const struct database_options *options,
                                    const struct embedded_file *files, struct error *error)
{
    database_begin(database, TRANSACTION_WRITE);
    int latest = schema_latest(files);
    int version = judged_version(database, latest);
    if (version < latest) {
        schema_migrate(database, files, version);
        /* Foreign keys are still off, so that a migration can rebuild a table. */
        database_check(database);
    }
    if (version == 0 && options->found != NULL) {
        options->found(database, options->context);
    }
    return database_end(database, STATUS_OK, error);
}

static enum status prepare(struct database *database, const struct database_options *options,
                           struct error *error)
{
    const struct embedded_file *files = options->schema != NULL ? options->schema : embedded_files;
    int latest = schema_latest(files);
    judge_header(database, latest);
    if (options->access == DATABASE_READ) {
        database_script(database, "PRAGMA query_only = ON");
    }
    database_begin(database, TRANSACTION_READ);
    int version = judged_version(database, latest);
    handle_check(database, CHECKED_ON_OPENING_BYTES);
    if (version == 0 && options->access != DATABASE_CREATE) {
        handle_refuse(database, "holds nothing yet; 'wpp import FOLDER' starts a database in it");
    } else if (version < latest && options->access == DATABASE_READ) {
        handle_refuse(database, "is from an earlier wpp; open it once without --read-only");
    }
    enum status status = database_end(database, STATUS_OK, error);
    if (status != STATUS_OK || options->access == DATABASE_READ) {
        return status;
    }
    database->may_checkpoint = true;
    use_write_ahead_log(database);
    if (version < latest) {
        status = bring_up_to_date(database, options, files, error);
    }
    database_script(database, "PRAGMA foreign_keys = ON");
    return status == STATUS_OK ? database_status(database, error) : status;
}

enum status database_open(struct database **database, const struct database_options *options,
                          struct error *error)
{
    struct database *opened = NEW(struct database, 1);
    enum status status = find_file(options, &opened->path, error);
    if (status == STATUS_OK) {
        connect_file(opened);
        status = database_status(opened, error);
    }
    if (status == STATUS_OK) {
        status = prepare(opened, options, error);
    }
    if (status != STATUS_OK) {
        database_close(opened);
        opened = NULL;
    }
    *database = opened;
    return status;
}

static bool log_holds_changes(const struct database *database)
{
    char *path = text_format("%s-wal", database->path);
    struct stat facts;
    bool holds = stat(path, &facts) == 0 && facts.st_size > 0;
    free(path);
    return holds;
}

void database_close(struct database *database)
{
    if (database == NULL) {
        return;
    }
    if (database->sqlite != NULL && !database->may_checkpoint && log_holds_changes(database)) {
        sqlite3_db_config(database->sqlite, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    }
    sqlite3_close(database->sqlite);
    free(database->path);
    free(database);
}

const char *database_path(const struct database *database)
{
    return database->path;
}
