#include "core/settlement/tables.h"

#include "core/base/names.h"
#include "core/input/usual.h"

const char *const trade_kind_names[TRADE_KINDS + 1] = {"OFF_SYSTEM_SALE",      "HOUR_PURCHASE",
                                                       "EMERGENCY_SALE",       "REJECTED_NEXT_DAY",
                                                       "REJECTED_CURRENT_DAY", NULL};

const char *const rate_class_names[RATE_CLASSES + 1] = {"RES",  "SGS", "GS",  "LGS", "LIPS",
                                                        "EAPS", "SMS", "LTG", NULL};

const char *const rate_unit_names[RATE_UNITS + 1] = {"kWh",     "kW",  "each", "percent",
                                                     "dollars", "MWh", NULL};

const char *const recovered_rider_names[] = {"RCE-2", "RCE-3", "RPCEA", NULL};

static const char *const meter_kinds[] = {"SELF_CONTAINED", "TRANSFORMER_RATED", NULL};
static const char *const payment_options[] = {"MONTHLY", "SINGLE", NULL};
static const char *const response_programs[] = {"DRR", "EDR", NULL};

#define REQUIRED .required = true
#define NUMBER(least, most, in) COLUMN_NUMBER, .low = (least), .high = (most), .unit = (in)
#define WHOLE(least, most) COLUMN_INTEGER, .low = (least), .high = (most)
#define ONE_OF(names) COLUMN_KEYWORD, .keywords = (names)
#define HOUR WHOLE(1, SETTLEMENT_MOST_HOURS), REQUIRED
#define USUALLY(range) .usual = (&usual_##range)
#define FIRST_OF_MONTH COLUMN_DATE, .starts_month = true, REQUIRED
#define MW NUMBER(0, 1e6, "MW"), USUALLY(unit_mw)
#define MWH NUMBER(0, 1e6, "MWh"), USUALLY(hourly_mwh)
#define KW NUMBER(0, 1e9, "kW"), USUALLY(kw)
#define KWH NUMBER(0, 1e12, "kWh"), USUALLY(kwh)
#define PRICE NUMBER(-1e5, 1e5, "$/MWh"), USUALLY(market_price)
#define ADDER NUMBER(-1e5, 1e5, "$/MWh")
#define KV NUMBER(0, 1000, "kV"), USUALLY(voltage)
#define FUEL_PRICE NUMBER(0, 1e4, "$/MMBtu")
#define CHARGE NUMBER(0, 1e11, "$"), USUALLY(dollars)
#define CREDIT NUMBER(-1e11, 0, "$"), USUALLY(dollars)
#define DOLLARS NUMBER(-1e11, 1e11, "$"), USUALLY(dollars)
#define UNITS(least) NUMBER(least, 1e12, "kWh or kW"), USUALLY(billing_units)

static const struct column_spec units[] = {
    {"unit", COLUMN_NAME, REQUIRED},
    {"fuel_price", FUEL_PRICE, USUALLY(fuel_price), REQUIRED},
    {"om_adder", ADDER, USUALLY(adder), .fallback = "0"},
    {"so2_adder", ADDER, USUALLY(emission_adder), .fallback = "0"},
    {"nox_adder", ADDER, USUALLY(emission_adder), .fallback = "0"},
    {"penalty_factor", NUMBER(0.1, 10, NULL), USUALLY(penalty_factor), .fallback = "1"},
};

static const struct column_spec heat_rates[] = {
    {"unit", COLUMN_NAME, REQUIRED},
    {"mw", MW, REQUIRED},
    {"heat_rate", NUMBER(0, 1e6, "Btu/kWh"), USUALLY(heat_rate), REQUIRED},
};

static const struct column_spec actuals[] = {
    {"hour", HOUR},       {"unit", COLUMN_NAME, REQUIRED},
    {"mw", MW, REQUIRED}, {"min_mw", MW},
    {"max_mw", MW},       {"fuel_price", FUEL_PRICE, USUALLY(daily_fuel_price)},
};

static const struct column_spec qf[] = {
    {"hour", HOUR},
    {"qf", COLUMN_NAME, REQUIRED},
    {"mwh", MWH, REQUIRED},
    {"forecast_mwh", MWH},
};

