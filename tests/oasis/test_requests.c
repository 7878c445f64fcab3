/* The offers' requests and their uploads (6.2, 6.4, 7.5), and Attachment 2. */
#include "core/oasis/agc.h"
#include "store/formats/oasis/upload.h"
#include "tests/support/check.h"
#include "tests/support/oasis_week.h"

#define OFFER_HEADER "offers.csv\noffer,participant,source,pmax,energy_price,agc_mw,days\n"

static const char *requests_under(struct study *study, enum verdict verdict)
{
    struct oasis_case *example = oasis_case_new(study, verdict);
    struct listing listing;
    tsrs_list(&example->tsrs, &listing);
    oasis_case_free(example);
    return oasis_csv(&listing);
}

static const char *duties_under(struct study *study, enum verdict verdict)
{
    struct oasis_case *example = oasis_case_new(study, verdict);
    struct agc_duties duties;
    struct listing listing;
    agc_duties_make(&duties, &example->tsrs);
    agc_duties_list(&duties, &listing);
    agc_duties_free(&duties);
    oasis_case_free(example);
    return oasis_csv(&listing);
}

TEST(every_request_is_received_until_the_ict_decides)
{
    const char *text = requests_under(OASIS_STUDY(""), VERDICT_PENDING);
    assert_contains(text, "CHEAP,ALPHA,RECEIVED,WPP,60,,");
    assert_contains(text, "FULL_A,ALPHA,RECEIVED,WPP,61,,");
    assert_null(strstr(text, "CONFIRMED"));
    assert_null(strstr(text, "REFUSED"));
}

TEST(approval_confirms_what_ran_with_each_days_mw_and_refuses_the_rest)
{
    const char *text = requests_under(OASIS_STUDY(""), VERDICT_APPROVED);
    assert_contains(text, "CHEAP,ALPHA,CONFIRMED,WPP,60,60,,LAKE,WPP,60,0,60,60,60,60,60\n");
    assert_contains(text, "NIMBLE,BRAVO,CONFIRMED,AGC,20,20,,DUNE,WPP,0,0,20,0,20,0,0\n");
    assert_contains(text, "REGULATOR,ALPHA,CONFIRMED,AGC,25,25,,HILL,participant,");
    assert_contains(text, "DEAR,ALPHA,REFUSED,WPP,30,,");
    assert_contains(text, "FULL_B,BRAVO,REFUSED,");
}

TEST(a_rejection_refuses_every_offer)
{
    const char *text = requests_under(OASIS_STUDY(""), VERDICT_REJECTED);
    assert_contains(text, "CHEAP,ALPHA,REFUSED");
    assert_null(strstr(text, "CONFIRMED"));
    assert_null(strstr(text, "RECEIVED"));
}

TEST(the_grant_is_the_days_highest_hour_and_may_be_less_than_was_asked)
{
    struct oasis_case *example = oasis_case_new(OASIS_STUDY(""), VERDICT_APPROVED);
    struct schedule *schedule = &example->cycle.runs[RUN_1].solution.schedule;
    struct dispatch *cheap = &schedule->resources[sample_resource(example->study, "CHEAP")];
    for (int hour = 6; hour < 22; hour++) {
        cheap->mw[hour] = hour == 15 ? 42.25 : 10;
    }
    tsrs_free(&example->tsrs);
    tsrs_make(&example->tsrs, &example->ruling);
    struct oasis_settings settings = {0};
    struct error error;
    struct buffer file = {0};
    int unnumbered = 0;
    upload_answers(&file, &settings, &example->tsrs, &unnumbered);
    assert_contains(file.bytes, "N,,20210130000000CS,20210131000000CS,,42.25,CONFIRMED");
    buffer_free(&file);
    assert_int_equal(oasis_settings_enter(&settings, "whole_mw", "Y", &error), STATUS_OK);
    upload_answers(&file, &settings, &example->tsrs, &unnumbered);
    assert_contains(file.bytes, "N,,20210130000000CS,20210131000000CS,,43,CONFIRMED");
    assert_contains(file.bytes, "Y,,20210131000000CS,20210201000000CS,,0,,");
    buffer_free(&file);
    oasis_case_free(example);
}

TEST(wednesdays_upload_asks_for_daily_firm_network_service)
{
    struct oasis_case *example = oasis_case_new(OASIS_STUDY(""), VERDICT_PENDING);
    struct buffer file = {0};
    tsrs_assign(&example->tsrs, "DEAR", "902");
    assert_int_equal(upload_requests(&file, &(struct oasis_settings){0}, &example->tsrs), 4);
    assert_contains(file.bytes, "VERSION=1.4\r\nTEMPLATE=transrequest\r\nOUTPUT_FORMAT=DATA\r\n");
    assert_contains(file.bytes, "DATA_ROWS=24\r\nCOLUMN_HEADERS=CONTINUATION_FLAG,SELLER_CODE,");
    assert_contains(file.bytes,
                    "N,EES,,,EES,EES,DUNE,,20,DAILY,FIRM,NETWORK,FULL_PERIOD,FIXED,AGC,,"
                    "20210201000000CS,20210202000000CS,0,YES,,,,NIMBLE,WPP20210130,"
                    "WPP offer to BRAVO,ORIGINAL,\r\n"
                    "Y,,,,,,,,0,,,,,,,,20210202000000CS,20210203000000CS,,,,,,,,,,\r\n"
                    "Y,,,,,,,,20,,,,,,,,20210203000000CS,20210204000000CS,,,,,,,,,,\r\nN,");
    assert_null(strstr(file.bytes, "REGULATOR"));
    assert_null(strstr(file.bytes, "DEAR"));
    buffer_free(&file);
    oasis_case_free(example);
}

