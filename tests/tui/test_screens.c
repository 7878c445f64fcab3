/* Each screen on the week `river`, whose README has the results. */
#include "core/base/random.h"
#include "core/base/text.h"
#include "tests/support/check.h"
#include "tests/support/scratch.h"
#include "tests/support/tui_fixture.h"

TEST(the_week_shows_its_stage_headline_and_next_step)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_expect(&console, "Savings in production cost      $9,600");
    console_expect(&console, "320 MWh, 1 of 8 offers");
    console_expect(&console, "Run 0: 2  Run 1: 0");
    console_expect(&console, "Thu 2021-01-07 12:00  The ICT has decided");
    console_expect(&console, "Record the finding and submit");
    console_quit(&console);
}

TEST(an_offer_has_its_result_reason_curve_and_hours)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "2", "CONFIRMED");
    console_expect(&console, "RIVER");
    console_press(&console, ENTER, "next MW");
    console_expect(&console, "BREEZECO");
    console_press(&console, "\ttsat 9" ENTER, "Sat HE09  █ Run 1 20.0  ─ available 80.0");
    console_press(&console, "tMon 9" ENTER, "is not in this week");
    console_press(&console, "\t", "energy_price");
    console_press(&console, "qjjjjy", "Too dear by $40.00/MWh");
    console_press(&console, "\t", "value at its source 50.00  ─ its cost 90.00");
    console_quit(&console);
}

TEST(a_table_is_searched_filtered_sorted_scrolled_and_saved)
{
    const char *folder = tui_fixture_solved();
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "2/float" ENTER, "6 of 8");
    console_press(&console, "nn", "8 of 8");
    console_press(&console, "N", "7 of 8");
    console_press(&console, "fstatus=removed pmax>9" ENTER, "4 hidden");
    console_press(&console, "s3", "Pmax▼");
    console_press(&console, "llllllll", "Supplier");
    console_press(&console, "Cremoved.csv" ENTER, "Saved 4 rows");
    console_press(&console, "Cremoved.csv" ENTER, "Refused");
    console_press(&console, "q" ESC, "of 8");
    console_quit(&console);
    assert_string_equal(
        scratch_shell("cut -d, -f1 '%s/removed.csv' | tr -d '\\r' | xargs", folder).output,
        "offer IMPORT TWICE BLOCK BARGE\n");
}

TEST(the_runs_are_compared_and_hold_harmless_is_shown)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "5", "Run 1, pass 1: BLOCK");
    console_press(&console, "\t", "846,000  802,800  -43,200");
    console_press(&console, "\t", "724,500.00    714,900.00   9,600.00  yes");
    console_press(&console, "\t", "76.0");
    console_press(&console, "\t", "2021-01-09  20.0");
    console_press(&console, "\t", "in force");
    console_quit(&console);
}

TEST(the_heat_map_has_both_runs_both_limits_and_its_cells)
{
    const char *folder = tui_fixture_solved();
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "6", "Run 1 · relaxed limits");
    console_expect(&console, "Sun HE06  RIVER  75.0 of 76 MW");
    console_press(&console, "o", "75.0 of 60 MW  over by 15 MW");
    console_press(&console, "R", "Run 0 · original limits");
    console_press(&console, "z", "HE06");
    console_press(&console, "Cmap.csv" ENTER, "Saved 1 row as");
    console_press(&console, ENTER, "$2,000.00/MWh");
    console_expect(&console, "of which fixed flow");
    console_expect(&console, "Violated by                     15 MW");
    console_expect(&console, "without the relaxation         15 MW");
    console_expect(&console, "TESTER    pushes      150.0   0.500     75.0");
    console_press(&console, ".", "Sun HE07 (hour 31)");
    console_press(&console, "qR", "Run 1 less Run 0");
    console_quit(&console);
    assert_contains(scratch_read(folder, "map.csv"), "Sun HE06");
    assert_contains(scratch_read(folder, "map.csv"), ",15.0000,");
}

