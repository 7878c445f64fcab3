#include "core/base/limits.h"
#include "tests/support/check.h"
#include "tests/support/sample.h"

#define LOAD "load.csv\nparticipant,hour,load_mw\nA,*,50"
#define UNIT(columns, cells)                                                                       \
    "resources.csv\nresource,participant,source,pmax" columns "\nG,A,WEST,100" cells
#define GAS_UNIT UNIT(",fuel_price", ",3")
#define WEEK(rows) "week.csv\nsetting,value\nname,w\nhours,4\n" rows
#define CURVE(rows) "curves.csv\nresource,mw,heat_rate\n" rows
#define SCHEDULE(rows) "schedules.csv\nresource,kind,from_hour,to_hour,min_mw,max_mw\n" rows
#define POCKET(cells)                                                                              \
    "pockets.csv\npocket,sources,import_mw,min_capacity\n" cells,                                  \
        "pocket_load.csv\npocket,hour,load_mw\nP,*,5"
#define RESERVED(rows)                                                                             \
    "reservations.csv\nassignment_ref,customer_code,source,status,ts_class,ts_type,start_time,"    \
    "stop_time,capacity_granted\n" rows
#define ALL_WEEK "20210109000000CS,20210116000000CS"

/* A sound week of four hours with some files replaced, which gives this one finding and no other.
 */
#define ONLY(finding, ...) check_only(SAMPLE(4, LOAD, UNIT("", ""), __VA_ARGS__), finding)

static void check_only(struct study *study, const char *finding)
{
    char *text = sample_findings(study);
    assert_contains(text, finding);
    if (study->findings.count != (finding[0] != '\0' ? 1 : 0)) {
        fail_msg("expected only \"%s\", but found:\n%s", finding, text);
    }
    free(text);
    sample_free(study);
}

TEST(blank_cells_take_their_defaults)
{
    struct study *study = SAMPLE(4, LOAD, UNIT(",pmin,min_up,initial_hours", ",30,2.2,5"));
    const struct resource *unit = &study->week.resources[0];
    assert_int_equal(study->findings.count, 0);
    assert_int_equal(unit->min_up, 3);
    assert_int_equal(unit->min_down, 1);
    assert_near(unit->initial_mw, 30, 0);
    assert_true(isinf(unit->ramp_up) && isinf(unit->daily.max_mwh) && isinf(unit->notice_down));
    assert_near(study->week.penalty[CONSTRAINT_LOAD_POCKET], 25000, 0);
    assert_near(study->week.participants[0].thresholds.hourly_minutes, 240, 0);
    sample_free(study);
}

TEST(cost_follows_the_curve_and_the_days_fuel_price)
{
    struct study *study = SAMPLE(
        48, LOAD, UNIT(",pmin,fuel_price,fuel_adder,energy_price,no_load_cost", ",40,2,0.5,3,70"),
        CURVE("G,40,12000\nG,60,8000\nG,80,9000"), "fuel_prices.csv\nresource,day,price\nG,2,4.5");
    const struct resource *unit = &study->week.resources[0];
    double mmbtu = 40 * 12 + 20 * 8 + 30 * 9;
    assert_int_equal(study->findings.count, 0);
    assert_near(resource_hourly_cost(unit, SATURDAY, 90), 70 + 3 * 90 + 2.5 * mmbtu, 1e-9);
    assert_near(resource_hourly_cost(unit, SUNDAY, 90), 70 + 3 * 90 + 5 * mmbtu, 1e-9);
    sample_free(study);
}

TEST(a_curve_is_cut_off_at_pmax)
{
    struct study *study = SAMPLE(4, LOAD, UNIT("", ""), CURVE("G,90,8000\nG,120,9000\nG,150,9500"));
    assert_int_equal(study->week.resources[0].block_count, 2);
    assert_near(study->week.resources[0].blocks[1].to_mw, 100, 0);
    sample_free(study);
}

TEST(settings_are_checked)
{
    ONLY("week.csv: the setting start is required", WEEK(""));
    ONLY("week.csv:4: value: start must be a Saturday", WEEK("start,2021-01-11"));
    ONLY("name is a duplicate", WEEK("start,2021-01-09\nname,again"));
    ONLY("on_peak_from, 23, is after", WEEK("start,2021-01-09\non_peak_from,23"));
    ONLY("home_areas takes area numbers", WEEK("start,2021-01-09\nhome_areas,1 east"));
    ONLY("home_areas takes area numbers", WEEK("start,2021-01-09\nhome_areas,1.05"));
    ONLY("", WEEK("start,2021-01-09\nhome_areas,1.00"));
    ONLY("", WEEK("start,2021-01-09\nhome_areas,All\nnote,a trial"));
    ONLY("the setting henry_hub is missing, and G",
         UNIT(",fuel", ",HENRY_HUB\nH,A,WEST,5,HENRY_HUB"));
    ONLY("agc is a duplicate", "penalties.csv\nconstraint,price\nagc,500\nagc,600");
}

