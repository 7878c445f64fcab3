#include "tui/cli/options/settlement_options.h"

#include "core/input/cell.h"

struct settlement_source settlement_source_from(const struct arguments *arguments,
                                                const char *folder)
{
    struct settlement_source source = {
        .folder = folder,
        .rates_file = option_text(arguments, "rates"),
        .blank_rates = NEW(const char *, arguments->option_count),
    };
    for (int at = 0; at < arguments->option_count; at++) {
        if (text_equal(arguments->options[at].name, "rate")) {
            source.blank_rates[source.blank_rate_count++] = arguments->options[at].value;
        }
    }
    return source;
}

enum status option_dollars(const struct arguments *arguments, const char *name,
                           struct decimal *amount, struct error *error)
{
    static const struct column_spec dollars = {"amount", COLUMN_NUMBER, .required = true,
                                               .low = -1e11, .high = 1e11};
    if (!option_given(arguments, name)) {
        return STATUS_OK;
    }
    char *figure = NULL;
    struct error cause;
    if (cell_parse(&dollars, option_text(arguments, name), DECIMAL_POINT, &figure, &cause) !=
        STATUS_OK) {
        return FAIL(error, STATUS_USAGE, "--%s: %s", name, cause.message);
    }
    *amount = decimal_of(strtod(figure, NULL));
    free(figure);
    return STATUS_OK;
}

static enum status option_month(const struct arguments *arguments, struct date *month,
                                struct error *error)
{
    static const struct column_spec date = {"month", COLUMN_DATE, .required = true};
    const char *text = option_text(arguments, "month");
    if (text == NULL) {
        return STATUS_OK;
    }
    char *first_day = text_format("%s-01", text);
    char *canonical = NULL;
    enum status status = cell_parse(&date, first_day, DECIMAL_POINT, &canonical, error);
    *month = status == STATUS_OK ? canonical_date(canonical) : *month;
    free(first_day);
    free(canonical);
    if (status != STATUS_OK || month->day != 1 || strtol(text, NULL, 10) != month->year) {
        return FAIL(error, STATUS_USAGE, "--month %s: write it like 2014-05", text);
    }
    return STATUS_OK;
}

enum status settlement_print(const struct arguments *arguments, const char *folder,
                             struct settlement_request request, struct error *error)
{
    struct settlement_source source = settlement_source_from(arguments, folder);
    struct settlement *settlement = NULL;
    struct listing listing = {0};
    struct findings findings = {0};
    enum status status = option_month(arguments, &request.month, error);
    if (status == STATUS_OK) {
        status = settlement_open(&settlement, &source, error);
    }
    if (status == STATUS_OK) {
        status = settlement_report(settlement, &request, &listing, &findings, error);
    }
    print_findings(&findings);
    if (status == STATUS_OK && request.report == SETTLE_AVOIDED_COST) {
        print_data(arguments, &listing);
    } else if (status == STATUS_OK) {
        print_listing(arguments, &listing);
    }
    listing_free(&listing);
    findings_free(&findings);
    settlement_close(settlement);
    free(source.blank_rates);
    return status;
}
