/* Adjustments, roles and the decision, by keys. */
#include "tests/support/fixture.h"
#include "tests/support/tui_fixture.h"
#include "tui/actions/administration/administer.h"
#include "tui/actions/decision/decide.h"

/* As a second operator, who submits the week if `submits`, makes the tests' own login the ICT. */
static void become_ict(const char *folder, bool submits)
{
    struct fixture fixture;
    fixture_open(&fixture, scratch_path(folder, "wpp.db"), "operator1");
    if (submits) {
        assert_done(&fixture, decide_submit(&fixture.week, &(struct assessment){.feasible = true},
                                            &fixture.error));
    }
    struct session own;
    assert_done(&fixture,
                session_open(&own, &(struct session_options){.path = fixture.session.path},
                             &fixture.error));
    assert_done(&fixture, administer_role(&fixture.session, own.login, ROLE_ICT, &fixture.error));
    session_close(&own);
    fixture_close(&fixture);
}

TEST(an_adjustment_is_previewed_applied_and_undone)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "7/WIND" ENTER "tsat 22" ENTER "a", "shut-down");
    console_press(&console, ENTER, "not applied yet");
    console_expect(&console, "production cost  run1");
    console_press(&console, "a" ENTER, "✗ Reason");
    console_press(&console, "a trial" ENTER, "[In force]");
    console_expect(&console, "a trial");
    console_press(&console, "1", "300 MWh");
    console_press(&console, "a", "[Shortfalls]");
    console_press(&console, "\tuy", "No adjustment is in force");
    console_press(&console, "1", "320 MWh");
    console_quit(&console);
}

TEST(an_adjustment_that_breaks_a_rule_is_refused_by_name)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "7/TESTER" ENTER "tsun 6" ENTER "a" ENTER, "✗");
    console_expect(&console, "must run");
    console_type(&console, ESC);
    console_quit(&console);
}

TEST(an_operator_submits_but_does_not_decide)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_solved());
    console_press(&console, "9u\tyes" ENTER, "not feasible if");
    console_press(&console, UP "no" ENTER, "✗ Not feasible");
    console_expect(&console, "with the ICT");
    console_press(&console, "A", "That is for an ICT reviewer");
    console_press(&console, "oa second look" ENTER, "No finding yet");
    console_quit(&console);
}

TEST(no_one_approves_what_they_submitted)
{
    const char *folder = tui_fixture_solved();
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "u" ENTER, "Submitted to the ICT");
    become_ict(folder, false);
    console_expect(&console, "ICT reviewer");
    console_press(&console, "A" ENTER "y", "someone else must approve");
    console_type(&console, ESC);
    console_quit(&console);
}

TEST(the_ict_annotates_and_approves_and_the_week_is_frozen)
{
    const char *folder = tui_fixture_solved();
    become_ict(folder, true);
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "r", "That is for an operator");
    console_press(&console, "6Rathe test could wait\tyes" ENTER, "Annotated");
    console_press(&console, "9", "flagged for the regulators' report: 1");
    console_press(&console, "\t", "the test could wait");
    console_press(&console, BACK_TAB "Awell made" ENTER, "Approve the week?");
    console_press(&console, "y", "Approved; the week is frozen");
    console_expect(&console, "well made");
    console_press(&console, "me\t\te", "is approved, and so frozen");
    console_press(&console, "mlc", "is whole");
    console_quit(&console);
}

TEST(a_rejection_refuses_every_offer_and_is_flagged)
{
    const char *folder = tui_fixture_solved();
    become_ict(folder, true);
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "9R" ENTER, "Reject the week?");
    console_press(&console, "y", "say why");
    console_press(&console, "\tyes" ENTER, "Reject the week?");
    console_press(&console, "n", "Not rejected");
    console_press(&console, ENTER, "Reject the week?");
    console_press(&console, "y", "Rejected; every offer is refused");
    console_expect(&console, "flagged for the regulators' report");
    console_press(&console, "2", "No service is granted");
    assert_null(strstr(console_text(&console), "CONFIRMED"));
    console_quit(&console);
}

TEST(an_operator_gives_roles)
{
    struct console console;
    tui_fixture_open(&console, tui_fixture_imported());
    console_press(&console, "mPareviewer2" ENTER, "reviewer2  ict");
    console_press(&console, "/operator2" ENTER "eict" ENTER, "operator2  ict");
    console_quit(&console);
}

TEST(a_read_only_session_changes_nothing)
{
    const char *folder = tui_fixture_solved();
    const char *before = tui_fixture_command(folder, "audit");
    struct console console;
    tui_fixture_open_with(&console, folder, "", "--read-only");
    static const char *const attempts[] = {"r", "i", "2e", "9u", "mPa"};
    for (int at = 0; at < COUNT_OF(attempts); at++) {
        console_press(&console, attempts[at], "read-only session");
        console_type(&console, "1");
        console_expect_gone(&console, "read-only session");
    }
    console_quit(&console);
    assert_string_equal(tui_fixture_command(folder, "audit"), before);
}

TEST(a_form_does_not_overwrite_what_someone_else_changed)
{
    const char *folder = tui_fixture_imported();
    struct console first;
    struct console second;
    tui_fixture_open(&first, folder);
    tui_fixture_open(&second, folder);
    console_press(&first, "2e71", "Edit WIND");
    console_press(&second, "2e72" ENTER, "Saved");
    console_press(&first, ENTER, "changed");
    console_press(&first, ESC, "NORTH    72");
    console_quit(&first);
    console_quit(&second);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_adjustment_is_previewed_applied_and_undone),
        cmocka_unit_test(an_adjustment_that_breaks_a_rule_is_refused_by_name),
        cmocka_unit_test(an_operator_submits_but_does_not_decide),
        cmocka_unit_test(no_one_approves_what_they_submitted),
        cmocka_unit_test(the_ict_annotates_and_approves_and_the_week_is_frozen),
        cmocka_unit_test(a_rejection_refuses_every_offer_and_is_flagged),
        cmocka_unit_test(an_operator_gives_roles),
        cmocka_unit_test(a_read_only_session_changes_nothing),
        cmocka_unit_test(a_form_does_not_overwrite_what_someone_else_changed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