static const struct column_spec trades[] = {
    {"hour", HOUR},
    {"kind", ONE_OF(trade_kind_names), REQUIRED},
    {"mw", MW, REQUIRED},
    {"price", PRICE, REQUIRED},
    {"logged", COLUMN_NAME, .required = false}, /* trade_read keeps what a COLUMN_TIME drops */
    {"notice_minutes", NUMBER(-1e6, 1e6, "minutes"), USUALLY(notice)},
    {"party", COLUMN_NAME, .required = false},
    {"acceptable_seller", COLUMN_FLAG, .fallback = "yes"},
};

static const struct column_spec screening[] = {
    {"hour", HOUR},         {"alternate_price", PRICE, REQUIRED},        {"block_price", PRICE},
    {"index_price", PRICE}, {"on_peak", COLUMN_FLAG, .required = false},
};

static const struct column_spec month[] = {
    {"start", FIRST_OF_MONTH},
    {"meter_read", COLUMN_DATE, .required = false},
    {"invoice_date", COLUMN_DATE, .required = false},
    {"audit_cost", NUMBER(0, 1e11, "$"), USUALLY(audit_cost), .fallback = "0"},
};

static const struct column_spec facilities[] = {
    {"qf", COLUMN_NAME, REQUIRED},
    {"customer_charge", NUMBER(0, 1e11, "$"), USUALLY(monthly_charge), REQUIRED},
    {"audit_kwh", KWH},
    {"balance", CHARGE, .fallback = "0"},
    {"penalized_balance", CHARGE, .fallback = "0"},
    {"government", COLUMN_FLAG, .fallback = "no"},
};

static const struct column_spec cgs_contracts[] = {
    {"contract", COLUMN_NAME, REQUIRED},
    {"customer", COLUMN_NAME, REQUIRED},
    {"supplier", COLUMN_NAME, REQUIRED},
    {"rank", WHOLE(1, 1000), .fallback = "1"},
    {"capacity_mw", MW, REQUIRED},
    {"start", FIRST_OF_MONTH},
    {"years", WHOLE(0, 100), REQUIRED},
    {"schedule", COLUMN_CODE, REQUIRED},
    {"firm_kw", KW, REQUIRED},
    {"voltage_kv", KV, REQUIRED},
    {"is_minimum_kw", KW, .fallback = "0"},
    {"eaps", COLUMN_FLAG, .fallback = "no"},
    {"same_location", COLUMN_FLAG, .fallback = "no"},
    {"supplier_mw", MW},
    {"requested", COLUMN_DATE, .required = false},
    {"qualified", COLUMN_DATE, .required = false},
};

static const struct column_spec cgs_supply[] = {
    {"hour", HOUR},
    {"supplier", COLUMN_NAME, REQUIRED},
    {"mwh", NUMBER(-1e6, 1e6, "MWh"), USUALLY(hourly_mwh), REQUIRED},
    {"wholesale_mwh", MWH, .fallback = "0"},
};

static const struct column_spec cgs_load[] = {
    {"hour", HOUR},
    {"contract", COLUMN_NAME, REQUIRED},
    {"mwh", MWH, REQUIRED},
    {"tagged_mwh", MWH},
};

static const struct column_spec cgs_history[] = {
    {"contract", COLUMN_NAME, REQUIRED},
    {"month", FIRST_OF_MONTH},
    {"on_peak_mwh", NUMBER(0, 1e6, "MWh"), USUALLY(weekly_mwh), REQUIRED},
};

