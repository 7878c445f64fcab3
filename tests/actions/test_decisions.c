/* Roles, the finding, the ICT's decision and the audit log. */
#include "core/process/steps.h"
#include "tests/support/fixture.h"
#include "tests/support/sample.h"
#include "tui/actions/administration/administer.h"
#include "tui/actions/decision/decide.h"
#include "tui/actions/decision/export.h"
#include "tui/actions/inputs/edit.h"
#include "tui/actions/inputs/validate.h"
#include "tui/actions/runs/run.h"
#include "tui/actions/save.h"

static const struct assessment feasible = {.feasible = true};
static const struct assessment unreliable = {.concerns[CONCERN_RELIABILITY] = true};

static enum status submit(struct fixture *fixture, const struct assessment *finding)
{
    return decide_submit(&fixture->week, finding, &fixture->error);
}

static enum status decide(struct fixture *fixture, const struct assessment *decision)
{
    assert_done(fixture, opened_week_refresh(&fixture->week, NULL, &fixture->error));
    return decide_week(&fixture->week, decision, &fixture->error);
}

static enum status edit(struct fixture *fixture)
{
    return edit_value(&fixture->week, TABLE_WEEK, "henry_hub", "3", NULL, &fixture->error);
}

static void assert_cannot_work(struct fixture *fixture, const char *cause)
{
    assert_done(fixture, opened_week_refresh(&fixture->week, NULL, &fixture->error));
    assert_refused(fixture, edit(fixture), cause);
    assert_refused(fixture, run_launch(&fixture->week, &(struct launch){0}, &fixture->error),
                   cause);
    assert_refused(fixture, run_restore(&fixture->week, 1, NULL, &fixture->error), cause);
    assert_refused(fixture, fixture_adjust(fixture), cause);
    assert_refused(fixture, submit(fixture, &feasible), cause);
}

TEST(each_role_does_only_its_own_work)
{
    struct fixture fixture;
    const char *path = fixture_solved();
    fixture_open(&fixture, path, "visitor");
    assert_cannot_work(&fixture, "visitor has no role");
    assert_refused(&fixture, export_package(&fixture.week, "unwritten", NULL, &fixture.error),
                   "no role");
    fixture_close(&fixture);

    fixture_open(&fixture, path, "reviewer1");
    assert_cannot_work(&fixture, "is for an operator");
    assert_refused(&fixture, validate_week(&fixture.week, &fixture.error), "is for an operator");
    assert_refused(&fixture,
                   administer_role(&fixture.session, "reviewer1", ROLE_OPERATOR, &fixture.error),
                   "is for an operator");
    assert_refused(&fixture, decide(&fixture, &feasible), "has not been submitted");
    fixture_close(&fixture);

    fixture_open(&fixture, path, "operator1");
    assert_done(&fixture, submit(&fixture, &feasible));
    assert_refused(&fixture, decide(&fixture, &feasible), "is for an ICT reviewer");
    fixture_close(&fixture);
}

TEST(the_login_never_comes_from_the_environment)
{
    const char *path = fixture_solved();
    assert_int_equal(fixture_command(path, "submit river --feasible").status, 0);
    struct shell_result result =
        scratch_shell("USER=reviewer1 LOGNAME=reviewer1 \"$WPP\" --db '%s' approve river", path);
    assert_int_equal(result.status, STATUS_REFUSED);
    assert_contains(result.output, "is for an ICT reviewer");
}

TEST(no_one_approves_what_they_submitted_even_after_changing_roles)
{
    struct fixture fixture;
    fixture_open(&fixture, fixture_solved(), "operator1");
    assert_done(&fixture, submit(&fixture, &feasible));
    assert_done(&fixture, administer_role(&fixture.session, "operator1", ROLE_ICT, &fixture.error));
    assert_refused(&fixture, decide(&fixture, &feasible), "someone else must approve");
    fixture_close(&fixture);
}

TEST(a_trainee_plays_both_roles_but_only_in_a_training_database)
{
    struct fixture fixture = {0};
    struct session_options options = {.path = fixture_imported(), .create = true, .training = true};
    assert_done(&fixture, session_open(&fixture.session, &options, &fixture.error));
    assert_false(fixture.session.training);
    fixture_close(&fixture);

    options.path = scratch_path(scratch_folder(), "training.db");
    assert_done(&fixture, session_open(&fixture.session, &options, &fixture.error));
    assert_refused(
        &fixture,
        administer_role(&fixture.session, fixture.session.login, ROLE_NONE, &fixture.error),
        "the only operator");
    fixture_close(&fixture);
    assert_int_equal(fixture_command(options.path, "import " SAMPLE_FOLDER).status, 0);
    fixture_open(&fixture, options.path, NULL);
    fixture_run(&fixture);
    assert_done(&fixture, submit(&fixture, &feasible));
    assert_done(&fixture, decide(&fixture, &feasible));
    fixture_close(&fixture);
}

