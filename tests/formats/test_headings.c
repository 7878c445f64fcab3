/* Slips that the reader of tables must convert, or else name. */
#include "core/input/submission.h"
#include "store/formats/csv_read.h"
#include "tests/support/assert_finding.h"
#include "tests/support/check.h"

/* Checks the findings, and a cell of the first row unless `column` is NULL. */
static void check_read(enum table_id table, const char *csv, const char *told, const char *column,
                       const char *value)
{
    struct sheet sheet;
    struct findings findings = {0};
    sheet_start(&sheet, &week_tables[table]);
    csv_read_sheet(&sheet, csv, strlen(csv), &findings);
    assert_finding(&findings, told);
    if (column != NULL) {
        assert_string_equal(sheet_text(&sheet, 0, column), value);
    }
    sheet_free(&sheet);
}

static void check_offer(const char *heading, const char *typed, const char *told,
                        const char *column, const char *value)
{
    char *csv = text_format("offer,participant,source,pmax,%s\nO,P,S,50,%s\n", heading, typed);
    check_read(TABLE_OFFERS, csv, told, column, value);
    free(csv);
}

TEST(a_unit_in_a_heading_is_converted)
{
    static const char *const examples[][4] = {
        {"Pmin (kW)", "12500", "pmin", "12.5"},
        {"pmin_mw", "12", "pmin", "12"},
        {"ramp_up (MW/min)", "0.5", "ramp_up", "0.5"},
        {"Ramp up in MW per hour", "120", "ramp_up", "2"},
        {"energy_price [$/kWh]", "0.045", "energy_price", "45"},
        {"energy_price (\u00A2/kWh)", "4.5", "energy_price", "45"},
        {"energy_price (\u00A2/MWh)", "4500", "energy_price", "45"},
        {"energy_price ($)", "45", "energy_price", "45"},
        {"fuel_price ($/therm)", "0.35", "fuel_price", "3.5"},
        {"start_cost ($000)", "12.5", "start_cost", "12500"},
        {"start_cost ($/start)", "900", "start_cost", "900"},
        {"min_up (minutes)", "90", "min_up", "1.5"},
        {"start (hours)", "2", "start_minutes", "120"},
        {"max_daily_gwh", "1.2", "max_daily_mwh", "1200"},
    };
    for (int at = 0; at < COUNT_OF(examples); at++) {
        check_offer(examples[at][0], examples[at][1], "", examples[at][2], examples[at][3]);
    }
    check_read(TABLE_CURVES, "resource,kW,Heat rate (MMBtu/MWh)\nO,500,9.1\n", "", "heat_rate",
               "9100");
    check_read(TABLE_LOAD, "participant;hour;Load, GW\nP;1;1,25\n", "", "load_mw", "1250");
    check_read(TABLE_WEEK, "setting,value\nHenry Hub (cents/MMBtu),350\n", "", "value", "3.5");
}

TEST(a_row_of_units_belongs_to_the_header)
{
    check_read(TABLE_CURVES, "resource,mw,heat_rate\n,-,MMBtu/MWh\n---,---,---\nO,50,9\n```\n", "",
               "heat_rate", "9000");
    check_read(TABLE_CURVES, "resource,mw,heat_rate\nUnits,%,Btu/kWh\nO,50,9000\n",
               "error: curves.csv:1: mw: the unit in \"mw (%)\" cannot be converted", NULL, NULL);
    check_read(TABLE_CURVES, "resource,mw,heat_rate\nO,MW,\n", "\"MW\" is not a number", NULL,
               NULL);
}

TEST(a_usual_size_tells_a_thousands_point_from_a_decimal_one)
{
    check_read(TABLE_CURVES, "resource;mw;heat_rate\nO;50;9.500\n",
               "warning: curves.csv:2: heat_rate: the point in 9.500 is read as a thousands",
               "heat_rate", "9500");
    check_read(TABLE_CURVES, "resource;mw;heat_rate\nO;50.125;9.500\n", "is ambiguous", NULL, NULL);
}

