#include <stdio.h>

#include "core/run/evaluation.h"
#include "tests/support/check.h"
#include "tests/support/sample.h"

/* G is the unit on trial. SPARE only keeps A from being a Non-PNC. */
#define UNIT(columns, cells)                                                                       \
    "resources.csv\nresource,participant,source,pmax" columns                                      \
    "\nSPARE,A,CITY,9000\nG,A,WEST,600" cells
#define NEEDS(columns, cells) "load.csv\nparticipant,hour,load_mw" columns "\nA,*,500" cells
#define SCHEDULE(row) "schedules.csv\nresource,kind,from_hour,to_hour,min_mw,max_mw\n" row
#define WEEK(hours, ...) SAMPLE(hours, NEEDS("", ""), UNIT("", ""), __VA_ARGS__)
#define EDITION_1(hours)                                                                           \
    "week.csv\nsetting,value\nname,old\nstart,2021-01-09\nrules,1\nhours," #hours
#define HOLDS(...) ((const double[HELD_SERVICES]){__VA_ARGS__})

struct evaluated {
    char breaches[256];   /* "ramp up@2 ..." */
    char violations[256]; /* "agc A@1=5 ...", without load_balance unless it is alone */
    double cost;
    double objective;
};

static void describe(struct evaluated *evaluated, const struct week *week,
                     const struct evaluation *evaluation)
{
    struct buffer text = {0};
    buffer_add(&text, "", 0);
    for (int at = 0; at < evaluation->breach_count; at++) {
        buffer_print(&text, "%s%s@%d", at > 0 ? " " : "", evaluation->breaches[at].rule,
                     evaluation->breaches[at].hour + 1);
    }
    snprintf(evaluated->breaches, sizeof evaluated->breaches, "%s", text.bytes);
    buffer_free(&text);
    buffer_add(&text, "", 0);
    int count = evaluation->violation_count;
    for (int at = 0; at < count; at++) {
        const struct violation *violation = &evaluation->violations[at];
        if (violation->constraint != CONSTRAINT_LOAD_BALANCE ||
            evaluation->violations[count - 1].constraint == CONSTRAINT_LOAD_BALANCE) {
            buffer_print(&text, "%s%s %s@%d=%g", text.size > 0 ? " " : "",
                         constraint_names[violation->constraint],
                         violation_subject(week, violation), violation->hour + 1,
                         violation->amount);
        }
    }
    snprintf(evaluated->violations, sizeof evaluated->violations, "%s", text.bytes);
    buffer_free(&text);
}

/* Runs G at `outputs`, where - is off, holding the same in each hour. It frees the study. */
static struct evaluated judge(struct study *study, const char *outputs, const double *held_mw)
{
    assert_int_equal(findings_errors(&study->findings), 0);
    struct problem problem;
    struct schedule schedule;
    struct evaluation evaluation;
    problem_start(&problem, study, true);
    schedule_start(&schedule, study->week.resource_count);
    struct dispatch *dispatch = &schedule.resources[sample_resource(study, "G")];
    for (int hour = 0; *outputs != '\0'; hour++) {
        dispatch->on[hour] = *outputs != '-';
        dispatch->mw[hour] = strtod(outputs, NULL);
        for (int service = 0; held_mw != NULL && service < HELD_SERVICES; service++) {
            dispatch->held_mw[service][hour] = held_mw[service];
        }
        outputs += strcspn(outputs, " ");
        outputs += strspn(outputs, " ");
    }
    evaluation_make(&evaluation, &problem, &schedule);
    struct evaluated evaluated = {.cost = evaluation.production_cost,
                                  .objective = evaluation.objective};
    describe(&evaluated, &study->week, &evaluation);
    evaluation_free(&evaluation);
    schedule_free(&schedule);
    problem_free(&problem);
    sample_free(study);
    return evaluated;
}

static void breaks(struct study *study, const char *outputs, const double *held_mw,
                   const char *expected)
{
    struct evaluated evaluated = judge(study, outputs, held_mw);
    assert_string_equal(evaluated.breaches, expected);
}

static void misses(struct study *study, const char *outputs, const double *held_mw,
                   const char *expected)
{
    struct evaluated evaluated = judge(study, outputs, held_mw);
    assert_string_equal(evaluated.breaches, "");
    assert_string_equal(evaluated.violations, expected);
}

TEST(a_start_costs_what_its_hours_off_select)
{
    const char *unit = UNIT(",no_load_cost,energy_price,start_cost,warm_after,warm_start_cost,cold_"
                            "after,cold_start_cost,initial_hours",
                            ",7,2,100,2,200,4,400,-3");
    assert_near(judge(WEEK(8, unit), "- 10 - 10 - - 0 -", NULL).cost,
                400 + 100 + 200 + 3 * 7 + 2 * 20, 1e-9);
}

