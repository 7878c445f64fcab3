#include "core/settlement/rates.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "core/input/cell.h"
#include "core/settlement/peak.h"

static bool rate_is(const struct rate *rate, const char *rider, const char *item, int rate_class)
{
    return strcasecmp(rate->rider, rider) == 0 && strcasecmp(rate->item, item) == 0 &&
           rate->rate_class == rate_class;
}

/* Orders dates, with zeros before them all. */
static int day_order(struct date date)
{
    return 10000 * date.year + 100 * date.month + date.day;
}

/* The built-in rate that a user's row changes, or NULL after an error. */
static const struct rate *find_original(const struct rates *rates, const struct sheet *sheet,
                                        int row, struct findings *findings)
{
    const char *rider = sheet_text(sheet, row, "rider");
    const char *item = sheet_text(sheet, row, "item");
    int rate_class = sheet_keyword(sheet, row, "class");
    const struct rate *original = NULL;
    for (int at = 0; at < rates->count; at++) {
        if (!rates->items[at].own && rate_is(&rates->items[at], rider, item, rate_class)) {
            original = &rates->items[at];
        }
    }
    int unit = sheet_keyword(sheet, row, "unit");
    if (original == NULL) {
        ROW_ERROR(findings, sheet, row, NULL,
                  "there is no rate %s.%s for %s; `wpp rider-rates` lists them", rider, item,
                  rate_class == NONE ? "all classes" : rate_class_names[rate_class]);
    } else if (unit != NONE && unit != (int)original->unit) {
        ROW_ERROR(findings, sheet, row, "unit", "the unit of %s.%s is %s", rider, item,
                  rate_unit_names[original->unit]);
    } else if (original->from.year != 0 && !sheet_has(sheet, row, "from")) {
        ROW_ERROR(findings, sheet, row, "from", "give the date on which the rate takes effect");
    } else {
        return original;
    }
    return NULL;
}

static struct rate read_rate(const struct sheet *sheet, int row, const struct rate *original)
{
    bool own = original != NULL;
    bool says_ihe = !own || sheet_has(sheet, row, "ihe");
    bool says_except = !own || sheet_has(sheet, row, "except");
    return (struct rate){
        .rider = text_copy(own ? original->rider : sheet_text(sheet, row, "rider")),
        .item = text_copy(own ? original->item : sheet_text(sheet, row, "item")),
        .rate_class = sheet_keyword(sheet, row, "class"),
        .from = sheet_date(sheet, row, "from"),
        .to = sheet_date(sheet, row, "to"),
        .blank = !sheet_has(sheet, row, "rate"),
        .value = sheet_decimal(sheet, row, "rate"),
        .unit = own ? original->unit : (enum rate_unit)sheet_keyword(sheet, row, "unit"),
        .discounted = says_ihe ? sheet_flag(sheet, row, "ihe") : original->discounted,
        .except = text_copy(says_except ? sheet_text(sheet, row, "except") : original->except),
        .proposed = sheet_flag(sheet, row, "proposed"),
        .own = own,
    };
}

/* Keeps every product of a rate and a quantity inside the range of a decimal. */
static bool plausible(const struct rate *rate)
{
    double most = rate->unit == IN_DOLLARS || rate->unit == IN_MWH ? 1e11
                  : rate->unit == PER_EACH                         ? 1e6
                                                                   : 1e3;
    return decimal_value(rate->value) <= most && decimal_value(rate->value) >= -most;
}

static void check_last(const struct rates *rates, int first, const struct sheet *sheet, int row,
                       struct findings *findings)
{
    const struct rate *rate = &rates->items[rates->count - 1];
    if (rate->to.year != 0 && day_order(rate->to) < day_order(rate->from)) {
        ROW_ERROR(findings, sheet, row, "to", "the rate ends before it begins");
    }
    if (!plausible(rate)) {
        ROW_ERROR(findings, sheet, row, "rate", "the rate is too large for its unit, %s",
                  rate_unit_names[rate->unit]);
    }
    for (const struct rate *other = rates->items + first; other < rate; other++) {
        if (day_order(other->from) == day_order(rate->from) &&
            rate_is(other, rate->rider, rate->item, rate->rate_class)) {
            ROW_ERROR(findings, sheet, row, "from", "%s.%s is given twice from this date",
                      rate->rider, rate->item);
            return;
        }
    }
}

