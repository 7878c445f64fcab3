/* Roles, the finding, the ICT's decision and the audit log. */
#include "core/process/steps.h"
#include "tests/support/sample.h"
#include "tests/support/seat.h"
#include "tui/actions/administration/administer.h"
#include "tui/actions/decision/decide.h"
#include "tui/actions/decision/export.h"
#include "tui/actions/inputs/edit.h"
#include "tui/actions/inputs/validate.h"
#include "tui/actions/runs/run.h"

static const struct assessment feasible = {.feasible = true};
static const struct assessment unreliable = {.concerns[CONCERN_RELIABILITY] = true};

static enum status submit(struct seat *seat, const struct assessment *finding)
{
    return decide_submit(&seat->week, finding, &seat->error);
}

static enum status decide(struct seat *seat, const struct assessment *decision)
{
    assert_done(seat, opened_week_refresh(&seat->week, NULL, &seat->error));
    return decide_week(&seat->week, decision, &seat->error);
}

static enum status edit(struct seat *seat)
{
    return edit_value(&seat->week, TABLE_WEEK, "henry_hub", "3", NULL, &seat->error);
}

static void assert_cannot_work(struct seat *seat, const char *cause)
{
    assert_done(seat, opened_week_refresh(&seat->week, NULL, &seat->error));
    assert_refused(seat, edit(seat), cause);
    assert_refused(seat, run_launch(&seat->week, &(struct launch){0}, &seat->error), cause);
    assert_refused(seat, run_restore(&seat->week, 1, NULL, &seat->error), cause);
    assert_refused(seat, seat_adjust(seat), cause);
    assert_refused(seat, submit(seat, &feasible), cause);
}

TEST(each_role_does_only_its_own_work)
{
    struct seat seat;
    const char *path = seat_solved();
    seat_open(&seat, path, "visitor");
    assert_cannot_work(&seat, "visitor has no role");
    assert_refused(&seat, export_package(&seat.week, "unwritten", NULL, &seat.error), "no role");
    seat_close(&seat);

    seat_open(&seat, path, "reviewer1");
    assert_cannot_work(&seat, "is for an operator");
    assert_refused(&seat, validate_week(&seat.week, &seat.error), "is for an operator");
    assert_refused(&seat, administer_role(&seat.session, "reviewer1", ROLE_OPERATOR, &seat.error),
                   "is for an operator");
    assert_refused(&seat, decide(&seat, &feasible), "has not been submitted");
    seat_close(&seat);

    seat_open(&seat, path, "operator1");
    assert_done(&seat, submit(&seat, &feasible));
    assert_refused(&seat, decide(&seat, &feasible), "is for an ICT reviewer");
    seat_close(&seat);
}

TEST(the_login_never_comes_from_the_environment)
{
    const char *path = seat_solved();
    assert_int_equal(seat_command(path, "submit river --feasible").status, 0);
    struct shell_result result =
        scratch_shell("USER=reviewer1 LOGNAME=reviewer1 \"$WPP\" --db '%s' approve river", path);
    assert_int_equal(result.status, STATUS_REFUSED);
    assert_contains(result.output, "is for an ICT reviewer");
}

TEST(no_one_approves_what_they_submitted_even_after_changing_roles)
{
    struct seat seat;
    seat_open(&seat, seat_solved(), "operator1");
    assert_done(&seat, submit(&seat, &feasible));
    assert_done(&seat, administer_role(&seat.session, "operator1", ROLE_ICT, &seat.error));
    assert_refused(&seat, decide(&seat, &feasible), "someone else must approve");
    seat_close(&seat);
}

TEST(a_trainee_plays_both_roles_but_only_in_a_training_database)
{
    struct seat seat = {0};
    struct session_options options = {.path = seat_imported(), .create = true, .training = true};
    assert_done(&seat, session_open(&seat.session, &options, &seat.error));
    assert_false(seat.session.training);
    seat_close(&seat);

    options.path = scratch_path(scratch_folder(), "training.db");
    assert_done(&seat, session_open(&seat.session, &options, &seat.error));
    assert_refused(&seat,
                   administer_role(&seat.session, seat.session.login, ROLE_NONE, &seat.error),
                   "the only operator");
    seat_close(&seat);
    assert_int_equal(seat_command(options.path, "import " SAMPLE_FOLDER).status, 0);
    seat_open(&seat, options.path, NULL);
    seat_run(&seat);
    assert_done(&seat, submit(&seat, &feasible));
    assert_done(&seat, decide(&seat, &feasible));
    seat_close(&seat);
}

