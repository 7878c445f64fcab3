/* The manual's rules hold whichever way is tried: by the subcommands, and by the screens. */
#include "tests/support/fixture.h"
#include "tests/support/tui_fixture.h"
#include "tui/actions/administration/administer.h"

/* Runs the shell words in the folder, where $W is the program on its database. */
static const char *expect(const char *folder, int status, const char *words, const char *text)
{
    struct shell_result result = scratch_shell(
        "river=$PWD/tests/data/river; cd '%s' && W=\"$WPP --db wpp.db\" && { %s; } </dev/null",
        folder, words);
    if (result.status != status) {
        fail_msg("%s: status %d: %s", words, result.status, result.output);
    }
    assert_contains(result.output, text);
    return result.output;
}

static void become(const char *folder, enum role role)
{
    struct fixture fixture;
    struct session own;
    const char *path = scratch_path(folder, "wpp.db");
    fixture_open(&fixture, path, "operator1");
    assert_done(&fixture,
                session_open(&own, &(struct session_options){.path = path}, &fixture.error));
    assert_done(&fixture, administer_role(&fixture.session, own.login, role, &fixture.error));
    session_close(&own);
    fixture_close(&fixture);
}

TEST(an_oversold_offer_gets_no_second_chance)
{
    static const char *const attempts[] = {
        "$W edit river offers TWICE pmax=40",
        "$W edit river offers TWICE pmax=40 --reason 'the supplier asked'",
        "$W edit river offers IMPORT por=HOME",
        "$W edit river schedules --add resource=TWICE kind=OUTAGE from_hour=10 to_hour=12",
        "$W restore river --revision 2 --reason 'it was smaller then'",
        "$W import smaller --replace --reason 'new files'",
        "mkdir own && grep 'offer,\\|NORTH' smaller/offers.csv > own/offers.csv && $W resubmit "
        "river NORTH own",
        "sed -i s/TWICE/RENAMED/ own/offers.csv && $W resubmit river NORTH own",
        "$W edit river offers TWICE --remove && $W edit river plants MILL pmax_mw=61 --reason x &&"
        " $W edit river offers --add offer=NEW participant=NORTH source=MILL pmax=9"
        " energy_price=9 --reason x",
    };
    const char *folder = tui_fixture_imported();
    expect(folder, 0, "$W edit river offers TWICE pmax=40 && $W inputs river --out smaller", "");
    expect(folder, 0, "$W restore river --revision 1 && $W validate river", "TWICE is removed");
    for (int at = 0; at < COUNT_OF(attempts); at++) {
        expect(folder, STATUS_REFUSED, attempts[at], "no second chance (4.4)");
    }
}

TEST(a_correction_of_the_plants_brings_it_back_with_a_reason)
{
    const char *folder = tui_fixture_imported();
    expect(folder, 0, "$W verify-oversell river MILL", "");
    expect(folder, STATUS_REFUSED, "$W edit river plants MILL pmax_mw=65", "give a reason");
    expect(folder, 0, "cp -r $river fixed && sed -i s/MILL,60/MILL,65/ fixed/plants.csv", "");
    expect(folder, STATUS_REFUSED, "$W import fixed --replace", "give a reason");
    expect(folder, 0, "$W import fixed --replace --reason 'a wrong Pmax' && $W audit river",
           "a wrong Pmax; the correction brings back TWICE");
    expect(folder, 0, "$W edit river offers TWICE pmax=40", "");
    expect(folder, STATUS_REFUSED, "$W edit river plants MILL pmax_mw=60 --reason 'as before'",
           "no second chance");
}

TEST(the_screens_give_no_second_chance_either)
{
    const char *folder = tui_fixture_imported();
    expect(folder, 0,
           "$W validate river; cp -r $river fixed; sed -i s/MILL,60/MILL,65/ fixed/plants.csv", "");
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "2/TWICE" ENTER "e40" ENTER, "bring back TWICE");
    console_type(&console, ESC);
    console_expect_gone(&console, "bring back TWICE");
    console_press(&console, "ifixed" ENTER "y", "A reason is needed");
    console_press(&console, "a wrong Pmax" ENTER, "Imported river");
    console_quit(&console);
}

