/* Slips in a week's figures: none passes in silence, and rounding is no fault. */

#include "core/results/input_digest.h"
#include "store/training/canned_week.h"
#include "tests/support/check.h"
#include "tests/support/sample.h"
#include "tui/actions/inputs/load.h"

#define LOAD "load.csv\nparticipant,hour,load_mw\nA,*,100"
#define OWNED(columns, cells)                                                                      \
    "resources.csv\nresource,participant,source,pmax," columns "\nG,A,S,200," cells
#define OFFER(columns, cells)                                                                      \
    "offers.csv\noffer,participant,source,pmax," columns "\nO,A,T,50," cells
#define CURVE(rows) "curves.csv\nresource,mw,heat_rate\n" rows
#define GAS(price) "week.csv\nsetting,value\nname,w\nstart,2021-01-09\nhours,8\nhenry_hub," price
#define PLANTS "plants.csv\nsource,pmax_mw\nS,200\nT,100"
#define WEEK(...) SAMPLE(8, LOAD, OWNED("energy_price", "40"), PLANTS, __VA_ARGS__)
#define TELLS(part, ...) check_told(WEEK(__VA_ARGS__), part)

static void check_told(struct study *study, const char *part)
{
    char *findings = sample_findings(study);
    if (part[0] == '\0') {
        assert_string_equal(findings, "");
    }
    assert_contains(findings, part);
    free(findings);
    sample_free(study);
}

TEST(a_value_outside_its_usual_range_names_the_likely_unit)
{
    TELLS("warning: curves.csv:2: heat_rate: 9 Btu/kWh is outside the usual 2500 to 50000; is it "
          "in MMBtu/MWh?",
          OFFER("fuel_price", "3"), CURVE("O,50,9"));
    TELLS("is it in cents/MMBtu?", GAS("700"));
    TELLS("is it in $/therm?", GAS("0.35"));
    TELLS("energy_price: 0.045 $/MWh is outside the usual 0.25 to 1500; is it in $/kWh?",
          OFFER("energy_price", "0.045"));
    TELLS("pmax_mw: 250000 MW is outside the usual 0.01 to 15000; is it in kW?",
          "plants.csv\nsource,pmax_mw\nS,250000");
    TELLS("from 0 to 1000000; is it in kW?", "plants.csv\nsource,pmax_mw\nS,2500000");
    TELLS("min_up: 480 hours is beyond the usual 170; is it in minutes?", OWNED("min_up", "480"));
    TELLS("is it a fraction of the load? The same goes for 3 more rows",
          "load.csv\nparticipant,hour,load_mw,reserve_intra\nA,*,100,0.07");
    TELLS("", "ties.csv\ncontrol_area,export_mw\nTVA,99999");
    TELLS("", OFFER("fuel_price", "1"), CURVE("O,50,60000"));
}

TEST(a_value_is_compared_with_its_neighbours)
{
    TELLS("load_mw: 1000 MW is far from the 100 of the rows like it", LOAD "\nA,5,1000");
    TELLS("A's peak load is 100000 MW, and it owns 200 MW",
          "load.csv\nparticipant,hour,load_mw\nA,*,100000");
    TELLS("O costs 4.50 $/MWh at full load, against the owned resources' median of 40.00",
          OFFER("energy_price", "4.5"));
    TELLS("O costs 4.50 $/MWh", OFFER("energy_price", "4.5\nP,A,T,25,38"));
    TELLS("", OFFER("energy_price", "4.5\nP,A,T,25,12"));
    TELLS("so its supplier would pay; is the sign meant?", OFFER("energy_price", "-38"));
    TELLS("fuel_adder: 3.4 $/MMBtu is added to O's gas index of 3; is it the delivered price?",
          GAS("3"), OFFER("fuel,fuel_adder", "HENRY_HUB,3.4"), CURVE("O,50,9000"));
    TELLS("the setting henry_hub is 0", GAS("0"), OFFER("fuel", "HENRY_HUB"), CURVE("O,50,9000"));
    TELLS("schedules.csv:2: max_mw: 0.75 MW is very little for G's 200 MW",
          "schedules.csv\nresource,kind,from_hour,to_hour,max_mw\nG,LIMIT,7,8,0.75");
    TELLS(
        "",
        "schedules.csv\nresource,kind,from_hour,to_hour,max_mw\nG,LIMIT,1,6,150\nG,LIMIT,7,8,0.75");
    TELLS("", OWNED("pmin,fuel_price,no_load_cost", "200,1,0"));
    TELLS("agc_up: A has 5000 MW here, against a peak load of 100 MW; is it in kW?",
          "load.csv\nparticipant,hour,load_mw,agc_up\nA,*,100,5000");
    TELLS("", OWNED("energy_price", "90"), OFFER("energy_price", "12"));
    TELLS("P costs 380.00", OFFER("energy_price", "45\nP,A,T,25,380"));
    TELLS("ramp_down: at 60 MW/minute G would cross its 200 MW in 3.3 minutes; is it in MW/hour?",
          OWNED("min_up,ramp_down", "8,60"));
    TELLS("", OWNED("min_up,ramp_down", "1,60"));
    TELLS("pmin: 0.4 MW is very little for G's 200 MW; is it a fraction", OWNED("pmin", "0.4"));
    TELLS("is it in thousands of dollars", OWNED("start_cost", "12.5"));
    TELLS("G's 200 MW cannot make 9000 MWh", OWNED("min_daily_mwh", "9000"));
}

