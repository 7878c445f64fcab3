/* Slips in a month's figures: none passes in silence. */
#include <string.h>

#include "core/input/usual.h"
#include "core/settlement/tables.h"
#include "store/formats/csv_read.h"
#include "tests/support/assert_finding.h"
#include "tests/support/month_folder.h"

static void check_told(enum settlement_table table, const char *text, const char *told)
{
    struct sheet sheet;
    struct findings findings = {0};
    sheet_start(&sheet, &settlement_tables[table]);
    csv_read_sheet(&sheet, text, strlen(text), &findings);
    usual_check(&sheet, NULL, &findings);
    assert_in_range(findings.count, 0, 1);
    assert_finding(&findings, told);
    sheet_free(&sheet);
}

#define CUSTOMER(columns, cells) "customer,class," columns "\nMill,LGS," cells "\n"

TEST(a_customers_figures_are_compared_with_each_other)
{
    check_told(SHEET_CUSTOMERS, CUSTOMER("kwh,kw,base_bill", "900000,2400,66000"), "");
    check_told(SHEET_CUSTOMERS, CUSTOMER("kwh,base_bill", "900000,66"),
               "customers.csv:2: base_bill: 66 is out of proportion to the kwh of 900000; is it in "
               "k$?");
    check_told(SHEET_CUSTOMERS, CUSTOMER("kwh,base_bill", "900000,6600000"), "is it in cents?");
    check_told(SHEET_CUSTOMERS, CUSTOMER("kwh,kw,base_bill", "900,2400,66000"),
               "kwh: 900 is out of proportion to the kw of 2400; is it in MWh?");
    check_told(SHEET_CUSTOMERS, CUSTOMER("kwh,kw,base_bill", "900000,2.4,66000"),
               "kw: 2.4 kW is outside the usual 5 to 2000000; is it in MW?");
    check_told(SHEET_CUSTOMERS, CUSTOMER("kwh,base_bill,sips_hours", "900000,66000,2160"),
               "is it in minutes?");
}

TEST(hourly_figures_are_compared_over_the_month)
{
    check_told(SHEET_QF, "hour,qf,mwh,forecast_mwh\n1,Mill,0.1,180\n2,Mill,175,180\n", "");
    check_told(SHEET_QF, "hour,qf,mwh,forecast_mwh\n1,Dam,9,9\n1,Mill,2,2000\n2,Mill,1.9,2000\n",
               "qf.csv:3: forecast_mwh: 2000 is out of proportion to the mwh of 2; is it in kWh?");
}

TEST(sums_of_money_have_usual_sizes_and_signs)
{
#define TRUE_UP "class,forecast_units,threshold_units,sco_required,sco_collected\nRES,"
    check_told(
        SHEET_TRUE_UP, TRUE_UP "5790000000,5410000000,-7286400,7232390\n",
        "sco_collected: 7232390 is out of proportion to the sco_required of -7286400; is its "
        "sign wrong?");
    check_told(SHEET_TRUE_UP, TRUE_UP "5790000,5410000000,,\n", "threshold_units: 5410000000 is");
    check_told(SHEET_FACILITIES, "qf,customer_charge\nMill,64000\n", "is it in cents?");
    check_told(SHEET_MONTH, "start,audit_cost\n2014-05-01,18\n", "is it in k$?");
    check_told(SHEET_UNITS, "unit,fuel_price,nox_adder\nA,4,22\n", "is it in cents/MWh?");
    check_told(SHEET_TRADES, "hour,kind,mw,price,notice_minutes\n1,EMERGENCY_SALE,50,90,2\n",
               "is it in hours?");
}

TEST(a_rate_is_doubted_even_where_the_tariff_gives_none)
{
#define HOME "rider-lines . --class RES --kwh 1000 --base-bill 100 "
    const char *folder = scratch_folder();
    assert_contains(month_folder_run(folder, 0, HOME "--month 2013-04 --rate SRC.rate=0.576"),
                    "0.576 $/kWh is very much for SRC.rate; is it in cents");
    scratch_write(folder, "rates.csv",
                  "rider,item,class,from,rate\nCGS,fuel_factor,,2014-01-01,3.62\n"
                  "SCO,rate,RES,2014-01-01,0.00126\n");
    const char *output = month_folder_run(folder, 0, HOME "--month 2014-04");
    assert_contains(output, "rates.csv:2: rate: 3.62 $/kWh is very much for CGS.fuel_factor");
    assert_contains(output, "rates.csv:3: rate: the tariff's rate is -0.00126; is the sign meant?");
}

/* A rate's usual size depends on its row, so it is judged against the tariff instead. */
TEST(every_other_figure_of_a_month_has_a_usual_range)
{
    for (int table = 0; table < SETTLEMENT_TABLES; table++) {
        const struct table_spec *spec = &settlement_tables[table];
        for (int at = 0; at < spec->column_count && table != SHEET_RATES; at++) {
            if (spec->columns[at].type == COLUMN_NUMBER && spec->columns[at].usual == NULL) {
                fail_msg("%s.%s has no usual range", spec->name, spec->columns[at].name);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_customers_figures_are_compared_with_each_other),
        cmocka_unit_test(hourly_figures_are_compared_over_the_month),
        cmocka_unit_test(sums_of_money_have_usual_sizes_and_signs),
        cmocka_unit_test(a_rate_is_doubted_even_where_the_tariff_gives_none),
        cmocka_unit_test(every_other_figure_of_a_month_has_a_usual_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