static const struct column_spec customers[] = {
    {"customer", COLUMN_NAME, REQUIRED},
    {"class", ONE_OF(rate_class_names), REQUIRED},
    {"kwh", KWH, REQUIRED},
    {"kw", KW},
    {"base_bill", CHARGE, REQUIRED},
    {"schedule", COLUMN_CODE, .required = false},
    {"kwh_2012", KWH},
    {"opt_out", COLUMN_FLAG, .fallback = "no"},
    {"voltage_kv", KV},
    {"ihe", COLUMN_FLAG, .fallback = "no"},
    {"fuel_adjustment", DOLLARS},
    {"rcl_meters", WHOLE(1, 10000)},
    {"rcl_upgrade", ONE_OF(meter_kinds)},
    {"rcl_payment", ONE_OF(payment_options)},
    {"rcl_months_left", WHOLE(0, 24)},
    {"sips_kw", KW},
    {"sips_hours", NUMBER(0, 8784, "hours"), USUALLY(year_hours)},
    {"sips_notice_days", WHOLE(0, 10000)},
    {"sips_agreed", COLUMN_FLAG, .required = false},
    {"mvlmr_firm_kw", KW},
    {"mvlmr_penalty", CHARGE},
    {"mvdrr_program", ONE_OF(response_programs)},
    {"mvdrr_offer_kw", KW},
    {"mvdrr_registration", COLUMN_FLAG, .required = false},
    {"mvdrr_modifications", WHOLE(0, 10000)},
    {"mvdrr_offer_changes", WHOLE(0, 10000)},
    {"mvdrr_kwh", KWH},
    {"mvdrr_retail_rate", NUMBER(0, 100, "$/kWh"), USUALLY(retail_rate)},
    {"mvdrr_settlement", DOLLARS},
    {"mvdrr_true_up", DOLLARS},
    {"mvdrr_penalty", CHARGE},
    {"sales_tax_percent", NUMBER(0, 25, "%"), USUALLY(tax)},
};

static const struct column_spec true_up[] = {
    {"class", ONE_OF(rate_class_names), REQUIRED}, {"forecast_units", UNITS(1), REQUIRED},
    {"threshold_units", UNITS(0), REQUIRED},       {"src_required", DOLLARS, .fallback = "0"},
    {"src_collected", DOLLARS, .fallback = "0"},   {"sco_required", CREDIT, .fallback = "0"},
    {"sco_collected", DOLLARS, .fallback = "0"},
};

static const struct column_spec recovery[] = {
    {"rider", ONE_OF(recovered_rider_names), REQUIRED},
    {"month", FIRST_OF_MONTH},
    {"billed", DOLLARS, REQUIRED},
    {"carrying_cost", DOLLARS},
};

static const struct column_spec rates[] = {
    {"rider", COLUMN_CODE, REQUIRED},
    {"item", COLUMN_WORD, REQUIRED},
    {"class", ONE_OF(rate_class_names)},
    {"from", COLUMN_DATE, .required = false},
    {"to", COLUMN_DATE, .required = false},
    {"rate", NUMBER(-1e11, 1e11, NULL)},
    {"unit", ONE_OF(rate_unit_names)},
    {"ihe", COLUMN_FLAG, .required = false},
    {"except", COLUMN_WORDS, .required = false},
    {"proposed", COLUMN_FLAG, .fallback = "no"},
};

static const struct usual_proportion qf_proportions[] = {{"forecast_mwh", "mwh", 0.02, 50}, {0}};
static const struct usual_proportion supply_proportions[] = {{"wholesale_mwh", "mwh", 0.0005, 5},
                                                             {0}};
static const struct usual_proportion load_proportions[] = {{"tagged_mwh", "mwh", 0.005, 50}, {0}};

/* A month has at most 745 hours, and a kWh costs some cents. */
static const struct usual_proportion customer_proportions[] = {
    {"kwh", "kw", 1, 800},
    {"base_bill", "kwh", 0.002, 2},
    {"kwh_2012", "kwh", 0.2, 600},
    {"fuel_adjustment", "kwh", 0.001, 0.3},
    {"sips_kw", "kw", 0.005, 3},
    {"mvlmr_firm_kw", "kw", 0.005, 10},
    {"mvdrr_offer_kw", "kw", 0.005, 10},
    {"mvdrr_kwh", "mvdrr_offer_kw", 0.05, 800},
    {"mvdrr_settlement", "mvdrr_kwh", 0.002, 4},
    {0},
};

static const struct usual_proportion true_up_proportions[] = {
    {"threshold_units", "forecast_units", 0.1, 10},
    {"src_collected", "src_required", 0.1, 10},
    {"sco_collected", "sco_required", 0.1, 10},
    {0},
};

