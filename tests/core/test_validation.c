#include "tests/support/check.h"
#include "tests/support/sample.h"

#define OWNED "resources.csv\nresource,participant,source,pmax\nG,A,HOME,100"
#define LOAD "load.csv\nparticipant,hour,load_mw,reserve_intra,reserve_hourly\nA,*,50"
#define OFFERS(rows)                                                                               \
    "offers.csv\nenergy_price,offer,participant,source,pmax,days,por,pod,agc_mw,reserves\n" rows
#define PLANT(cells) "plants.csv\nsource,pmax_mw,nris_mw\nS," cells

/* Beside A's own designation, one reservation from S for A, for all of Saturday. */
#define RESERVED(terms, mw)                                                                        \
    "reservations.csv\nassignment_ref,customer_code,source,point_of_receipt,point_of_delivery,"    \
    "status,ts_class,ts_type,ts_subclass,start_time,stop_time,capacity_granted\n"                  \
    "1,A,HOME,,,CONFIRMED,FIRM,NETWORK,,20210101000000CS,20210201000000CS,100\n"                   \
    "2,A,S,IN,OUT," terms ",20210109000000CS,20210110000000CS," mw
#define FIRM_SALE "CONFIRMED,FIRM,POINT_TO_POINT,"

/* What validation makes of each offer, as "O=pmax P= Q=energy". */
#define OUTCOME(expected, ...) check_outcome(SAMPLE(72, OWNED, LOAD, __VA_ARGS__), expected)

static void check_outcome(struct study *study, const char *expected)
{
    struct buffer text = {0};
    assert_int_equal(findings_errors(&study->findings), 0);
    for (int offer = study->week.owned_count; offer < study->week.resource_count; offer++) {
        char *words = removal_words(study->validation.removed[offer]);
        buffer_print(&text, "%s%s=%s%s", text.size > 0 ? " " : "",
                     study->week.resources[offer].name, words,
                     study->validation.energy_only[offer] ? "energy" : "");
        free(words);
    }
    assert_string_equal(text.bytes, expected);
    buffer_free(&text);
    sample_free(study);
}

TEST(capacity_must_cover_load_and_both_reserves_at_the_peak)
{
    OUTCOME("O=", OFFERS("9,O,A,S,500"), LOAD "\nA,9,80,12,8");
    OUTCOME("O=non_pnc", OFFERS("9,O,A,S,500"), LOAD "\nA,9,80,12,8.1");
    OUTCOME("O=non_pnc", OFFERS("9,O,A,S,500"), LOAD "\nA,9,80",
            "schedules.csv\nresource,kind,from_hour,to_hour,max_mw\nG,LIMIT,9,9,79");
}

TEST(the_peak_is_the_systems_not_the_participants)
{
    OUTCOME("O= P=non_pnc", OFFERS("9,O,A,S,5\n9,P,B,S,5"), "participants.csv\nparticipant\nA\nB",
            LOAD "\nA,9,120\nB,*,1\nB,20,90");
}

TEST(an_offer_keeps_every_reason)
{
    OUTCOME("O=attestation", OFFERS("9,O,A,S,5"), "participants.csv\nparticipant,attested\nA,no");
    OUTCOME("O=non_pnc attestation pmax", OFFERS("9,O,A,S,5"), PLANT("4"),
            "participants.csv\nparticipant,attested,participating\nA,no,no");
}

TEST(pmax_may_be_reached_but_not_passed)
{
    OUTCOME("O= P=", OFFERS("9,O,A,S,40.1\n9,P,A,S,30.2"), PLANT("90.3"),
            RESERVED(FIRM_SALE, "20"));
    OUTCOME("O=pmax P=pmax Q=", OFFERS("9,O,A,S,40\n9,P,A,S,30,Mon\n9,Q,A,T,99"), PLANT("59"),
            RESERVED(FIRM_SALE, "0"));
    OUTCOME("O= P=", OFFERS("9,O,A,S,40,Sat\n9,P,A,S,30,Mon"), PLANT("40"));
    OUTCOME("O=", OFFERS("9,O,A,S,40,Mon"), PLANT("40"), RESERVED(FIRM_SALE, "90"));
}

TEST(only_confirmed_firm_service_counts)
{
    OUTCOME("O=pmax", OFFERS("9,O,A,S,40"), PLANT("50"), RESERVED("CONFIRMED,FIRM,NETWORK,", "11"));
    OUTCOME("O=", OFFERS("9,O,A,S,40"), PLANT("50"), RESERVED("ACCEPTED,FIRM,NETWORK,", "11"));
    OUTCOME("O=", OFFERS("9,O,A,S,40"), PLANT("50"), RESERVED("CONFIRMED,NON-FIRM,NETWORK,", "11"));
    OUTCOME("O=", OFFERS("9,O,A,S,40"), PLANT("50"), RESERVED("CONFIRMED,FIRM,NETWORK,WPP", "11"));
}

TEST(tie_caps_go_by_receipt_and_delivery)
{
    const char *ties = "ties.csv\ncontrol_area,export_mw,import_mw\nIN,50,\nOUT,,60";
    OUTCOME("O=tie_export P=", OFFERS("9,O,A,T,41,,IN,X\n9,P,A,T,50,,X,OUT"), ties,
            RESERVED(FIRM_SALE, "10"));
    OUTCOME("O= P=tie_import Q=", OFFERS("9,O,A,T,40,,IN,X\n9,P,A,T,51,,X,OUT\n9,Q,A,T,99,,OUT,IN"),
            ties, RESERVED(FIRM_SALE, "10"));
}