TEST(only_finished_fresh_runs_with_a_sensible_finding_are_submitted)
{
    struct fixture fixture;
    fixture_open(&fixture, fixture_imported(), "operator1");
    assert_refused(&fixture, submit(&fixture, &feasible), "Run 0 has not been made");
    struct launch launch = {.scope = LAUNCH_RUN_0, .automatic = true};
    assert_done(&fixture, run_here(&fixture.week, &launch, NULL, &fixture.error));
    assert_refused(&fixture, submit(&fixture, &feasible), "Run 1 has not been made");
    fixture_run(&fixture);
    assert_refused(&fixture, submit(&fixture, &(struct assessment){0}), "say why");
    assert_refused(
        &fixture,
        submit(&fixture, &(struct assessment){.feasible = true, .concerns[CONCERN_TLR] = true}),
        "TLR");
    assert_done(&fixture, edit(&fixture));
    assert_refused(&fixture, submit(&fixture, &feasible), "stale");
    assert_refused(&fixture, export_package(&fixture.week, "unwritten", NULL, &fixture.error),
                   "stale");
    fixture_close(&fixture);
}

TEST(an_approved_week_is_frozen_and_can_still_be_exported)
{
    struct fixture fixture;
    struct fixture reviewer;
    const char *path = fixture_solved();
    fixture_open(&fixture, path, "operator1");
    fixture_open(&reviewer, path, "reviewer1");
    assert_done(&fixture, submit(&fixture, &feasible));
    assert_cannot_work(&fixture, "with the ICT");
    assert_done(&reviewer, decide(&reviewer, &feasible));
    assert_refused(&fixture, decide_reopen(&fixture.week, "too late", &fixture.error),
                   "just changed");
    assert_cannot_work(&fixture, "frozen");
    assert_refused(&fixture, decide_reopen(&fixture.week, "second thoughts", &fixture.error),
                   "frozen");
    assert_refused(&fixture, decide_cancel(&fixture.week, "a storm", &fixture.error), "frozen");
    assert_refused(&reviewer, decide(&reviewer, &unreliable), "frozen");
    assert_contains(
        fixture_command(path, "import store/training/clean --name river --replace").output,
        "frozen");

    const char *folder = scratch_path(scratch_folder(), "package");
    assert_int_equal(next_step_of(&fixture.week.state).step, STEP_EXPORT);
    assert_done(&fixture, export_package(&fixture.week, folder, NULL, &fixture.error));
    assert_int_equal(next_step_of(&fixture.week.state).step, STEP_NONE);
    assert_contains(scratch_read(folder, "determinations.csv"), "reviewer1,approval,1,yes");
    assert_contains(scratch_read(folder, "audit.csv"), "approved cycle 1");
    assert_int_equal(scratch_shell("\"$WPP\" verify '%s'", folder).status, 0);
    fixture_close(&reviewer);
    fixture_close(&fixture);
}

