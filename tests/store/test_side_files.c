/* The files beside a database: who may use them, and what must never touch them. */
#include <fcntl.h>
#include <grp.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "store/db/connection/open.h"
#include "store/db/connection/statement.h"
#include "store/formats/folder.h"
#include "tests/support/faults.h"
#include "tests/support/fixture.h"
#include "tui/actions/decision/export.h"
#include "tui/actions/runs/run.h"

enum {
    OWNER = 61001,
    READER = 61002,
    GROUP = 61000,
    MEGABYTE = 1000000,
};

static const char *sum_of(const char *path)
{
    return scratch_shell("cd \"$(dirname '%s')\" && sha256sum -- *", path).output;
}

/* A lock of an open file description meets this process's own POSIX locks. */
static bool is_locked(int file)
{
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    assert_int_equal(fcntl(file, F_OFD_GETLK, &whole), 0);
    return whole.l_type != F_UNLCK;
}

TEST(the_database_is_never_read_as_an_input)
{
    const char *path = fixture_imported();
    const char *folder = scratch_folder();
    struct fixture fixture;
    fixture_open(&fixture, path, "operator1");
    scratch_shell("cd %s && ln %s hard.csv && ln -s %s-shm shm.csv && ln -s %s-wal wal.csv", folder,
                  path, path, path);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    const char *const names[] = {path, scratch_path(folder, "hard.csv"),
                                 scratch_path(folder, "shm.csv"), scratch_path(folder, "wal.csv")};
    for (int at = 0; at < COUNT_OF(names); at++) {
        struct buffer content = {0};
        assert_refused(&fixture, file_read(names[at], MEGABYTE, &content, &fixture.error),
                       "this is the database");
        assert_true(is_locked(file));
    }
    fixture_close(&fixture);
    close(file);
}

TEST(nothing_is_saved_under_the_name_of_a_side_file)
{
    const char *path = fixture_solved();
    static const char *const commands[] = {"backup $db-journal", "export river --out $db-journal",
                                           "export river --out $db-journal/inner",
                                           "--db $db-journal import tests/data/river",
                                           "--db $db-journal/new.db import tests/data/river"};
    for (int at = 0; at < COUNT_OF(commands); at++) {
        struct shell_result result = scratch_shell("db=%s; WPP_DB=$db $WPP %s", path, commands[at]);
        assert_contains(result.output, "needs for itself");
        assert_int_equal(scratch_shell("test -e %s-journal", path).status, 1);
    }
    scratch_shell("mkdir %s-wal", path);
    assert_contains(fixture_command(path, "weeks").output, "wpp.db-wal, which belongs to");
}

static int change_no_mode(int file, mode_t mode)
{
    (void)file;
    (void)mode;
    return 0;
}

/* A second user may open them before SQLite has had time to change their mode. */
TEST(side_files_are_shared_from_their_first_moment)
{
    const char *path = fixture_imported();
    assert_int_equal(chmod(path, 0660), 0);
    sqlite3_vfs *files = sqlite3_vfs_find("unix");
    files->xSetSystemCall(files, "fchmod", (sqlite3_syscall_ptr)change_no_mode);
    mode_t before = umask(077);
    struct fixture fixture;
    fixture_open(&fixture, path, "operator1");
    mode_t after = umask(before);
    files->xSetSystemCall(files, "fchmod", NULL);
    assert_string_equal(scratch_shell("stat -c %%a %s-wal %s-shm", path, path).output,
                        "660\n660\n");
    assert_int_equal(after, 077);
    fixture_close(&fixture);
}

TEST(files_are_private_except_in_a_shared_folder)
{
    const char *folder = scratch_folder();
    struct shell_result result = scratch_shell(
        "umask 022; river=$PWD/tests/data/river; cd %s && mkdir own && mkdir -m 2770 shared && for "
        "place in own shared; do { $WPP --db $place/db import $river &&"
        " $WPP --db $place/db inputs river --out $place/out; } >/dev/null 2>&1;"
        " stat -c %%a $place/db $place/out $place/out/offers.csv; done",
        folder);
    assert_string_equal(result.output, "600\n700\n600\n660\n2750\n640\n");
}