TEST(the_day_of_a_clock_change_has_its_hours_on_the_scale)
{
    const char *folder = scratch_folder();
    scratch_write(folder, "week.csv", "setting,value\nname,autumn\nstart,2021-11-06\n");
    scratch_write(folder, "participants.csv", "participant\nA\n");
    scratch_write(folder, "resources.csv", "resource,participant,source,pmax\nG,A,S,300\n");
    struct buffer load = {0};
    buffer_print(&load, "participant,hour,load_mw\n");
    for (int hour = 1; hour <= 168; hour++) {
        buffer_print(&load, "A,%d,100\n", hour);
    }
    scratch_write(folder, "load.csv", load.bytes);
    buffer_free(&load);
    tui_fixture_command(folder, "import .");
    tui_fixture_command(folder, "run autumn");
    struct console console;
    tui_fixture_open(&console, folder);
    console_resize(&console, 24, 140);
    console_press(&console, "7", "│1  7  13 19  │");
    console_quit(&console);
}

TEST(the_other_constraints_have_the_same_map)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "6R", "Also violated (press c): Intra-hour flexibility 1");
    console_press(&console, "\t/intra-hour flex" ENTER ENTER, "Sat HE12  NORTH  missed by 12 MW");
    console_press(&console, "RR", "no violation");
    console_press(&console, "o", "missed by up to 12 MW");
    console_press(&console, ENTER, "Tolerance");
    console_expect(&console, "TRIMMER");
    console_press(&console, "qcG" ENTER, "Nothing violates this constraint");
    console_quit(&console);
}

TEST(dispatch_and_prices_follow_the_run_and_the_participant)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "7/WIND" ENTER "tsat 10" ENTER,
                  "Sat HE10  WIND  offer, NORTH  20.0 MW");
    console_press(&console, "R", "Run 0 · everyone");
    console_expect_gone(&console, "WIND");
    console_press(&console, "\tPjj" ENTER, "Run 0 · SOUTH");
    console_expect(&console, "Sat HE10  █ supply 100  ─ load 100");
    console_press(&console, "Pg" ENTER "\t\t\ttsat 12" ENTER, "█ held 20.0  ─ required 32.0");
    console_press(&console, "mp", "marginal cost 50.00");
    console_press(&console, "\t", "RIVER");
    console_press(&console, "\t", "RIDGE");
    console_quit(&console);
}

TEST(a_what_if_shows_its_difference_and_changes_nothing)
{
    const char *folder = tui_fixture_solved();
    const char *before = tui_fixture_command(folder, "audit");
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "8Wcheap" ENTER, "✗");
    console_press(&console,
                  "\025"
                  "10" ENTER,
                  "falls by $3,200.00");
    console_press(&console, "aout\tWIND" ENTER, "WIND at an all-in $10/MWh; WIND out");
    console_press(&console, "1", "$9,600");
    console_quit(&console);
    assert_string_equal(tui_fixture_command(folder, "audit"), before);
}

TEST(an_edit_is_checked_and_makes_the_runs_stale)
{
    const char *folder = tui_fixture_solved();
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "2elots" ENTER, "✗ Pmax:");
    console_press(&console, "70\t75" ENTER, "pmin");
    console_expect(&console, "✗");
    console_press(&console, "\025" ENTER, "The runs are now stale");
    console_expect(&console, "STALE RUNS");
    console_press(&console, "xx", "export cycle 1");
    console_type(&console, "q");
    console_press(&console, "me/henry" ENTER "e$3.25" ENTER, "3.25");
    console_press(&console, "\tjje2,500" ENTER, "2,500");
    console_press(&console, "\taBOILER\tTMR\t3\t4\t50\t\tline work\tDISAGREE" ENTER "G",
                  "The ICT advises against it");
    console_press(&console, "9\t\t", "BOILER");
    console_press(&console, "me\t\tuby mistake" ENTER, "Revert");
    console_quit(&console);
    assert_contains(tui_fixture_command(folder, "audit"), "henry_hub");
}

