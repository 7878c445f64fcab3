#include "tui/actions/settlement/month_package.h"

#include "core/settlement/peak.h"
#include "store/formats/csv_write.h"
#include "store/formats/package/account.h"
#include "store/formats/package/package.h"
#include "tui/actions/settlement/settle.h"
#include "tui/actions/settlement/settle_files.h"

#define MONTH_KIND "settlement month"
#define FIRST_PROGRAM "wpp 1.1.0"

enum {
    /* More than the results have for one row of the inputs, even with the longest names. */
    INPUT_ROW_BYTES = 4096,
    RATE_KEY_COLUMNS = 3,
};

/* A result is in the package if the file that it rests on is in the month. */
static const struct {
    const char *name;
    enum settlement_report report;
    enum settlement_table file;
    bool dated; /* it needs month.csv too */
    int key_columns;
} results[] = {
    {"avoided_cost", SETTLE_HOURS, SHEET_ACTUALS, false, 1},
    {"stack", SETTLE_STACK, SHEET_ACTUALS, false, 4},
    {"redispatches", SETTLE_REDISPATCHES, SHEET_ACTUALS, false, 2},
    {"trades", SETTLE_TRADES, SHEET_TRADES, false, 3},
    {"emergency_sales", SETTLE_EMERGENCY_SALES, SHEET_TRADES, false, 1},
    {"qf_hours", SETTLE_QF_HOURS, SHEET_QF, false, 2},
    {"statements", SETTLE_STATEMENTS, SHEET_FACILITIES, true, 1},
    {"cgs_bills", SETTLE_CGS_BILLS, SHEET_CGS_CONTRACTS, true, 3},
    {"cgs_capacity", SETTLE_CGS_CAPACITY, SHEET_CGS_CONTRACTS, true, 1},
    {"cgs_hours", SETTLE_CGS_HOURS, SHEET_CGS_CONTRACTS, true, 2},
    {"cgs_put", SETTLE_CGS_PUT_HOURS, SHEET_CGS_CONTRACTS, true, 2},
    {"rider_lines", SETTLE_RIDER_LINES, SHEET_CUSTOMERS, true, 3},
    {"recovery", SETTLE_RECOVERY, SHEET_RECOVERY, true, 2},
};

/* Most reports repeat what the pricing found. */
static void add_new_findings(struct findings *all, struct names *said, const struct findings *more)
{
    for (int at = 0; at < more->count; at++) {
        const struct finding *item = &more->items[at];
        char *text = finding_text(item);
        if (names_add(said, text, at)) {
            findings_add(all, item->severity, (struct place){item->file, item->line, item->column},
                         "%s", item->cause);
        }
        free(text);
    }
}

static enum status add_report(struct settlement *settlement, struct settlement_request request,
                              struct listing *listing, struct names *said,
                              struct findings *findings, struct error *error)
{
    struct findings found = {0};
    enum status status = settlement_report(settlement, &request, listing, &found, error);
    add_new_findings(findings, said, &found);
    findings_free(&found);
    return status;
}

/* It goes on past a refusal, so that a person gets every error at once. */
static enum status add_results(struct settlement *settlement, struct contents *contents,
                               struct findings *findings, struct error *error)
{
    struct names said = {0};
    struct findings reading = {0};
    settlement_read(settlement, 0, SETTLEMENT_TABLES - 1, &reading);
    bool dated = settlement->sheets[SHEET_MONTH].present;
    enum status status = STATUS_OK;
    for (int at = 0; at < COUNT_OF(results) && status != STATUS_USAGE; at++) {
        const struct sheet *sheet = &settlement->sheets[results[at].file];
        if (sheet->present && results[at].dated && !dated) {
            findings_add(findings, SEVERITY_WARNING, (struct place){.file = sheet->file},
                         "without month.csv the package has no %s.csv", results[at].name);
        } else if (sheet->present || at == 0) {
            struct content *content = contents_add(contents, "%s", results[at].name);
            content->key_columns = results[at].key_columns;
            status =
                add_report(settlement, (struct settlement_request){.report = results[at].report},
                           &content->listing, &said, findings, error);
        }
    }
    if (findings_errors(findings) == 0) {
        add_new_findings(findings, &said, &reading);
    }
    if (dated && findings_errors(findings) == 0 && status == STATUS_OK) {
        struct content *rates = contents_add(contents, "rates");
        rates->key_columns = RATE_KEY_COLUMNS;
        status = add_report(
            settlement,
            (struct settlement_request){.report = SETTLE_RATES, .month = settlement->month.start},
            &rates->listing, &said, findings, error);
    }
    findings_free(&reading);
    names_free(&said);
    int errors = findings_errors(findings);
    if (errors > 0) {
        return FAIL(error, STATUS_REFUSED, "nothing was settled: the input has %d error%s", errors,
                    errors == 1 ? "" : "s");
    }
    return status;
}

