/* A month's package, and the slips in a month's files that must not be priced in silence. */
#include "core/base/text.h"
#include "tests/support/month_folder.h"

#define NEW_SUMS " && find . -type f ! -name SHA256SUMS | xargs sha256sum > SHA256SUMS"

enum {
    FEBRUARY_HOURS = 672
};

static const char *february(void)
{
    const char *folder = month_folder_level("2014-02-01", FEBRUARY_HOURS);
    scratch_write(folder, "facilities.csv", "qf,customer_charge\nMill,250\n");
    scratch_write(folder, "customers.csv", "customer,class,kwh,base_bill\nHome,RES,1000,100\n");
    return folder;
}

static void assert_after(const char *folder, const char *change, int status, const char *expected)
{
    const char *copy = scratch_path(scratch_folder(), "copy");
    assert_int_equal(
        scratch_shell("cp -r %s/out %s && cd %s && %s", folder, copy, copy, change).status, 0);
    assert_contains(month_folder_run(copy, status, "verify ."), expected);
}

TEST(the_canned_month_is_exported_whole_and_verifies)
{
    const char *folder = scratch_folder();
    month_folder_run(folder, 0, "settlement --copy may");
    assert_null(strstr(month_folder_run(folder, 0, "export-month may --out out"), "warning"));
    assert_string_equal(scratch_read(folder, "out/statements.csv"),
                        month_folder_run(folder, 0, "qf-statements out/inputs --csv"));
    assert_string_equal(scratch_read(folder, "out/cgs_bills.csv"),
                        month_folder_run(folder, 0, "cgs may --csv"));
    const char *verdict = month_folder_run(folder, 0, "verify out");
    assert_contains(verdict, "2014-05");
    assert_null(strstr(verdict, "rates.csv"));
    assert_contains(month_folder_run(folder, 3, "export-month may --out out"), "exists already");
}

TEST(a_change_under_new_sums_is_caught)
{
    const char *folder = february();
    month_folder_run(folder, 0, "export-month . --out out");
    assert_after(folder, "true", 0, "6,720.000 MWh, worth $268,800.00");
    assert_after(folder, "sed -i 2s/40.00000/40.00001/ avoided_cost.csv" NEW_SUMS, 1,
                 "hour 1: given as 40.00001, but works out as 40.00000");
    assert_after(folder, "sed -i s/268550.00/268551.00/ statements.csv" NEW_SUMS, 1, "due_to_qf");
    assert_after(folder, "sed -i s/^A,4/A,5/ inputs/units.csv" NEW_SUMS, 1, "works out as 50.0");
    assert_after(folder, "sed -i s/0.00576/0.00577/ rates.csv" NEW_SUMS, 1, "rider_lines.csv:3");
    assert_after(folder, "rm inputs/customers.csv" NEW_SUMS, 1, "rider_lines.csv: there should be");
    assert_after(folder, "rm stack.csv" NEW_SUMS, 1, "stack.csv: cannot be checked");
    assert_after(folder, "rm rates.csv" NEW_SUMS, 1, "nothing can be worked out");
    assert_after(folder, "sed -i s/2014-02/2014-03/ package.csv" NEW_SUMS, 1, "package.csv: month");
    assert_after(folder, "sed -i s/0.00799/0.008/ rates.csv" NEW_SUMS, 0,
                 "rates.csv: SRC.rate of SGS, not as the tariff");
}

TEST(rates_from_the_command_line_travel_with_the_package)
{
    const char *folder = february();
    scratch_write(folder, "own.txt", "rider,item,class,from,rate\nSRC,rate,RES,2014-01-01,0.01\n");
    month_folder_run(folder, 0, "export-month . --out out --rates own.txt");
    assert_contains(scratch_read(folder, "out/rider_lines.csv"), "1000,kWh,0.01,10.00");
    assert_after(folder, "true", 0, "rates.csv: SRC.rate of RES");
}

