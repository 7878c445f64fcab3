/* The week from import to export, by keys alone. */
#include <unistd.h>

#include "tests/support/check.h"
#include "tests/support/sample.h"
#include "tests/support/scratch.h"
#include "tests/support/tui_fixture.h"

TEST(the_canned_week_goes_from_a_first_start_to_its_package)
{
    const char *folder = scratch_folder();
    struct console console;
    console_start(&console, "cd '%s' && exec \"$WPP\" --db wpp.db", folder);
    console_expect(&console, "no weeks yet");
    console_press(&console, ENTER, "Validate the inputs");
    console_expect(&console, "Thu 2027-07-08 10:00");
    console_press(&console, "2", "CYPRESS_CC");
    console_press(&console, "1" ENTER, "Press r to launch the runs");
    console_press(&console, "r\t\t2" ENTER, "Objective");
    console_expect(&console, "The run has finished");
    console_press(&console, "6", "PRAIRIE_OUT");
    console_press(&console, "8", "Too dear by");
    console_press(&console, "1" ENTER, "The finding of Weekly Operations");
    console_press(&console, ENTER, "Submitted to the ICT");
    console_press(&console, "x" ENTER, "clean-package");
    console_press(&console, ENTER, "Exported to clean-package");
    console_quit(&console);
    assert_int_equal(scratch_shell("\"$WPP\" verify '%s/clean-package'", folder).status, 0);
}

TEST(a_folder_is_imported_and_its_oversells_wait_for_the_ict)
{
    const char *folder = scratch_folder();
    assert_int_equal(scratch_shell("cp -r %s '%s/delivery'", SAMPLE_FOLDER, folder).status, 0);
    struct console console;
    console_start(&console, "cd '%s' && exec \"$WPP\" --db wpp.db", folder);
    console_expect(&console, "no weeks yet");
    console_press(&console, "inowhere" ENTER, "Refused");
    console_press(&console, ESC "deli\t", "delivery/");
    console_press(&console, ENTER, "Imported river");
    console_press(&console, "r", "The ICT must verify each oversell");
    console_expect(&console, "= Sold                        65.0 MW");
    console_expect(&console, "- The plant's Pmax            60.0 MW");
    console_press(&console, "oby telephone" ENTER, "1 to verify");
    console_expect(&console, "The export Tie Cap");
    console_press(&console, "o" ENTER, "Press r to launch the runs");
    console_press(&console, "r" RIGHT ENTER, "The run has finished");
    console_press(&console, "8", "This screen needs Run 1");
    console_press(&console, "1" ENTER, "run1");
    console_press(&console, ENTER, "SOUTH fails Hold Harmless");
    console_press(&console, "x" DOWN DOWN ENTER ENTER, "Exported to river-NORTH");
    console_press(&console, "ml/telephone" ENTER, "by telephone");
    console_quit(&console);
    assert_null(strstr(scratch_read(folder, "river-NORTH/offers.csv"), "BARGE"));
    assert_contains(scratch_read(folder, "river-NORTH/offers.csv"), "WIND,CONFIRMED");
}

TEST(a_folder_with_errors_shows_all_of_them_and_imports_nothing)
{
    const char *folder = tui_fixture_imported();
    assert_int_equal(
        scratch_shell("cp -r %s '%s/bad' && cd '%s/bad' && sed -i s/400/lots/ resources.csv"
                      " && sed -i s/,80,/,-1,/ offers.csv",
                      SAMPLE_FOLDER, folder, folder)
            .status,
        0);
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "ibad" ENTER, "resources.csv:2: pmax");
    console_expect(&console, "offers.csv:2: pmax");
    console_press(&console, "q" ESC, "revision 1");
    console_quit(&console);
}

TEST(a_run_that_someone_else_launched_shows_and_can_be_cancelled)
{
    const char *folder = scratch_folder();
    struct console watcher;
    struct console runner;
    console_start(&watcher, "cd '%s' && exec \"$WPP\" demo --db wpp.db", folder);
    console_press(&watcher, "", "clean");
    console_press(&watcher, "5", "No results yet");
    tui_fixture_open(&runner, folder);
    console_press(&runner, "r" ENTER, "[Passes]");
    console_quit(&runner);
    console_expect(&watcher, "launched by");
    console_press(&watcher, "cy", "Cancelled by");
    console_quit(&watcher);
}

TEST(without_a_terminal_the_demo_prints_a_summary)
{
    const char *path = scratch_path(scratch_folder(), "wpp.db");
    struct shell_result result = scratch_shell("\"$WPP\" demo --db '%s' </dev/null", path);
    assert_int_equal(result.status, 0);
    assert_contains(result.output, "Run 1");
    assert_int_not_equal(access(path, F_OK), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_canned_week_goes_from_a_first_start_to_its_package),
        cmocka_unit_test(a_folder_is_imported_and_its_oversells_wait_for_the_ict),
        cmocka_unit_test(a_folder_with_errors_shows_all_of_them_and_imports_nothing),
        cmocka_unit_test(a_run_that_someone_else_launched_shows_and_can_be_cancelled),
        cmocka_unit_test(without_a_terminal_the_demo_prints_a_summary),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
