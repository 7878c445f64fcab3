#include "tests/support/assert_finding.h"
#include "tests/support/check.h"
#include "tests/support/sample.h"

#define BASICS                                                                                     \
    "load.csv\nparticipant,hour,load_mw\nA,*,50",                                                  \
        "resources.csv\nresource,participant,source,pmax\nG,A,WEST,100"
#define WEEK(...)                                                                                  \
    SAMPLE(2, BASICS, SAMPLE_GRID, "flowgate_limits.csv\nflowgate,ttc_mw\nX,100", __VA_ARGS__)
#define HOME(areas) "week.csv\nsetting,value\nname,x\nstart,2021-01-09\nhours,2\nhome_areas," areas

/* The ring of SAMPLE_GRID with each bus an area of its number, and a fourth bus in area 1. */
#define CASE(name, loads, generators, branches)                                                    \
    name "\n0,100\n\n\n1,'W',230,3,0,0,1\n2,'N',230,1,0,0,2\n3,'C',230,1,0,0,3\n"                  \
         "4,'S',230,1,0,0,1\n0\n" loads "0\n" generators "0\n" branches "0\n0\n"
#define LINE(from, to) #from "," #to ",'1',0,0.1\n"
#define OPEN_LINE(from, to) #from "," #to ",'1',0,0.1,0,0,0,0,0,0,0,0,0,0,0,0,1,1\n"
#define RING LINE(1, 2) LINE(2, 3) LINE(1, 3) LINE(3, 4)
#define LOAD(bus, mw) #bus ",'1',1,1,1," #mw "\n"
#define GENERATOR(bus, mw) #bus ",'1'," #mw ",0,0,0,1,0,100,0,1,0,0,1,1\n"
#define AREAS                                                                                      \
    CASE("ring.raw", LOAD(4, 60) LOAD(2, 10) LOAD(3, 500),                                         \
         GENERATOR(1, 5) GENERATOR(2, 7) GENERATOR(3, 9), RING)
#define TWO_CASES "cases.csv\nfile,from_hour\nring.raw,\nlater.raw,2"

#define RESERVATIONS                                                                               \
    "reservations.csv\nassignment_ref,customer_code,ts_type,source,sink,capacity_granted,"         \
    "time_queued,start_time,stop_time,status,ts_class\n"                                           \
    "1,A,NETWORK,WEST,CITY,100,," ALWAYS
#define ALWAYS "2021-01-01,2022-01-01,CONFIRMED,FIRM\n"

static void check_fixed(struct study *study, double first_mw, double second_mw, const char *told)
{
    assert_int_equal(findings_errors(&study->findings), 0);
    assert_finding(&study->findings, told);
    assert_near(study->network.fixed_mw[0].at[0], first_mw, 1e-6);
    assert_near(study->network.fixed_mw[0].at[1], second_mw, 1e-6);
    sample_free(study);
}

static void check_refused(struct study *study, const char *told)
{
    assert_int_equal(findings_errors(&study->findings), 1);
    assert_finding(&study->findings, told);
    sample_free(study);
}

TEST(a_phase_shift_circulates_50_mw)
{
    const char *pair =
        CASE("ring.raw", "", "", LINE(1, 2) LINE(1, 3) "1,3,'2',0,0.1,0,0,0,0,1,5.729577951\n");
    check_fixed(WEEK(pair), 50, 50, "");
    check_fixed(
        WEEK(pair, "flowgates.csv\nflowgate,role,from_bus,to_bus,circuit\nX,MONITORED,1,3,2"), -50,
        -50, "");
    check_fixed(WEEK(pair, "flowgates.csv\nflowgate,role,from_bus,to_bus,circuit\nX,MONITORED,1,3,"
                           "1\nX,CONTINGENT,1,3,2"),
                0, 0, "");
}

TEST(home_areas_inject_nothing)
{
    check_fixed(WEEK(AREAS), 0, 0, "");
}