/* A cheap offer without flexibility displaces the unit that has some, at a low penalty. */
static const char *short_of_flexibility(void)
{
    const char *folder = scratch_folder();
    scratch_write(folder, "week.csv",
                  "setting,value\nname,river\nstart,2021-01-09\nhours,1\non_peak_from,1\n");
    scratch_write(folder, "participants.csv", "participant\nNORTH\n");
    scratch_write(folder, "penalties.csv", "constraint,price\nflex_intra,45\n");
    scratch_write(folder, "load.csv", "participant,hour,load_mw,flex_intra\nNORTH,1,100,20\n");
    scratch_write(folder, "resources.csv",
                  "resource,participant,source,pmax,energy_price,ramp_down,notice_down\n"
                  "UNIT,NORTH,HOME,100,90,10,0\n");
    scratch_write(folder, "offers.csv",
                  "offer,participant,source,pmax,energy_price\nRIGID,NORTH,FAR,100,5\n");
    const char *work = scratch_folder();
    char *words =
        text_format("$W import '%s' && $W role operator1 operator && $W run river", folder);
    expect(work, 0, words, "");
    free(words);
    return work;
}

TEST(the_ict_refuses_a_run_found_infeasible_for_flexibility)
{
    const char *folder = short_of_flexibility();
    expect(folder, STATUS_REFUSED, "$W submit river --feasible", "name the available one");
    expect(folder, STATUS_REFUSED, "$W submit river --feasible --flexibility none",
           "cannot be none");
    expect(folder, STATUS_REFUSED, "$W submit river --infeasible --tlr --flexibility none",
           "cannot be none");
    expect(folder, STATUS_REFUSED, "$W submit river --feasible --flexibility infeasible",
           "not feasible");
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "u", "Intra-hour flexibility 1");
    console_expect(&console, "attestation of NORTH is assumed");
    console_press(&console, "\t\t\t\t\tnone" ENTER, "cannot be none");
    console_type(&console, ESC);
    console_expect_gone(&console, "cannot be none");
    console_press(&console, "u" ENTER, "Not feasible");
    fixture_sql(scratch_path(folder, "wpp.db"), "UPDATE determinations SET made_by = 'operator1'");
    become(folder, ROLE_ICT);
    console_expect(&console, "ICT reviewer");
    console_press(&console, "A", "infeasible for flexibility");
    console_quit(&console);
    expect(folder, STATUS_REFUSED, "$W approve river", "shall refuse");
    expect(folder, 0, "$W reject river --note 'as found' && $W show river determinations --csv",
           ",infeasible\n");
}

TEST(an_available_adjustment_leaves_the_ict_only_the_three_concerns)
{
    const char *folder = short_of_flexibility();
    expect(folder, 0, "$W submit river --feasible --note 'UNIT can start early'",
           "of NORTH is assumed");
    become(folder, ROLE_ICT);
    expect(folder, STATUS_REFUSED, "$W reject river --note 'too rigid'", "rejects only for");
    expect(folder, 0, "$W reject river --reliability", "rejected");
}

TEST(what_the_ict_said_of_an_order_is_its_own)
{
    const char *folder = tui_fixture_imported();
    become(folder, ROLE_ICT);
    expect(folder, 0, "$W edit river schedules TESTER ict_recommendation=DISAGREE ict_note=later",
           "");
    become(folder, ROLE_OPERATOR);
    expect(folder, STATUS_REFUSED, "$W edit river schedules TESTER ict_recommendation=AGREE",
           "only the ICT");
    expect(folder, STATUS_REFUSED, "$W edit river schedules TESTER ict_note=", "only the ICT");
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "me\t\te\t\t\t\t\t\tagree" ENTER, "only the ICT");
    console_type(&console, ESC);
    console_quit(&console);
    static const char *const changes[] = {"$W restore river --revision 1",
                                          "$W import $river --replace"};
    for (int at = 0; at < COUNT_OF(changes); at++) {
        expect(folder, 0, "$W edit river schedules TESTER to_hour=31", "");
        expect(folder, 0, changes[at], "Next:");
        expect(folder, 0, "$W inputs river schedules --csv",
               "30,30,150,,full load test,DISAGREE,later");
    }
    expect(folder, 0, "$W edit river schedules TESTER --remove && $W disagreements --csv",
           "river,GMR,TESTER,modelled it,advised against,later\n");
}

