/* What breaks terminal programs over SSH, each in a real pseudo-terminal. */
#include <signal.h>
#include <unistd.h>

#include "tests/support/check.h"
#include "tests/support/scratch.h"
#include "tests/support/tui_fixture.h"

static const char leave_alternate_screen[] = ESC "[?1049l";
static const char show_cursor[] = ESC "[?25h";

static void check_plain_ascii(const struct console *console)
{
    for (size_t at = 0; at < console->received.size; at++) {
        assert_true((unsigned char)console->received.bytes[at] < 0x80);
    }
}

static void drop_connection(const char *trap)
{
    struct console console;
    console_start(&console, "cd '%s' && %s exec \"$WPP\" --db wpp.db", tui_fixture_imported(),
                  trap);
    console_press(&console, "", "? Help");
    console_press(&console, "2e", "Edit WIND");
    console_hang_up(&console);
    assert_int_equal(console_wait(&console), 0);
    console_free(&console);
}

TEST(a_dropped_connection_ends_it_even_inside_a_form)
{
    drop_connection("");
}

TEST(so_does_one_that_sends_no_hang_up_signal)
{
    /* Only a session's leader is sent the signal, and this leader ignores it and lives on. */
    drop_connection("trap '' HUP; \"$WPP\" --db wpp.db; exit $?;");
}

TEST(a_run_goes_on_after_the_connection_drops)
{
    const char *folder = tui_fixture_imported();
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "vO" ENTER "r", "Launch the runs");
    console_press(&console, ENTER, "[Passes]");
    console_hang_up(&console);
    console_wait(&console);
    console_free(&console);
    tui_fixture_open(&console, folder);
    console_expect(&console, "Savings in production cost");
    console_quit(&console);
}

TEST(a_window_that_shrinks_and_grows_shows_the_same_screen)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "2jj", "3 of 8");
    console_settle(&console, 200);
    char *before = text_copy(console_text(&console));
    console_resize(&console, 5, 80);
    console_expect(&console, "too small");
    console_type(&console, "j"); /* and a key does nothing unseen */
    console_resize(&console, 4, 70);
    console_expect(&console, "70x4");
    console_settle(&console, 500);
    console_resize(&console, 24, 80);
    console_expect(&console, before);
    console_resize(&console, 50, 160);
    console_expect(&console, "Supplier");
    free(before);
    console_quit(&console);
}

TEST(a_form_survives_the_window_shrinking)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_imported());
    console_press(&console, "2e123", "123");
    console_resize(&console, 1, 1);
    console_settle(&console, 300);
    console_resize(&console, 16, 60);
    console_expect(&console, "Edit WIND");
    console_expect(&console, "123");
    console_type(&console, ESC);
    console_quit(&console);
}

TEST(plain_terminals_get_ascii_only)
{
    static const char *const settings[] = {"env LANG=C TERM=linux", "env TERM=vt100",
                                           "env TERM=putty", "env LANG=C"};
    const char *folder = tui_fixture_solved();
    for (int at = 0; at < COUNT_OF(settings); at++) {
        struct console console;
        tui_fixture_open_with(&console, folder, settings[at], "");
        console_press(&console, "6R", ":+%# over by up to 15 MW");
        console_press(&console, "7", "share of Pmax");
        console_press(&console, "m", "+ Screens ---");
        check_plain_ascii(&console);
        console_type(&console, "q");
        console_quit(&console);
    }
}

TEST(an_unknown_terminal_is_told_what_to_set)
{
    static const char *const settings[] = {"TERM=nonesuch", "TERM=dumb", "-u TERM"};
    const char *folder = tui_fixture_imported();
    for (int at = 0; at < COUNT_OF(settings); at++) {
        struct console console;
        console_start(&console, "exec env %s \"$WPP\" --db '%s/wpp.db'", settings[at], folder);
        assert_int_equal(console_wait(&console), STATUS_FAILED);
        assert_contains(console.received.bytes, "TERM=xterm-256color");
        assert_true(console_restored(&console));
        console_free(&console);
    }
}

TEST(without_a_terminal_it_names_subcommands_and_creates_nothing)
{
    const char *path = scratch_path(scratch_folder(), "wpp.db");
    struct shell_result result = scratch_shell("\"$WPP\" --db '%s' </dev/null", path);
    assert_int_equal(result.status, STATUS_USAGE);
    assert_contains(result.output, "wpp solve");
    assert_int_not_equal(access(path, F_OK), 0);
}