TEST(an_oversell_keeps_the_arithmetic_of_its_worst_hour)
{
    struct study *study = SAMPLE(72, OWNED, LOAD, OFFERS("9,O,A,S,40\n9,P,A,S,30,Mon"), PLANT("45"),
                                 RESERVED(FIRM_SALE, "10"));
    const struct oversell *oversell = study->validation.oversells;
    assert_int_equal(study->validation.oversell_count, 1);
    assert_int_equal(oversell->hour + 1, 55);
    assert_int_equal(oversell->hours_over, 32);
    assert_near(oversell->offered_mw, 70, 0);
    assert_near(oversell->reserved_mw, 0, 0);
    sample_free(study);
}

TEST(agc_needs_nris_or_its_own_reservation)
{
    const char *offers = OFFERS("9,O,A,S,30,Sat,,,5\n9,P,A,S,20,Sat,,,,yes\n9,Q,A,S,9");
    OUTCOME("O= P= Q=", offers, PLANT("99,50"));
    OUTCOME("O=energy P=energy Q=", offers, PLANT("99,49"));
    OUTCOME("O= P= Q=", offers, RESERVED("COUNTEROFFER,FIRM,NETWORK,AGC", "50"));
    OUTCOME("O=energy P=energy Q=", offers, RESERVED("RECEIVED,FIRM,NETWORK,AGC", "50"));
    OUTCOME("O=energy P=energy Q=", offers, PLANT("99,25"),
            RESERVED("CONFIRMED,FIRM,NETWORK,AGC", "25"));
}

#define EDITION_1 "week.csv\nsetting,value\nname,x\nstart,2021-01-09\nhours,72\nrules,1"
#define TWO_PARTICIPANTS "participants.csv\nparticipant\nA\nB", LOAD "\nB,*,0"

TEST(a_blank_point_is_the_home_control_area)
{
    const char *ties = "ties.csv\ncontrol_area,export_mw,import_mw\nEES,50,30\nHOME,39,";
    OUTCOME("O=tie_import", OFFERS("9,O,A,S,40"), ties);
    OUTCOME("O=tie_export", OFFERS("9,O,A,S,51,,,X"), ties);
    OUTCOME("O=", OFFERS("9,O,A,S,51"), ties, EDITION_1);
    OUTCOME("O=tie_export", OFFERS("9,O,A,S,40"), ties,
            "week.csv\nsetting,value\nname,x\nstart,2021-01-09\nhours,72\ncontrol_area,HOME");
}

TEST(a_confirmed_agc_reservation_takes_room_unless_an_offer_stands_for_it)
{
    const char *agc = RESERVED("CONFIRMED,FIRM,NETWORK,AGC", "40");
    OUTCOME("O=pmax", OFFERS("9,O,A,S,40,Sat"), PLANT("50"), agc);
    OUTCOME("O=", OFFERS("9,O,A,S,40,Sat"), PLANT("50"), agc, EDITION_1);
    OUTCOME("O=", OFFERS("9,O,A,S,40,Sat,,,5"), PLANT("50"), agc);
    OUTCOME("O=pmax", OFFERS("9,O,B,S,40,Sat,,,5"), PLANT("50,50"), agc, TWO_PARTICIPANTS);
    OUTCOME("O=", OFFERS("9,O,A,S,40,Sat"), PLANT("50"),
            RESERVED("ACCEPTED,FIRM,NETWORK,AGC", "40"));
    OUTCOME("O=tie_export", OFFERS("9,O,A,T,20,,IN"), "ties.csv\ncontrol_area,export_mw\nIN,50",
            agc);
}

TEST(uncovered_offers_share_the_nris)
{
    const char *offers = OFFERS("9,O,A,S,30,Sat,,,5\n9,P,B,S,30,Sat,,,5");
    OUTCOME("O= P=", offers, PLANT("99,60"), TWO_PARTICIPANTS);
    OUTCOME("O=energy P=energy", offers, PLANT("99,59"), TWO_PARTICIPANTS);
    OUTCOME("O= P=", offers, PLANT("99,30"), TWO_PARTICIPANTS, EDITION_1);
    OUTCOME("O= P=", offers, PLANT("99,30"), TWO_PARTICIPANTS,
            RESERVED("ACCEPTED,FIRM,NETWORK,AGC", "30"));
    OUTCOME("O= P=energy", offers, PLANT("99,29"), TWO_PARTICIPANTS,
            RESERVED("ACCEPTED,FIRM,NETWORK,AGC", "30"));
}

TEST(only_firm_network_service_covers_agc)
{
    const char *offer = OFFERS("9,O,A,S,30,Sat,,,5");
    OUTCOME("O=energy", offer, RESERVED("ACCEPTED,NON-FIRM,NETWORK,AGC", "30"));
    OUTCOME("O=energy", offer, RESERVED("ACCEPTED,FIRM,POINT_TO_POINT,AGC", "30"));
    OUTCOME("O=", offer, RESERVED("ACCEPTED,NON-FIRM,NETWORK,AGC", "30"), EDITION_1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(capacity_must_cover_load_and_both_reserves_at_the_peak),
        cmocka_unit_test(the_peak_is_the_systems_not_the_participants),
        cmocka_unit_test(an_offer_keeps_every_reason),
        cmocka_unit_test(pmax_may_be_reached_but_not_passed),
        cmocka_unit_test(only_confirmed_firm_service_counts),
        cmocka_unit_test(tie_caps_go_by_receipt_and_delivery),
        cmocka_unit_test(an_oversell_keeps_the_arithmetic_of_its_worst_hour),
        cmocka_unit_test(agc_needs_nris_or_its_own_reservation),
        cmocka_unit_test(a_blank_point_is_the_home_control_area),
        cmocka_unit_test(a_confirmed_agc_reservation_takes_room_unless_an_offer_stands_for_it),
        cmocka_unit_test(uncovered_offers_share_the_nris),
        cmocka_unit_test(only_firm_network_service_covers_agc),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
