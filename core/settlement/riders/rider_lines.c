#include "core/settlement/riders/rider_lines.h"

#include <string.h>

#include "core/settlement/riders/optional_riders.h"
#include "core/settlement/riders/recovery.h"

enum {
    OPT_OUT_LEAST_KV = 60,
    RPCEA_INSTALMENTS = 12,
};

static const char *const class_schedules[RATE_CLASSES] = {
    [CLASS_RES] = "RS RS-TOD",
    [CLASS_SGS] = "SGS UMS TSS",
    [CLASS_GS] = "GS GS-TOD SSTS",
    [CLASS_LGS] = "LGS LGS-TOD SSTS",
    [CLASS_LIPS] = "LIPS LIPS-TOD SSTS IS",
    [CLASS_EAPS] = "EAPS",
    [CLASS_SMS] = "SMS",
    [CLASS_LTG] = "SHL LS-E ALS RLU",
};

static const char *const rate_case_riders[] = {"RCE-2", "RCE-3"};

static bool lists_schedule(const char *schedules, const struct customer *customer)
{
    char *list = text_format(" %s ", schedules);
    char *word = text_format(" %s ", customer_text(customer, "schedule"));
    bool found = customer_has(customer, "schedule") && strcasestr(list, word) != NULL;
    free(list);
    free(word);
    return found;
}

static const struct rate *class_rate(const struct customer *customer, const char *rider)
{
    const struct rate *rate = tariff_find(customer->tariff, rider, "rate", customer->rate_class);
    return rate != NULL && !lists_schedule(rate->except, customer) ? rate : NULL;
}

static void bill_and_tax(struct customer *customer, const struct rate *rate, const char *label,
                         const char *column)
{
    struct decimal before = customer->bill.total;
    bill_charge(&customer->bill, rate, label, customer_number(customer, column));
    if (rate != NULL &&
        (text_starts_with(rate->rider, "RCE-") || text_equal(rate->rider, "RPCEA"))) {
        decimal_add(&customer->taxable, decimal_minus(customer->bill.total, before));
    }
}

static void bill_by_class(struct customer *customer, const char *rider, const char *label)
{
    const struct rate *rate = class_rate(customer, rider);
    if (rate == NULL) {
        return;
    }
    const char *column = rate->unit == PER_KW ? "kw" : "kwh";
    if (names_find(customer->recovered, rider) != NONE) {
        bill_remark(&customer->bill, rider, "Recovered, not billed",
                    customer_number(customer, column), rate_unit_names[rate->unit]);
    } else if (rate->proposed && !customer->with_proposed) {
        bill_remark(&customer->bill, rider, "Proposed, not billed",
                    customer_number(customer, column), rate_unit_names[rate->unit]);
    } else if (rate->filled && sheet_keyword(customer->sheet, 0, "class") != rate->rate_class) {
        CUSTOMER_ERROR(customer, "class",
                       "--rate %s.rate cannot serve two classes; give each its own in rates.csv",
                       rider);
    } else if (customer_needs(customer, column, rider)) {
        bill_and_tax(customer, tariff_need(customer->tariff, rider, "rate", customer->rate_class),
                     label, column);
    }
}

/* Class LIPS pays RPCEA on its use in 2012, in equal monthly parts. */
static void bill_rpcea_instalment(struct customer *customer)
{
    const struct tariff *tariff = customer->tariff;
    if (tariff_find(tariff, "RPCEA", "rate_2012", customer->rate_class) == NULL) {
        return;
    }
    const struct rate *rate = tariff_need(tariff, "RPCEA", "rate_2012", customer->rate_class);
    if (customer_needs(customer, "kwh_2012", "RPCEA") && rate != NULL) {
        struct decimal kwh = customer_number(customer, "kwh_2012");
        struct decimal amount =
            decimal_over(decimal_times(kwh, rate->value), decimal_of(RPCEA_INSTALMENTS));
        bill_amount(&customer->bill, "RPCEA", "Equalization, 1/12 of 2012", kwh, "kWh", amount);
        decimal_add(&customer->taxable, decimal_rounded(amount, CENT_PLACES));
    }
}

static void bill_opt_out(struct customer *customer)
{
    if (class_rate(customer, "RPSCOC") == NULL) {
        CUSTOMER_ERROR(customer, "opt_out",
                       "RPSCOC has no rate for this class, schedule and month");
    } else if (!customer_needs(customer, "voltage_kv", "RPSCOC")) {
        return;
    } else if (decimal_value(customer_number(customer, "voltage_kv")) < OPT_OUT_LEAST_KV) {
        CUSTOMER_ERROR(customer, "voltage_kv", "RPSCOC is for service at %d kV or more",
                       OPT_OUT_LEAST_KV);
    } else {
        bill_by_class(customer, "RPSCOC", "Renewable opt-out credit");
    }
}