TEST(escape_acts_alone_and_unknown_sequences_are_swallowed)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_imported());
    console_press(&console, "m", "Screens");
    console_type(&console, ESC);
    console_expect_gone(&console, "Screens");
    console_press(&console, "2/", "Search:");
    console_press(&console,
                  "B" ESC "[99;5q" ESC "OQ" ESC "]11;rgb:0/0/0\a" ESC "[<0;3;4M"
                  "A",
                  "Search: BA ");
    console_press(&console, ENTER, "6 of 8");
    console_quit(&console);
}

TEST(escdelay_lets_a_slow_sequence_arrive_whole)
{
    struct console console;
    tui_fixture_open_with(&console, tui_fixture_imported(), "env ESCDELAY=60000", "");
    console_press(&console, "2", "1 of 8");
    console_type(&console, ESC);
    console_settle(&console, 400);
    console_press(&console, "[B", "2 of 8");
    console_quit(&console);
}

TEST(home_end_and_backspace_work_in_every_spelling)
{
    static const char *const pairs[][2] = {
        {ESC "[4~", ESC "[1~"}, {ESC "[F", ESC "[H"}, {ESC "OF", ESC "OH"}, {ESC "[8~", ESC "[7~"}};
    struct console console;
    tui_fixture_open(&console, tui_fixture_imported());
    console_press(&console, "2", "1 of 8");
    for (int at = 0; at < COUNT_OF(pairs); at++) {
        console_press(&console, pairs[at][0], "8 of 8");
        console_press(&console, pairs[at][1], "1 of 8");
    }
    console_press(&console, "/abcd\b\177X", "Search: abX ");
    console_type(&console, ESC);
    console_quit(&console);
}

static const char *week_with_names(void)
{
    const char *folder = scratch_folder();
    scratch_write(folder, "week.csv", "setting,value\nname,names\nstart,2021-01-09\nhours,1\n");
    scratch_write(folder, "participants.csv", "participant\nOWNER\n");
    scratch_write(folder, "load.csv", "participant,hour,load_mw\nOWNER,1,5\n");
    scratch_write(folder, "resources.csv",
                  "resource,participant,source,pmax\nPLAIN,OWNER,S,101\n"
                  "Électricité,OWNER,S,202\n発電所,OWNER,S,303\nCafe\u0301,OWNER,S,404\n");
    tui_fixture_command(folder, "import .");
    return folder;
}

TEST(accented_and_wide_names_keep_the_columns_aligned)
{
    const char *folder = week_with_names();
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "3", "発電所");
    console_expect(&console, "Électricité");
    int column = console_column(&console, "101");
    assert_int_equal(console_column(&console, "202"), column);
    assert_int_equal(console_column(&console, "303"), column);
    assert_int_equal(console_column(&console, "404"), column);
    console_press(&console, "f発" ENTER, "1 of 1");
    console_quit(&console);

    tui_fixture_open_with(&console, folder, "env LANG=C", "");
    console_press(&console, "3", "Electricite");
    assert_int_equal(console_column(&console, "303"), console_column(&console, "101"));
    check_plain_ascii(&console);
    console_quit(&console);
}

TEST(control_characters_are_shown_and_never_sent)
{
    const char *folder = tui_fixture_imported();
    tui_fixture_command(folder, "cancel-week river --reason 'a" ESC "]0;b\a" ESC "[2Jc\u202Ed'");
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "9", "a^[]0;b^G^[[2Jc?d");
    console_press(&console, "ml" ENTER, "Detail  cancelled the week: a");
    assert_null(strstr(console.received.bytes, ESC "]0;b"));
    assert_null(strstr(console.received.bytes, "\u202E"));
    console_type(&console, ESC);
    console_quit(&console);
}

TEST(no_meaning_rests_on_colour)
{
    const char *folder = tui_fixture_solved();
    struct console console;
    tui_fixture_open_with(&console, folder, "", "--screen violations");
    console_press(&console, "R" RIGHT, "Sun HE07");
    console_settle(&console, 200);
    assert_true(console_has_colour(&console));
    char *coloured = text_copy(console_text(&console));
    console_quit(&console);

    tui_fixture_open_with(&console, folder, "env NO_COLOR=1", "--screen violations --theme light");
    console_press(&console, "R" RIGHT, coloured);
    assert_contains(coloured, "│     █");
    assert_false(console_has_colour(&console));
    console_quit(&console);
    free(coloured);
}

