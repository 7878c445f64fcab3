#include "core/settlement/cgs/cgs.h"
#include "tests/support/month_folder.h"

#define CONTRACTS                                                                                  \
    "contract,customer,supplier,rank,capacity_mw,start,years,schedule,firm_kw,voltage_kv"

enum {
    JULY_HOURS = 744
};

/* July 2014 at $40, with 416 hours on peak for capacity and 176 for unserved energy. */
static const char *july(const char *contracts, const char *supply, const char *load)
{
    const char *folder = month_folder_level("2014-07-01", JULY_HOURS);
    scratch_write(folder, "cgs_contracts.csv", contracts);
    month_folder_hourly(folder, "cgs_supply.csv", "supplier,mwh", JULY_HOURS, supply);
    month_folder_hourly(folder, "cgs_load.csv", "contract,mwh,tagged_mwh", JULY_HOURS, load);
    return folder;
}

static const char *two_customers(const char *supply, const char *load)
{
    return july(CONTRACTS "\nB,Mine,S,2,10,2014-07-01,1,LIPS-TOD,20000,13.8\n"
                          "A,Works,S,1,10,2014-07-01,1,LIPS,20000,69\n",
                supply, load);
}

static void assert_capacity(double on_peak_mwh, const char *expected)
{
    struct figure text =
        decimal_full_text(cgs_supplied_capacity(decimal_of(10), decimal_of(on_peak_mwh), 416), 3);
    assert_string_equal(text.text, expected);
}

TEST(the_three_examples_of_appendix_a)
{
    assert_capacity(3328, "10.000");
    assert_capacity(2950, "8.864"); /* the appendix misprints 2,950 / 416, and has 8.714 */
    assert_capacity(4160, "10.000");
}

TEST(a_short_supply_goes_by_rank_and_the_rest_is_unserved)
{
    const char *folder = two_customers("S,14\n", "A,12\nB,9\n");
    assert_string_equal(month_folder_run(folder, 0, "cgs . --csv --rate CGS.fuel_factor=0.035"),
                        "contract,rider,item,quantity,unit,rate,amount\n"
                        "A,CGS,Fixed cost fee,10000,kW,1.10,11000.00\n"
                        "A,CGS,Capacity credit,10000,kW,-6.50,-65000.00\n"
                        "A,CGS,Supplied energy,7440000,kWh,,297600.00\n"
                        "A,CGS,Unserved energy,0,kWh,,0.00\n"
                        "A,CGS,On-peak O&M,0,kWh,0.02451,0.00\n"
                        "A,CGS,Off-peak O&M,0,kWh,0.00222,0.00\n"
                        "A,CGS,LIPS energy fuel,1488000,kWh,0.035,52080.00\n"
                        "A,TOTAL,,,,,295680.00\n"
                        "B,CGS,Fixed cost fee,10000,kW,1.10,11000.00\n"
                        "B,CGS,Capacity credit,5000,kW,-6.50,-32500.00\n"
                        "B,CGS,Supplied energy,2976000,kWh,,119040.00\n"
                        "B,CGS,Unserved energy,3720000,kWh,,156240.00\n"
                        "B,CGS,On-peak O&M,880000,kWh,0.03555,31284.00\n"
                        "B,CGS,Off-peak O&M,2840000,kWh,0.0054,15336.00\n"
                        "B,TOTAL,,,,,300400.00\n");
    assert_contains(month_folder_run(folder, 3, "cgs ."), "--rate CGS.fuel_factor=RATE");
}

TEST(a_tag_comes_before_the_rank)
{
    const char *output =
        month_folder_run(two_customers("S,14\n", "A,12\nB,9,8\n"), 0, "cgs . --hourly --csv");
    assert_contains(output, "A,1,2014-07-01,1,12.000,6.000,4.000,40.00000,no,no\n");
    assert_contains(output, "B,14,2014-07-01,14,9.000,8.000,1.000,40.00000,yes,yes\n");
}

