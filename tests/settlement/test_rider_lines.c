#include "core/base/text.h"
#include "tests/support/month_folder.h"

#define HOME "--class RES --kwh 1000 --base-bill 100 "
#define STORE "--month 2014-05 --class LGS --kwh 1000000 --kw 2000 --base-bill 70000 "
#define WORKS "--class LIPS --kwh 5000000 --kw 10000 --base-bill 300000 "

static const char *lines(int status, const char *options)
{
    char *arguments = text_format("rider-lines --csv %s", options);
    const char *output = month_folder_run(".", status, arguments);
    free(arguments);
    return output;
}

TEST(a_home_pays_the_riders_of_its_class)
{
    assert_string_equal(lines(0, HOME "--month 2014-04 --proposed"),
                        "customer,rider,item,quantity,unit,rate,amount\n"
                        "customer,BASE,Base bill,,,,100.00\n"
                        "customer,SRC,System restoration,1000,kWh,0.00576,5.76\n"
                        "customer,SCO,Storm cost offset,1000,kWh,-0.00126,-1.26\n"
                        "customer,RPCEA,Equalization,1000,kWh,0.00071,0.71\n"
                        "customer,RCE-2,Rate case expense,1000,kWh,0.000264,0.26\n"
                        "customer,RCE-3,Rate case expense,1000,kWh,0.000288,0.29\n"
                        "customer,TOTAL,,,,,105.76\n");
    assert_contains(lines(0, HOME "--month 2014-04"), "not billed\",1000,kWh,,\n");
}

TEST(rates_keep_to_their_dates)
{
    assert_null(strstr(lines(0, HOME "--month 2014-03"), "RPCEA"));
    assert_contains(lines(0, HOME "--month 2015-03"), "RPCEA");
    assert_null(strstr(lines(0, HOME "--month 2015-04"), "RPCEA"));
    assert_null(strstr(lines(0, HOME "--month 2013-05"), "RCE-2"));
    assert_contains(lines(0, HOME "--month 2013-06"), "RCE-2");
    assert_contains(lines(3, HOME "--month 2013-04"), "leaves SRC.rate of class RES blank");
}

TEST(a_rate_for_a_blank_is_neither_passed_over_nor_shared_by_classes)
{
    assert_contains(lines(0, HOME "--month 2013-04 --rate SRC.rate=0.005"), "kWh,0.005,");
    assert_contains(lines(3, HOME "--month 2013-05 --rate SRC.rate=0.005"),
                    "SRC.rate is 0.00576 in 2013-05");
    const char *folder = scratch_folder();
    scratch_write(folder, "customers.csv",
                  "customer,class,kwh,kw,base_bill\nHome,RES,9,,9\nMill,LIPS,9,9,9\n");
    assert_contains(
        month_folder_run(folder, 3, "rider-lines . --month 2013-04 --rate SRC.rate=0.005"),
        "customers.csv:3: class: --rate SRC.rate cannot serve two classes");
}

TEST(own_rates_change_start_and_end_a_rider)
{
    const char *folder = scratch_folder();
    scratch_write(folder, "rates.csv",
                  "rider,item,class,from,to,rate\nSRC,rate,RES,2015-11-01,,0.005\n"
                  "RCE-2,rate,RES,2013-05-30,2015-10-31,0.000264\n"
                  "RCE-3,rate,RES,2015-11-01,,0.000288\n");
    assert_contains(month_folder_run(folder, 0, "rider-lines . --csv --month 2015-10 " HOME),
                    "TOTAL,,,,,104.76");
    assert_contains(month_folder_run(folder, 0, "rider-lines . --csv --month 2015-11 " HOME),
                    "TOTAL,,,,,104.03");
    scratch_write(folder, "rates.csv",
                  "rider,item,class,from,rate\nSRC,rte,RES,2015-11-01,1\nSRC,rate,RES,,1\n");
    const char *output = month_folder_run(folder, 3, "rider-rates .");
    assert_contains(output, "rates.csv:2: there is no rate SRC.rte");
    assert_contains(output, "rates.csv:3: from: give the date");
}