TEST(hours_are_each_there_once)
{
    ONLY("load.csv: A has no row for hours 1 to 2, 4", "load.csv\nparticipant,hour,load_mw\nA,3,5");
    ONLY("load.csv:6: hour: a duplicate", LOAD "\nA,2,55\nA,2,60");
    ONLY("A has rows past the week's 4 hours", LOAD "\nA,5,50\nA,6,60");
    ONLY("P has no row for hours 1 to 4", "pockets.csv\npocket\nP");
    ONLY("has no row for hour 4", SAMPLE_GRID, "flowgate_limits.csv\nflowgate,ttc_mw\nX,9",
         "cases.csv\nfile,to_hour\nring.raw,3");
    ONLY("to_hour: 2 is before from_hour, 3", SCHEDULE("G,OUTAGE,3,2"));
}

TEST(names_are_unique)
{
    ONLY("participants.csv:3: participant: A is a duplicate",
         "participants.csv\nparticipant\nA\nA");
    ONLY("offers.csv:2: offer: G is a duplicate",
         "offers.csv\noffer,participant,source,pmax\nG,A,S,5");
    ONLY("WEST is a duplicate", "plants.csv\nsource,pmax_mw\nWEST,100\nWEST,200");
    ONLY("P/R is a duplicate", POCKET("P,WEST"),
         "nomograms.csv\npocket,rule,load_mw,units,sources\nP,R,4,1,WEST\nP,R,5,1,WEST");
    ONLY("P is a flowgate's name too", SAMPLE_GRID, POCKET("P,WEST"),
         "flowgates.csv\nflowgate,role,from_bus,to_bus\nP,MONITORED,1,3",
         "flowgate_limits.csv\nflowgate,ttc_mw\nP,9");
}

TEST(references_lead_somewhere)
{
    ONLY("load.csv:6: participant: B is not in participants.csv", LOAD "\nB,*,5");
    ONLY("H is not in resources.csv or offers.csv", CURVE("H,10,9000"));
    ONLY("Y is not in flowgates.csv", SAMPLE_GRID, "flowgate_limits.csv\nflowgate,ttc_mw\nY,9");
    ONLY("source: WEST is not in points.csv", SAMPLE_GRID,
         "flowgate_limits.csv\nflowgate,ttc_mw\nX,9", "points.csv\npoint,bus\nCITY,3");
    ONLY("A needs a sink", SAMPLE_GRID, "flowgate_limits.csv\nflowgate,ttc_mw\nX,9",
         "participants.csv\nparticipant\nA");
    ONLY("EAST is not the source of any", POCKET("P,WEST EAST"));
    ONLY("warning: pockets.csv:2: import_mw: P has no import limit", POCKET("P,WEST,,yes"));
    ONLY("warning: flowgates.csv: cases.csv names no savecase",
         "flowgates.csv\nflowgate,role,from_bus,to_bus\nX,MONITORED,1,3");
}

TEST(a_slip_in_a_name_does_not_evade_a_check)
{
    ONLY("por: tva differs from TVA in ties.csv only by letter case", "ties.csv\ncontrol_area\nTVA",
         "offers.csv\noffer,participant,source,pmax,energy_price,por\nO,A,S,5,9,tva");
    ONLY("pod: Tva East differs from TVA_EAST", "ties.csv\ncontrol_area\nTVA_EAST",
         "offers.csv\noffer,participant,source,pmax,energy_price,pod\nO,A,S,5,9,Tva East");
    ONLY("differs from TVA 1", "ties.csv\ncontrol_area\nTVA 1",
         "offers.csv\noffer,participant,source,pmax,energy_price,por\nO,A,S,5,9,TVA  1");
    ONLY("does not list S_1_1", "plants.csv\nsource,pmax_mw\nS_11,5",
         "offers.csv\noffer,participant,source,pmax,energy_price\nO,A,S_1_1,5,9");
    ONLY("source: WEST differs from West", "plants.csv\nsource,pmax_mw\nWest,5");
    ONLY("customer_code: a differs from A",
         RESERVED("1,a,WEST,CONFIRMED,FIRM,NETWORK," ALL_WEEK ",100"));
    ONLY("did you mean BOILER?", UNIT("", "\nBOILER,A,S,5"), SCHEDULE("BOILR,OUTAGE"));
}