static struct figure month_name(const struct month *month)
{
    return month->dated ? month_text(month->start) : (struct figure){""};
}

static void add_label(struct contents *contents, const struct month *month)
{
    struct figure name = month_name(month);
    const char *const settings[][2] = {
        {"format", PACKAGE_FORMAT},
        {"program", PACKAGE_PROGRAM},
        {"kind", MONTH_KIND},
        {"month", name.text},
    };
    struct listing *label = &contents_add(contents, "package")->listing;
    listing_start(label, "setting,value");
    for (int at = 0; at < COUNT_OF(settings); at++) {
        listing_text(label, settings[at][0]);
        listing_text(label, settings[at][1]);
    }
}

enum status month_package_write(struct settlement *settlement, const char *folder,
                                struct findings *findings, struct error *error)
{
    struct contents contents = {0};
    enum status status = publish_check(folder, error);
    if (status == STATUS_OK) {
        status = add_results(settlement, &contents, findings, error);
    }
    if (status != STATUS_OK) {
        contents_free(&contents);
        return status;
    }
    add_label(&contents, &settlement->month);
    findings_list(findings, &contents_add(&contents, "findings")->listing);
    struct bundle bundle = {0};
    for (int table = 0; table < SETTLEMENT_TABLES; table++) {
        const struct sheet *sheet = &settlement->sheets[table];
        if (sheet->present) {
            csv_write_sheet(bundle_add(&bundle, "inputs/%s.csv", sheet->spec->name), sheet);
        }
    }
    return package_finish(&bundle, &contents, folder, error);
}

bool month_package_is(struct package_reader *reader)
{
    struct findings unheard = {0};
    struct package_reader trial;
    reader_start(&trial, reader->folder, &unheard);
    bool is = text_equal(contents_setting(reader_table(&trial, "package"), "kind"), MONTH_KIND);
    reader_free(&trial);
    findings_free(&unheard);
    return is;
}

static char *rate_text(const struct listing *rates, int row)
{
    struct buffer text = {0};
    for (int column = 0; column < rates->column_count; column++) {
        buffer_print(&text, "%s,", listing_cell(rates, row, column));
    }
    return buffer_take(&text);
}

/* Names the rates of one list that the other lacks or has otherwise. */
static void name_unmatched(const struct listing *rates, const struct listing *other,
                           struct names *named, struct buffer *out)
{
    struct names known = {0};
    for (int row = 0; row < listing_rows(other); row++) {
        char *text = rate_text(other, row);
        names_add(&known, text, row);
        free(text);
    }
    for (int row = 0; row < listing_rows(rates); row++) {
        const char *class = listing_field(rates, row, "class");
        char *text = rate_text(rates, row);
        char *name =
            text_format("%s.%s%s%s", listing_field(rates, row, "rider"),
                        listing_field(rates, row, "item"), class[0] != '\0' ? " of " : "", class);
        if (names_find(&known, text) == NONE && names_add(named, name, row)) {
            buffer_print(out, "%s%s", out->size > 0 ? ", " : "", name);
        }
        free(name);
        free(text);
    }
    names_free(&known);
}