TEST(the_list_of_rates_reads_back)
{
    const char *folder = scratch_folder();
    month_folder_run(folder, 0, "rider-rates --csv --month 2014-05 > own.csv");
    assert_string_equal(
        month_folder_run(folder, 0, "rider-rates --csv --month 2014-05 --rates own.csv"),
        scratch_read(folder, "own.csv"));
}

TEST(lips_pays_by_the_kw_and_on_its_use_in_2012)
{
    const char *output = lines(0, WORKS "--month 2014-05 --with kwh_2012=60000000 --proposed "
                                        "--rate RPCEA.rate_2012=0.0007 --with opt_out "
                                        "--with voltage_kv=60");
    assert_contains(output, "SRC,System restoration,10000,kW,0.20358,2035.80");
    assert_contains(output, "60000000,kWh,,3500.00");
    assert_contains(output, "RPSCOC,Renewable opt-out credit,5000000,kWh,-0.000107,-535.00");
    assert_contains(output, "RCE-3,Rate case expense,10000,kW,0.04052,405.20");
}

TEST(excluded_schedules_are_left_out)
{
    const char *standby = lines(0, "--month 2014-05 --class SMS --kwh 9 --kw 1000 --base-bill 0");
    assert_contains(standby, "TOTAL,,,,,15.61");
    assert_null(strstr(standby, "RCE"));
    const char *ssts = lines(0, STORE "--with schedule=SSTS --proposed");
    assert_contains(ssts, "RCE-2");
    assert_null(strstr(ssts, "RCE-3"));
}

TEST(ihe_leaves_out_fuel_and_the_riders_that_say_so)
{
    /* 70,000 less 30,000 of fuel, less 450 of SCO, and 12 of RCL */
    assert_contains(lines(0, STORE "--proposed --with ihe --with fuel_adjustment=30000 "
                                   "--with rcl_meters=1"),
                    "IHE,Higher education discount,39562.00,percent,-20,-7912.40");
}

TEST(rcl_bills_the_link_the_upgrade_and_a_broken_term)
{
    const char *output = lines(0, STORE "--with rcl_meters=2 --with rcl_upgrade=self_contained "
                                        "--with rcl_payment=monthly --with rcl_months_left=5");
    assert_contains(output, "Communications link,2,each,12.00,24.00");
    assert_contains(output, "Meter upgrade,2,each,15.62,31.24");
    assert_contains(output, "10,each,12.00,120.00");
    assert_contains(output, "10,each,15.62,156.20");
    assert_contains(lines(0, STORE "--with rcl_meters=1 --with rcl_upgrade=transformer_rated "
                                   "--with rcl_payment=single"),
                    "1,each,680.00,680.00");
}

TEST(sips_keeps_the_pumping_out_of_contract_power)
{
    const char *output = lines(0, WORKS "--month 2013-10 --with sips_kw=4000 --with sips_hours=80 "
                                        "--with sips_notice_days=28");
    assert_contains(output, "Demand for Billing Load,10000,kW,,\n");
    assert_contains(output, "Demand for Contract Power,6000,kW,,\n");
    lines(0, WORKS "--month 2013-09 --with sips_kw=4000 --with sips_agreed");
    output = lines(3, WORKS "--month 2013-09 --with sips_kw=10001 --with sips_hours=81 "
                            "--with sips_notice_days=27");
    assert_contains(output, "October to May");
    assert_contains(output, "10000 kW");
    assert_contains(output, "80 hours");
    assert_contains(output, "28 days");
}

TEST(mvlmr_credits_the_demand_above_the_firm_contract)
{
    const char *output = lines(0, STORE "--with mvlmr_firm_kw=500 --rate MVLMR.credit=2.10 "
                                        "--with mvlmr_penalty=1200");
    assert_contains(output, "Customer charge,1,each,175.00,175.00");
    assert_contains(output, "Interruptible credit,1500,kW,-2.10,-3150.00");
    assert_contains(output, "MISO penalty,,,,1200.00");
    assert_contains(output, "Penalty handling,1,each,500.00,500.00");
    assert_contains(lines(0, STORE "--with mvlmr_firm_kw=2500 --rate mvlmr.credit=-2"),
                    "Interruptible credit,0,kW,-2.00,0.00");
}