TEST(costs_never_fall)
{
    ONLY("curves.csv:3: heat_rate: G's heat rate falls from 9000 to 8000", GAS_UNIT,
         CURVE("G,50,9000\nG,100,8000"));
    ONLY("", UNIT(",pmin,fuel_price", ",50,3"), CURVE("G,50,9000\nG,100,8000"));
    ONLY("", GAS_UNIT, CURVE("G,50,9000.0000001\nG,100,9000"));
    ONLY("warning: curves.csv:3: heat_rate: G's heat rate falls from 9000.001", GAS_UNIT,
         CURVE("G,50,9000.001\nG,100,9000"));
    ONLY("its cost would fall along its curve", UNIT(",fuel_adder", ",-1"),
         CURVE("G,50,8000\nG,100,9000"));
    ONLY("", UNIT(",pmin,fuel_price,fuel_adder", ",50,0,-1"), CURVE("G,50,8000\nG,100,9000"));
    ONLY("blocks must rise in MW", GAS_UNIT, CURVE("G,50,9000\nG,50,9500"));
    ONLY("warning: curves.csv:3: mw: G's row at 40 MW", GAS_UNIT, CURVE("G,100,9500\nG,40,9000"));
    ONLY("start cost falls from $90.00 to $80.00",
         UNIT(",start_cost,warm_after,warm_start_cost", ",90,4,80"));
    ONLY(
        "start cost falls from $95.00 to $92.00",
        UNIT(",start_cost,warm_after,warm_start_cost,cold_after,cold_start_cost", ",90,4,95,8,92"));
    ONLY("so it needs this cost too", UNIT(",start_cost,cold_after", ",90,4"));
    ONLY("warning: resources.csv:2: fuel: G has a fuel price but no row",
         UNIT(",fuel_price", ",3"));
}

TEST(a_resource_must_be_able_to_keep_its_own_rules)
{
    ONLY("pmin, 101 MW, is above its pmax", UNIT(",pmin", ",101"));
    ONLY("schedules.csv:3: kind: G must run in hour 3 (Sat HE03), but it has an outage",
         SCHEDULE("G,OUTAGE,3,4\nG,MUST_TAKE,1,3"));
    ONLY("its minimum then, 80 MW, is above its maximum, 70 MW",
         SCHEDULE("G,LIMIT,,,,70\nG,MUST_TAKE,2,2,80"));
    ONLY("warning: schedules.csv:2: min_mw: this is above", SCHEDULE("G,LIMIT,2,2,80,70"));
    ONLY("conflict with min_down", UNIT(",min_down,initial_hours", ",24,-3"),
         SCHEDULE("G,MUST_TAKE,4,4"));
    ONLY("conflict with min_up", UNIT(",min_up,initial_hours", ",5,2"), SCHEDULE("G,OUTAGE,3,3"));
    ONLY("conflict with ramp_down or shutdown_mw",
         UNIT(",initial_hours,initial_mw,ramp_down,shutdown_mw", ",9,100,0.5,30"),
         SCHEDULE("G,OUTAGE,3,3"));
    ONLY("", UNIT(",initial_hours,initial_mw,ramp_down,shutdown_mw", ",9,100,0.5,40"),
         SCHEDULE("G,OUTAGE,3,3"));
    ONLY("conflict with min_daily_hours", UNIT(",min_daily_hours", ",4"),
         SCHEDULE("G,MUST_TAKE,1,1\nG,OUTAGE,4,4"));
    ONLY("offers start the week off", "plants.csv\nsource,pmax_mw\nS,999",
         "offers.csv\noffer,participant,source,pmax,energy_price,initial_hours\nO,A,S,5,9,3");
}

TEST(a_unit_that_can_never_start_is_an_error_only_if_it_has_to)
{
    ONLY("warning: resources.csv:2: startup_mw: G can never start",
         UNIT(",pmin,startup_mw", ",40,30"));
    ONLY("conflict with startup_mw", UNIT(",pmin,startup_mw", ",40,30"),
         SCHEDULE("G,MUST_TAKE,2,2"));
}

TEST(owned_capacity_fits_the_plant_and_the_reservations)
{
    ONLY("A owns 120 MW at WEST, above the plant's Pmax of 110 MW", UNIT("", "\nH,A,WEST,20"),
         "plants.csv\nsource,pmax_mw\nWEST,110");
    ONLY("", RESERVED("1,A,WEST,CONFIRMED,FIRM,NETWORK," ALL_WEEK ",100"));
    ONLY("above its 0 MW of confirmed NETWORK",
         RESERVED("1,A,WEST,ACCEPTED,FIRM,NETWORK," ALL_WEEK ",100"));
    ONLY("above its 0 MW of confirmed NETWORK",
         RESERVED("1,B,WEST,CONFIRMED,FIRM,NETWORK," ALL_WEEK ",100"));
    const char *until_half_past_two =
        RESERVED("1,A,WEST,CONFIRMED,FIRM,NETWORK,20210109000000CS,20210109023000CS,100");
    ONLY("in hour 4 (Sat HE04)", until_half_past_two);
    ONLY("", until_half_past_two, SCHEDULE("G,OUTAGE,4,4"));
    ONLY("CONFIRMD is not a known status",
         RESERVED("1,A,WEST,CONFIRMED,FIRM,NETWORK," ALL_WEEK
                  ",100\n2,A,WEST,CONFIRMD,FIRM,NETWORK," ALL_WEEK ",5"));
}