/* The month may have been settled with --rate or --rates, or by a release with another tariff. */
static void account_for_rates(struct package_reader *reader, struct date month)
{
    struct settlement *settlement = NULL;
    struct listing tariff = {0};
    struct findings unheard = {0};
    struct error error;
    if (settlement_open(&settlement, &(struct settlement_source){.package = reader->folder},
                        &error) == STATUS_OK) {
        settlement_report(settlement,
                          &(struct settlement_request){.report = SETTLE_RATES, .month = month},
                          &tariff, &unheard, &error);
    }
    const struct listing *given = reader_table(reader, "rates");
    struct names named = {0};
    struct buffer others = {0};
    name_unmatched(given, &tariff, &named, &others);
    name_unmatched(&tariff, given, &named, &others);
    if (others.size > 0) {
        account_trust(reader, "rates.csv", "%s, not as the tariff or inputs/rates.csv has it",
                      others.bytes);
    }
    buffer_free(&others);
    names_free(&named);
    findings_free(&unheard);
    listing_free(&tariff);
    settlement_close(settlement);
}

static char *summary_of(const struct month *month, const struct contents *contents)
{
    const struct listing *amounts = contents_find(contents, "qf_hours");
    struct decimal mwh = {0};
    struct decimal dollars = {0};
    for (int hour = 0; hour < month->hour_count; hour++) {
        decimal_add(&mwh, month->hours[hour].qf_mwh);
        decimal_add(&dollars, decimal_times(month->hours[hour].qf_mwh, month->hours[hour].price));
    }
    return text_format("Month      %s\nQFs        %d, with %d hourly amounts\n"
                       "QF energy  %s MWh, worth $%s at the avoided cost\n",
                       month->dated ? month_name(month).text : "not dated", month->qf_count,
                       amounts != NULL ? listing_rows(amounts) : 0,
                       text_grouped(decimal_value(mwh), 3).text,
                       text_grouped(decimal_value(dollars), CENT_PLACES).text);
}

/* Money is exact, so no cell may differ even in its last place. */
static void compare_results(struct package_reader *reader, struct contents *contents)
{
    for (int at = 0; at < contents->count; at++) {
        struct listing *listing = &contents->items[at].listing;
        for (int column = 0; column < listing->column_count; column++) {
            listing->columns[column].numeric = false;
        }
        reader_compare(reader, &contents->items[at]);
    }
}

static char *check_settled(struct package_reader *reader, const struct settlement *settlement,
                           struct contents *contents)
{
    const struct month *month = &settlement->month;
    account_for_release(reader, PACKAGE_PROGRAM, FIRST_PROGRAM);
    account_trust(reader, "inputs/", "that these are the month's meter readings and records");
    compare_results(reader, contents);
    if (month->dated) {
        account_for_rates(reader, month->start);
    }
    if (!text_equal(contents_setting(reader_table(reader, "package"), "month"),
                    month_name(month).text)) {
        reader_differ(reader, "package", NONE, "month", "it is not that of inputs/month.csv");
    }
    account_for_label(reader, "kind,month");
    if (listing_rows(reader_table(reader, "findings")) > 0) {
        account_trust(reader, "findings.csv", "the warnings with which the month was settled");
    }
    for (int table = 0; table < SETTLEMENT_TABLES; table++) {
        reader_expect(reader, "inputs/%s.csv", settlement_tables[table].name);
    }
    account_for_files(reader);
    return summary_of(month, contents);
}

char *month_package_verify(struct package_reader *reader)
{
    struct settlement *settlement = NULL;
    struct contents contents = {0};
    struct findings findings = {0};
    struct error error;
    enum status status = settlement_open(
        &settlement, &(struct settlement_source){.package = reader->folder, .package_rates = true},
        &error);
    if (status == STATUS_OK) {
        status = add_results(settlement, &contents, &findings, &error);
    }
    for (int table = 0; table < SETTLEMENT_TABLES; table++) {
        reader->limit_bytes += (size_t)settlement->sheets[table].row_count * INPUT_ROW_BYTES;
    }
    sums_check(&reader->sums, reader->folder, reader->limit_bytes, reader->differences);
    char *summary = status == STATUS_OK ? check_settled(reader, settlement, &contents) : NULL;
    for (int at = 0; at < findings.count; at++) {
        if (findings.items[at].severity == SEVERITY_ERROR) {
            char *text = finding_text(&findings.items[at]);
            error_set(&error, "%s", text);
            free(text);
            break;
        }
    }
    if (status != STATUS_OK) {
        findings_add(reader->differences, SEVERITY_ERROR, (struct place){.file = "inputs"},
                     "nothing can be worked out: %s", error.message);
    }
    findings_free(&findings);
    contents_free(&contents);
    settlement_close(settlement);
    return summary;
}