static bool works_as(uid_t user, const char *path, bool writes)
{
    pid_t child = fork();
    if (child == 0) {
        struct database *database = NULL;
        struct database_options options = {.path = path, .access = DATABASE_WRITE};
        struct error error;
        if (setgroups(1, &(gid_t){GROUP}) != 0 || setgid(user) != 0 || setuid(user) != 0 ||
            database_open(&database, &options, &error) != STATUS_OK) {
            _exit(1);
        }
        database_begin(database, writes ? TRANSACTION_WRITE : TRANSACTION_READ);
        database_script(database, writes ? "UPDATE weeks SET exported_at = 1" : "SELECT 1");
        _exit((int)database_end(database, STATUS_OK, &error));
    }
    int outcome = 1;
    return waitpid(child, &outcome, 0) == child && outcome == 0;
}

TEST(a_reader_of_a_640_database_does_not_lock_its_owner_out)
{
    const char *path = fixture_imported();
    if (scratch_shell(
            "db=%s; folder=${db%%/*}; chown %d:%d $db $folder && chmod 640 $db &&"
            " chmod 770 $folder && chmod 711 $folder/.. && setpriv --reuid %d test -r $db",
            path, OWNER, GROUP, OWNER)
            .status != 0) {
        skip(); /* only root can be two people */
    }
    assert_true(works_as(READER, path, false));
    assert_int_equal(scratch_shell("test -e %s-shm", path).status, 0);
    assert_true(works_as(OWNER, path, true));
    assert_false(works_as(READER, path, true));
}

static void assert_unchanged_by_looking(const char *path)
{
    static const char *const looks[] = {"weeks", "show river grants", "audit --check",
                                        "check-database", "--read-only status river"};
    const char *before = sum_of(path);
    for (int at = 0; at < COUNT_OF(looks); at++) {
        assert_int_equal(scratch_shell("$WPP --db %s %s", path, looks[at]).status, 0);
        assert_string_equal(sum_of(path), before);
    }
}

TEST(looking_at_a_backup_leaves_it_as_it_is)
{
    const char *copy = scratch_path(scratch_folder(), "copy.db");
    assert_int_equal(scratch_shell("$WPP --db %s backup %s", fixture_solved(), copy).status, 0);
    assert_unchanged_by_looking(copy);
    assert_int_equal(fixture_command(copy, "role someone ict").status, 0);
    assert_string_equal(scratch_shell("od -An -j18 -N1 -tu1 %s | tr -d ' '", copy).output, "2\n");

    const char *old = scratch_path(scratch_folder(), "old.db");
    fixture_sql(old, scratch_read("tests/data/schemas", "v1.sql"));
    assert_unchanged_by_looking(old);
}

TEST(an_old_backup_is_brought_up_to_date_by_its_first_change)
{
    static const struct embedded_file schema[] = {
        {"store/db/schema/v1_a.sql", "CREATE TABLE plants (mw)", 0},
        {"store/db/schema/v2_a.sql", "ALTER TABLE plants ADD kw", 0},
        {0}};
    const char *path = scratch_path(scratch_folder(), "old.db");
    fixture_sql(path, "CREATE TABLE plants (mw); PRAGMA application_id = 1464881201;"
                      " PRAGMA user_version = 1");
    struct fixture fixture;
    struct database *database = NULL;
    struct database_options options = {.path = path, .access = DATABASE_WRITE, .schema = schema};
    for (int round = 0; round < 2; round++) {
        const char *before = sum_of(path);
        assert_done(&fixture, database_open(&database, &options, &fixture.error));
        assert_int_equal(database_integer(database, "SELECT count(kw) FROM plants", NULL), round);
        if (round == 0) {
            assert_string_equal(sum_of(path), before);
        }
        database_begin(database, TRANSACTION_WRITE);
        database_script(database, "INSERT INTO plants VALUES (1, 1000)");
        assert_done(&fixture, database_end(database, STATUS_OK, &fixture.error));
        database_close(database);
    }
}

struct onlooker {
    const char *path;
    int shared_memory;
    off_t size;
    int growths;
    int unguarded;
};