TEST(a_rejection_refuses_every_offer_and_disagreements_are_flagged)
{
    struct fixture fixture;
    struct fixture reviewer;
    const char *path = fixture_imported();
    fixture_open(&reviewer, path, "reviewer1");
    const struct edit_cell advice[] = {{"ict_recommendation", "disagree"},
                                       {"ict_note", "test later"}};
    assert_done(&reviewer, edit_apply(&reviewer.week,
                                      &(struct edit){EDIT_CHANGE, TABLE_SCHEDULES, 0, advice, 2}, 1,
                                      NULL, NULL, &reviewer.error));
    fixture_open(&fixture, path, "operator1");
    fixture_run(&fixture);
    assert_done(&fixture, submit(&fixture, &feasible));

    assert_done(&reviewer, opened_week_refresh(&reviewer.week, NULL, &reviewer.error));
    struct annotation note = {RUN_0, CONSTRAINT_LINE_FLOW, "RIVER", 28, true, "avoidable"};
    assert_refused(&reviewer, decide_annotate(&reviewer.week, &note, &reviewer.error),
                   "no line_flow violation");
    note.hour = 29;
    assert_done(&reviewer, decide_annotate(&reviewer.week, &note, &reviewer.error));
    assert_contains(fixture_command(path, "show river offers").output, "CONFIRMED");
    assert_done(&reviewer, decide(&reviewer, &unreliable));
    assert_null(strstr(fixture_command(path, "show river offers").output, "CONFIRMED"));
    assert_string_equal(
        fixture_command(path, "disagreements --csv").output,
        "week,matter,subject,weekly_operations,ict,note\n"
        "river,feasible,cycle 1,yes,no,\n"
        "river,reliability_compromised,cycle 1,no,yes,\n"
        "river,line_flow,\"RIVER in Run 0 of cycle 1, hour 30\",left it,disagrees,avoidable\n"
        "river,GMR,TESTER,modelled it,advised against,test later\n");

    assert_cannot_work(&fixture, "is rejected");
    assert_refused(&fixture, decide_reopen(&fixture.week, "please", &fixture.error),
                   "is for an ICT reviewer");
    assert_done(&reviewer, decide_reopen(&reviewer.week, "new data", &reviewer.error));
    assert_int_equal(reviewer.week.state.stage, STAGE_RUN_1);
    assert_false(reviewer.week.cycle->rejected);
    fixture_close(&reviewer);
    fixture_close(&fixture);
}

TEST(a_cancelled_week_buys_nothing)
{
    struct fixture fixture;
    fixture_open(&fixture, fixture_solved(), "operator1");
    assert_refused(&fixture, decide_cancel(&fixture.week, " ", &fixture.error), "give a reason");
    assert_done(&fixture, decide_cancel(&fixture.week, "a hurricane", &fixture.error));
    assert_string_equal(fixture.week.state.decision.assessment.note, "a hurricane");
    assert_near(savings_of(fixture.week.cycle).bought_mwh, 0, 0);
    assert_cannot_work(&fixture, "is cancelled");
    fixture_close(&fixture);
}

TEST(read_only_changes_not_one_byte)
{
    static const char *const changing[] = {
        "import tests/data/river",     "validate river",   "verify-oversell river",
        "edit river week henry_hub=3", "run river",        "cancel river",
        "submit river --feasible",     "role someone ict", "cancel-week river --reason x",
        "restore river --cycle 1"};
    const char *path = fixture_solved();
    const char *before = scratch_shell("sha256sum '%s'*", path).output;
    for (int at = 0; at < COUNT_OF(changing); at++) {
        struct shell_result result =
            scratch_shell("\"$WPP\" --db '%s' %s --read-only", path, changing[at]);
        assert_contains(result.output, "open read-only");
        assert_int_equal(result.status, STATUS_REFUSED);
    }
    assert_int_equal(fixture_command(path, "--read-only show river flows").status, 0);
    const char *package = scratch_path(scratch_folder(), "package");
    struct shell_result exported = scratch_shell(
        "\"$WPP\" --db '%s' --read-only export river --out '%s' && \"$WPP\" verify '%s'", path,
        package, package);
    assert_contains(exported.output, "not on record");
    assert_int_equal(exported.status, 0);
    assert_string_equal(scratch_shell("sha256sum '%s'*", path).output, before);
}

TEST(the_audit_log_shows_any_change_to_it)
{
    static const char *const tamperings[][2] = {
        {"UPDATE audit SET login = 'operator2' WHERE entry = 5", "entry 5 "},
        {"DELETE FROM audit WHERE entry = 3", "entry 3 "},
        {"DELETE FROM audit WHERE entry = 7", "entry 7 "},
    };
    assert_contains(fixture_command(fixture_solved(), "audit --check").output,
                    "its last entry, 7,");
    for (int at = 0; at < COUNT_OF(tamperings); at++) {
        const char *path = fixture_solved();
        fixture_sql(path, "DROP TRIGGER audit_is_not_changed; DROP TRIGGER audit_is_not_cut");
        fixture_sql(path, tamperings[at][0]);
        assert_int_equal(fixture_command(path, "audit --check").status, STATUS_FAILED);
        assert_int_equal(fixture_command(path, "validate river").status, 0);
        assert_contains(fixture_command(path, "audit --check").output, tamperings[at][1]);
    }
}