TEST(a_light_background_gets_the_light_theme)
{
    struct console console;
    tui_fixture_open_with(&console, tui_fixture_imported(), "env COLORFGBG='0;15'", "");
    assert_contains(console.received.bytes, ESC "[48;5;231m");
    console_press(&console, "T" ENTER, "WPP_THEME=light");
    console_quit(&console);
}

TEST(an_idle_screen_sends_nothing_and_a_move_sends_little)
{
    enum {
        FEW_HUNDRED_BYTES = 600,
        SEVERAL_TICKS = 900
    };
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "3", "1 of 7");
    console_settle(&console, 300);
    size_t before = console.received.size;
    console_settle(&console, SEVERAL_TICKS);
    assert_int_equal(console.received.size, before);
    console_press(&console, "j", "2 of 7");
    console_settle(&console, 100);
    assert_in_range(console.received.size - before, 1, FEW_HUNDRED_BYTES);
    console_quit(&console);
}

TEST(an_interrupt_or_a_crash_restores_the_terminal)
{
    static const int signals[] = {0, SIGTERM, SIGSEGV, SIGABRT};
    const char *folder = tui_fixture_imported();
    for (int at = 0; at < COUNT_OF(signals); at++) {
        struct console console;
        console_start(&console, "ulimit -c 0; exec \"$WPP\" --db '%s/wpp.db'", folder);
        console_expect(&console, "? Help");
        assert_false(console_restored(&console));
        size_t before = console.received.size;
        if (signals[at] == 0) {
            console_type(&console, "\003");
        } else {
            kill(console.pid, signals[at]);
        }
        assert_int_equal(console_wait(&console) != 0, at >= 2);
        assert_true(console_restored(&console));
        assert_contains(console.received.bytes + before, leave_alternate_screen);
        assert_contains(console.received.bytes + before, show_cursor);
        assert_null(strstr(console.received.bytes, "[?100")); /* the mouse was never turned on */
        console_free(&console);
    }
}

TEST(suspending_gives_the_terminal_back_until_fg)
{
    struct console console;
    console_start(&console, "cd '%s' && PS1='ready> ' ENV= exec sh -i", tui_fixture_imported());
    console_expect(&console, "ready>");
    console_press(&console, "\"$WPP\" --db wpp.db\n", "? Help");
    console_press(&console, "2", "1 of 8");
    console_press(&console, "\032", "Stopped");
    console_expect_gone(&console, "? Help");
    console_press(&console, "echo $((6 * 7))\n", "42");
    console_press(&console, "fg\n", "1 of 8");
    console_press(&console, "j", "2 of 8");
    console_press(&console, "Q", "Stopped");
    console_type(&console, "exit\n");
    assert_int_equal(console_wait(&console), 0);
    console_free(&console);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dropped_connection_ends_it_even_inside_a_form),
        cmocka_unit_test(so_does_one_that_sends_no_hang_up_signal),
        cmocka_unit_test(a_run_goes_on_after_the_connection_drops),
        cmocka_unit_test(a_window_that_shrinks_and_grows_shows_the_same_screen),
        cmocka_unit_test(a_form_survives_the_window_shrinking),
        cmocka_unit_test(plain_terminals_get_ascii_only),
        cmocka_unit_test(an_unknown_terminal_is_told_what_to_set),
        cmocka_unit_test(without_a_terminal_it_names_subcommands_and_creates_nothing),
        cmocka_unit_test(escape_acts_alone_and_unknown_sequences_are_swallowed),
        cmocka_unit_test(escdelay_lets_a_slow_sequence_arrive_whole),
        cmocka_unit_test(home_end_and_backspace_work_in_every_spelling),
        cmocka_unit_test(accented_and_wide_names_keep_the_columns_aligned),
        cmocka_unit_test(control_characters_are_shown_and_never_sent),
        cmocka_unit_test(no_meaning_rests_on_colour),
        cmocka_unit_test(a_light_background_gets_the_light_theme),
        cmocka_unit_test(an_idle_screen_sends_nothing_and_a_move_sends_little),
        cmocka_unit_test(an_interrupt_or_a_crash_restores_the_terminal),
        cmocka_unit_test(suspending_gives_the_terminal_back_until_fg),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