/* MVDRR's Standard Retail Rate brings the non-fuel riders with it. The sheets of RPCEA and RCE-3
 * exclude Schedule MVDRR, and a rider that goes by the kW does not fall on energy. */
static void bill_riders_on_energy_not_consumed(struct customer *customer)
{
    static const char *const riders[] = {"SRC", "SCO", "RPSCOC", "RCE-2"};
    for (int at = 0; at < COUNT_OF(riders); at++) {
        const struct rate *rate = class_rate(customer, riders[at]);
        if (rate != NULL && rate->unit == PER_KWH && !rate->blank &&
            (!rate->proposed || customer->with_proposed) &&
            names_find(customer->recovered, riders[at]) == NONE &&
            (!text_equal(riders[at], "RPSCOC") || customer_flag(customer, "opt_out"))) {
            bill_and_tax(customer, rate, "On energy not consumed", "mvdrr_kwh");
        }
    }
}

static void bill_sales_tax(struct customer *customer)
{
    char rider[] = "TAX";
    struct rate tax = {.rider = rider,
                       .value = customer_number(customer, "sales_tax_percent"),
                       .unit = IN_PERCENT};
    bill_charge(&customer->bill, &tax, "Sales tax on RPCEA and RCE", customer->taxable);
}

static void bill_ihe(struct customer *customer)
{
    if (!customer_needs(customer, "fuel_adjustment", "IHE")) {
        return;
    }
    struct decimal base = decimal_rounded(customer_number(customer, "base_bill"), CENT_PLACES);
    struct decimal fuel =
        decimal_rounded(customer_number(customer, "fuel_adjustment"), CENT_PLACES);
    if (decimal_less(base, fuel)) {
        CUSTOMER_ERROR(customer, "fuel_adjustment", "it is part of base_bill, and cannot be more");
    }
    struct decimal net = decimal_plus(decimal_minus(base, fuel), customer->bill.discountable);
    bill_credit(&customer->bill, tariff_need(customer->tariff, "IHE", "discount", NONE),
                "Higher education discount", decimal_positive_part(net));
}

static void bill_customer(struct customer *customer)
{
    const char *schedules = class_schedules[customer->rate_class];
    if (customer_has(customer, "schedule") && !lists_schedule(schedules, customer)) {
        CUSTOMER_ERROR(customer, "schedule", "the schedules of class %s are %s",
                       rate_class_names[customer->rate_class], schedules);
    }
    struct decimal base = customer_number(customer, "base_bill");
    bill_amount(&customer->bill, "BASE", "Base bill", base, NULL, base);
    bill_by_class(customer, "SRC", "System restoration");
    bill_by_class(customer, "SCO", "Storm cost offset");
    bill_by_class(customer, "RPCEA", "Equalization");
    bill_rpcea_instalment(customer);
    if (customer_flag(customer, "opt_out")) {
        bill_opt_out(customer);
    }
    for (int at = 0; at < COUNT_OF(rate_case_riders); at++) {
        bill_by_class(customer, rate_case_riders[at], "Rate case expense");
    }
    optional_riders_bill(customer);
    if (decimal_sign(customer_number(customer, "mvdrr_kwh")) > 0) {
        bill_riders_on_energy_not_consumed(customer);
    }
    if (customer_flag(customer, "ihe")) {
        bill_ihe(customer);
    }
    if (customer_has(customer, "sales_tax_percent")) {
        bill_sales_tax(customer);
    }
    bill_total(&customer->bill);
}

void rider_lines_list(const struct sheet *customers, const struct sheet *recovery,
                      const struct tariff *tariff, bool with_proposed, struct listing *listing)
{
    listing_start(listing, "customer," BILL_COLUMNS);
    struct names recovered = {0};
    for (int at = 0; at < COUNT_OF(rate_case_riders); at++) {
        if (recovery_complete(recovery, tariff, rate_case_riders[at])) {
            names_add(&recovered, rate_case_riders[at], at);
        }
    }
    struct names seen = {0};
    for (int row = 0; row < customers->row_count; row++) {
        const char *name = sheet_text(customers, row, "customer");
        struct customer customer = {
            .sheet = customers,
            .row = row,
            .rate_class = (enum rate_class)sheet_keyword(customers, row, "class"),
            .tariff = tariff,
            .with_proposed = with_proposed,
            .recovered = &recovered,
            .bill = {.listing = listing, .account = name},
        };
        if (!names_add(&seen, name, row)) {
            CUSTOMER_ERROR(&customer, "customer", "%s is listed twice", name);
        }
        bill_customer(&customer);
    }
    names_free(&seen);
    names_free(&recovered);
}