TEST(the_help_and_the_key_bar_come_from_the_keys_in_force)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "6", "R Run  o Limit");
    console_press(&console, "?", "Against the original or the relaxed limits");
    console_expect(&console, "Right l           Later");
    console_press(&console, "q\t", "Enter Map");
    console_press(&console, "?", "Show this constraint's map");
    assert_null(strstr(console_text(&console), "Against the original"));
    console_press(&console, "qo", "o does nothing here");
    console_quit(&console);
}

TEST(a_theme_of_ones_own_is_found_and_a_bad_one_is_refused)
{
    const char *folder = tui_fixture_imported();
    assert_int_equal(scratch_shell("mkdir -p '%s/wpp/themes'", folder).status, 0);
    scratch_write(folder, "wpp/themes/mine.theme", "bar = 201 on 17\n");
    scratch_write(folder, "bad.theme", "# mine\nbar = pink\n");
    struct console console;
    tui_fixture_open_with(&console, folder, "env WPP_THEME=mine", "");
    assert_contains(console.received.bytes, "38;5;201m");
    console_press(&console, "T", "yours");
    console_type(&console, "q");
    console_quit(&console);
    console_start(&console, "cd '%s' && exec \"$WPP\" --db wpp.db --theme bad.theme", folder);
    assert_int_equal(console_wait(&console), STATUS_REFUSED);
    assert_contains(console.received.bytes, "bad.theme:2: \"pink\" is not a colour");
    console_free(&console);
}

/* Keys that write files or start long work are left out. */
TEST(no_sequence_of_keys_and_window_sizes_breaks_it)
{
    static const char *const keys[] = {"1",  "2",  "3",    "4",   "5",  "6",  "7", "8", "9",  "\t",
                                       "\t", "\t", ENTER,  ENTER, "j",  "k",  "l", "h", "G",  "z",
                                       "R",  "o",  "p",    "]",   ".",  "S",  " ", "c", "PG", "e",
                                       "y",  "s2", "fo\r", "mp",  "me", "ma", "ml"};
    enum {
        ROUNDS = 400
    };
    const char *folders[] = {tui_fixture_solved(), tui_fixture_imported()};
    for (int at = 0; at < COUNT_OF(folders); at++) {
        struct random random = {(uint64_t)at};
        struct console console;
        tui_fixture_open_with(&console, folders[at], "", "--read-only");
        for (int round = 0; round < ROUNDS; round++) {
            console_type(&console, keys[random_below(&random, COUNT_OF(keys))]);
            console_type(&console, round % 7 == 0 ? ESC : "");
            console_settle(&console, 2);
            if (round % 40 == 0) {
                console_resize(&console, 16 + random_below(&random, 40),
                               60 + random_below(&random, 140));
            }
        }
        console_press(&console, ESC ESC ESC "1?", "Week: progress, deadlines");
        console_type(&console, "q");
        console_quit(&console);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_week_shows_its_stage_headline_and_next_step),
        cmocka_unit_test(an_offer_has_its_result_reason_curve_and_hours),
        cmocka_unit_test(a_table_is_searched_filtered_sorted_scrolled_and_saved),
        cmocka_unit_test(the_runs_are_compared_and_hold_harmless_is_shown),
        cmocka_unit_test(the_heat_map_has_both_runs_both_limits_and_its_cells),
        cmocka_unit_test(the_day_of_a_clock_change_has_its_hours_on_the_scale),
        cmocka_unit_test(the_other_constraints_have_the_same_map),
        cmocka_unit_test(dispatch_and_prices_follow_the_run_and_the_participant),
        cmocka_unit_test(a_what_if_shows_its_difference_and_changes_nothing),
        cmocka_unit_test(an_edit_is_checked_and_makes_the_runs_stale),
        cmocka_unit_test(the_help_and_the_key_bar_come_from_the_keys_in_force),
        cmocka_unit_test(a_theme_of_ones_own_is_found_and_a_bad_one_is_refused),
        cmocka_unit_test(no_sequence_of_keys_and_window_sizes_breaks_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