TEST(a_curve_in_another_form_is_told)
{
#define FIRED OWNED("pmin,fuel_price", "50,2")
    TELLS("curves.csv:3: mw: G's curve ends far below its pmax, 200 MW; are its points fractions",
          FIRED, CURVE("G,0.25,9000\nG,1,9500"));
    TELLS("are its points percentages of pmax?", FIRED, CURVE("G,25,9000\nG,100,9500"));
    TELLS("the blocks' widths", FIRED, CURVE("G,50,9000\nG,70,9200\nG,80,9500"));
    TELLS("is a row missing?", FIRED, CURVE("G,50,9000\nG,120,9200"));
    TELLS("curves.csv:2: mw: G's curve begins above its pmax", FIRED,
          CURVE("G,500,9000\nG,2000,9500"));
    TELLS("do the rows give the blocks' beginnings?", FIRED,
          CURVE("G,0,12000\nG,50,9000\nG,160,9500"));
    TELLS("", FIRED, CURVE("G,50,9000"));
    TELLS("", FIRED, CURVE("G,50,12000\nG,180,9000"));
    TELLS("curves.csv:2: heat_rate: this block of O burns no fuel",
          OFFER("pmin,fuel_price", "20,3"), CURVE("O,20,0\nO,50,9000"));
    TELLS("", OFFER("pmin,fuel_price,no_load_cost", "20,3,700"), CURVE("O,20,0\nO,50,9000"));
}

TEST(a_price_that_is_given_in_two_ways_is_told)
{
    TELLS("fuel_price: O's fuel is HENRY_HUB, so this price is not used", GAS("3"),
          OFFER("fuel,fuel_price", "HENRY_HUB,3.4"), CURVE("O,50,9000"));
    TELLS("energy_price: 31 $/MWh is added to O's fuel cost of 27.00; is it the whole price",
          OFFER("fuel_price,energy_price", "3,31"), CURVE("O,50,9000"));
    TELLS("", OFFER("fuel_price,energy_price", "3,12"), CURVE("O,50,9000"));
    TELLS("$400000 is very much for a start of G's 200 MW", OWNED("start_cost", "400000"));
}

TEST(a_limit_that_shuts_a_resource_out_is_told)
{
#define SCHEDULE(cells) "schedules.csv\nresource,kind,from_hour,min_mw,max_mw\nG," cells
    TELLS("ramp_up: with 0, G can never raise its output; for no limit, leave it blank",
          OWNED("ramp_up", "0"));
    TELLS("", OWNED("pmin,ramp_up", "200,0"));
    TELLS("max_weekly_mwh: with 0, G may make no energy", OWNED("max_weekly_mwh", "0"));
    TELLS("max_daily_starts: with 0, G may never start", OWNED("max_daily_starts", "0"));
    TELLS("", OWNED("initial_hours,max_daily_starts", "5,0"));
    TELLS("G may make less in the week than in a day",
          OWNED("max_daily_mwh,max_weekly_mwh", "4000,900"));
    TELLS("an OUTAGE turns G off, whatever this says; is it a LIMIT?", SCHEDULE("OUTAGE,7,,120"));
    TELLS("min_mw: this is above max_mw, so G is off", SCHEDULE("LIMIT,7,150,60"));
    TELLS("max_mw: 800 MW is far above G's pmax, 200 MW", SCHEDULE("LIMIT,7,,800"));
    TELLS("", SCHEDULE("LIMIT,7,,9999"));
}

