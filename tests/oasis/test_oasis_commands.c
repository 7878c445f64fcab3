/* The OASIS subcommands and their actions, on a database. */
#include "tests/support/check.h"
#include "tests/support/oasis_week.h"
#include "tests/support/scratch.h"
#include "tui/actions/decision/decide.h"
#include "tui/actions/oasis/offer_requests.h"
#include "tui/actions/oasis/reservations.h"
#include "tui/actions/oasis/submit.h"

/* Runs a command line in the folder, where $W is the week, and gives what it printed. */
static const char *expect(const char *folder, int status, const char *command)
{
    struct shell_result result = scratch_shell("cd %s && W=" OASIS_WEEK " && %s", folder, command);
    if (result.status != status) {
        fail_msg("%s\ngave %d:\n%s", command, result.status, result.output);
    }
    return result.output;
}

#define assert_prints(folder, command, part) assert_contains(expect(folder, 0, command), part)
#define assert_refuses(folder, command, part)                                                      \
    assert_contains(expect(folder, STATUS_REFUSED, command), part)

TEST(the_queue_is_cleared_on_request_and_the_runs_still_stand)
{
    const char *folder = oasis_fixture();
    oasis_fixture_run(folder);
    assert_prints(folder, "$WPP queue $W --csv", "601,clear,RECEIVED");
    assert_refuses(folder, "$WPP queue $W --out cleared.csv", "no request has been cleared");
    assert_prints(folder, "$WPP queue $W --clear --out cleared.csv --csv", "601,cleared,RECEIVED");
    assert_contains(scratch_read(folder, "cleared.csv"), "N,601,,,,,DECLINED,");
    assert_null(strstr(expect(folder, 0, "$WPP reservations $W"), "601"));
    assert_prints(folder, "$WPP audit --csv", "cleared 1 of 6 requests: 601");
    oasis_fixture_decide(folder, true);
    assert_refuses(folder, "$WPP queue $W --clear", "frozen");
}

TEST(a_download_replaces_the_reservations_unless_it_breaks_the_week)
{
    const char *folder = oasis_fixture();
    expect(folder, 0,
           "(echo TEMPLATE=transstatus; printf COLUMN_HEADERS=; cat week/reservations.csv) > all &&"
           "grep -v ^503 all > fewer && grep -v ^401 all > broken");
    assert_refuses(folder, "$WPP reservations $W --from broken", "RIVER");
    assert_refuses(folder, "$WPP reservations $W --from missing", "missing");
    assert_prints(folder, "$WPP reservations $W --from fewer", "revision 2");
    assert_null(strstr(expect(folder, 0, "$WPP agc $W"), "503"));
}

TEST(requests_are_answered_only_once_the_ict_has_decided)
{
    const char *folder = oasis_fixture();
    assert_refuses(folder, "$WPP desk provider_duns=12", "9 digits");
    assert_prints(folder, "$WPP desk provider_duns=123456789 --csv", "provider_duns,123456789");
    assert_prints(folder, "$WPP tsr $W --requests requests.csv", "requests.csv: 5");
    assert_contains(scratch_read(folder, "requests.csv"), "PRIMARY_PROVIDER_DUNS=123456789\r\n");
    assert_refuses(folder, "$WPP tsr $W --requests requests.csv", "requests.csv");
    scratch_write(folder, "numbers.csv", "request_ref,assignment_ref\nCHEAP,901\nDEAR,902\n");
    assert_prints(folder, "$WPP tsr $W --numbers numbers.csv", "numbers.csv: 2");

    oasis_fixture_run(folder);
    assert_prints(folder, "$WPP tsr $W --csv", "CHEAP,ALPHA,RECEIVED,WPP,60,,901");
    assert_refuses(folder, "$WPP tsr $W --answers answers.csv", "has not decided");
    oasis_fixture_decide(folder, true);
    assert_prints(folder, "$WPP tsr $W --answers answers.csv", "blank for 3 of them");
    assert_contains(scratch_read(folder, "answers.csv"),
                    "N,901,20210130000000CS,20210131000000CS,,60,CONFIRMED");
    assert_contains(scratch_read(folder, "answers.csv"), "N,902,,,,,REFUSED");
    assert_prints(folder, "$WPP agc $W --csv", "ALPHA,501,confirm");
}

TEST(a_cancelled_weeks_requests_are_refused_by_the_ict)
{
    const char *folder = oasis_fixture();
    struct error error;
    struct opened_week *week = oasis_fixture_open(folder, NULL);
    assert_int_equal(decide_cancel(week, "An ice storm", &error), STATUS_OK);
    oasis_fixture_close(week);
    assert_prints(folder, "$WPP notices $W --text", "An ice storm");
    assert_prints(folder, "$WPP postings $W --csv", "week,cancelled,An ice storm");
    assert_prints(folder, "$WPP tsr $W --csv", "CHEAP,ALPHA,RECEIVED");
    assert_refuses(folder, "$WPP tsr $W --answers answers.csv", "ICT reviewer");

    struct upload_result result;
    week = oasis_fixture_open(folder, "reviewer1");
    assert_int_equal(
        offer_requests_answer(week, scratch_path(folder, "answers.csv"), &result, &error),
        STATUS_OK);
    oasis_fixture_close(week);
    assert_prints(folder, "$WPP tsr $W --csv", "CHEAP,ALPHA,REFUSED");
}