TEST(output_keeps_to_the_hours_range)
{
    breaks(WEEK(3, UNIT(",pmin", ",100")), "99 600.001 601", NULL,
           "minimum output@1 maximum output@3");
    breaks(WEEK(2, SCHEDULE("G,LIMIT,2,2,,300")), "400 400", NULL, "maximum output@2");
    breaks(WEEK(2, SCHEDULE("G,OUTAGE,2,2")), "400 400", NULL, "availability@2");
    breaks(WEEK(2, SCHEDULE("G,TMR,2,2")), "- -", NULL, "must run@2");
}

TEST(agc_min_holds_while_agc_is_required_and_always_in_edition_1)
{
    const char *unit = UNIT(",agc_mw,agc_min", ",10,200");
    breaks(WEEK(2, unit, NEEDS(",agc_down", ",0\nA,2,500,5")), "199 199", NULL, "minimum output@2");
    breaks(WEEK(1, unit, EDITION_1(1)), "199", NULL, "minimum output@1");
}

TEST(an_offer_runs_on_peak_at_1_mw_or_more)
{
    struct study *study =
        WEEK(8, "resources.csv\nresource,participant,source,pmax\nSPARE,A,S,900",
             "offers.csv\noffer,participant,source,pmax,energy_price\nG,A,S,50,0");
    breaks(study, "- - - - - 5 0.5 1", NULL, "availability@6 minimum output@7");
}

TEST(minimum_times_count_the_initial_hours_and_stop_at_the_weeks_end)
{
    const char *unit = UNIT(",min_up,min_down,initial_hours", ",3,2,2");
    breaks(WEEK(5, unit), "1 - - 1 1", NULL, "");
    breaks(WEEK(5, unit), "- - 1 1 -", NULL, "minimum up time@1 minimum up time@5");
    breaks(WEEK(5, unit), "1 1 1 - 1", NULL, "minimum down time@5");
    breaks(WEEK(3, UNIT(",min_daily_hours", ",2")), "- - 1", NULL, "minimum daily run time@1");
    breaks(WEEK(3, UNIT(",min_weekly_hours", ",3")), "1 - 1", NULL, "minimum weekly run time@1");
    breaks(WEEK(3, UNIT(",min_weekly_hours", ",3")), "- - -", NULL, "");
}

TEST(ramps_hold_between_hours_on_and_limits_at_the_ends)
{
    const char *unit = UNIT(",ramp_up,ramp_down,startup_mw,shutdown_mw,initial_hours,initial_mw",
                            ",1,2,300,250,5,260");
    breaks(WEEK(5, unit), "320 200 - 300 360", NULL, "");
    breaks(WEEK(3, unit), "321 200 261", NULL, "ramp up@1 ramp down@2 ramp up@3");
    breaks(WEEK(3, unit), "- 301 -", NULL, "shut-down limit@1 start-up limit@2 shut-down limit@3");
}

TEST(upward_services_share_the_headroom)
{
    const char *unit = UNIT(",pmin,agc_mw,reserves,ramp_up", ",100,20,yes,2");
    breaks(WEEK(1, unit), "460", HOLDS(20, 20, 20, 100), "");
    breaks(WEEK(1, unit), "461", HOLDS(20, 20, 20, 100), "headroom@1");
    breaks(WEEK(1, unit), "300", HOLDS(21), "AGC range@1");
    breaks(WEEK(1, unit), "110", HOLDS(0, 11), "room for AGC down@1");
    breaks(WEEK(1, unit), "300", HOLDS(0, 0, 21), "intra-hour reserve@1");
    breaks(WEEK(1, unit), "300", HOLDS(0, 0, 20, 101), "reserves@1");
    breaks(WEEK(1, UNIT("", "")), "300", HOLDS(0, 0, 0, 1), "reserves@1");
    breaks(WEEK(1, unit), "300", HOLDS(0, 0, 0, -1), "no negative amount@1");
}

TEST(a_unit_that_is_off_holds_reserves_if_it_starts_in_time)
{
    breaks(WEEK(1, UNIT(",reserves,start_minutes", ",yes,10")), "-", HOLDS(0, 0, 400, 200), "");
    breaks(WEEK(1, UNIT(",reserves,start_minutes", ",yes,60")), "-", HOLDS(0, 0, 1, 599),
           "intra-hour reserve@1");
    breaks(WEEK(1, UNIT(",reserves,start_minutes", ",yes,61")), "-", HOLDS(0, 0, 0, 1),
           "reserves@1");
    breaks(WEEK(1, UNIT(",reserves,start_minutes", ",yes,10"), SCHEDULE("G,OUTAGE")), "-",
           HOLDS(0, 0, 0, 1), "reserves@1");
}