TEST(a_unit_that_cannot_be_converted_is_refused)
{
    static const char *const headings[] = {"pmin (%)",
                                           "pmin %",
                                           "energy_price (\u20AC/MWh)",
                                           "energy_price (\u00A2)",
                                           "fuel_price ($/Mcf)",
                                           "start_cost ($/MW)",
                                           "ramp_up (%/min)",
                                           "min_up (MW)"};
    for (int at = 0; at < COUNT_OF(headings); at++) {
        check_offer(headings[at], "4", "cannot be converted", NULL, NULL);
    }
    check_offer("pmin (kW)", "4 MW", "error: offers.csv:2: pmin: \"4 MW\" is not a number", NULL,
                NULL);
    check_offer("pmax (winter)", "55", "warning: offers.csv:1: pmax (winter): unknown column",
                "pmax", "50");
    check_read(TABLE_WEEK, "setting,value\nhenry_hub (\u00A3),3\n",
               "error: week.csv:2: setting: the unit in", NULL, NULL);
}

TEST(an_unknown_heading_is_an_error_where_a_price_is_missing)
{
    check_offer("Price", "70", "error: offers.csv:1: Price: unknown column \"Price\" seems to hold",
                NULL, NULL);
    check_offer("energy_price,start_cots", "70,900", "error: offers.csv:1: start_cots", NULL, NULL);
    check_offer("energy_price,last_price", "70,68", "warning: offers.csv:1: last_price", NULL,
                NULL);
    check_offer("meter", "7", "warning: offers.csv:1: meter", NULL, NULL);
}

TEST(a_last_row_that_is_cut_short_is_told)
{
    static const char cut[] = "warning: ties.csv:3: the file ends in this row";
    check_read(TABLE_TIES, "control_area,export_mw,import_mw\nA,400,\nB,35", cut, NULL, NULL);
    check_read(TABLE_TIES, "control_area,export_mw\nA,400\nB,35", cut, NULL, NULL);
    check_read(TABLE_TIES, "control_area,export_mw\nA,400\nB,350", "", NULL, NULL);
    check_read(TABLE_TIES, "control_area,export_mw,import_mw\nA,400\nB,350", "", NULL, NULL);
    check_read(TABLE_TIES, "control_area,export_mw,import_mw\nA,400,9\nB,35\n", "", NULL, NULL);
}

TEST(a_fraction_of_initial_hours_rounds_toward_zero)
{
    check_offer("initial_hours", "-1.5", "warning: offers.csv:2: initial_hours: -1.5 counts as -1",
                "initial_hours", "-1");
    check_offer("initial_hours", "7.9", "counts as 7", "initial_hours", "7");
    check_offer("initial_hours", "-0.25", "counts as -1", "initial_hours", "-1");
    check_offer("max_daily_starts", "1.5", "not a whole number", NULL, NULL);
}

TEST(a_no_break_space_in_a_name_is_a_space)
{
    check_offer("supplier", "Gulf\u00A0Po\u200Bwer", "", "supplier", "Gulf Power");
    check_read(TABLE_FLOWGATES, "flowgate,role,from_bus,to_bus,circuit\nX,MONITORED,1,2,2.0\n", "",
               "circuit", "2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_unit_in_a_heading_is_converted),
        cmocka_unit_test(a_row_of_units_belongs_to_the_header),
        cmocka_unit_test(a_usual_size_tells_a_thousands_point_from_a_decimal_one),
        cmocka_unit_test(a_unit_that_cannot_be_converted_is_refused),
        cmocka_unit_test(an_unknown_heading_is_an_error_where_a_price_is_missing),
        cmocka_unit_test(a_last_row_that_is_cut_short_is_told),
        cmocka_unit_test(a_fraction_of_initial_hours_rounds_toward_zero),
        cmocka_unit_test(a_no_break_space_in_a_name_is_a_space),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