static struct study *day_with(const char *load)
{
    return SAMPLE(24, load, OWNED("energy_price", "40"), PLANTS);
}

TEST(a_wrong_digit_in_one_hours_load_is_told_once)
{
    check_told(day_with(LOAD "\nA,5,190"), "load_mw: A has 190 MW in hour 5, and 100 MW an hour");
    check_told(day_with(LOAD "\nA,24,0"), "load_mw: A has 0 MW in hour 24");
    check_told(day_with(LOAD "\nA,5,140"), "");
    check_told(day_with(LOAD "\nA,5,190\nA,6,190"), "");
    check_told(day_with(LOAD "\nA,3,190\nA,7,190\nA,11,190\nA,15,190"), "");
    struct study *study = day_with(LOAD "\nA,5,1000");
    char *findings = sample_findings(study);
    assert_null(strstr(findings, "an hour away"));
    free(findings);
    check_told(study, "is far from the 100 of the rows like it");
}

#define RATED_CASE                                                                                 \
    "ring.raw\n0,100,33\n\n\n1,'W',230,3,1\n2,'N',230,1,1\n3,'C',230,1,2\n0\n3,'1',1,2,1,"         \
    "80\n0\n0\n"                                                                                   \
    "3,'1',80,0,0,0,1,0,100,0,1,0,0,1,1\n0\n1,2,'1',0,0.1,0,0,0,0,0,0,0,0,1\n"                     \
    "2,3,'1',0,0.1,0,0,0,0,0,0,0,0,1\n1,3,'1',0,0.1,0,400,450,0,0,0,0,0,1\n0\n0\n"
#define LIMITS(rows) "flowgate_limits.csv\nflowgate,ttc_mw\n" rows
#define ELEMENTS(rows) "flowgates.csv\nflowgate,role,from_bus,to_bus\nX,MONITORED,1,3\n" rows
#define POINTS(rows) "points.csv\npoint,bus,share\nS,1,\nT,2,\n" rows
#define GRID_TELLS(part, ...)                                                                      \
    TELLS(part, SAMPLE_GRID, RATED_CASE, POINTS("CITY,3,"), LIMITS("X,300"), __VA_ARGS__)

TEST(a_flowgate_is_compared_with_its_savecase)
{
    GRID_TELLS("", LIMITS("X,30"));
    GRID_TELLS("", LIMITS("X,9999"));
    GRID_TELLS("flowgate_limits.csv:2: ttc_mw: 3 MW is far from the 450 MW at which the savecase "
               "rates what X monitors; is it per unit?",
               LIMITS("X,3"));
    GRID_TELLS("has it a digit too many?", LIMITS("X,4000"));
    GRID_TELLS("0 lets nothing flow over X", LIMITS("X,0"));
    GRID_TELLS("flowgates.csv:3: flowgate: Y has no row in flowgate_limits.csv",
               ELEMENTS("Y,MONITORED,1,2"));
    GRID_TELLS("flowgates.csv:3: X names this element twice", ELEMENTS("X,MONITORED,3,1"));
    GRID_TELLS("flowgates.csv:3: X names this element twice", ELEMENTS("X,CONTINGENT,1,3"));
}

TEST(areas_points_and_plants_that_do_not_fit_are_told)
{
    GRID_TELLS("interchange.csv:2: area: area 2 is a home area, as all are without home_areas",
               "interchange.csv\narea,net_export_mw\n2,40");
    GRID_TELLS("points.csv:4: A's load lies here in area 2, whose load is fixed flow already",
               GAS("3\nhome_areas,1"));
    GRID_TELLS("points.csv:5: share: a blank share counts as 1, beside CITY's others of 60 to 60",
               POINTS("CITY,3,60\nCITY,2,"));
    GRID_TELLS("", POINTS("CITY,3,2\nCITY,2,"));
    TELLS("nris_mw: 0.2 is out of proportion to the pmax_mw of 200; is it in GW?",
          "plants.csv\nsource,pmax_mw,nris_mw\nS,200,0.2");
    TELLS("units: P/R asks for 150 resources, and its sources have 1", "pockets.csv\npocket\nP",
          "pocket_load.csv\npocket,hour,load_mw\nP,*,50",
          "nomograms.csv\npocket,rule,load_mw,units,sources\nP,R,40,150,S");
}