TEST(only_finished_fresh_runs_with_a_sensible_finding_are_submitted)
{
    struct seat seat;
    seat_open(&seat, seat_imported(), "operator1");
    assert_refused(&seat, submit(&seat, &feasible), "Run 0 has not been made");
    struct launch launch = {.scope = LAUNCH_RUN_0, .automatic = true};
    assert_done(&seat, run_here(&seat.week, &launch, NULL, &seat.error));
    assert_refused(&seat, submit(&seat, &feasible), "Run 1 has not been made");
    seat_run(&seat);
    assert_refused(&seat, submit(&seat, &(struct assessment){0}), "say why");
    assert_refused(
        &seat, submit(&seat, &(struct assessment){.feasible = true, .concerns[CONCERN_TLR] = true}),
        "TLR");
    assert_done(&seat, edit(&seat));
    assert_refused(&seat, submit(&seat, &feasible), "stale");
    assert_refused(&seat, export_package(&seat.week, "unwritten", NULL, &seat.error), "stale");
    seat_close(&seat);
}

TEST(an_approved_week_is_frozen_and_can_still_be_exported)
{
    struct seat seat;
    struct seat reviewer;
    const char *path = seat_solved();
    seat_open(&seat, path, "operator1");
    seat_open(&reviewer, path, "reviewer1");
    assert_done(&seat, submit(&seat, &feasible));
    assert_cannot_work(&seat, "with the ICT");
    assert_done(&reviewer, decide(&reviewer, &feasible));
    assert_refused(&seat, decide_reopen(&seat.week, "too late", &seat.error), "just changed");
    assert_cannot_work(&seat, "frozen");
    assert_refused(&seat, decide_reopen(&seat.week, "second thoughts", &seat.error), "frozen");
    assert_refused(&seat, decide_cancel(&seat.week, "a storm", &seat.error), "frozen");
    assert_refused(&reviewer, decide(&reviewer, &unreliable), "frozen");
    assert_contains(seat_command(path, "import store/training/clean --name river --replace").output,
                    "frozen");

    const char *folder = scratch_path(scratch_folder(), "package");
    assert_int_equal(next_step_of(&seat.week.state).step, STEP_EXPORT);
    assert_done(&seat, export_package(&seat.week, folder, NULL, &seat.error));
    assert_int_equal(next_step_of(&seat.week.state).step, STEP_NONE);
    assert_contains(scratch_read(folder, "determinations.csv"), "reviewer1,approval,1,yes");
    assert_contains(scratch_read(folder, "audit.csv"), "approved cycle 1");
    assert_int_equal(scratch_shell("\"$WPP\" verify '%s'", folder).status, 0);
    seat_close(&reviewer);
    seat_close(&seat);
}

