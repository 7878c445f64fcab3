/* The program itself, killed at moments spread over its work, or short of disk space. Wherever a
 * kill lands, the same must hold, so nothing here depends on the machine's speed. */
#include <time.h>
#include <unistd.h>

#include "tests/support/fixture.h"
#include "tests/support/sample.h"

enum {
    KILLS = 12
};

static double steady_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* `words` may use $OUT, a path beside the database. */
static struct shell_result run_behind(const char *prefix, const char *path, const char *words)
{
    return scratch_shell("OUT='%s.out'; %s \"$WPP\" --db '%s' %s", path, prefix, path, words);
}

static void kill_all_along(const char *(*database)(void), const char *words,
                           void (*check)(const char *path))
{
    const char *path = database();
    double began = steady_seconds();
    assert_int_equal(run_behind("", path, words).status, 0);
    double seconds = steady_seconds() - began;
    for (int point = 1; point <= KILLS; point++) {
        char *prefix =
            text_format("timeout --foreground -s KILL %.4f", 0.0001 + seconds * point / KILLS);
        path = database();
        run_behind(prefix, path, words);
        free(prefix);
        check(path);
        fixture_assert_sound(path);
    }
}

static void check_import(const char *path)
{
    struct shell_result again = fixture_command(path, "import store/training/clean");
    assert_int_equal(again.status, 0);
    assert_string_equal(fixture_command(path, "show clean revisions | wc -l").output, "2\n");
}

TEST(a_killed_import_is_whole_or_absent)
{
    kill_all_along(fixture_imported, "import store/training/clean", check_import);
}

static void check_run(const char *path)
{
    if (strstr(fixture_command(path, "watch river").output, "802,800") == NULL) {
        assert_contains(fixture_command(path, "run river").output, "802,800");
    }
}

TEST(a_killed_launcher_leaves_a_run_that_ends_or_can_be_repeated)
{
    kill_all_along(fixture_imported, "run river", check_run);
}

static void check_adjustment(const char *path)
{
    bool listed = strstr(fixture_command(path, "adjustments river").output, "TRIMMER") != NULL;
    bool in_force = strstr(fixture_command(path, "show river passes").output, "TRIMMER") != NULL;
    assert_int_equal(listed, in_force);
}

TEST(a_killed_adjustment_is_whole_or_absent)
{
    kill_all_along(fixture_solved, "adjust river cycle TRIMMER --from 3 --to 3 --reason test",
                   check_adjustment);
}

static void check_export(const char *path)
{
    if (run_behind("test -e \"$OUT\" && exit 0;", path, "export river --out \"$OUT\"").status !=
        0) {
        fail_msg("the export cannot be repeated");
    }
    assert_int_equal(run_behind("", path, "verify \"$OUT\"").status, 0);
}

TEST(a_killed_export_is_whole_or_absent)
{
    kill_all_along(fixture_solved, "export river --out \"$OUT\"", check_export);
}

TEST(without_room_each_command_fails_and_leaves_nothing)
{
    static const char *const commands[] = {"import store/training/clean", "run river",
                                           "export river --out \"$OUT\"", "backup \"$OUT\""};
    for (int at = 0; at < COUNT_OF(commands); at++) {
        const char *path = fixture_solved();
        /* In blocks of 512 bytes: the 32 KiB of the -shm file, and no more in any other. */
        struct shell_result result = run_behind("ulimit -f 64;", path, commands[at]);
        assert_contains(result.output, "wpp: ");
        assert_int_equal(result.status, STATUS_FAILED);
        assert_string_equal(scratch_shell("ls -A \"$(dirname '%s')\" | grep out", path).output, "");
        assert_string_equal(fixture_command(path, "show river cycles | wc -l").output, "2\n");
        fixture_assert_sound(path);
        assert_int_equal(run_behind("", path, commands[at]).status, 0);
    }
}

/* Two users who share only a group, each with a umask that shares nothing. */
TEST(a_second_user_of_the_group_can_use_what_the_first_left)
{
    if (geteuid() != 0 || scratch_shell("setpriv --reuid 61001 true").status != 0) {
        skip();
    }
    const char *folder = scratch_folder();
    struct shell_result result = scratch_shell(
        "cp \"$WPP\" '%s/wpp' && cp -r %s '%s/river' && cd '%s' && chmod 711 .. && chmod -R a+rX . "
        "&&"
        " mkdir box && chgrp 61000 box && chmod 2770 box && export WPP_DB=$PWD/box/wpp.db && umask "
        "077 &&"
        " as() { user=$1; shift; setpriv --reuid $user --regid $user --groups 61000 ./wpp \"$@\"; "
        "} &&"
        " as 61001 import river && chmod 660 box/wpp.db && as 61001 role '#61002' operator &&"
        " as 61001 run river --detach && as 61002 watch river && as 61002 run river --detach &&"
        " as 61001 watch river && as 61001 show river jobs --csv && stat -c 'mode %%a' "
        "box/wpp.db-lock &&"
        " setpriv --reuid 61003 --regid 61003 --clear-groups ./wpp weeks",
        folder, SAMPLE_FOLDER, folder, folder);
    assert_contains(result.output, "#61002,whole,done");
    assert_contains(result.output, "mode 660");
    assert_contains(result.output, "Permission denied");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_killed_import_is_whole_or_absent),
        cmocka_unit_test(a_killed_launcher_leaves_a_run_that_ends_or_can_be_repeated),
        cmocka_unit_test(a_killed_adjustment_is_whole_or_absent),
        cmocka_unit_test(a_killed_export_is_whole_or_absent),
        cmocka_unit_test(without_room_each_command_fails_and_leaves_nothing),
        cmocka_unit_test(a_second_user_of_the_group_can_use_what_the_first_left),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