TEST(automatic_removals_await_the_ict_until_it_approves)
{
    const char *folder = tui_fixture_solved();
    expect(folder, 0, "$W status river", "awaiting the ICT: 2");
    expect(folder, 0, "$W submit river --feasible", "");
    fixture_sql(scratch_path(folder, "wpp.db"), "UPDATE determinations SET made_by = 'operator1'");
    become(folder, ROLE_ICT);
    struct console console;
    tui_fixture_open(&console, folder);
    console_press(&console, "9A" ENTER, "Do you verify these oversells");
    console_type(&console, ESC);
    console_expect(&console, "Not approved");
    console_type(&console, ESC);
    console_quit(&console);
    console_start(&console, "exec \"$WPP\" --db '%s/wpp.db' approve river", folder);
    console_expect(&console, "MILL by 5 MW");
    console_type(&console, "n" ENTER);
    assert_int_equal(console_wait(&console), STATUS_REFUSED);
    console_free(&console);
    expect(folder, 0, "$W approve river --verify-oversells && $W status river",
           "awaiting the ICT: 0");
    expect(folder, 0, "$W audit river", "in approving, the ICT verified pmax at MILL");
}

TEST(an_attestation_that_nobody_recorded_is_named_as_assumed)
{
    static const char warning[] = "the attestation of NORTH is assumed";
    const char *folder = short_of_flexibility();
    expect(folder, 0, "$W attest river --csv", "NORTH,1,assumed");
    expect(folder, 0, "$W tsr river --requests requests.csv", warning);
    expect(folder, 0, "$W export river --out first && $W verify first && cat first/findings.csv",
           warning);
    expect(folder, 0, "$W attest river NORTH && $W attest river --csv", "NORTH,1,yes");
    assert_null(strstr(
        expect(folder, 0, "$W export river --out second && cat second/findings.csv", ""), warning));
}

TEST(an_order_without_its_grounds_draws_a_warning)
{
    const char *folder = tui_fixture_imported();
    expect(folder, 0, "$W edit river schedules TESTER note= && $W validate river",
           "what kind of test");
    expect(folder, 0, "$W edit river schedules TESTER kind=TMR && $W validate river",
           "limiting constraint");
}

TEST(an_off_system_offer_gives_its_particulars)
{
    const char *folder = tui_fixture_imported();
    const char *findings =
        expect(folder, 0,
               "$W edit river offers IMPORT off_system=yes firm_transmission='OASIS 77' "
               "variable_cost=11 && $W validate river --csv",
               "operating_restrictions,the off-system offer IMPORT leaves this blank");
    assert_null(strstr(findings, "firm_transmission"));
    expect(folder, 0, "$W verification river --out files && cat files/BORDER*", "OASIS 77");
}

TEST(a_late_action_is_marked_and_not_refused)
{
    const char *folder = tui_fixture_solved();
    expect(folder, 0,
           "$W queue river --clear && $W notices river --out mail && $W submit river --feasible",
           "");
    expect(folder, 0, "$W audit river", "late: queue was due Wed 2021-01-06 12:00 CST (7.3)");
    const char *late =
        expect(folder, 0, "$W export river --out all && cat all/late_actions.csv", "");
    assert_contains(late, "Unit tests (GMR) are announced,Tue 2021-01-05 15:00 CST");
    assert_contains(late, "Notices of removed offers are sent,Wed 2021-01-06 14:00 CST");
    assert_contains(late, "Runs and analysis are complete,Thu 2021-01-07 10:00 CST");

    expect(folder, 0,
           "cp -r $river future && sed -i s/2021-01-09/2100-01-09/ future/week.csv &&"
           " rm future/reservations.csv && $W import future --name future",
           "");
    expect(folder, 0, "$W postings future --csv",
           "data_exchange,TMR requests are with the ICT,Wed 2100-01-06 13:00 CST");
    assert_null(strstr(expect(folder, 0, "$W audit future", "imported"), "late:"));
    expect(folder, 0, "$W show future deadlines --csv", "Participants' data are in,done\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_oversold_offer_gets_no_second_chance),
        cmocka_unit_test(a_correction_of_the_plants_brings_it_back_with_a_reason),
        cmocka_unit_test(the_screens_give_no_second_chance_either),
        cmocka_unit_test(the_ict_refuses_a_run_found_infeasible_for_flexibility),
        cmocka_unit_test(an_available_adjustment_leaves_the_ict_only_the_three_concerns),
        cmocka_unit_test(what_the_ict_said_of_an_order_is_its_own),
        cmocka_unit_test(automatic_removals_await_the_ict_until_it_approves),
        cmocka_unit_test(an_attestation_that_nobody_recorded_is_named_as_assumed),
        cmocka_unit_test(an_order_without_its_grounds_draws_a_warning),
        cmocka_unit_test(an_off_system_offer_gives_its_particulars),
        cmocka_unit_test(a_late_action_is_marked_and_not_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