TEST(a_month_with_an_error_leaves_no_package_and_one_without_a_date_has_its_prices)
{
    const char *folder = february();
    scratch_write(folder, "facilities.csv", "qf,customer_charge\nOther,250\n");
    assert_contains(month_folder_run(folder, 3, "export-month . --out out"), "Mill put energy");
    assert_int_equal(scratch_shell("test -e %s/out", folder).status, 1);
    folder = month_folder_two_units();
    scratch_write(folder, "qf.csv", "hour,qf,mwh\n1,Mill,50\n");
    month_folder_run(folder, 0, "export-month . --out out");
    assert_after(folder, "true", 0, "not dated");
}

TEST(a_qf_file_that_covers_part_of_the_month_is_named)
{
    const char *folder = february();
    month_folder_hourly(folder, "qf.csv", "qf,mwh", FEBRUARY_HOURS / 2, "Mill,10\n");
    assert_contains(month_folder_run(folder, 0, "qf-statements ."), "hours 337 to 672 have no row");
    scratch_shell("cd %s && seq -f %%g,Plant,5 %d >> qf.csv", folder, FEBRUARY_HOURS);
    assert_contains(month_folder_run(folder, 0, "avoided-cost ."),
                    "Mill has rows only from hour 1 to hour 336");
    scratch_shell("cd %s && seq -f %%g,Mill,0 337 %d >> qf.csv", folder, FEBRUARY_HOURS);
    assert_null(strstr(month_folder_run(folder, 0, "avoided-cost ."), "warning"));
}

TEST(trades_that_are_pasted_twice_or_cut_short_are_named)
{
    const char *folder = february();
    month_folder_hourly(folder, "trades.csv", "kind,mw,price", FEBRUARY_HOURS / 2,
                        "REJECTED_NEXT_DAY,2,30\n");
    assert_contains(month_folder_run(folder, 0, "avoided-cost ."), "from day 1 to day 14");
    scratch_shell("cd %s && sed -n 5p trades.csv >> trades.csv", folder);
    assert_contains(month_folder_run(folder, 0, "avoided-cost ."),
                    "warning: trades.csv:338: hour 4: this trade repeats line 5");
    scratch_shell("cd %s && cat trades.csv trades.csv > twice && mv twice trades.csv", folder);
    assert_contains(month_folder_run(folder, 3, "avoided-cost ."), "pasted in twice");
}

TEST(dates_are_read_as_us_excel_writes_them)
{
    const char *folder = february();
    static const char *const months[] = {"2/1/2014,3/3/2014,3/10/2014", "2/1/14,3/3/14,3/10/14",
                                         "2/1/2014 0:00,3/3/2014 0:00,3/10/2014 12:00:00 AM",
                                         "1-Feb-14,3-Mar-14,10-Mar-14",
                                         "01/02/2014,03/03/2014,10/03/2014"};
    for (int at = 0; at < COUNT_OF(months); at++) {
        char *text = text_format("start,meter_read,invoice_date\n%s\n", months[at]);
        scratch_write(folder, "month.csv", text);
        free(text);
        const char *output = month_folder_run(folder, 0, "qf-statements . --csv");
        assert_contains(output, "2014-03-23,2014-03-10,2014-03-30");
        assert_null(strstr(output, "warning"));
    }
    scratch_write(folder, "rates.csv", "rider,item,class,from,rate\nSRC,rate,RES,1/2/2014,0.01\n");
    const char *output = month_folder_run(folder, 0, "rider-rates . --csv");
    assert_contains(output, "SRC,rate,RES,2014-01-02");
    assert_contains(output, "1/2/2014 are read with the month first");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_canned_month_is_exported_whole_and_verifies),
        cmocka_unit_test(a_change_under_new_sums_is_caught),
        cmocka_unit_test(rates_from_the_command_line_travel_with_the_package),
        cmocka_unit_test(
            a_month_with_an_error_leaves_no_package_and_one_without_a_date_has_its_prices),
        cmocka_unit_test(a_qf_file_that_covers_part_of_the_month_is_named),
        cmocka_unit_test(trades_that_are_pasted_twice_or_cut_short_are_named),
        cmocka_unit_test(dates_are_read_as_us_excel_writes_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