/* Where the tariff leaves a blank, only the unit tells what size the rate should be. */
static void doubt_size(const struct rate *rate, struct place place, struct findings *findings)
{
    static const double most_per_kwh = 0.25;
    static const double most_per_kw = 50;
    double value = decimal_value(rate->value);
    if ((rate->unit == PER_KWH && fabs(value) > most_per_kwh) ||
        (rate->unit == PER_KW && fabs(value) > most_per_kw)) {
        findings_add(findings, SEVERITY_WARNING, place,
                     "%.10g $/%s is very much for %s.%s; is it in cents, or another unit?", value,
                     rate_unit_names[rate->unit], rate->rider, rate->item);
    }
}

/* A rate changes by less than a slip in its unit makes: cents for dollars, or a fraction for a
 * percentage. */
static void compare_with_tariff(const struct rate *rate, const struct rate *original,
                                const struct sheet *sheet, int row, struct findings *findings)
{
    enum {
        MOST_CHANGE = 30
    };
    double given = fabs(decimal_value(rate->value));
    double before = fabs(decimal_value(original->value));
    if (before == 0) {
        doubt_size(rate, sheet_place(sheet, row, "rate"), findings);
    } else if (given > 0 && fmax(given / before, before / given) > MOST_CHANGE) {
        findings_add(findings, SEVERITY_WARNING, sheet_place(sheet, row, "rate"),
                     "%s is far from the tariff's %.10g; is it %s?", sheet_text(sheet, row, "rate"),
                     decimal_value(original->value),
                     rate->unit == IN_PERCENT && given < before ? "a fraction, not a percentage"
                                                                : "in cents, or another unit");
    } else if (text_equal(rate->item, "rate") &&
               decimal_sign(rate->value) == -decimal_sign(original->value)) {
        findings_add(findings, SEVERITY_WARNING, sheet_place(sheet, row, "rate"),
                     "the tariff's rate is %.10g; is the sign meant?",
                     decimal_value(original->value));
    }
}

void rates_add(struct rates *rates, const struct sheet *sheet, bool own, struct findings *findings)
{
    enum {
        MOST_ROWS = 10000
    };
    if (sheet->row_count > MOST_ROWS) {
        FILE_ERROR(findings, sheet, "it has more than %d rates", MOST_ROWS);
        return;
    }
    int first = rates->count;
    for (int row = 0; row < sheet->row_count; row++) {
        const struct rate *original = own ? find_original(rates, sheet, row, findings) : NULL;
        if (!own || original != NULL) {
            struct rate rate = read_rate(sheet, row, original);
            if (original != NULL) {
                compare_with_tariff(&rate, original, sheet, row, findings);
            }
            *APPEND(struct rate, rates->items, rates->count) = rate;
            check_last(rates, first, sheet, row, findings);
        }
    }
}

enum status rates_fill(struct rates *rates, const char *assignment, struct findings *findings,
                       struct error *error)
{
    const struct table_spec *table = &settlement_tables[SHEET_RATES];
    size_t length = strcspn(assignment, "=");
    char *figure = NULL;
    if (assignment[length] != '=' ||
        cell_parse(&table->columns[table_column(table, "rate")], assignment + length + 1,
                   DECIMAL_POINT, &figure, error) != STATUS_OK ||
        figure == NULL) {
        return FAIL(error, STATUS_USAGE, "--rate %s: write it like MVLMR.credit=2.50", assignment);
    }
    struct decimal value = decimal_of(strtod(figure, NULL));
    free(figure);
    enum status status = FAIL(error, STATUS_USAGE,
                              "--rate %s: the tariff leaves no such rate blank; `wpp rider-rates` "
                              "lists the rates, and --rates FILE changes them",
                              assignment);
    for (struct rate *rate = rates->items; rate < rates->items + rates->count; rate++) {
        char *name = text_format("%s.%s", rate->rider, rate->item);
        bool named = strlen(name) == length && strncasecmp(name, assignment, length) == 0;
        free(name);
        if (!named || !rate->blank) {
            continue;
        }
        rate->value = value;
        if (!plausible(rate)) {
            return FAIL(error, STATUS_USAGE, "--rate %s: the rate is too large", assignment);
        }
        if (status != STATUS_OK) {
            doubt_size(rate, (struct place){0}, findings);
        }
        rate->blank = false;
        rate->own = true;
        rate->filled = true;
        status = STATUS_OK;
    }
    return status;
}