TEST(a_customer_pays_for_no_more_than_it_received)
{
    const char *folder = two_customers("S,30\n", "A,3\nB,3\n");
    const char *output = month_folder_run(folder, 0, "cgs . A --csv");
    assert_contains(output, "Supplied energy,2232000,kWh,,89280.00\nA,CGS,Unserved energy,0,");
    assert_null(strstr(output, "\nB,"));
    assert_contains(month_folder_run(folder, 0, "cgs . A --capacity --csv"),
                    "A,10.000,4160.000,4160.000,416,10.000,Works,S,1,7440.000,297600.00\n");
}

TEST(an_hour_without_qf_energy_still_has_a_price)
{
    const char *folder = two_customers("S,-1\n", "A,3\nB,3\n");
    scratch_write(folder, "qf.csv", "hour,qf,mwh\n");
    assert_contains(month_folder_run(folder, 0, "cgs . --hourly --csv"),
                    "A,1,2014-07-01,1,3.000,0.000,3.000,40.00000,");
    scratch_shell("cd '%s' && sed -i s/^9,A,100/9,A,900/ actuals.csv", folder);
    assert_contains(month_folder_run(folder, 3, "cgs . --hourly"), "hour 9 has no avoided cost");
}

TEST(capacity_rolls_over_twelve_months_of_the_term)
{
    const char *folder =
        july(CONTRACTS "\nA,Works,S,1,10,2013-06-01,2,LIPS,20000,69\n", "S,10\n", "A,10\n");
    struct buffer history = {0};
    buffer_print(&history, "contract,month,on_peak_mwh\nA,2013-07-01,999999\n");
    for (int month = 8; month <= 17; month++) {
        buffer_print(&history, "A,%d-%02d-01,2000\n", 2013 + (month - 1) / 12,
                     (month - 1) % 12 + 1);
    }
    scratch_write(folder, "cgs_history.csv", history.bytes);
    assert_contains(month_folder_run(folder, 3, "cgs ."), "on_peak_mwh for 2014-06");
    buffer_print(&history, "A,2014-06-01,2000\n");
    scratch_write(folder, "cgs_history.csv", history.bytes);
    buffer_free(&history);
    /* 365 days less 52 Sundays and 6 holidays, of 16 hours each */
    assert_contains(month_folder_run(folder, 0, "cgs . --capacity --csv"),
                    "A,10.000,4160.000,26160.000,4912,6.657,");
    scratch_shell("cd '%s' && sed -i /2014-05/s/2000/4161/ cgs_history.csv", folder);
    assert_contains(month_folder_run(folder, 0, "cgs . --capacity"),
                    "at most 4160 MWh on peak in 2014-05");
    scratch_shell("cd '%s' && sed -i /2014-06/s/2000/4001/ cgs_history.csv", folder);
    assert_contains(month_folder_run(folder, 3, "cgs . --capacity"),
                    "at most 4000 MWh on peak in 2014-06");
}

TEST(a_missing_reading_names_the_hour)
{
    const char *folder = two_customers("S,14\n", "A,12\nB,9\n");
    scratch_shell("cd '%s' && sed -i /^300,S/d cgs_supply.csv && sed -i /^41,B/d cgs_load.csv",
                  folder);
    const char *output = month_folder_run(folder, 3, "cgs .");
    assert_contains(output, "cgs_supply.csv: hour 300 has no reading for S");
    assert_contains(output, "cgs_load.csv: hour 41 has no reading for B");
}

static void assert_ineligible(const char *column, const char *cells, const char *expected)
{
    char *text = text_format(CONTRACTS ",%s\nA,Works,S,1,%s\n", column, cells);
    const char *folder = july(text, "S,10\n", "A,10\n");
    free(text);
    assert_contains(month_folder_run(folder, 3, "cgs ."), expected);
}