TEST(a_hash_can_be_recomputed_with_ordinary_tools)
{
    struct shell_result result = fixture_command(
        fixture_imported(), "audit --hashes --csv | sed -n 3p | { IFS=, read -r entry "
                            "time login role week action detail"
                            " instant previous hash; printf '%s\\0' \"$previous\" $entry "
                            "$instant $login $role \"$week\""
                            " $action \"$detail\" | sha256sum | grep \"^$hash  \"; }");
    assert_int_equal(result.status, 0);
}

TEST(deadlines_follow_the_manual_in_central_time)
{
    struct week_state week = {.saturday = {2021, 3, 20}, .stage = STAGE_RUN_1};
    struct listing listing;
    deadlines_list(&week, central_instant((struct date){2021, 3, 18}, 11, 15, 0), &listing);
    assert_int_equal(listing_rows(&listing), 3);
    assert_string_equal(listing_cell(&listing, 0, 1), "Wed 2021-03-17 12:00 CDT");
    assert_string_equal(listing_cell(&listing, 1, 1), "Thu 2021-03-18 10:00 CDT");
    assert_string_equal(listing_cell(&listing, 1, 3), "overdue");
    assert_string_equal(listing_cell(&listing, 2, 3), "due in 45 min");
    listing_free(&listing);

    week.offer_count = week.oversell_count = 1;
    int64_t tuesday = central_instant((struct date){2021, 3, 16}, 15, 0, 0);
    week.acted_at[DEADLINE_TEST_SCHEDULES] = week.acted_at[DEADLINE_GMR] = tuesday;
    week.acted_at[DEADLINE_AGC_REQUESTS] = week.acted_at[DEADLINE_TMR] = tuesday + 1;
    deadlines_list(&week, tuesday + 1, &listing);
    char *text = save_as_csv(&listing);
    assert_string_equal(
        text, "section,due,what,state\n"
              "Att. 2,Tue 2021-03-16 12:00 CDT,Suppliers have announced AGC offers,past\n"
              "Att. 5,Tue 2021-03-16 12:00 CDT,\"Test schedules are in, if possible\",done late\n"
              "Att. 2,Tue 2021-03-16 15:00 CDT,AGC reservations are requested,done late\n"
              "Att. 5,Tue 2021-03-16 15:00 CDT,Unit tests (GMR) are announced,done\n"
              "3.1,Wed 2021-03-17 12:00 CDT,Participants' data are in,due in 20 h\n"
              "7.3,Wed 2021-03-17 12:00 CDT,The queue is cleared,due in 20 h\n"
              "Att. 5,Wed 2021-03-17 13:00 CDT,TMR requests are with the ICT,done\n"
              "Att. 4,Wed 2021-03-17 14:00 CDT,Notices of removed offers are sent,due in 22 h\n"
              "Att. 2,Wed 2021-03-17 14:00 CDT,Unused AGC requests are withdrawn,due in 22 h\n"
              "3.2,Thu 2021-03-18 10:00 CDT,Runs and analysis are complete,due in 42 h\n"
              "3.3,Thu 2021-03-18 12:00 CDT,The ICT has decided,due in 44 h\n"
              "3.3,Thu 2021-03-18 14:00 CDT,Requests are confirmed or refused,due in 46 h\n"
              "Att. 2,Thu 2021-03-18 17:00 CDT,AGC reservations are settled,due in 2 days\n"
              "Att. 3,Fri 2021-03-19 12:00 CDT,Suppliers have their offers' data,due in 2 days\n");
    free(text);
    listing_free(&listing);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_role_does_only_its_own_work),
        cmocka_unit_test(the_login_never_comes_from_the_environment),
        cmocka_unit_test(no_one_approves_what_they_submitted_even_after_changing_roles),
        cmocka_unit_test(a_trainee_plays_both_roles_but_only_in_a_training_database),
        cmocka_unit_test(only_finished_fresh_runs_with_a_sensible_finding_are_submitted),
        cmocka_unit_test(an_approved_week_is_frozen_and_can_still_be_exported),
        cmocka_unit_test(a_rejection_refuses_every_offer_and_disagreements_are_flagged),
        cmocka_unit_test(a_cancelled_week_buys_nothing),
        cmocka_unit_test(read_only_changes_not_one_byte),
        cmocka_unit_test(the_audit_log_shows_any_change_to_it),
        cmocka_unit_test(a_hash_can_be_recomputed_with_ordinary_tools),
        cmocka_unit_test(deadlines_follow_the_manual_in_central_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