TEST(external_areas_meet_their_load_and_net_export)
{
    /* Area 1 alone: 60 MW from bus 1 to its load beyond bus 3. */
    check_fixed(WEEK(AREAS, HOME("2 3")), 40, 40, "");
    /* Hour 1: the 70 MW of load come 5 to 7 from buses 1 and 2. Hour 2: bus 2 exports 30 MW. */
    check_fixed(WEEK(AREAS, HOME("3"), "interchange.csv\narea,net_export_mw,from_hour\n2,30,2"),
                (2 * 70.0 * 5 / 12 + (70.0 * 7 / 12 - 10)) / 3, (2 * 30.0 + 30) / 3, "");
}

TEST(an_interchange_that_cannot_hold_is_an_error)
{
    check_refused(
        WEEK(AREAS, HOME("3"), "interchange.csv\narea,net_export_mw,from_hour\n1,-20,\n2,30,2"),
        "the net exports add up to 10.00 MW; with no free-flow area to balance them, they "
        "must add up to 0 (ring.raw, hour 2)");
    check_refused(WEEK(AREAS, HOME("3"), "interchange.csv\narea,net_export_mw\n7,5"),
                  "interchange.csv:2: area: the savecase has no area 7");
    check_refused(WEEK(AREAS, HOME("3 8")), "week.csv:5: home_areas: the savecase has no area 8");
    check_refused(WEEK(CASE("ring.raw", LOAD(2, 10), "", RING), HOME("3")),
                  "no generation is in service");
}

TEST(confirmed_point_to_point_service_flows_in_its_hours)
{
    check_fixed(WEEK(RESERVATIONS
                     "2,M,POINT_TO_POINT,WEST,CITY,30,," ALWAYS
                     "3,M,POINT_TO_POINT,CITY,NORTH,9,,2021-01-09 01:30,2021-01-10,CONFIRMED,FIRM\n"
                     "4,M,POINT_TO_POINT,WEST,CITY,99,,2021-01-01,2022-01-01,STUDY,FIRM\n"
                     "5,M,POINT_TO_POINT,WEST,AFAR,99,," ALWAYS),
                20, 17, "warning: reservations.csv:6: sink: reservation 5 is left out");
}

TEST(a_non_pnc_is_served_by_its_oldest_reservations_up_to_its_load)
{
    check_fixed(WEEK("participants.csv\nparticipant,sink,participating\nA,CITY,\nB,CITY,no",
                     "load.csv\nparticipant,hour,load_mw\nA,*,50\nB,1,15\nB,2,45",
                     RESERVATIONS "2,B,NETWORK,WEST,CITY,60,2020-06-01," ALWAYS
                                  "3,B,NETWORK,NORTH,CITY,30,2020-01-01," ALWAYS),
                5, 10 + 10, "");
}

TEST(a_point_is_spread_by_shares_or_by_the_hour_s_loads)
{
    struct study *study =
        WEEK(CASE("ring.raw", LOAD(1, 30) LOAD(4, 10), "", RING),
             CASE("later.raw", LOAD(1, 10) LOAD(4, 30), "", RING), TWO_CASES,
             "points.csv\npoint,bus,area,share\nWEST,1,,3\nWEST,2,,1\nCITY,3\nTOWN,,1");
    assert_finding(&study->findings, "");
    assert_near(network_transfer(&study->network, 0, 0, 0, 1), 7.0 / 12, 1e-9);
    assert_near(network_transfer(&study->network, 0, 0, 2, 1), 0.5, 1e-9);
    assert_near(network_transfer(&study->network, 0, 1, 2, 1), 1.0 / 6, 1e-9);
    sample_free(study);
}

TEST(savecases_with_the_same_factors_share_them)
{
    struct study *study =
        WEEK(AREAS, CASE("later.raw", LOAD(4, 30), GENERATOR(1, 5), RING), TWO_CASES, HOME("2 3"));
    assert_int_equal(study->network.set_count, 1);
    check_fixed(study, 40, 20, "");
}

