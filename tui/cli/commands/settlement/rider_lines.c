#include <string.h>

#include "core/input/cell.h"
#include "tui/cli/options/settlement_options.h"

/* The options that stand for a column of customers.csv. */
static const struct {
    const char *option;
    const char *column;
} cells[] = {{"class", "class"}, {"kwh", "kwh"}, {"kw", "kw"}, {"base-bill", "base_bill"}};

static enum status enter(struct sheet *customer, const char *column, const char *text,
                         struct error *error)
{
    struct error cause;
    if (table_column(customer->spec, column) == NONE) {
        return FAIL(error, STATUS_USAGE, "--with %s: no such column; see 'wpp help rider-lines'",
                    column);
    }
    if (cell_enter(customer, 0, column, text, &cause) != STATUS_OK) {
        return FAIL(error, STATUS_USAGE, "%s: %s", column, cause.message);
    }
    return STATUS_OK;
}

static enum status enter_option(struct sheet *customer, const struct given_option *option,
                                struct error *error)
{
    for (int at = 0; at < COUNT_OF(cells); at++) {
        if (text_equal(option->name, cells[at].option)) {
            return enter(customer, cells[at].column, option->value, error);
        }
    }
    if (!text_equal(option->name, "with")) {
        return STATUS_OK;
    }
    size_t length = strcspn(option->value, "=");
    char *column = text_format("%.*s", (int)length, option->value);
    const char *text = option->value[length] == '=' ? option->value + length + 1 : "yes";
    enum status status = enter(customer, column, text, error);
    free(column);
    return status;
}

static enum status describe_customer(const struct arguments *arguments, struct sheet *customer,
                                     struct error *error)
{
    customer->file[0] = '\0'; /* so that no finding points to a file */
    sheet_set(customer, sheet_add_row(customer, 0), "customer", "customer");
    for (int at = 0; at < arguments->option_count; at++) {
        enum status status = enter_option(customer, &arguments->options[at], error);
        if (status != STATUS_OK) {
            return status;
        }
    }
    if (!sheet_has(customer, 0, "class") || !sheet_has(customer, 0, "kwh") ||
        !sheet_has(customer, 0, "base_bill") ||
        (arguments->operand_count == 0 && !option_given(arguments, "month"))) {
        return FAIL(error, STATUS_USAGE,
                    "give --month, --class, --kwh and --base-bill, or a FOLDER with customers.csv");
    }
    return STATUS_OK;
}

static enum status run_rider_lines(const struct arguments *arguments, struct error *error)
{
    struct settlement_request request = {.report = SETTLE_RIDER_LINES,
                                         .with_proposed = option_given(arguments, "proposed")};
    bool described = arguments->operand_count == 0 || option_given(arguments, "with");
    for (int at = 0; at < COUNT_OF(cells); at++) {
        described = described || option_given(arguments, cells[at].option);
    }
    struct sheet customer;
    sheet_start(&customer, &settlement_tables[SHEET_CUSTOMERS]);
    request.customers = described ? &customer : NULL;
    enum status status = described ? describe_customer(arguments, &customer, error) : STATUS_OK;
    if (status == STATUS_OK) {
        status = settlement_print(arguments, operand_text(arguments, 0), request, error);
    }
    sheet_free(&customer);
    return status;
}

static const struct option_spec options[] = {
    OPTION_RATE_MONTH,
    {.name = "class", .value = "CLASS", .help = "RES, SGS, GS, LGS, LIPS, EAPS, SMS or LTG"},
    {.name = "kwh", .value = "KWH", .help = "the month's energy"},
    {.name = "kw", .value = "KW", .help = "the month's demand"},
    {.name = "base-bill", .value = "DOLLARS", .help = "the bill under the base schedule"},
    {.name = "with", .value = "COLUMN[=VALUE]", .repeats = true, .help = "any other column, below"},
    {.name = "proposed", .help = "also bill RCE-3, which has no effective date"},
    OPTION_BLANK_RATE,
    OPTION_RATES,
    OPTION_CSV,
    {0},
};

const struct command command_rider_lines = {
    .name = "rider-lines",
    .group = GROUP_SETTLEMENT,
    .operands = "[FOLDER]",
    .summary = "print a retail customer's rider lines for a month",
    .details = "It bills the customer that the options describe, or each row of FOLDER's\n"
               "customers.csv. wpp-settlement(1) explains the columns:\n"
               "  any     customer, schedule\n"
               "  RPCEA   kwh_2012 (class LIPS)\n"
               "  RPSCOC  opt_out, voltage_kv\n"
               "  IHE     ihe, fuel_adjustment\n"
               "  RCL     rcl_meters, rcl_upgrade, rcl_payment, rcl_months_left\n"
               "  SIPS    sips_kw, sips_hours, sips_notice_days, sips_agreed\n"
               "  MVLMR   mvlmr_firm_kw, mvlmr_penalty\n"
               "  MVDRR   mvdrr_program, mvdrr_offer_kw, mvdrr_registration,\n"
               "          mvdrr_modifications, mvdrr_offer_changes, mvdrr_kwh,\n"
               "          mvdrr_retail_rate, mvdrr_settlement, mvdrr_true_up, mvdrr_penalty\n",
    .options = options,
    .run = run_rider_lines,
};