TEST(an_upload_has_no_apostrophe_for_spreadsheets)
{
    struct oasis_case *example =
        oasis_case_new(OASIS_STUDY(OFFER_HEADER "+PEAK,ALPHA,LAKE,10,20"), VERDICT_PENDING);
    struct buffer file = {0};
    upload_requests(&file, &(struct oasis_settings){0}, &example->tsrs);
    assert_contains(file.bytes, ",+PEAK,");
    buffer_free(&file);
    oasis_case_free(example);
}

TEST(thursdays_upload_also_refuses_an_offer_that_was_withdrawn)
{
    struct oasis_case *example = oasis_case_new(OASIS_STUDY(""), VERDICT_APPROVED);
    struct buffer file = {0};
    int unnumbered = 0;
    tsrs_assign(&example->tsrs, "NIMBLE", "903");
    tsrs_assign(&example->tsrs, "GONE", "904");
    assert_int_equal(
        upload_answers(&file, &(struct oasis_settings){0}, &example->tsrs, &unnumbered), 6);
    assert_int_equal(unnumbered, 4);
    assert_contains(file.bytes, "N,903,20210201000000CS,20210202000000CS,,20,CONFIRMED,");
    assert_contains(file.bytes, "Y,903,20210203000000CS,20210204000000CS,,20,,");
    assert_contains(file.bytes, "N,904,,,,,REFUSED,Not granted in the WPP,,,,,GONE,");
    assert_null(strstr(file.bytes, "pmax"));
    buffer_free(&file);
    oasis_case_free(example);
}

TEST(daily_service_follows_the_clock_when_it_changes)
{
    struct study *study = OASIS_STUDY("week.csv\nsetting,value\nname,spring\nstart,2021-03-13");
    struct oasis_case *example = oasis_case_new(study, VERDICT_PENDING);
    struct buffer file = {0};
    upload_requests(&file, &(struct oasis_settings){0}, &example->tsrs);
    assert_contains(file.bytes, "20210314000000CS,20210315000000CD");
    assert_contains(file.bytes, "20210319000000CD,20210320000000CD");
    buffer_free(&file);
    oasis_case_free(example);
}

TEST(before_the_decision_only_an_unused_reservation_is_to_be_withdrawn)
{
    const char *text = duties_under(OASIS_STUDY(""), VERDICT_PENDING);
    assert_contains(text, "ALPHA,501,wait,40,40,,HILL,REGULATOR,");
    assert_contains(text, "BRAVO,502,wait,15,15,,FARM,STANDBY,");
    assert_contains(text, "BRAVO,503,withdraw,35,0,2021-01-27 14:00:00 CST,MOOR,,");
}

TEST(after_it_a_participant_confirms_withdraws_and_undesignates)
{
    const char *text = duties_under(OASIS_STUDY(""), VERDICT_APPROVED);
    assert_contains(text, "ALPHA,501,confirm,40,40,2021-01-28 17:00:00 CST,HILL,REGULATOR,");
    assert_contains(text, "ALPHA,501,undesignate,40,25,");
    assert_contains(text, "BRAVO,502,withdraw,15,0,2021-01-28 17:00:00 CST,FARM,STANDBY,");
    text = duties_under(OASIS_STUDY(""), VERDICT_REJECTED);
    assert_contains(text, "ALPHA,501,withdraw,40,0,");
    assert_null(strstr(text, "undesignate"));
}

TEST(several_offers_share_a_reservation_up_to_its_amount)
{
    const char *within = OFFER_HEADER "ONE,ALPHA,HILL,25,30,5,\nTWO,ALPHA,HILL,15,95,5,";
    const char *text = duties_under(OASIS_STUDY(within), VERDICT_APPROVED);
    assert_contains(text, "ALPHA,501,confirm,40,40,2021-01-28 17:00:00 CST,HILL,ONE TWO,");
    assert_null(strstr(text, "undesignate"));

    const char *beyond = OFFER_HEADER "ONE,ALPHA,HILL,25,30,5,\nTWO,ALPHA,HILL,16,95,5,";
    assert_contains(duties_under(OASIS_STUDY(beyond), VERDICT_APPROVED), "ALPHA,501,withdraw");
    assert_contains(requests_under(OASIS_STUDY(beyond), VERDICT_APPROVED),
                    "ONE,ALPHA,CONFIRMED,WPP,25,25,,HILL,WPP,");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_request_is_received_until_the_ict_decides),
        cmocka_unit_test(approval_confirms_what_ran_with_each_days_mw_and_refuses_the_rest),
        cmocka_unit_test(a_rejection_refuses_every_offer),
        cmocka_unit_test(the_grant_is_the_days_highest_hour_and_may_be_less_than_was_asked),
        cmocka_unit_test(wednesdays_upload_asks_for_daily_firm_network_service),
        cmocka_unit_test(an_upload_has_no_apostrophe_for_spreadsheets),
        cmocka_unit_test(thursdays_upload_also_refuses_an_offer_that_was_withdrawn),
        cmocka_unit_test(daily_service_follows_the_clock_when_it_changes),
        cmocka_unit_test(before_the_decision_only_an_unused_reservation_is_to_be_withdrawn),
        cmocka_unit_test(after_it_a_participant_confirms_withdraws_and_undesignates),
        cmocka_unit_test(several_offers_share_a_reservation_up_to_its_amount),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