TEST(a_contingency_that_splits_the_network_is_not_enforced_in_those_hours)
{
    struct study *study =
        WEEK(CASE("later.raw", "", "", OPEN_LINE(1, 2) LINE(2, 3) LINE(1, 3)), TWO_CASES,
             "flowgates.csv\nflowgate,role,from_bus,to_bus\nX,MONITORED,1,3\nX,CONTINGENT,2,3");
    assert_false(network_islanded(&study->network, 0, 0));
    assert_near(network_transfer(&study->network, 0, 0, 0, 2), 1, 1e-9);
    assert_true(network_islanded(&study->network, 0, 1));
    check_fixed(study, 0, 0,
                "splits the network into islands, so it is not enforced (later.raw, hour 2)");
}

TEST(a_source_that_is_cut_off_needs_an_outage)
{
    const char *cut = CASE("later.raw", "", "", OPEN_LINE(1, 2) LINE(2, 3) OPEN_LINE(1, 3));
    check_refused(WEEK(cut, TWO_CASES),
                  "resources.csv:2: source: G is available, but its source WEST is isolated");
    check_fixed(WEEK(cut, TWO_CASES, "schedules.csv\nresource,kind,from_hour\nG,OUTAGE,2"), 0, 0,
                "");
    check_fixed(WEEK(cut, TWO_CASES, "points.csv\npoint,bus,share\nWEST,1,9\nWEST,2,1\nCITY,3"), 0,
                0,
                "point WEST: buses that are cut off from the rest of it, such as 1, are left out");
}

TEST(a_reference_that_no_savecase_has_is_reported_once)
{
    const char *later = CASE("later.raw", "", "", RING);
    check_refused(WEEK(later, TWO_CASES, "points.csv\npoint,bus\nWEST,9\nCITY,3"),
                  "points.csv:2: bus: point WEST: the savecase has no bus 9 (ring.raw and others, "
                  "hours 1-2)");
    check_refused(
        WEEK(later, TWO_CASES, "flowgates.csv\nflowgate,role,from_bus,to_bus\nX,MONITORED,3,4"),
        "flowgates.csv:2: flowgate X: the savecase has no bus 4 (ring.raw, hour 1)");
    check_refused(
        WEEK(later, "cases.csv\nfile\nlater.raw", "points.csv\npoint,bus,area\nWEST,1\nCITY,,3"),
        "point CITY has no share above 0 and no load in service");
}

TEST(too_many_factors_are_refused)
{
    struct buffer points = {0};
    struct buffer flowgates = {0};
    buffer_print(&points, "points.csv\npoint,bus\nWEST,1\nCITY,3\n");
    buffer_print(&flowgates, "flowgates.csv\nflowgate,role,from_bus,to_bus\nX,MONITORED,1,3\n");
    for (int at = 0; at < 15000; at++) {
        buffer_print(&points, "P%d,1\n", at);
        buffer_print(&flowgates, "F%d,MONITORED,1,3\n", at);
    }
    check_refused(WEEK(points.bytes, flowgates.bytes),
                  "more than the limit of 200,000,000 response factors");
    buffer_free(&points);
    buffer_free(&flowgates);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_phase_shift_circulates_50_mw),
        cmocka_unit_test(home_areas_inject_nothing),
        cmocka_unit_test(external_areas_meet_their_load_and_net_export),
        cmocka_unit_test(an_interchange_that_cannot_hold_is_an_error),
        cmocka_unit_test(confirmed_point_to_point_service_flows_in_its_hours),
        cmocka_unit_test(a_non_pnc_is_served_by_its_oldest_reservations_up_to_its_load),
        cmocka_unit_test(a_point_is_spread_by_shares_or_by_the_hour_s_loads),
        cmocka_unit_test(savecases_with_the_same_factors_share_them),
        cmocka_unit_test(a_contingency_that_splits_the_network_is_not_enforced_in_those_hours),
        cmocka_unit_test(a_source_that_is_cut_off_needs_an_outage),
        cmocka_unit_test(a_reference_that_no_savecase_has_is_reported_once),
        cmocka_unit_test(too_many_factors_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