TEST(a_total_under_a_table_is_told)
{
    TELLS("plants.csv:3: this looks like a total", "plants.csv\nsource,pmax_mw\nS,300\nTOTAL,300");
    TELLS("plants.csv:5: this looks like a total",
          "plants.csv\nsource,pmax_mw\nS,300\nT,50\nU,70\nFleet,420");
    TELLS("", "plants.csv\nsource,pmax_mw\nS,200\nT,200\nU,200\nV,600");
}

TEST(an_offer_is_free_only_if_it_says_so)
{
    TELLS("error: offers.csv:2: energy_price: O has no price", OFFER("start_cost", "900"));
    TELLS("error: offers.csv:2: fuel_price: O has a heat rate but no fuel price on Sat",
          OFFER("fuel_adder", "0.2"), CURVE("O,50,9000"));
    TELLS("error: offers.csv:2: fuel_price", OFFER("energy_price", "2"), CURVE("O,50,9000"),
          "fuel_prices.csv\nresource,day,price\nO,3,4");
    TELLS("error: offers.csv:2: fuel: O has a fuel price but no row in curves.csv", GAS("4"),
          OFFER("fuel,energy_price", "HENRY_HUB,2"));
    TELLS("warning: resources.csv:2: fuel_price", CURVE("G,200,9000"));
    TELLS("", OFFER("energy_price", "0"));
    TELLS("", OFFER("fuel_price", "0"), CURVE("O,50,9000"));
    TELLS("", OFFER("pmin", "0"), CURVE("O,50,9000"), "fuel_prices.csv\nresource,day,price\nO,1,4");
}

TEST(a_stored_offer_without_a_price_stays_a_warning_through_later_changes)
{
    struct study *refused = WEEK(OFFER("pmin", "0"));
    struct submission submission;
    submission_copy(&submission, &refused->submission);
    submission.sheets[TABLE_OFFERS].stored = true;
    struct study *stored = NEW(struct study, 1);
    load_submission(stored, &submission);
    assert_int_equal(findings_errors(&stored->findings), 0);

    submission_copy(&submission, &stored->submission);
    struct sheet *offers = &submission.sheets[TABLE_OFFERS];
    int row = sheet_add_row(offers, 3);
    sheet_set(offers, row, "offer", "NEW");
    sheet_set(offers, row, "participant", "A");
    sheet_set(offers, row, "source", "T");
    sheet_set(offers, row, "pmax", "5");
    struct study *changed = NEW(struct study, 1);
    load_submission(changed, &submission);
    assert_int_equal(findings_errors(&changed->findings), 1);
    check_told(changed, "error: offers.csv:3: energy_price: NEW has no price");
    check_told(stored, "warning: offers.csv:2: energy_price: O has no price");
    sample_free(refused);
}

TEST(rounding_in_a_curve_is_levelled)
{
    struct study *study =
        WEEK(OWNED("pmin,fuel_price", "50,2"), CURVE("G,50.04,13000\nG,100,9004\nG,200,9000"));
    assert_int_equal(findings_errors(&study->findings), 0);
    assert_near(resource_hourly_cost(&study->week.resources[0], 0, 200),
                2 * (50 * 13 + 150 * 9.004), 1e-9);
    check_told(study, "from 9004 to 9000 at 100 MW, which is taken as rounding");
    TELLS("error: curves.csv:3: heat_rate", OWNED("pmin,fuel_price", "50,2"),
          CURVE("G,52,13000\nG,200,9000"));
    TELLS("warning: resources.csv:2: pmin: G's pmin, 200.0001 MW, is taken as its pmax",
          OWNED("pmin", "200.0001"));
}

