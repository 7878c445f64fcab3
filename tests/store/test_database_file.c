/* Which files are opened, which are refused untouched, and how an old one is brought up to date. */
#include <fcntl.h>
#include <unistd.h>

#include "store/db/connection/open.h"
#include "store/db/connection/schema.h"
#include "store/db/connection/statement.h"
#include "tests/support/fixture.h"

enum {
    PAGE_BYTES = 4096
};

static const char *files_beside(const char *path)
{
    return scratch_shell("cd \"$(dirname '%s')\" && sha256sum -- *", path).output;
}

static void assert_refused_untouched(const char *path, const char *cause)
{
    static const char *const commands[] = {"weeks", "import tests/data/river --name other",
                                           "run river", "--read-only weeks", "role someone ict"};
    const char *before = files_beside(path);
    for (int at = 0; at < COUNT_OF(commands); at++) {
        struct shell_result result = fixture_command(path, commands[at]);
        assert_contains(result.output, cause);
        assert_int_equal(result.status, STATUS_REFUSED);
        assert_string_equal(files_beside(path), before);
    }
}

static void overwrite(const char *path, off_t offset, size_t size)
{
    char noise[PAGE_BYTES];
    memset(noise, 'Z', sizeof noise);
    int file = open(path, O_WRONLY);
    assert_int_equal(pwrite(file, noise, size, offset), size);
    close(file);
}

TEST(a_file_that_is_no_database_is_refused)
{
    assert_refused_untouched(scratch_write(scratch_folder(), "notes.txt", "buy milk\n"),
                             "is not a wpp database");
}

TEST(another_programs_database_is_refused)
{
    static const char *const kinds[] = {
        "CREATE TABLE weeks (name)",
        "PRAGMA journal_mode = WAL; CREATE TABLE recipes (name)",
        "PRAGMA application_id = 7",
        "PRAGMA user_version = 1",
    };
    for (int at = 0; at < COUNT_OF(kinds); at++) {
        const char *path = scratch_path(scratch_folder(), "other.db");
        fixture_sql(path, kinds[at]);
        assert_refused_untouched(path, "another program's database");
    }
}

TEST(a_newer_database_is_refused)
{
    const char *path = fixture_imported();
    fixture_sql(path, "PRAGMA user_version = 99");
    assert_refused_untouched(path, "newer wpp");
}

TEST(a_damaged_database_is_refused)
{
    const char *path = fixture_solved();
    assert_int_equal(truncate(path, 9 * PAGE_BYTES), 0);
    assert_refused_untouched(path, "is damaged");
    for (int page = 1; page < 60; page += 14) {
        path = fixture_solved();
        overwrite(path, page * PAGE_BYTES, PAGE_BYTES);
        assert_refused_untouched(path, "is damaged");
    }
    path = fixture_solved();
    overwrite(path, 0, 4);
    assert_refused_untouched(path, "its beginning is damaged");
}

TEST(a_large_database_is_checked_table_by_table)
{
    const char *path = fixture_solved();
    fixture_sql(path, "INSERT INTO savecases VALUES (NULL, 'padding', zeroblob(5000000))");
    assert_contains(fixture_command(path, "weeks").output, "river");
    fixture_sql(path, "PRAGMA ignore_check_constraints = ON; UPDATE users SET role = 'king'");
    assert_refused_untouched(path, "is damaged");
}

TEST(a_changed_input_or_schedule_is_never_used)
{
    static const char *const changes[] = {
        "UPDATE cells SET value = '401' WHERE value = '400'",
        "UPDATE savecases SET bytes = substr(bytes, 1, length(bytes) - 1)",
        "UPDATE solutions SET numbers = substr(numbers, 10)",
        "DELETE FROM runs WHERE run = 0",
    };
    for (int at = 0; at < COUNT_OF(changes); at++) {
        const char *path = fixture_solved();
        fixture_sql(path, changes[at]);
        assert_contains(fixture_command(path, "show river grants").output, "is damaged");
        assert_int_equal(fixture_command(path, "check-database").status, STATUS_REFUSED);
    }
}

TEST(looking_creates_no_database)
{
    const char *folder = scratch_folder();
    const char *path = scratch_path(folder, "none.db");
    assert_contains(fixture_command(path, "weeks").output, "there is no database at");
    assert_int_equal(fixture_command(path, "--read-only import tests/data/river").status, 3);
    assert_string_equal(scratch_shell("ls -A '%s'", folder).output, "");
    assert_contains(fixture_command(folder, "weeks").output, "is not an ordinary file");
}

TEST(the_option_comes_before_the_environment_and_that_before_the_data_folder)
{
    const char *home = scratch_folder();
    struct shell_result result = scratch_shell(
        "export HOME='%s'; unset WPP_DB XDG_DATA_HOME; river=tests/data/river; {"
        " \"$WPP\" import $river && XDG_DATA_HOME=$HOME/data \"$WPP\" import $river &&"
        " WPP_DB=$HOME/env.db XDG_DATA_HOME=$HOME/unused \"$WPP\" import $river &&"
        " WPP_DB=$HOME/unused.db \"$WPP\" import $river --db=$HOME/option.db; } >/dev/null 2>&1;"
        " cd && find . -type f | LC_ALL=C sort",
        home);
    assert_string_equal(result.output,
                        "./.local/share/wpp/wpp.db\n./data/wpp/wpp.db\n./env.db\n./option.db\n");
}

