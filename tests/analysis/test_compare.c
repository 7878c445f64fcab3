/* What changed: inputs cell by cell, results, and the history of the stored weeks. */
#include "core/analysis/input_changes.h"
#include "tests/support/fixture.h"
#include "tests/support/sample.h"
#include "tests/support/tui_fixture.h"
#include "tui/actions/save.h"

#define LOAD "load.csv\nparticipant,hour,load_mw\nA,*,80"
#define UNITS "resources.csv\nresource,participant,source,pmax,pmin,reserves\n"
#define ORDERS "schedules.csv\nresource,kind,from_hour,to_hour\n"

static void assert_changes(struct study *before, struct study *after, const char *expected)
{
    struct listing listing;
    listing_start(&listing, CHANGE_COLUMNS);
    input_changes_add(&before->submission, &after->submission, &listing);
    char *csv = save_as_csv(&listing);
    assert_string_equal(strchr(csv, '\n') + 1, expected);
    free(csv);
    listing_free(&listing);
    sample_free(before);
    sample_free(after);
}

TEST(order_and_defaults_make_no_difference)
{
    assert_changes(SAMPLE(4, LOAD, UNITS "G,A,S,100,,\nH,A,S,50,,"),
                   SAMPLE(4, LOAD, UNITS "H,A,S,50,0,no\nG,A,S,100.0,,"), "");
}

TEST(inputs_differ_cell_by_cell)
{
    assert_changes(SAMPLE(4, LOAD, UNITS "G,A,S,100,,\nH,A,S,50,,"),
                   SAMPLE(4, LOAD "\nA,3,90.5", UNITS "K,A,S,7,,\nG,A,S,95,,yes"),
                   "load.csv,\"A, hour 3\",load_mw,,80,90.5,10.5,\n"
                   "resources.csv,K,row,,,,,\"added: participant A, source S, pmax 7\"\n"
                   "resources.csv,G,pmax,,100,95,-5,\n"
                   "resources.csv,G,reserves,,,,,\"from \"\"no\"\" to \"\"yes\"\"\"\n"
                   "resources.csv,H,row,,,,,\"removed: participant A, source S, pmax 50\"\n");
}

TEST(a_removed_row_does_not_shift_its_namesakes)
{
    assert_changes(SAMPLE(4, LOAD, UNITS "G,A,S,100,,", ORDERS "G,OUTAGE,1,1\nG,OUTAGE,3,4"),
                   SAMPLE(4, LOAD, UNITS "G,A,S,100,,", ORDERS "G,OUTAGE,3,4"),
                   "schedules.csv,\"G, kind OUTAGE\",row,,,,,"
                   "\"removed: kind OUTAGE, from_hour 1, to_hour 1\"\n");
}

TEST(runs_revisions_and_packages_are_compared)
{
    const char *folder = tui_fixture_solved();
    const char *runs = tui_fixture_command(folder, "compare river --csv");
    assert_contains(runs, "costs,NORTH,production_cost,,724500.00,714900.00,-9600.00,\n");
    assert_contains(runs, "awards,WIND,granted_mw,Sat,0.00,20.00,20.00,\n");
    assert_contains(runs, "commitments,WIND,hours_on,Sat HE07 to HE22,0.00,16.00,16.00,\n");
    assert_contains(runs, "violations,RIVER,line_flow,Sun HE06,15.00,0.00,-15.00,\n");
    assert_true(strstr(runs, "everyone,objective") < strstr(runs, "NORTH,production_cost"));

    tui_fixture_command(folder, "export river --out first");
    assert_contains(tui_fixture_command(folder, "compare first river"), "nothing differs");
    assert_string_equal(tui_fixture_command(folder, "compare first@run0 first --csv"), runs);
    tui_fixture_command(folder, "edit river offers WIND energy_price=500");
    assert_contains(tui_fixture_command(folder, "compare river"), "Only the inputs");
    tui_fixture_command(folder, "run river");
    const char *edited = tui_fixture_command(folder, "compare river@revision1 river --csv");
    assert_contains(edited, "note\noffers.csv,WIND,energy_price,");
    assert_contains(edited, "CONFIRMED to REFUSED");
    assert_string_equal(tui_fixture_command(folder, "compare first river@cycle2 --csv"), edited);

    const char *path = scratch_path(folder, "wpp.db");
    assert_contains(fixture_command(path, "compare river@cycle9 river").output, "no cycle 9");
    assert_contains(fixture_command(path, "compare river@run2 river").output, "not been made");
    assert_contains(fixture_command(path, "compare rivr river").output, "did you mean 'river'");
    scratch_write(folder, "first/grants.csv", "offer\n");
    assert_contains(scratch_shell("cd %s && \"$WPP\" --db none compare first first", folder).output,
                    "first: it is not as it was written");
}

TEST(history_counts_only_what_was_bought)
{
    const char *folder = tui_fixture_solved();
    tui_fixture_command(folder, "inputs river --out again");
    tui_fixture_command(folder, "import again --name second");
    tui_fixture_command(folder, "run second");
    tui_fixture_command(folder, "cancel-week second --reason storm");
    const char *weeks = tui_fixture_command(folder, "history --csv");
    assert_contains(weeks, ",run1,9600.00,");
    assert_contains(weeks, ",cancelled,0.00,0.00,");
    assert_contains(tui_fixture_command(folder, "history --flowgates --csv"), "\nRIVER,2,");
    assert_contains(tui_fixture_command(folder, "history --flowgates --weeks 1 --csv"),
                    "\nRIVER,1,");

    struct console console;
    tui_fixture_open_with(&console, folder, "", "river");
    console_press(&console, "mH", "Savings, $");
    console_press(&console, "\t", "RIVER");
    console_press(&console, "mc", "river@run0 to river");
    console_press(&console, "criver@cycle7" ENTER, "no cycle 7");
    console_press(&console, "\025river" ENTER, "Nothing differs");
    console_quit(&console);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(order_and_defaults_make_no_difference),
        cmocka_unit_test(inputs_differ_cell_by_cell),
        cmocka_unit_test(a_removed_row_does_not_shift_its_namesakes),
        cmocka_unit_test(runs_revisions_and_packages_are_compared),
        cmocka_unit_test(history_counts_only_what_was_bought),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