TEST(a_rejection_refuses_every_offer_and_disagreements_are_flagged)
{
    struct seat seat;
    struct seat reviewer;
    const char *path = seat_imported();
    seat_open(&reviewer, path, "reviewer1");
    const struct edit_cell advice[] = {{"ict_recommendation", "disagree"},
                                       {"ict_note", "test later"}};
    assert_done(&reviewer, edit_apply(&reviewer.week,
                                      &(struct edit){EDIT_CHANGE, TABLE_SCHEDULES, 0, advice, 2}, 1,
                                      NULL, NULL, &reviewer.error));
    seat_open(&seat, path, "operator1");
    seat_run(&seat);
    assert_done(&seat, submit(&seat, &feasible));

    assert_done(&reviewer, opened_week_refresh(&reviewer.week, NULL, &reviewer.error));
    struct annotation note = {RUN_0, CONSTRAINT_LINE_FLOW, "RIVER", 28, true, "avoidable"};
    assert_refused(&reviewer, decide_annotate(&reviewer.week, &note, &reviewer.error),
                   "no line_flow violation");
    note.hour = 29;
    assert_done(&reviewer, decide_annotate(&reviewer.week, &note, &reviewer.error));
    assert_contains(seat_command(path, "show river offers").output, "CONFIRMED");
    assert_done(&reviewer, decide(&reviewer, &unreliable));
    assert_null(strstr(seat_command(path, "show river offers").output, "CONFIRMED"));
    assert_string_equal(
        seat_command(path, "disagreements --csv").output,
        "week,matter,subject,weekly_operations,ict,note\n"
        "river,feasible,cycle 1,yes,no,\n"
        "river,reliability_compromised,cycle 1,no,yes,\n"
        "river,line_flow,\"RIVER in Run 0 of cycle 1, hour 30\",left it,disagrees,avoidable\n"
        "river,GMR,TESTER,modelled it,advised against,test later\n");

    assert_cannot_work(&seat, "is rejected");
    assert_refused(&seat, decide_reopen(&seat.week, "please", &seat.error),
                   "is for an ICT reviewer");
    assert_done(&reviewer, decide_reopen(&reviewer.week, "new data", &reviewer.error));
    assert_int_equal(reviewer.week.state.stage, STAGE_RUN_1);
    assert_false(reviewer.week.cycle->rejected);
    seat_close(&reviewer);
    seat_close(&seat);
}

TEST(a_cancelled_week_buys_nothing)
{
    struct seat seat;
    seat_open(&seat, seat_solved(), "operator1");
    assert_refused(&seat, decide_cancel(&seat.week, " ", &seat.error), "give a reason");
    assert_done(&seat, decide_cancel(&seat.week, "a hurricane", &seat.error));
    assert_string_equal(seat.week.state.decision.assessment.note, "a hurricane");
    assert_near(savings_of(seat.week.cycle).bought_mwh, 0, 0);
    assert_cannot_work(&seat, "is cancelled");
    seat_close(&seat);
}

TEST(read_only_changes_not_one_byte)
{
    static const char *const changing[] = {
        "import tests/data/river",     "validate river",   "verify-oversell river",
        "edit river week henry_hub=3", "run river",        "cancel river",
        "submit river --feasible",     "role someone ict", "cancel-week river --reason x",
        "restore river --cycle 1"};
    const char *path = seat_solved();
    const char *before = scratch_shell("sha256sum '%s'*", path).output;
    for (int at = 0; at < COUNT_OF(changing); at++) {
        struct shell_result result =
            scratch_shell("\"$WPP\" --db '%s' %s --read-only", path, changing[at]);
        assert_contains(result.output, "open read-only");
        assert_int_equal(result.status, STATUS_REFUSED);
    }
    assert_int_equal(seat_command(path, "--read-only show river flows").status, 0);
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
    assert_contains(seat_command(seat_solved(), "audit --check").output, "its last entry, 7,");
    for (int at = 0; at < COUNT_OF(tamperings); at++) {
        const char *path = seat_solved();
        seat_sql(path, "DROP TRIGGER audit_is_not_changed; DROP TRIGGER audit_is_not_cut");
        seat_sql(path, tamperings[at][0]);
        assert_int_equal(seat_command(path, "audit --check").status, STATUS_FAILED);
        assert_int_equal(seat_command(path, "validate river").status, 0);
        assert_contains(seat_command(path, "audit --check").output, tamperings[at][1]);
    }
}

TEST(a_hash_can_be_recomputed_with_ordinary_tools)
{
    struct shell_result result =
        seat_command(seat_imported(), "audit --hashes --csv | sed -n 3p | { IFS=, read -r entry "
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
    assert_string_equal(listing_cell(&listing, 0, 1), "Wed 2021-03-17 12:00 CDT");
    assert_string_equal(listing_cell(&listing, 1, 1), "Thu 2021-03-18 10:00 CDT");
    assert_string_equal(listing_cell(&listing, 1, 3), "overdue");
    assert_string_equal(listing_cell(&listing, 2, 3), "due in 45 min");
    assert_string_equal(listing_cell(&listing, 4, 1), "Thu 2021-03-18 14:00 CDT");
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
