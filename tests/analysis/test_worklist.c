/* What needs the reviewer's judgement. */
#include "core/analysis/episodes.h"
#include "tests/support/fixture.h"
#include "tests/support/solved.h"
#include "tui/actions/decision/decide.h"
#include "tui/actions/decision/export.h"
#include "tui/actions/inputs/edit.h"
#include "tui/actions/review/judge.h"

TEST(episodes_are_consecutive_hours_and_new_ones_come_first)
{
    struct violation run0[] = {{CONSTRAINT_AGC, SUBJECT_PARTICIPANT, 0, 3, 9}};
    struct violation run1[] = {
        {CONSTRAINT_AGC, SUBJECT_PARTICIPANT, 0, 2, 5},
        {CONSTRAINT_AGC, SUBJECT_PARTICIPANT, 0, 3, 8},
        {CONSTRAINT_AGC, SUBJECT_PARTICIPANT, 0, 4, 0.001},
        {CONSTRAINT_AGC, SUBJECT_PARTICIPANT, 0, 5, 1},
        {CONSTRAINT_AGC, SUBJECT_PARTICIPANT, 1, 6, 2},
    };
    struct study study = {.week.penalty[CONSTRAINT_AGC] = 100};
    struct cycle cycle = {
        .study = &study,
        .runs = {{.evaluation = {.violations = run0, .violation_count = COUNT_OF(run0)}},
                 {.evaluation = {.violations = run1, .violation_count = COUNT_OF(run1)}}}};
    int count = 0;
    struct episode *episodes = episodes_of_run(&cycle, RUN_1, &count);
    assert_int_equal(count, 3);
    assert_int_equal(episodes[0].worst.subject, 1);
    assert_int_equal(episodes[1].first_hour, 5);
    assert_int_equal(episodes[2].first_hour, 2);
    assert_int_equal(episodes[2].last_hour, 3);
    assert_int_equal(episodes[2].worst.hour, 3);
    assert_near(episodes[2].penalty_dollars, 1300, 1e-9);
    assert_near(episodes[2].run0_amount, 9, 0);
    free(episodes);
}

TEST(it_lists_what_people_and_runs_did)
{
    struct fixture fixture;
    const char *path = fixture_imported();
    fixture_open(&fixture, path, "operator1");
    assert_done(&fixture, edit_value(&fixture.week, TABLE_WEEK, "henry_hub", "3.1",
                                     "a new forecast", &fixture.error));
    fixture_run(&fixture);
    assert_done(&fixture, fixture_adjust(&fixture));
    fixture_close(&fixture);

    fixture_open(&fixture, path, "reviewer1");
    struct annotation note = {RUN_0, CONSTRAINT_LINE_FLOW, "RIVER", NONE, true, "a test run"};
    assert_done(&fixture, decide_annotate(&fixture.week, &note, &fixture.error));
    const char *items = fixture_records(&fixture, judge_list);
    assert_contains(items, ",relaxation,RIVER,Sun HE06,15.00,MW,");
    assert_contains(items, "held to 76 MW in Sun HE06, in place of 60.\",reviewer1 disagrees: a");
    assert_contains(items, "The ICT has not verified the removal of TWICE.");
    assert_contains(items, ",adjustment,TRIMMER,Sat HE03,1.00,hours,");
    assert_contains(items, ",edit,revision 2,");
    assert_contains(items, "a new forecast");
    assert_contains(items, ",late,import,");

    const char *folder = scratch_path(scratch_folder(), "package");
    assert_done(&fixture, export_package(&fixture.week, folder, NULL, &fixture.error));
    assert_string_equal(scratch_read(folder, "worklist.csv"), items);
    const char *report = scratch_read(folder, "report.html");
    assert_contains(report, "<h2 id=\"section-1\">Decision</h2>");
    assert_contains(report, "<b>Adjustment: TRIMMER, Sat HE03.</b>");
    assert_int_equal(scratch_shell("\"$WPP\" verify '%s'", folder).status, 0);
    fixture_close(&fixture);
}

static int unseen(struct fixture *fixture)
{
    struct listing worklist;
    assert_done(fixture, opened_week_refresh(&fixture->week, NULL, &fixture->error));
    assert_done(fixture, judge_list(&fixture->week, &worklist, &fixture->error));
    int count = worklist_unseen(&worklist);
    listing_free(&worklist);
    return count;
}

TEST(a_mark_holds_while_the_item_says_the_same)
{
    struct fixture operations;
    struct fixture reviewer;
    const char *path = fixture_solved();
    fixture_open(&operations, path, "operator1");
    fixture_open(&reviewer, path, "reviewer1");
    struct listing list;
    assert_done(&reviewer, judge_list(&reviewer.week, &list, &reviewer.error));
    int all = listing_rows(&list);
    int river = (int)strtol(cell_where(&list, "subject", "RIVER", "item"), NULL, 10) - 1;
    assert_refused(&operations,
                   judge_mark(&operations.week, &list, &river, 1, true, &operations.error),
                   "for an ICT reviewer");
    for (int round = 0; round < 3; round++) {
        bool seen = round != 1;
        assert_done(&reviewer, judge_mark(&reviewer.week, &list, &river, 1, seen, &reviewer.error));
        assert_int_equal(unseen(&reviewer), all - (seen ? 1 : 0));
    }
    listing_free(&list);
    fixture_close(&operations);

    assert_int_equal(fixture_command(path, "run river").status, STATUS_OK);
    assert_int_equal(unseen(&reviewer), all - 1);
    fixture_command(path, "edit river flowgate_limits RIVER ttc_mw=61");
    assert_int_equal(fixture_command(path, "run river").status, STATUS_OK);
    unseen(&reviewer);
    assert_contains(fixture_records(&reviewer, judge_list), ",relaxation,RIVER,Sun HE06,14.00,");
    assert_null(strstr(fixture_records(&reviewer, judge_list), "reviewer1"));
    fixture_close(&reviewer);
    assert_contains(fixture_command(path, "seen river 99").output, "no item '99'");
    assert_contains(fixture_command(path, "audit").output, "as seen: relaxation of RIVER in Sun");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(episodes_are_consecutive_hours_and_new_ones_come_first),
        cmocka_unit_test(it_lists_what_people_and_runs_did),
        cmocka_unit_test(a_mark_holds_while_the_item_says_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