/* At 500 MW, with a Pmin of 200, 5 MW a minute and two hours' notice to de-commit. */
TEST(the_flexibility_examples_of_5_1_4)
{
    const char *unit = UNIT(",pmin,ramp_down,notice_down,decommit_notice", ",200,5,0,120");
    const char *sooner = "participants.csv\nparticipant,hourly_minutes\nA,90";
    breaks(WEEK(1, unit, sooner), "500", HOLDS(0, 0, 0, 0, 150, 150), "");
    breaks(WEEK(1, unit, sooner), "500", HOLDS(0, 0, 0, 0, 151), "intra-hour flexibility@1");
    breaks(WEEK(1, unit, sooner), "500", HOLDS(0, 0, 0, 0, 0, 301), "hourly flexibility@1");
    misses(WEEK(1, unit, NEEDS(",flex_daily", ",501")), "500", NULL, "flex_daily A@1=1");
    /* Within the usual four hours it can de-commit, so all of its output counts. */
    breaks(WEEK(1, unit), "500", HOLDS(0, 0, 0, 0, 0, 500), "");

    const char *daily = NEEDS(",flex_daily", ",1000");
    misses(WEEK(1, UNIT(",pmin,decommit_notice", ",300,720"), daily), "300", NULL,
           "flex_daily A@1=700");
    const char *must_take = SCHEDULE("G,MUST_TAKE,,,100,100");
    misses(WEEK(1, unit, UNIT(",decommit_notice", ",10"), must_take, daily), "100", NULL,
           "flex_daily A@1=1000");
    breaks(WEEK(1, UNIT(",notice_down,decommit_notice", ",0,10"), must_take), "100",
           HOLDS(0, 0, 0, 0, 0, 1), "hourly flexibility@1");
}

TEST(agc_a_minimum_take_or_a_long_minimum_run_bars_de_commitment)
{
    const double *all = HOLDS(0, 0, 0, 0, 0, 500);
    breaks(WEEK(1, UNIT(",decommit_notice,min_up", ",10,4")), "500", all, "");
    breaks(WEEK(1, UNIT(",decommit_notice,min_up", ",10,5")), "500", all, "hourly flexibility@1");
    const char *with_agc = UNIT(",decommit_notice,agc_mw", ",10,5");
    breaks(WEEK(1, with_agc), "500", all, "");
    breaks(WEEK(1, with_agc, NEEDS(",agc_up", ",1")), "500", all, "hourly flexibility@1");
    breaks(WEEK(1, with_agc, EDITION_1(1)), "500", all, "hourly flexibility@1");
    breaks(WEEK(1, UNIT(",decommit_notice,min_daily_mwh", ",10,5")), "500", all,
           "hourly flexibility@1");
}

TEST(a_resource_is_released_once_its_minimum_up_time_ends_within_the_threshold)
{
    const double *all = HOLDS(0, 0, 0, 0, 0, 500);
    const char *unit = UNIT(",decommit_notice,min_up,initial_hours", ",10,7,1");
    breaks(WEEK(3, unit), "500 500 500", all, "hourly flexibility@1 hourly flexibility@2");
    breaks(WEEK(1, UNIT(",decommit_notice,min_up,initial_hours", ",10,7,9"), EDITION_1(1)), "500",
           all, "hourly flexibility@1");
    const char *slow = UNIT(",decommit_notice,min_up,initial_hours", ",600,14,-1");
    const char *daily = NEEDS(",flex_daily", ",400");
    misses(WEEK(3, slow, daily), "500 500 500", NULL, "flex_daily A@1=400 flex_daily A@2=400");
    misses(WEEK(3, slow, daily, EDITION_1(3)), "500 500 500", NULL, "");
}