static int64_t ask(const char *path, const struct embedded_file *schema, const char *sql)
{
    struct database *database = NULL;
    struct fixture fixture;
    struct database_options options = {.path = path, .access = DATABASE_CREATE, .schema = schema};
    assert_done(&fixture, database_open(&database, &options, &fixture.error));
    int64_t answer = database_integer(database, sql, NULL);
    assert_done(&fixture, database_status(database, &fixture.error));
    database_close(database);
    return answer;
}

TEST(a_new_database_has_its_log_keys_and_marks)
{
    const char *path = fixture_imported();
    assert_true(ask(path, NULL, "SELECT journal_mode = 'wal' FROM pragma_journal_mode"));
    assert_true(ask(path, NULL, "PRAGMA foreign_keys"));
    assert_int_equal(ask(path, NULL, "PRAGMA application_id"), APPLICATION_ID);
    assert_int_equal(ask(path, NULL, "PRAGMA user_version"), schema_latest(embedded_files));
}

#define VERSION_1                                                                                  \
    {"store/db/schema/v1_a.sql", "CREATE TABLE plants (mw INTEGER)", 0},                           \
    {                                                                                              \
        "store/db/schema/v1_b.sql", "INSERT INTO plants VALUES (100)", 0                           \
    }
#define VERSION_2                                                                                  \
    {                                                                                              \
        "store/db/schema/v2_a.sql", "ALTER TABLE plants ADD kw; UPDATE plants SET kw = 1000 * mw", \
            0                                                                                      \
    }

static const struct embedded_file first[] = {VERSION_1, {0}};

TEST(migrations_are_applied_once_and_in_the_order_of_their_numbers)
{
    const struct embedded_file later[] = {
        {"store/db/schema/v10_a.sql", "UPDATE plants SET kw = kw + 1", 0},
        VERSION_1,
        VERSION_2,
        {0}};
    const char *path = scratch_path(scratch_folder(), "old.db");
    assert_int_equal(ask(path, first, "SELECT mw FROM plants"), 100);

    struct fixture fixture;
    struct database *database = NULL;
    struct database_options reading = {.path = path, .access = DATABASE_READ, .schema = later};
    const char *before = files_beside(path);
    assert_done(&fixture, database_open(&database, &reading, &fixture.error));
    assert_int_equal(database_integer(database, "SELECT sum(kw) FROM plants", NULL), 100001);
    database_close(database);
    assert_string_equal(files_beside(path), before);

    assert_int_equal(ask(path, later, "SELECT sum(kw) FROM plants"), 100001);
    assert_int_equal(ask(path, later, "SELECT sum(kw) FROM plants"), 100001);
    assert_int_equal(ask(path, later, "PRAGMA user_version"), 10);
    reading.schema = first;
    assert_refused(&fixture, database_open(&database, &reading, &fixture.error), "newer wpp");
}

TEST(a_migration_that_fails_leaves_the_old_version)
{
    const struct embedded_file faulty[] = {
        VERSION_1, VERSION_2, {"store/db/schema/v3_a.sql", "not SQL", 0}, {0}};
    const char *path = scratch_path(scratch_folder(), "old.db");
    ask(path, first, "SELECT 1");
    struct error error;
    struct database *database = NULL;
    struct database_options options = {.path = path, .access = DATABASE_WRITE, .schema = faulty};
    assert_int_equal(database_open(&database, &options, &error), STATUS_FAILED);
    assert_int_equal(ask(path, first, "SELECT count(*) FROM pragma_table_info('plants')"), 1);
}

TEST(a_backup_is_whole_while_another_is_in_the_middle_of_a_change)
{
    const char *path = fixture_solved();
    const char *copy = scratch_path(scratch_folder(), "copy.db");
    struct fixture fixture;
    fixture_open(&fixture, path, "operator1");
    assert_done(&fixture, fixture_adjust(&fixture));
    database_begin(fixture.session.database, TRANSACTION_WRITE);
    database_run(fixture.session.database, "UPDATE weeks SET name = 'half done'", NULL);
    assert_int_equal(scratch_shell("\"$WPP\" --db '%s' --read-only backup '%s'", path, copy).status,
                     0);
    database_end(fixture.session.database, STATUS_FAILED, &fixture.error);

    assert_string_equal(scratch_shell("ls \"$(dirname '%s')\"", copy).output, "copy.db\n");
    assert_contains(fixture_command(copy, "show river passes").output, "TRIMMER");
    fixture_assert_sound(copy);
    assert_contains(scratch_shell("\"$WPP\" --db '%s' backup '%s'", path, copy).output, "exists");
    assert_contains(scratch_shell("\"$WPP\" --db '%s' backup '%s.2' && \"$WPP\" --db '%s' audit",
                                  path, copy, path)
                        .output,
                    "copied the database to");
    fixture_close(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_that_is_no_database_is_refused),
        cmocka_unit_test(another_programs_database_is_refused),
        cmocka_unit_test(a_newer_database_is_refused),
        cmocka_unit_test(a_damaged_database_is_refused),
        cmocka_unit_test(a_large_database_is_checked_table_by_table),
        cmocka_unit_test(a_changed_input_or_schedule_is_never_used),
        cmocka_unit_test(looking_creates_no_database),
        cmocka_unit_test(the_option_comes_before_the_environment_and_that_before_the_data_folder),
        cmocka_unit_test(a_new_database_has_its_log_keys_and_marks),
        cmocka_unit_test(migrations_are_applied_once_and_in_the_order_of_their_numbers),
        cmocka_unit_test(a_migration_that_fails_leaves_the_old_version),
        cmocka_unit_test(a_backup_is_whole_while_another_is_in_the_middle_of_a_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