#define TABLE(table, text)                                                                         \
    .name = #table, .columns = (table), .column_count = COUNT_OF(table), .help = (text),           \
    .month_first = true

const struct table_spec settlement_tables[SETTLEMENT_TABLES] = {
    [SHEET_UNITS] = {TABLE(units, "the generating units")},
    [SHEET_HEAT_RATES] = {TABLE(heat_rates, "each unit's incremental heat rate curve")},
    [SHEET_ACTUALS] = {TABLE(actuals, "the units on economic dispatch in each hour")},
    [SHEET_QF] = {TABLE(qf, "the energy that each QF put in each hour"),
                  .proportions = qf_proportions},
    [SHEET_TRADES] = {TABLE(trades, "sales, purchases and rejected offers")},
    [SHEET_SCREENING] = {TABLE(screening, "the prices that rejected offers must beat")},
    [SHEET_MONTH] = {TABLE(month, "the month's first day and its billing dates")},
    [SHEET_FACILITIES] = {TABLE(facilities, "each QF's customer charge and account")},
    [SHEET_CGS_CONTRACTS] = {TABLE(cgs_contracts, "the CGS contracts")},
    [SHEET_CGS_SUPPLY] = {TABLE(cgs_supply, "each supplier's Total Net Energy in each hour"),
                          .proportions = supply_proportions},
    [SHEET_CGS_LOAD] = {TABLE(cgs_load, "the energy received under each contract in each hour"),
                        .proportions = load_proportions},
    [SHEET_CGS_HISTORY] = {TABLE(cgs_history, "the on-peak supplied energy of earlier months")},
    [SHEET_CUSTOMERS] = {TABLE(customers, "retail customers' use and base bills"),
                         .proportions = customer_proportions},
    [SHEET_TRUE_UP] = {TABLE(true_up, "each class's billing units and last period's collections"),
                       .proportions = true_up_proportions},
    [SHEET_RECOVERY] = {TABLE(recovery, "what RCE-2, RCE-3 and RPCEA billed in each month")},
    [SHEET_RATES] = {TABLE(rates, "rates with their effective dates")},
};

struct decimal sheet_decimal(const struct sheet *sheet, int row, const char *column)
{
    return decimal_of(sheet_number(sheet, row, column, 0));
}

bool sheet_needed(const struct sheet *sheet, const char *purpose, struct findings *findings)
{
    if (!sheet->present) {
        FILE_ERROR(findings, sheet, "the file is missing; it gives %s, for %s", sheet->spec->help,
                   purpose);
    }
    return sheet->present;
}

void sheet_report_gaps(const struct sheet *sheet, const bool *missing, int hour_count,
                       const char *what, struct findings *findings)
{
    enum {
        LONG_RUN = 4
    };
    for (int first = 0; first < hour_count; first++) {
        int run = 0;
        while (first + run < hour_count && missing[first + run]) {
            run++;
        }
        if (run >= LONG_RUN) {
            FILE_ERROR(findings, sheet, "hour %d to hour %d have no %s", first + 1, first + run,
                       what);
            first += run;
        } else if (run > 0) {
            FILE_ERROR(findings, sheet, "hour %d has no %s", first + 1, what);
        }
    }
}

static int row_on_line(const struct sheet *sheet, int line)
{
    int low = 0;
    int high = sheet->row_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (sheet->rows[middle].line < line) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < sheet->row_count && sheet->rows[low].line == line ? low : NONE;
}

void sheet_name_hours(const struct sheet *sheet, struct findings *findings)
{
    if (table_column(sheet->spec, "hour") == NONE) {
        return;
    }
    for (int at = 0; at < findings->count; at++) {
        struct finding *finding = &findings->items[at];
        int row = text_equal(finding->file, sheet->file) ? row_on_line(sheet, finding->line) : NONE;
        if (row != NONE && sheet_has(sheet, row, "hour") &&
            !text_starts_with(finding->cause, "hour ")) {
            char *cause = finding->cause;
            finding->cause = text_format("hour %s: %s", sheet_text(sheet, row, "hour"), cause);
            free(cause);
        }
    }
}
