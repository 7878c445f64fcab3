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
    TELLS("", OFFER("energy_price", "4.5\nP,A,T,25,38"));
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