TEST(a_participant_resubmits_until_the_runs_begin)
{
    const char *folder = oasis_fixture();
    expect(folder, 0,
           "mkdir alpha both bad empty && cp week/offers.csv both &&"
           "grep -v -e BRAVO -e ^DEAR week/offers.csv > alpha/offers.csv &&"
           "printf 'offer,participant,source,pmin,pmax\\nX,ALPHA,LAKE,9,5\\n' > bad/offers.csv");
    assert_refuses(folder, "$WPP resubmit $W ALPHA both", "offers.csv:6: participant");
    assert_refuses(folder, "$WPP resubmit $W ALPHA bad", "offers.csv:2");
    assert_refuses(folder, "$WPP resubmit $W ALPHA empty", "none of a participant's files");
    assert_refuses(folder, "$WPP resubmit $W ALPA alpha", "did you mean ALPHA");
    assert_prints(folder, "$WPP resubmit $W ALPHA alpha", "revision 2");
    assert_prints(folder, "$WPP attest $W --csv", "BRAVO,3,assumed,,,,\nALPHA,3,assumed");
    oasis_fixture_run(folder);
    assert_refuses(folder, "$WPP resubmit $W ALPHA alpha", "have begun");
}

TEST(attestations_are_recorded_and_the_offers_follow)
{
    const char *folder = oasis_fixture();
    expect(folder, 0, "$WPP attest $W ALPHA --withdraw");
    assert_prints(folder, "$WPP notices $W --text", "There is no attestation");
    expect(folder, 0, "$WPP attest $W ALPHA --by \"O'Neil\" --note 'by mail'");
    assert_prints(folder, "$WPP attest $W --csv", "ALPHA,4,yes,O'Neil,");
    assert_refuses(folder, "$WPP notices $W --out mail", "until the ICT has verified");
    assert_prints(folder, "$WPP audit --csv", "ALPHA attested, signed by O'Neil: by mail");
}

TEST(roles_and_read_only_are_enforced)
{
    const char *folder = oasis_fixture();
    struct error error;
    struct findings findings = {0};
    int count = 0;
    struct opened_week *week = oasis_fixture_open(folder, "reviewer1");
    assert_int_equal(reservations_clear_queue(week, &count, &error), STATUS_REFUSED);
    assert_int_equal(submit_files(week, "ALPHA", folder, &findings, &error), STATUS_REFUSED);
    assert_contains(error.message, "operator");
    oasis_fixture_close(week);
    assert_refuses(folder, "$WPP --read-only tsr $W --requests requests.csv", "read-only");
    assert_refuses(folder, "$WPP --read-only attest $W ALPHA", "read-only");
    expect(folder, 0, "$WPP --read-only tsr $W && test ! -e requests.csv");
}

TEST(an_approved_week_gives_notices_postings_and_next_week)
{
    const char *folder = oasis_fixture();
    oasis_fixture_run(folder);
    assert_refuses(folder, "$WPP new --from $W", "not approved");
    assert_prints(folder, "$WPP postings --month 2021-02 --csv", "total_energy,0,MWh");
    oasis_fixture_decide(folder, true);
    assert_prints(folder, "$WPP postings --month 2021-01 --csv", "total_energy,1360,MWh");
    expect(folder, 0, "$WPP postings --month 2021-02 --out posting.csv");
    assert_contains(scratch_read(folder, "posting.csv"),
                    "total_energy,7440,MWh\npurchases,highest_hourly,105,MW");

    assert_prints(folder, "$WPP notices $W --out mail", "2 of them have no recipient");
    assert_contains(scratch_read(folder, "mail/ALPHA_2021-01-30_results.eml"),
                    "To: desk@alpha.example.com\r\n");
    assert_prints(folder, "$WPP verification $W --out offers", "several suppliers");
    assert_contains(scratch_read(folder, "offers/DUNE_2021-01-30.csv"), "NIMBLE");

    assert_prints(folder, "$WPP new --from $W", "the week's attestations");
    expect(folder, 0, "$WPP check winter-2021-02-06 && $WPP import winter-2021-02-06");
    assert_refuses(folder, "$WPP new --from $W", "winter-2021-02-06");
}

TEST(a_name_cannot_lead_out_of_the_folder)
{
    const char *folder = oasis_fixture();
    expect(folder, 0,
           "sed -i 's|BRAVO|../../x|g; s|DUNE|../up|' week/*.csv && $WPP import week --replace &&"
           "$WPP attest $W ../../x --withdraw && mkdir -p a/b &&"
           "$WPP notices $W --out a/b/mail && $WPP verification $W --out a/b/offers");
    assert_string_equal(expect(folder, 0, "find a -type f | cut -d/ -f3 | sort | uniq -c | xargs"),
                        "1 mail 5 offers\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_queue_is_cleared_on_request_and_the_runs_still_stand),
        cmocka_unit_test(a_download_replaces_the_reservations_unless_it_breaks_the_week),
        cmocka_unit_test(requests_are_answered_only_once_the_ict_has_decided),
        cmocka_unit_test(a_cancelled_weeks_requests_are_refused_by_the_ict),
        cmocka_unit_test(a_participant_resubmits_until_the_runs_begin),
        cmocka_unit_test(attestations_are_recorded_and_the_offers_follow),
        cmocka_unit_test(roles_and_read_only_are_enforced),
        cmocka_unit_test(an_approved_week_gives_notices_postings_and_next_week),
        cmocka_unit_test(a_name_cannot_lead_out_of_the_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
