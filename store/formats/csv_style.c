#include "store/formats/csv_style.h"

#include <string.h>

#include "core/base/names.h"
#include "core/base/utf8.h"
#include "core/input/heading.h"
#include "core/input/usual.h"

struct evidence {
    bool point; /* a number can be read only with a decimal point */
    bool comma;
    bool either_dot;          /* a number such as 1.234 */
    const char *either_comma; /* the first number such as 1,234 */
    struct place either_place;
    const char *usual_thousands; /* a number such as 9.500 that is usual only as 9500 */
    struct place thousands_place;
    bool usual_fraction; /* one that is usual only as 9.5 */
    bool month_first;
    bool day_first;
    const char *either_date; /* the first date such as 5/1/2014 that shows nothing */
    struct place date_place;
};

static void weigh_number(struct evidence *evidence, const char *text, const char *unit,
                         struct place place)
{
    if (strpbrk(text, ".,") == NULL || (evidence->point && strchr(text, ',') == NULL)) {
        return;
    }
    struct figure plain;
    struct error error;
    bool point = numeral_parse(text, unit, DECIMAL_POINT, &plain, &error) == STATUS_OK;
    bool comma = numeral_parse(text, unit, DECIMAL_COMMA, &plain, &error) == STATUS_OK;
    evidence->point |= point && !comma;
    evidence->comma |= comma && !point;
    if (point && comma && strchr(text, ',') == NULL) {
        evidence->either_dot = true;
    } else if (point && comma && evidence->either_comma == NULL) {
        evidence->either_comma = text;
        evidence->either_place = place;
    }
}

static bool is_saturday(struct date date)
{
    return date_weekday(date) == SATURDAY;
}

static bool is_first_of_month(struct date date)
{
    return date.day == 1;
}

static void weigh_size(struct evidence *evidence, const char *text,
                       const struct column_spec *column, double factor, struct place place)
{
    struct figure fraction;
    struct figure thousands;
    struct error error;
    if (column->usual == NULL || strchr(text, '.') == NULL ||
        numeral_parse(text, column->unit, DECIMAL_COMMA, &thousands, &error) != STATUS_OK ||
        numeral_parse(text, column->unit, DECIMAL_POINT, &fraction, &error) != STATUS_OK) {
        return;
    }
    bool small = usual_holds(column->usual, factor * strtod(fraction.text, NULL));
    bool large = usual_holds(column->usual, factor * strtod(thousands.text, NULL));
    evidence->usual_fraction |= small && !large;
    if (large && !small && evidence->usual_thousands == NULL) {
        evidence->usual_thousands = text;
        evidence->thousands_place = place;
    }
}

/* An operating week starts on a Saturday, which tells 7/4/2020 from 4/7/2020; a month on its first.
 */
static enum date_order fitting_order(const char *text, bool (*fits)(struct date date))
{
    bool fitting[2];
    for (int at = 0; at < 2; at++) {
        struct date date;
        struct error error;
        enum date_order order = at == 0 ? ORDER_MONTH_FIRST : ORDER_DAY_FIRST;
        fitting[at] = timestamp_date(text, order, &date, &error) == STATUS_OK && fits(date);
    }
    if (fitting[0] == fitting[1]) {
        return ORDER_UNKNOWN;
    }
    return fitting[0] ? ORDER_MONTH_FIRST : ORDER_DAY_FIRST;
}

static void weigh_date(struct evidence *evidence, const char *text, const struct sheet *sheet,
                       const struct column_spec *spec, int line)
{
    bool starts_week = text_equal(sheet->spec->name, "week") && text_equal(spec->name, "start");
    enum date_order order = starts_week ? fitting_order(text, is_saturday) : timestamp_order(text);
    if (order == ORDER_UNKNOWN && spec->starts_month) {
        order = fitting_order(text, is_first_of_month);
    }
    evidence->month_first |= order == ORDER_MONTH_FIRST;
    evidence->day_first |= order == ORDER_DAY_FIRST;
    struct date date;
    struct error error;
    if (sheet->spec->month_first && evidence->either_date == NULL &&
        timestamp_date(text, ORDER_UNKNOWN, &date, &error) != STATUS_OK &&
        timestamp_date(text, ORDER_MONTH_FIRST, &date, &error) == STATUS_OK) {
        evidence->either_date = text;
        evidence->date_place = (struct place){sheet->file, line, spec->name};
    }
}