void rates_free(struct rates *rates)
{
    for (int at = 0; at < rates->count; at++) {
        free(rates->items[at].rider);
        free(rates->items[at].item);
        free(rates->items[at].except);
    }
    free(rates->items);
    *rates = (struct rates){0};
}

const struct rate *tariff_find(const struct tariff *tariff, const char *rider, const char *item,
                               int rate_class)
{
    int today = day_order(tariff->month);
    const struct rate *found = NULL;
    for (int at = 0; at < tariff->rates->count; at++) {
        const struct rate *rate = &tariff->rates->items[at];
        if (rate_is(rate, rider, item, rate_class) && day_order(rate->from) <= today &&
            (found == NULL || day_order(rate->from) >= day_order(found->from))) {
            found = rate;
        }
    }
    return found != NULL && found->to.year != 0 && day_order(found->to) < today ? NULL : found;
}

static void report_once(struct findings *findings, char *cause)
{
    bool known = false;
    for (int at = 0; at < findings->count; at++) {
        known = known || text_equal(findings->items[at].cause, cause);
    }
    if (!known) {
        findings_add(findings, SEVERITY_ERROR, (struct place){0}, "%s", cause);
    }
    free(cause);
}

/* A figure that was meant for a blank must not be passed over in silence. */
static void check_passed_over(const struct tariff *tariff, const struct rate *rate)
{
    for (int at = 0; at < tariff->rates->count && !rate->filled; at++) {
        const struct rate *other = &tariff->rates->items[at];
        if (other->filled && rate_is(other, rate->rider, rate->item, rate->rate_class) &&
            other->value.units != rate->value.units) {
            report_once(tariff->findings,
                        text_format("--rate fills only a blank, and %s.%s is %s in %s; change it "
                                    "in rates.csv or with --rates FILE",
                                    rate->rider, rate->item, decimal_full_text(rate->value, 0).text,
                                    month_text(tariff->month).text));
        }
    }
}

const struct rate *tariff_need(const struct tariff *tariff, const char *rider, const char *item,
                               int rate_class)
{
    const struct rate *rate = tariff_find(tariff, rider, item, rate_class);
    if (rate != NULL && !rate->blank) {
        check_passed_over(tariff, rate);
        return rate;
    }
    char *name = text_format("%s.%s%s%s", rider, item, rate_class == NONE ? "" : " of class ",
                             rate_class == NONE ? "" : rate_class_names[rate_class]);
    struct figure month = month_text(tariff->month);
    report_once(tariff->findings,
                rate == NULL
                    ? text_format("no rate %s is in force in %s; give one in rates.csv or with "
                                  "--rates FILE",
                                  name, month.text)
                    : text_format("the tariff leaves %s blank for %s; give it in %s%s with "
                                  "--rate %s.%s=RATE, or in rates.csv",
                                  name, month.text, rate->unit == IN_DOLLARS ? "" : "$/",
                                  rate_unit_names[rate->unit], rider, item));
    free(name);
    return NULL;
}

struct decimal tariff_value(const struct tariff *tariff, const char *rider, const char *item,
                            int rate_class)
{
    const struct rate *rate = tariff_need(tariff, rider, item, rate_class);
    return rate != NULL ? rate->value : (struct decimal){0};
}

void tariff_list(const struct tariff *tariff, struct listing *listing)
{
    listing_start(listing, "rider,item,class,from,to,#rate,unit,ihe,except,proposed");
    for (int at = 0; at < tariff->rates->count; at++) {
        const struct rate *rate = &tariff->rates->items[at];
        if (tariff->month.year != 0 &&
            rate != tariff_find(tariff, rate->rider, rate->item, rate->rate_class)) {
            continue;
        }
        listing_text(listing, rate->rider);
        listing_text(listing, rate->item);
        listing_text(listing, rate->rate_class == NONE ? "" : rate_class_names[rate->rate_class]);
        listing_text(listing, rate->from.year != 0 ? date_text(rate->from).text : "");
        listing_text(listing, rate->to.year != 0 ? date_text(rate->to).text : "");
        listing_text(listing, rate->blank ? "" : decimal_full_text(rate->value, 0).text);
        listing_text(listing, rate_unit_names[rate->unit]);
        listing_text(listing, rate->discounted ? "yes" : "no");
        listing_text(listing, rate->except);
        listing_text(listing, rate->proposed ? "yes" : "no");
    }
}