TEST(a_first_point_on_either_side_of_pmin_is_pmin)
{
    struct study *study =
        WEEK(OWNED("pmin,fuel_price", "50,2"), CURVE("G,49.96,13000\nG,200,9000"));
    assert_near(resource_hourly_cost(&study->week.resources[0], 0, 50), 2 * 50 * 13, 1e-9);
    check_told(study,
               "warning: curves.csv:2: mw: G's point at 49.96 MW is taken as its pmin, 50 MW");
    study = WEEK(OWNED("pmin,fuel_price", "50,2"), CURVE("G,50.04,8000\nG,200,9000"));
    assert_near(resource_hourly_cost(&study->week.resources[0], 0, 60), 2 * (400 + 90), 1e-9);
    check_told(study, "G's point at 50.04 MW is taken as its pmin");
    TELLS("", OWNED("pmin,fuel_price", "50,2"), CURVE("G,49,13000\nG,200,9000"));
    TELLS("", OWNED("pmin,fuel_price", "50,2"), CURVE("G,49.96,13000\nG,50,8000\nG,200,9000"));
    TELLS("", OWNED("pmin,fuel_price", "50,2"), CURVE("G,49.96,13000\nG,200,9000"),
          GAS("3\nrules,1"));
}

TEST(the_digest_gives_loads_capacities_costs_and_outliers)
{
    struct study *study = WEEK(LOAD "\nA,7,120", OFFER("energy_price", "38\nP,A,T,25,400"));
    char *digest = input_digest_text(&study->week);
    assert_contains(digest, "  A: peak load 120 MW in hour 7");
    assert_contains(digest, "    1 owned resource, 200 MW, at 40.00 $/MWh\n"
                            "    2 offers, 75 MW, at 38.00 to 400.00 $/MWh\n"
                            "  The owned resources' median is 40.00 $/MWh. These lie far from it:\n"
                            "    offer P of A, at 400.00 $/MWh\n");
    free(digest);
    sample_free(study);
}

static void assert_all_usual(const struct table_spec *table, const struct column_spec *columns,
                             int count)
{
    for (int at = 0; at < count; at++) {
        if (columns[at].type == COLUMN_NUMBER && columns[at].usual == NULL) {
            fail_msg("%s.%s has no usual range", table->name, columns[at].name);
        }
    }
}

TEST(every_figure_of_a_week_has_a_usual_range)
{
    for (const struct table_spec *table = week_tables; table < week_tables + TABLE_COUNT; table++) {
        assert_all_usual(table, table->columns, table->column_count);
        assert_all_usual(table, table->settings, table->setting_count);
    }
}

TEST(no_canned_week_draws_an_alarm)
{
    static const char *const names[] = {"clean", "oversell", "overload", "flexibility",
                                        "hold-harmless"};
    for (int at = 0; at < COUNT_OF(names); at++) {
        struct submission submission;
        struct error error;
        assert_int_equal(canned_week_read(&submission, names[at], &error), STATUS_OK);
        struct study study;
        load_submission(&study, &submission);
        assert_int_equal(findings_errors(&study.findings), 0);
        char *findings = sample_findings(&study);
        assert_null(strstr(findings, "; is "));
        free(findings);
        study_free(&study);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_value_outside_its_usual_range_names_the_likely_unit),
        cmocka_unit_test(a_value_is_compared_with_its_neighbours),
        cmocka_unit_test(a_curve_in_another_form_is_told),
        cmocka_unit_test(a_price_that_is_given_in_two_ways_is_told),
        cmocka_unit_test(a_limit_that_shuts_a_resource_out_is_told),
        cmocka_unit_test(a_wrong_digit_in_one_hours_load_is_told_once),
        cmocka_unit_test(a_flowgate_is_compared_with_its_savecase),
        cmocka_unit_test(areas_points_and_plants_that_do_not_fit_are_told),
        cmocka_unit_test(a_total_under_a_table_is_told),
        cmocka_unit_test(an_offer_is_free_only_if_it_says_so),
        cmocka_unit_test(a_stored_offer_without_a_price_stays_a_warning_through_later_changes),
        cmocka_unit_test(rounding_in_a_curve_is_levelled),
        cmocka_unit_test(a_first_point_on_either_side_of_pmin_is_pmin),
        cmocka_unit_test(the_digest_gives_loads_capacities_costs_and_outliers),
        cmocka_unit_test(every_figure_of_a_week_has_a_usual_range),
        cmocka_unit_test(no_canned_week_draws_an_alarm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
