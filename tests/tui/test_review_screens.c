/* The worklist, and the forms and charts that a review leads to. */
#include "tests/support/fixture.h"
#include "tests/support/tui_fixture.h"
#include "tui/actions/administration/administer.h"
#include "tui/actions/decision/decide.h"

/* operator1 has submitted the week, and whoever runs the tests is the ICT's reviewer. */
static const char *submitted(void)
{
    const char *folder = tui_fixture_solved();
    struct fixture fixture;
    fixture_open(&fixture, scratch_path(folder, "wpp.db"), "operator1");
    assert_done(&fixture, decide_submit(&fixture.week, &(struct assessment){.feasible = true},
                                        &fixture.error));
    const char *login = scratch_shell("printf %%s \"$(id -un)\"").output;
    assert_done(&fixture, administer_role(&fixture.session, login, ROLE_ICT, &fixture.error));
    fixture_close(&fixture);
    return folder;
}

TEST(a_reviewer_starts_on_the_worklist)
{
    struct console console;
    const char *folder = submitted();
    tui_fixture_open(&console, folder);
    console_expect(&console, "Space Seen");
    console_press(&console, "/RIVER" ENTER, "held to 76 MW");
    console_press(&console, ENTER, "Line flow · Run 0 · Sun HE06");
    assert_null(strstr(console_text(&console), "A Adjust"));
    console_press(&console, "q ", "yes   relaxation  RIVER");
    console_press(&console, "/oversell" ENTER ENTER, "[Oversells]");
    console_press(&console, "q2", "y Why");
    assert_null(strstr(console_text(&console), "e Edit"));
    console_press(&console, "e", "That is for an operator");
    console_press(&console, "JA" ENTER, "on the worklist have not been seen: NORTH");
    console_press(&console, "y", "Approved.");
    console_quit(&console);
    assert_contains(tui_fixture_command(folder, "worklist river"), "RIVER, Sun HE06; seen by");
    assert_contains(tui_fixture_command(folder, "audit"), "on the worklist have not been seen");
}

static void assert_hints(struct console *console, const char *shown, const char *hidden)
{
    console_expect(console, shown);
    console_expect_gone(console, hidden);
}

TEST(hints_follow_an_operator_through_the_stages)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "5", "[Passes]");
    assert_hints(&console, "r Run", "c Cancel");
    console_press(&console, "9", "No finding yet");
    assert_hints(&console, "u Submit", "o Reopen");
    console_press(&console, "u" ENTER, "Submitted to the ICT");
    assert_hints(&console, "o Reopen", "u Submit");
    console_press(&console, "1", "It is the ICT reviewer's turn");
    assert_hints(&console, "x Export", "r Run");
    assert_hints(&console, "x Export", "Next step");
    console_press(&console, "2", "y Why");
    assert_hints(&console, "y Why", "e Edit");
    console_press(&console, "e", "Not now: river is with the ICT");
    console_quit(&console);
}

TEST(hints_follow_a_reviewer_through_the_stages)
{
    struct console console;
    tui_fixture_open(&console, submitted());
    console_press(&console, "/oversell" ENTER, "exceed the Pmax");
    assert_hints(&console, "Space Seen", "a Note");
    console_press(&console, "9", "No decision yet");
    assert_hints(&console, "A Approve", "o Reopen");
    console_press(&console, "Ryes" ENTER "y", "Rejected.");
    assert_hints(&console, "o Reopen", "A Approve");
    console_press(&console, "J", "not seen");
    assert_hints(&console, "Enter Evidence", "Space Seen");
    console_quit(&console);
}

TEST(an_order_takes_names_in_part_and_hours_as_printed)
{
    struct console console;
    const char *folder = tui_fixture_solved();
    tui_fixture_open(&console, folder);
    console_press(&console, "me\t\ta", "New row");
    console_press(&console, "tr", "Tab completes: TRIMMER");
    console_press(&console, "\tTMR\tTue HE10\t", "is not in this week");
    console_press(&console, "Sun HE10\tSun\t", "Sun HE24");
    console_press(&console, ENTER, "Saved.");
    console_quit(&console);
    assert_contains(tui_fixture_command(folder, "inputs river schedules --csv"),
                    "TRIMMER,TMR,34,48,");
    tui_fixture_command(folder, "edit river schedules TRIMMER 'from_hour=Sun HE11'");
    assert_contains(tui_fixture_command(folder, "inputs river schedules --csv"),
                    "TRIMMER,TMR,35,48,");
}

TEST(a_limit_is_changed_from_its_violation)
{
    struct console console;
    const char *folder = tui_fixture_solved();
    tui_fixture_open(&console, folder);
    console_press(&console, "6", "Line flow · Run 1");
    console_press(&console, "R", "! over");
    const char *screen = console_text(&console);
    assert_non_null(strstr(screen, "over by 15 MW"));
    assert_int_equal(console_column(&console, "┬Sun"), console_column(&console, "Sun") - 1);
    console_press(&console, "e80" ENTER, "Saved.");
    console_press(&console, "J/revision" ENTER ENTER, "From 60 to 80");
    console_quit(&console);
}

TEST(a_wide_window_shows_the_whole_row)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "w", "1 of 1");
    assert_null(strstr(console_text(&console), "│ Week"));
    console_resize(&console, 60, 200);
    console_expect(&console, "│ Savings $           9,600");
    console_quit(&console);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_reviewer_starts_on_the_worklist),
        cmocka_unit_test(hints_follow_an_operator_through_the_stages),
        cmocka_unit_test(hints_follow_a_reviewer_through_the_stages),
        cmocka_unit_test(an_order_takes_names_in_part_and_hours_as_printed),
        cmocka_unit_test(a_limit_is_changed_from_its_violation),
        cmocka_unit_test(a_wide_window_shows_the_whole_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