TEST(each_limit_of_a_contract)
{
    assert_ineligible("eaps", "4.9,2014-07-01,1,LIPS,9000,69", "at least 5 MW");
    assert_ineligible("eaps", "5,2014-07-02,1,LIPS,9000,69", "first of a month");
    assert_ineligible("eaps", "5,2014-07-01,6,LIPS,9000,69", "1 to 5 years");
    assert_ineligible("eaps", "5,2014-07-01,1,LGS,9000,69", "not LGS");
    assert_ineligible("eaps", "5,2014-07-01,1,LIPS,2499,69", "at least 2500 kW");
    assert_ineligible("eaps", "5,2014-07-01,1,LIPS,9000,69,yes", "EAPS service");
    assert_ineligible("same_location", "5,2014-07-01,1,LIPS,9000,69,yes", "own service location");
    assert_ineligible("is_minimum_kw", "5,2014-07-01,1,LIPS,9000,69,4001", "only 4999 kW");
    assert_ineligible("supplier_mw", "6,2014-07-01,1,LIPS,9000,69,5", "more than it has");
    assert_ineligible("qualified", "5,2014-07-01,1,LIPS,9000,69,2014-04-02", "by April 1");
    assert_ineligible("qualified", "5,2014-07-01,1,LIPS,9000,69,2014-06-24", "7 full days");
    assert_ineligible("requested", "5,2014-07-01,1,LIPS,9000,69,2012-12-31", "18 months");
}

static const char *program_of(int count, int capacity_mw)
{
    struct buffer text = {0};
    buffer_print(&text, CONTRACTS ",requested\n");
    for (int at = 1; at <= count; at++) {
        buffer_print(&text, "C%d,Works %d,S,%d,%d,2014-07-01,1,LIPS,90000,69,2014-01-%02d\n", at,
                     at, at, capacity_mw, 20 - at);
    }
    const char *folder = july(text.bytes, "S,10\n", "C1,10\n");
    buffer_free(&text);
    return month_folder_run(folder, 3, "cgs .");
}

TEST(the_program_closes_to_the_last_comer)
{
    assert_contains(program_of(11, 5), "C1 comes after the 10 contracts");
    assert_contains(program_of(6, 23), "C1 takes the program to 138 MW");
}

TEST(the_qf_put_amount_is_what_contracts_and_wholesale_sales_leave)
{
    const char *folder = two_customers("S,14\n", "A,12\nB,9\n");
    assert_contains(month_folder_run(folder, 0, "cgs . --put --csv"),
                    "S,10416.000,10416.000,0.000,0.000,0.000,0.00\n");
    month_folder_hourly(folder, "cgs_supply.csv", "supplier,mwh,wholesale_mwh", JULY_HOURS,
                        "S,27,4\n");
    const char *output = month_folder_run(folder, 0, "cgs . --put --csv");
    assert_contains(output, "S,20088.000,14880.000,2976.000,2232.000,0.000,89280.00\n");
    assert_contains(output, "qf.csv does not have the QF put amount of S in 744 of the hours");
    month_folder_hourly(folder, "qf.csv", "qf,mwh", JULY_HOURS, "S,3\n");
    output = month_folder_run(folder, 0, "cgs . B --put --hourly --csv");
    assert_contains(output, "27.000,20.000,4.000,3.000,3.000,120.00\n");
    assert_null(strstr(output, "warning"));
    month_folder_hourly(folder, "cgs_supply.csv", "supplier,mwh,wholesale_mwh", JULY_HOURS,
                        "S,27,9\n");
    assert_contains(month_folder_run(folder, 0, "cgs . --put --csv"), "6696.000,0.000,2232.000");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_three_examples_of_appendix_a),
        cmocka_unit_test(a_short_supply_goes_by_rank_and_the_rest_is_unserved),
        cmocka_unit_test(a_tag_comes_before_the_rank),
        cmocka_unit_test(a_customer_pays_for_no_more_than_it_received),
        cmocka_unit_test(an_hour_without_qf_energy_still_has_a_price),
        cmocka_unit_test(capacity_rolls_over_twelve_months_of_the_term),
        cmocka_unit_test(a_missing_reading_names_the_hour),
        cmocka_unit_test(each_limit_of_a_contract),
        cmocka_unit_test(the_program_closes_to_the_last_comer),
        cmocka_unit_test(the_qf_put_amount_is_what_contracts_and_wholesale_sales_leave),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