static void weigh_record(struct evidence *evidence, const struct csv_layout *layout, int record,
                         const struct sheet *sheet)
{
    const struct table_spec *table = sheet->spec;
    int named = heading_match(table->settings, table->setting_count,
                              csv_layout_text(layout, record, SETTING_COLUMN))
                    .column;
    const struct column_spec *setting = named != NONE ? &table->settings[named] : NULL;
    for (int column = 0; column < sheet->spec->column_count; column++) {
        const struct column_spec *spec =
            setting != NULL && column == VALUE_COLUMN ? setting : &sheet->spec->columns[column];
        const char *text = csv_layout_text(layout, record, column);
        if (spec->type == COLUMN_NUMBER || spec->type == COLUMN_INTEGER) {
            struct place place = {sheet->file, layout->records.items[record].line, spec->name};
            weigh_number(evidence, text, spec->unit, place);
            if (layout->separator == ';') {
                weigh_size(evidence, text, spec, layout->factor_of[column], place);
            }
        } else if (spec->type == COLUMN_DATE || spec->type == COLUMN_TIME) {
            weigh_date(evidence, text, sheet, spec, layout->records.items[record].line);
        }
    }
}

static enum decimal_mark choose_mark(const struct evidence *evidence, char separator,
                                     struct findings *findings)
{
    if (separator == ',') {
        /* One mistyped 1,23 must not turn every 1,234 in the file into a fraction. */
        return evidence->comma && !evidence->point ? DECIMAL_UNKNOWN : DECIMAL_POINT;
    }
    if (evidence->point != evidence->comma) {
        return evidence->point ? DECIMAL_POINT : DECIMAL_COMMA;
    }
    if (!evidence->point && evidence->usual_thousands != NULL && !evidence->usual_fraction) {
        findings_add(findings, SEVERITY_WARNING, evidence->thousands_place,
                     "the point in %s is read as a thousands separator, since the value is usual "
                     "only so",
                     utf8_excerpt(evidence->usual_thousands).text);
        return DECIMAL_COMMA;
    }
    if (evidence->point || (evidence->either_dot && (separator == ';' || evidence->either_comma))) {
        return DECIMAL_UNKNOWN;
    }
    if (evidence->either_comma != NULL) {
        findings_add(findings, SEVERITY_WARNING, evidence->either_place,
                     "the comma in %s is read as %s; no other number in the file shows which it is",
                     utf8_excerpt(evidence->either_comma).text,
                     separator == ';' ? "a decimal comma, as is usual between semicolons"
                                      : "a thousands separator, not a decimal comma");
    }
    return separator == ';' ? DECIMAL_COMMA : DECIMAL_POINT;
}

struct cell_style csv_style_infer(const struct csv_layout *layout, const struct sheet *sheet,
                                  struct findings *findings)
{
    struct evidence evidence = {0};
    for (int record = 1; record < layout->records.count; record++) {
        weigh_record(&evidence, layout, record, sheet);
    }
    struct cell_style style = {.mark = choose_mark(&evidence, layout->separator, findings),
                               .verbatim = sheet->stored};
    if (evidence.month_first != evidence.day_first) {
        style.order = evidence.month_first ? ORDER_MONTH_FIRST : ORDER_DAY_FIRST;
    } else if (!evidence.month_first && evidence.either_date != NULL) {
        style.order = ORDER_MONTH_FIRST;
        findings_add(findings, SEVERITY_WARNING, evidence.date_place,
                     "dates such as %s are read with the month first",
                     utf8_excerpt(evidence.either_date).text);
    }
    return style;
}