TEST(a_participants_requirements_are_priced)
{
    const char *unit = UNIT(",agc_mw,reserves,notice_down", ",20,yes,0");
    misses(WEEK(2, unit), "490 503", NULL, "load_balance A@1=10 load_balance A@2=3");
    misses(WEEK(1, unit, NEEDS(",agc_up,agc_down", ",10,10")), "500", HOLDS(8, 5), "agc A@1=7");
    const char *reserves = NEEDS(",reserve_intra,reserve_hourly", ",30,40");
    misses(WEEK(1, unit, reserves), "500", HOLDS(0, 0, 25, 40), "reserve_intra A@1=5");
    misses(WEEK(1, unit, reserves), "500", HOLDS(0, 0, 60, 0), "reserve_hourly A@1=10");
    const char *flexibility = NEEDS(",flex_intra,flex_hourly", ",30,40");
    misses(WEEK(1, unit, flexibility), "500", HOLDS(0, 0, 0, 0, 70, 0), "");
    misses(WEEK(1, unit, flexibility), "500", HOLDS(0, 0, 0, 0, 20, 39),
           "flex_intra A@1=10 flex_hourly A@1=1");
    struct study *priced = WEEK(1, flexibility, "penalties.csv\nconstraint,price\nflex_hourly,7");
    assert_near(judge(priced, "499", NULL).objective, 10000 + 30 * 300 + 40 * 7, 1e-6);
}

TEST(a_resources_own_limits_are_soft)
{
    misses(WEEK(2, UNIT(",max_daily_mwh,max_weekly_mwh", ",900,950")), "500 500", NULL,
           "plant_generation G@1=150");
    misses(WEEK(2, UNIT(",min_daily_mwh,notice_down", ",1000,0")), "500 500",
           HOLDS(0, 0, 0, 0, 10, 5), "plant_generation G@1=30");
    misses(WEEK(1, UNIT(",min_weekly_mwh", ",1000")), "-", NULL, "load_balance A@1=500");
    misses(WEEK(5, UNIT(",max_daily_starts", ",1")), "1 - 1 - 1", NULL, "max_starts G@1=2");
}

TEST(a_plant_has_room_for_what_it_has_sold)
{
    struct study *study =
        WEEK(2, "plants.csv\nsource,pmax_mw\nWEST,600",
             "reservations.csv\nassignment_ref,customer_code,source,status,ts_class,ts_type,start_"
             "time,stop_time,capacity_granted\n"
             "1,A,WEST,CONFIRMED,FIRM,NETWORK,20210109000000CS,20210110000000CS,600\n"
             "2,A,CITY,CONFIRMED,FIRM,NETWORK,20210109000000CS,20210110000000CS,9000\n"
             "3,M,WEST,CONFIRMED,FIRM,POINT_TO_POINT,20210109010000CS,20210110000000CS,130");
    misses(study, "500 500", NULL, "plant_generation WEST@2=30");
}

TEST(flowgates_and_pockets_limit_flow)
{
    misses(WEEK(2, SAMPLE_GRID, "flowgate_limits.csv\nflowgate,ttc_mw,from_hour\nX,390,2"),
           "600 600", NULL, "line_flow X@2=10");
    const char *load = "pocket_load.csv\npocket,hour,load_mw\nP,1,560\nP,2,40";
    misses(WEEK(2, "pockets.csv\npocket,sources,import_mw\nP,WEST,50", load), "500 500", NULL,
           "line_flow P@1=10");
    misses(WEEK(2, "pockets.csv\npocket,sources,import_mw,min_capacity\nP,WEST,260,yes", load),
           "500 500", NULL, "load_pocket P@1=0.5");
    misses(WEEK(2, "pockets.csv\npocket\nP", load,
                "nomograms.csv\npocket,rule,load_mw,units,sources\nP,R,560,3,WEST CITY"),
           "500 500", NULL, "load_pocket P/R@1=2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_start_costs_what_its_hours_off_select),
        cmocka_unit_test(output_keeps_to_the_hours_range),
        cmocka_unit_test(agc_min_holds_while_agc_is_required_and_always_in_edition_1),
        cmocka_unit_test(a_resource_is_released_once_its_minimum_up_time_ends_within_the_threshold),
        cmocka_unit_test(an_offer_runs_on_peak_at_1_mw_or_more),
        cmocka_unit_test(minimum_times_count_the_initial_hours_and_stop_at_the_weeks_end),
        cmocka_unit_test(ramps_hold_between_hours_on_and_limits_at_the_ends),
        cmocka_unit_test(upward_services_share_the_headroom),
        cmocka_unit_test(a_unit_that_is_off_holds_reserves_if_it_starts_in_time),
        cmocka_unit_test(the_flexibility_examples_of_5_1_4),
        cmocka_unit_test(agc_a_minimum_take_or_a_long_minimum_run_bars_de_commitment),
        cmocka_unit_test(a_participants_requirements_are_priced),
        cmocka_unit_test(a_resources_own_limits_are_soft),
        cmocka_unit_test(a_plant_has_room_for_what_it_has_sold),
        cmocka_unit_test(flowgates_and_pockets_limit_flow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