TEST(mvdrr_passes_on_nine_tenths_of_the_settlement)
{
    const char *output = lines(
        0, STORE "--with mvdrr_program=EDR --with mvdrr_offer_kw=100 --with mvdrr_registration "
                 "--with mvdrr_modifications=2 --with mvdrr_offer_changes=3 --with mvdrr_kwh=4000 "
                 "--with mvdrr_retail_rate=0.03 --with mvdrr_settlement=900.05 "
                 "--with mvdrr_true_up=-50");
    assert_contains(output, "Registration,1,each,1000.00,1000.00");
    assert_contains(output, "Registration changes,2,each,100.00,200.00");
    assert_contains(output, "Offer changes,3,each,50.00,150.00");
    assert_contains(output, "Energy not consumed,4000,kWh,0.03,120.00");
    assert_contains(output, "MISO settlement,,,,-900.05\ncustomer,MVDRR,Company's share,900.05,"
                            "percent,10,90.01");
    assert_contains(output, "MISO true-up,,,,50.00\ncustomer,MVDRR,Company's share,-50.00,");
}

TEST(what_is_missing_or_not_allowed_is_named)
{
    static const struct {
        int status;
        const char *options;
        const char *expected;
    } cases[] = {
        {3, STORE "--with mvlmr_firm_kw=5", "--rate MVLMR.credit=RATE"},
        {3, WORKS "--month 2014-05", "--rate RPCEA.rate_2012=RATE"},
        {3, WORKS "--month 2014-05", "kwh_2012: give this figure"},
        {3, STORE "--with ihe", "fuel_adjustment: give this figure"},
        {3, STORE "--with mvdrr_program=DRR --with mvdrr_offer_kw=999", "at least 1000 kW"},
        {3, STORE "--with mvdrr_program=DRR --with mvdrr_offer_kw=1000 --with mvdrr_kwh=1",
         "mvdrr_retail_rate: give this figure"},
        {3, STORE "--with opt_out --with voltage_kv=34.5", "60 kV or more"},
        {3, HOME "--month 2014-05 --with opt_out", "RPSCOC has no rate"},
        {3, STORE "--with sips_kw=5", "LIPS alone"},
        {3, STORE "--with schedule=RS", "the schedules of class LGS"},
        {3, "--month 2014-05 --class LIPS --kwh 1 --base-bill 1", "kw: give this figure"},
        {2, HOME, "give --month"},
        {2, HOME "--month 2014-13", "write it like 2014-05"},
        {2, STORE "--with colour=red", "no such column"},
        {2, STORE "--rate RCL.link=1", "leaves no such rate blank"},
        {2, STORE "--rate MVLMR.credit", "write it like"},
    };
    for (int at = 0; at < COUNT_OF(cases); at++) {
        assert_contains(lines(cases[at].status, cases[at].options), cases[at].expected);
    }
}

#define RESPONSE                                                                                   \
    "--with mvdrr_program=EDR --with mvdrr_offer_kw=100 --with mvdrr_kwh=100000 "                  \
    "--with mvdrr_retail_rate=0.03 --proposed "

TEST(energy_not_consumed_bears_the_non_fuel_riders_that_do_not_exclude_it)
{
    const char *output = lines(0, STORE RESPONSE "--with opt_out --with voltage_kv=69");
    assert_contains(output, "SRC,On energy not consumed,100000,kWh,0.00205,205.00");
    assert_contains(output, "SCO,On energy not consumed,100000,kWh,-0.00045,-45.00");
    assert_contains(output, "RPSCOC,On energy not consumed,100000,kWh,-0.000114,-11.40");
    assert_contains(output, "RCE-2,On energy not consumed,100000,kWh,0.000121,12.10");
    assert_null(strstr(output, "RPCEA,On energy"));
    assert_null(strstr(output, "RCE-3,On energy"));
    assert_null(strstr(lines(0, WORKS RESPONSE "--month 2014-01"), "On energy not consumed"));
}

TEST(sales_tax_falls_on_rpcea_and_rce_and_not_on_src)
{
    /* RPCEA is $730, RCE-2 $121 and RCE-3 $141. */
    assert_contains(lines(0, STORE "--proposed --with sales_tax_percent=8.25"),
                    "TAX,Sales tax on RPCEA and RCE,992.00,percent,8.25,81.84");
    assert_contains(lines(0, STORE "--with sales_tax_percent=0.0825"),
                    "a fraction, not a percentage");
}