TEST(one_fault_gets_one_finding)
{
    ONLY("resources.csv:2: pmax:", UNIT("", "x"), CURVE("G,50,9000"),
         SCHEDULE("G,MUST_TAKE,1,2,60"), POCKET("P,WEST,9,yes"));
    ONLY("resources.csv:2: initial_hours:", UNIT(",pmin,startup_mw,initial_hours", ",40,30,many"),
         SCHEDULE("G,MUST_TAKE"));
    ONLY("load.csv:5: load_mw:", LOAD "\nA,2,lots");
    ONLY("B is not in participants.csv",
         "resources.csv\nresource,participant,source,pmax\nG,B,WEST,100", CURVE("G,50,9000"));
    ONLY("participants.csv", "participants.csv\nsink\nCITY");
    ONLY("week.csv:4:", WEEK("start,soon"),
         RESERVED("1,A,WEST,CONFIRMED,FIRM,NETWORK," ALL_WEEK ",100"));
    check_only(SAMPLE(4, UNIT("", "")), "load.csv: this file is required");
}

TEST(all_of_a_weeks_errors_come_at_once)
{
    struct study *study =
        SAMPLE(4, "load.csv\nparticipant,hour,load_mw\nA,1,5", UNIT(",pmin", ",200\nH,A,S,9,"),
               CURVE("H,5,9000\nH,9,100"), SCHEDULE("K,OUTAGE"));
    assert_int_equal(findings_errors(&study->findings), 4);
    sample_free(study);
}

TEST(too_many_resources_are_refused_unread)
{
    struct buffer rows = {0};
    buffer_print(&rows, UNIT("", ""));
    for (int at = 0; at < LIMIT_RESOURCES; at++) {
        buffer_print(&rows, "\nG%d,A,WEST,1", at);
    }
    ONLY("20001 rows are more than the limit of 20000", rows.bytes, CURVE("G7,1,9000"));
    buffer_free(&rows);
}

#define AGC_RESERVED(cells)                                                                        \
    "reservations.csv\nassignment_ref,customer_code,source,status,ts_subclass,start_time,"         \
    "stop_time,capacity_granted,ts_class,ts_type,service_increment,time_queued\n"                  \
    "1,A,WEST,CONFIRMED,," ALL_WEEK ",999,FIRM,NETWORK,,\n2,A,T,ACCEPTED,AGC," ALL_WEEK            \
    ",5," cells

TEST(what_escapes_a_check_is_pointed_out)
{
    ONLY("no plants.csv lists",
         "offers.csv\noffer,participant,source,pmax,energy_price\nO,A,T,5,9");
    ONLY("", AGC_RESERVED("FIRM,NETWORK,WEEKLY,20210105150000CS"));
    ONLY("time_queued: AGC reservation 2", AGC_RESERVED("FIRM,NETWORK,WEEKLY,20210105150001CS"));
    ONLY("is DAILY, and should be WEEKLY", AGC_RESERVED("FIRM,NETWORK,DAILY,"));
    ONLY("covers no offer", AGC_RESERVED("NON-FIRM,NETWORK,WEEKLY,"));
    ONLY("ees differs from the week's control_area, EES", "ties.csv\ncontrol_area\nees");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blank_cells_take_their_defaults),
        cmocka_unit_test(cost_follows_the_curve_and_the_days_fuel_price),
        cmocka_unit_test(a_curve_is_cut_off_at_pmax),
        cmocka_unit_test(settings_are_checked),
        cmocka_unit_test(hours_are_each_there_once),
        cmocka_unit_test(names_are_unique),
        cmocka_unit_test(references_lead_somewhere),
        cmocka_unit_test(a_slip_in_a_name_does_not_evade_a_check),
        cmocka_unit_test(costs_never_fall),
        cmocka_unit_test(a_resource_must_be_able_to_keep_its_own_rules),
        cmocka_unit_test(a_unit_that_can_never_start_is_an_error_only_if_it_has_to),
        cmocka_unit_test(owned_capacity_fits_the_plant_and_the_reservations),
        cmocka_unit_test(one_fault_gets_one_finding),
        cmocka_unit_test(all_of_a_weeks_errors_come_at_once),
        cmocka_unit_test(too_many_resources_are_refused_unread),
        cmocka_unit_test(what_escapes_a_check_is_pointed_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