/* The database file grows only in a checkpoint. Byte 120 of the -shm file is the write lock. */
static void watch_growth(void *context)
{
    struct onlooker *onlooker = context;
    struct stat facts;
    struct flock writer = {.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = 120, .l_len = 1};
    if (onlooker->shared_memory >= 0 && stat(onlooker->path, &facts) == 0 &&
        facts.st_size > onlooker->size) {
        onlooker->size = facts.st_size;
        onlooker->growths++;
        fcntl(onlooker->shared_memory, F_OFD_GETLK, &writer);
        onlooker->unguarded += writer.l_type == F_UNLCK ? 1 : 0;
    }
}

TEST(no_one_can_commit_during_a_checkpoint)
{
    struct onlooker onlooker = {.path = fixture_imported(), .shared_memory = -1, .size = MEGABYTE};
    struct fixture fixture;
    faults_watch(watch_growth, &onlooker);
    fixture_open(&fixture, onlooker.path, "operator1");
    char *name = text_format("%s-shm", onlooker.path);
    onlooker.shared_memory = open(name, O_RDONLY | O_CLOEXEC);
    free(name);
    database_begin(fixture.session.database, TRANSACTION_WRITE);
    database_script(fixture.session.database,
                    "INSERT INTO savecases VALUES (NULL, 'padding', zeroblob(5000000))");
    assert_done(&fixture, database_end(fixture.session.database, STATUS_OK, &fixture.error));
    faults_disarm();
    assert_true(onlooker.growths > 0);
    assert_int_equal(onlooker.unguarded, 0);
    fixture_close(&fixture);
    close(onlooker.shared_memory);
}

static bool fill_disk(void *context, const struct solve_progress *progress)
{
    (void)progress;
    if (!*(bool *)context) {
        faults_arm(FAULT_DISK_FULL, 1);
    }
    *(bool *)context = true;
    return true;
}

TEST(a_run_that_meets_a_full_disk_says_so)
{
    const char *path = fixture_imported();
    struct fixture fixture;
    bool full = false;
    faults_arm(FAULT_DISK_FULL, MEGABYTE);
    fixture_open(&fixture, path, "operator1");
    struct launch launch = {.settings = {.progress = fill_disk, .context = &full},
                            .automatic = true};
    assert_int_equal(run_here(&fixture.week, &launch, NULL, &fixture.error), STATUS_FAILED);
    faults_disarm();
    assert_contains(fixture_command(path, "status river").output, "disk is full");
    fixture_run(&fixture);
    assert_contains(fixture_records(&fixture, records_jobs), "disk is full");
    fixture_close(&fixture);
}

TEST(an_export_that_is_killed_is_on_record)
{
    const char *path = fixture_solved();
    const char *beside = scratch_folder();
    const char *folder = scratch_path(beside, "package");
    pid_t child = fork();
    if (child == 0) {
        /* A notice of the first thing that is created beside the package ends the process. */
        struct fixture fixture;
        fixture_open(&fixture, path, "operator1");
        int parent = open(beside, O_RDONLY | O_CLOEXEC);
        _exit(fcntl(parent, F_NOTIFY, DN_CREATE) != 0 ||
              export_package(&fixture.week, folder, NULL, &fixture.error) != STATUS_OK);
    }
    int outcome = 0;
    assert_int_equal(waitpid(child, &outcome, 0), child);
    assert_true(WIFSIGNALED(outcome));
    const char *log = fixture_command(path, "audit river").output;
    assert_contains(log, "began to write");
    assert_contains(log, folder);
    assert_null(strstr(log, "exported"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_database_is_never_read_as_an_input),
        cmocka_unit_test(nothing_is_saved_under_the_name_of_a_side_file),
        cmocka_unit_test(side_files_are_shared_from_their_first_moment),
        cmocka_unit_test(files_are_private_except_in_a_shared_folder),
        cmocka_unit_test(a_reader_of_a_640_database_does_not_lock_its_owner_out),
        cmocka_unit_test(looking_at_a_backup_leaves_it_as_it_is),
        cmocka_unit_test(an_old_backup_is_brought_up_to_date_by_its_first_change),
        cmocka_unit_test(no_one_can_commit_during_a_checkpoint),
        cmocka_unit_test(a_run_that_meets_a_full_disk_says_so),
        cmocka_unit_test(an_export_that_is_killed_is_on_record),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