TEST(rce_ends_with_the_month_in_which_its_amount_is_billed)
{
    const char *folder = scratch_folder();
    scratch_write(folder, "customers.csv", "customer,class,kwh,base_bill\nHome,RES,1000,100\n");
    scratch_write(folder, "recovery.csv",
                  "rider,month,billed\nRCE-2,2014-01-01,600\nRCE-2,2014-02-01,500\n");
    assert_contains(month_folder_run(folder, 3, "rider-lines . --month 2014-03"),
                    "give it in dollars with --rate RCE-2.approved=RATE");
    scratch_write(folder, "rates.csv", "rider,item,rate\nRCE-2,approved,1000\n");
    assert_contains(month_folder_run(folder, 0, "rider-lines . --csv --month 2014-02"),
                    "RCE-2,Rate case expense,1000,kWh,0.000264,0.26");
    assert_contains(month_folder_run(folder, 0, "rider-lines . --csv --month 2014-03"),
                    "RCE-2,\"Recovered, not billed\",1000,kWh,,\n");
    assert_contains(month_folder_run(folder, 0, "rider-recovery . --csv"),
                    "RCE-2,2014-02,500.00,0.00,1100.00,-100.00,the last month\n");
    scratch_write(folder, "recovery.csv",
                  "rider,month,billed\nRCE-2,2014-01-01,600\nRCE-2,2014-03-01,500\n");
    assert_contains(month_folder_run(folder, 3, "rider-recovery ."), "has no row for 2014-02");
}

TEST(what_rpcea_leaves_goes_to_the_fuel_balance_in_may_2015)
{
    const char *folder = scratch_folder();
    struct buffer rows = {0};
    buffer_print(&rows, "rider,month,billed,carrying_cost\n");
    for (int month = 3; month < 15; month++) {
        buffer_print(&rows, "RPCEA,%d/1/%d,100,0.50\n", month % 12 + 1, 2014 + month / 12);
    }
    scratch_write(folder, "recovery.csv", rows.bytes);
    buffer_free(&rows);
    assert_contains(
        month_folder_run(folder, 0, "rider-recovery . --csv --rate RPCEA.approved=1250"),
        "RPCEA,2015-05,0.00,0.00,1200.00,56.00,\"under-recovery, to the fuel balance\"");
    assert_contains(
        month_folder_run(folder, 0, "rider-recovery . --csv --rate RPCEA.approved=1100"),
        "-94.00,\"over-recovery");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_home_pays_the_riders_of_its_class),
        cmocka_unit_test(rates_keep_to_their_dates),
        cmocka_unit_test(a_rate_for_a_blank_is_neither_passed_over_nor_shared_by_classes),
        cmocka_unit_test(own_rates_change_start_and_end_a_rider),
        cmocka_unit_test(the_list_of_rates_reads_back),
        cmocka_unit_test(lips_pays_by_the_kw_and_on_its_use_in_2012),
        cmocka_unit_test(excluded_schedules_are_left_out),
        cmocka_unit_test(ihe_leaves_out_fuel_and_the_riders_that_say_so),
        cmocka_unit_test(rcl_bills_the_link_the_upgrade_and_a_broken_term),
        cmocka_unit_test(sips_keeps_the_pumping_out_of_contract_power),
        cmocka_unit_test(mvlmr_credits_the_demand_above_the_firm_contract),
        cmocka_unit_test(mvdrr_passes_on_nine_tenths_of_the_settlement),
        cmocka_unit_test(what_is_missing_or_not_allowed_is_named),
        cmocka_unit_test(energy_not_consumed_bears_the_non_fuel_riders_that_do_not_exclude_it),
        cmocka_unit_test(sales_tax_falls_on_rpcea_and_rce_and_not_on_src),
        cmocka_unit_test(rce_ends_with_the_month_in_which_its_amount_is_billed),
        cmocka_unit_test(what_rpcea_leaves_goes_to_the_fuel_balance_in_may_2015),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
