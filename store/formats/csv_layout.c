#include "store/formats/csv_layout.h"

#include <string.h>
#include <strings.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "core/base/spelling.h"
#include "core/base/utf8.h"
#include "core/input/heading.h"
#include "core/input/unit_of_measure.h"
#include "store/formats/csv_write.h"
#include "store/formats/encoding.h"

enum {
    MOST_TITLE_LINES = 50,
    MOST_UNHEADED = 256, /* columns that are searched for stray values */
    HEADING_BYTES = 80,
    SAMPLE_BYTES = 8192, /* of a file that may be a table */
};

static const char separators[] = ",;\t|";

/* A line, split without regard to quotes. That is enough to know a header by. */
struct line_survey {
    const char *start;
    char separator;
    int fields;
    int filled;
    int headings;
    int required_headings;
};

bool csv_is_rule(const char *field)
{
    return field[strspn(field, " -=_*~`")] == '\0';
}

static struct heading find_heading(const struct table_spec *table, const char *heading)
{
    return heading_match(table->columns, table->column_count, heading);
}

static struct line_survey survey_line(const struct table_spec *table, const char *line,
                                      char separator)
{
    struct line_survey survey = {.start = line, .separator = separator};
    const char stops[] = {separator, '\n', '\0'};
    do {
        char heading[HEADING_BYTES] = "";
        size_t length = strcspn(line, stops);
        memcpy(heading, line, length < sizeof heading ? length : sizeof heading - 1);
        survey.fields++;
        if (!spelling_same(heading, "")) {
            survey.filled++;
            int column = find_heading(table, heading).column;
            survey.headings += column != NONE;
            survey.required_headings += column != NONE && table->columns[column].required;
        }
        line += length;
    } while (*line++ == separator && survey.fields <= LIMIT_COLUMNS);
    return survey;
}

static const char *next_line(const char *line)
{
    line = strchrnul(line, '\n');
    return *line == '\n' ? line + 1 : line;
}

/* The header is the first line with the most known headings. */
static struct line_survey find_header(const struct table_spec *table, const char *text)
{
    struct line_survey best = {0};
    for (int lines = 0; lines <= MOST_TITLE_LINES && *text != '\0'; lines++) {
        for (const char *separator = separators; *separator != '\0'; separator++) {
            struct line_survey survey = survey_line(table, text, *separator);
            bool wider = survey.start == best.start && survey.headings == best.headings &&
                         survey.fields > best.fields;
            best = survey.headings > best.headings || wider ? survey : best;
        }
        text = next_line(text);
        text += strspn(text, "\n");
    }
    return best;
}

/* An OASIS download has dozens of columns that are not ours, but it says what it is. */
static bool names_template(const struct table_spec *table, const char *text)
{
    static const char record[] = "TEMPLATE=";
    const char *found = strcasestr(text, record);
    return table->oasis_template != NULL && found != NULL &&
           strcasestr(text, "COLUMN_HEADERS=") != NULL &&
           strncasecmp(found + strlen(record), table->oasis_template,
                       strlen(table->oasis_template)) == 0;
}

int csv_layout_resemblance(const struct table_spec *table, const struct buffer *content)
{
    struct findings unheard = {0};
    struct buffer text = {0};
    struct line_survey header = {0};
    bool download = false;
    size_t size = content->size < SAMPLE_BYTES ? content->size : SAMPLE_BYTES;
    if (size > 0 && encoding_decode_figures("", content->bytes, size, &text, &unheard)) {
        header = find_header(table, text.bytes + strspn(text.bytes, "\n"));
        download = names_template(table, text.bytes);
    }
    buffer_free(&text);
    findings_free(&unheard);
    if (download) {
        return table->column_count;
    }
    for (int column = 0; column < table->column_count; column++) {
        header.required_headings -= table->columns[column].required;
    }
    bool alike =
        header.headings > 1 && header.required_headings >= 0 && 2 * header.headings > header.filled;
    return alike ? header.headings : 0;
}

static void blank_title(const struct sheet *sheet, char *text, const struct line_survey *header,
                        struct findings *findings)
{
    for (int line = 1; text < header->start; line++) {
        struct line_survey title = survey_line(sheet->spec, text, header->separator);
        if (title.fields == header->fields && title.filled > 1) {
            findings_add(findings, SEVERITY_WARNING, (struct place){sheet->file, line, NULL},
                         "this line is above the header, so it is not read as a row");
        }
        size_t length = strcspn(text, "\n");
        memset(text, ' ', length);
        text += length + 1;
    }
}

static void report_no_header(const struct sheet *sheet, const char *text, struct findings *findings)
{
    struct place place = {.file = sheet->file};
    if (text[strspn(text, ",;\t|\n \"")] == '\0') {
        findings_add(findings, sheet->spec->required ? SEVERITY_ERROR : SEVERITY_WARNING, place,
                     "the file is empty");
        return;
    }
    struct buffer names = {0};
    for (int column = 0; column < sheet->spec->column_count; column++) {
        if (column == 0 || sheet->spec->columns[column].required) {
            buffer_print(&names, "%s%s", column > 0 ? "," : "", sheet->spec->columns[column].name);
        }
    }
    place.line = 1;
    findings_add(
        findings, SEVERITY_ERROR, place,
        "there is no header; above the rows put a line with the columns' names, such as %s",
        names.bytes);
    buffer_free(&names);
}

static bool is_price(const struct column_spec *column)
{
    return column->unit != NULL && text_starts_with(column->unit, "$/M");
}

static bool speaks_of_money(const char *heading)
{
    static const char *const words[] = {"price", "cost", "bid", "$", "usd", "\u00A2"};
    for (int at = 0; at < COUNT_OF(words); at++) {
        if (strcasestr(heading, words[at]) != NULL) {
            return true;
        }
    }
    return false;
}

static bool has_figure(const struct csv_layout *layout, int record, int field)
{
    const char *text = csv_field(&layout->records, record, field);
    struct figure plain;
    return text[0] != '\0' &&
           numeral_parse(text, NULL, DECIMAL_UNKNOWN, &plain, &(struct error){""}) == STATUS_OK &&
           !text_equal(plain.text, "0");
}

/* Whether the table has prices, and the record leaves them all blank. */
static bool lacks_price(const struct csv_layout *layout, const struct table_spec *table, int record)
{
    bool has_prices = false;
    for (int column = 0; column < table->column_count; column++) {
        if (is_price(&table->columns[column])) {
            has_prices = true;
            if (csv_layout_text(layout, record, column)[0] != '\0') {
                return false;
            }
        }
    }
    return has_prices;
}

/* The line of a figure under an unknown heading that is likely a price which is missing, or 0. */
static int line_of_lost_price(const struct csv_layout *layout, const struct table_spec *table,
                              int field, const char *nearest)
{
    int meant = nearest != NULL ? table_column(table, nearest) : NONE;
    bool misspelt = meant != NONE && layout->field_of[meant] == NONE &&
                    table->columns[meant].unit != NULL && table->columns[meant].unit[0] == '$' &&
                    !table->columns[meant].required;
    if (!misspelt && !speaks_of_money(csv_field(&layout->records, 0, field))) {
        return 0;
    }
    for (int record = 1; record < layout->records.count; record++) {
        if (has_figure(layout, record, field) && (misspelt || lacks_price(layout, table, record))) {
            return layout->records.items[record].line;
        }
    }
    return 0;
}

static void report_unknown(const struct csv_layout *layout, const struct sheet *sheet, int field,
                           struct findings *findings)
{
    const char *heading = csv_field(&layout->records, 0, field);
    struct nearest guess = {.typed = heading};
    for (int column = 0; column < sheet->spec->column_count; column++) {
        nearest_offer(&guess, sheet->spec->columns[column].name);
    }
    struct figure shown = utf8_excerpt(heading);
    struct place place = {sheet->file, layout->records.items[0].line, shown.text};
    int line =
        field < MOST_UNHEADED ? line_of_lost_price(layout, sheet->spec, field, guess.name) : 0;
    if (line > 0) {
        findings_add(findings, SEVERITY_ERROR, place,
                     "unknown column \"%s\" seems to hold a price that line %d lacks; rename it or "
                     "take it out%s",
                     shown.text, line, spelling_hint(&guess).text);
    } else {
        findings_add(findings, SEVERITY_WARNING, place, "unknown column \"%s\" is not read%s",
                     shown.text, spelling_hint(&guess).text);
    }
}

static void report_unheaded(const struct csv_records *records, const struct sheet *sheet, int field,
                            struct findings *findings)
{
    for (int record = 1; record < records->count; record++) {
        if (!spelling_same(csv_field(records, record, field), "")) {
            struct place place = {sheet->file, records->items[record].line, NULL};
            findings_add(findings, SEVERITY_WARNING, place,
                         "column %d has values but no heading, so it is not read", field + 1);
            return;
        }
    }
}

/* Each column takes the first heading that fits it best. */
static void choose_fields(struct csv_layout *layout, const struct heading *headings, int count)
{
    for (int field = 0; field < count; field++) {
        const struct heading *heading = &headings[field];
        int *chosen = heading->column != NONE ? &layout->field_of[heading->column] : NULL;
        if (chosen != NULL && (*chosen == NONE || heading->fit > headings[*chosen].fit)) {
            *chosen = field;
            layout->factor_of[heading->column] = heading->factor;
        }
    }
}

static void report_heading(const struct csv_layout *layout, const struct sheet *sheet,
                           const struct heading *headings, int field, struct findings *findings)
{
    const char *text = csv_field(&layout->records, 0, field);
    const struct heading *heading = &headings[field];
    int chosen = heading->column != NONE ? layout->field_of[heading->column] : NONE;
    if (chosen == NONE || headings[chosen].fit > heading->fit) {
        if (text[strspn(text, " ")] != '\0') {
            report_unknown(layout, sheet, field, findings);
        } else if (field < MOST_UNHEADED) {
            report_unheaded(&layout->records, sheet, field, findings);
        }
        return;
    }
    const struct column_spec *column = &sheet->spec->columns[heading->column];
    struct place place = {sheet->file, layout->records.items[0].line, column->name};
    if (heading->fit == HEADING_WRONG_UNIT) {
        struct error error;
        heading_refuse(column, text, &error);
        findings_add(findings, SEVERITY_ERROR, place, "%s", error.message);
    } else if (chosen != field) {
        findings_add(findings, SEVERITY_ERROR, place,
                     "the column is there twice, as columns %d and %d", chosen + 1, field + 1);
    }
}

/* Whether the row under the header gives the columns' units, and nothing else. */
static bool has_row_of_units(const struct csv_records *records, const struct table_spec *table,
                             const struct heading *headings)
{
    bool has_unit = false;
    for (int field = 0; records->count > 1 && field < records->items[0].field_count; field++) {
        const char *text = csv_field(records, 1, field);
        if (headings[field].column == NONE || spelling_same(text, "unit") ||
            spelling_same(text, "units")) {
            continue;
        }
        enum column_type type = table->columns[headings[field].column].type;
        bool numeric = type == COLUMN_NUMBER || type == COLUMN_INTEGER;
        bool unit = numeric && measure_known(text);
        if (numeric ? !unit && strpbrk(text, "0123456789") != NULL : !csv_is_rule(text)) {
            return false;
        }
        has_unit |= unit;
    }
    return has_unit;
}

/* Adds each unit to the heading above it, and takes their row out of the records. */
static void take_row_of_units(struct csv_records *records, const struct table_spec *table,
                              struct heading *headings)
{
    for (int field = 0; field < records->items[0].field_count; field++) {
        if (headings[field].column == NONE || csv_is_rule(csv_field(records, 1, field)) ||
            table->columns[headings[field].column].unit == NULL) {
            continue;
        }
        char *text =
            text_format("%s (%s)", csv_field(records, 0, field), csv_field(records, 1, field));
        struct heading joined = find_heading(table, text);
        headings[field] = joined.column != NONE
                              ? joined
                              : (struct heading){HEADING_WRONG_UNIT, headings[field].column, 0};
        records->field_starts[records->items[0].first_field + field] = (unsigned)records->text.size;
        buffer_add(&records->text, text, strlen(text) + 1);
        free(text);
    }
    records->count--;
    memmove(&records->items[1], &records->items[2],
            (size_t)(records->count - 1) * sizeof *records->items);
}

static void match_columns(struct csv_layout *layout, const struct sheet *sheet,
                          struct findings *findings)
{
    const struct table_spec *table = sheet->spec;
    const struct csv_record *header = &layout->records.items[0];
    struct heading *headings = NEW(struct heading, header->field_count);
    for (int field = 0; field < header->field_count; field++) {
        headings[field] = find_heading(table, csv_field(&layout->records, 0, field));
    }
    if (has_row_of_units(&layout->records, table, headings)) {
        take_row_of_units(&layout->records, table, headings);
    }
    choose_fields(layout, headings, header->field_count);
    for (int field = 0; field < header->field_count; field++) {
        report_heading(layout, sheet, headings, field, findings);
    }
    free(headings);
    for (int column = 0; column < table->column_count; column++) {
        bool needed = table->columns[column].required || table->setting_count > 0;
        if (needed && layout->field_of[column] == NONE) {
            findings_add(findings, SEVERITY_ERROR,
                         (struct place){sheet->file, header->line, table->columns[column].name},
                         "this required column is missing");
        }
    }
}

bool csv_layout_find(struct csv_layout *layout, const struct sheet *sheet, char *text,
                     struct findings *findings)
{
    *layout = (struct csv_layout){.field_of = NEW(int, sheet->spec->column_count),
                                  .factor_of = NEW(double, sheet->spec->column_count)};
    for (int column = 0; column < sheet->spec->column_count; column++) {
        layout->field_of[column] = NONE;
    }
    struct line_survey header = find_header(sheet->spec, text + strspn(text, "\n"));
    if (header.headings == 0) {
        report_no_header(sheet, text, findings);
        return false;
    }
    blank_title(sheet, text, &header, findings);
    layout->separator = header.separator;
    layout->ends_in_line_end = text[strlen(text) - 1] == '\n';
    if (!csv_records_split(&layout->records, sheet->file, text, header.separator, findings)) {
        return false;
    }
    match_columns(layout, sheet, findings);
    return true;
}

const char *csv_layout_text(const struct csv_layout *layout, int record, int column)
{
    return csv_unguard(csv_field(&layout->records, record, layout->field_of[column]));
}

void csv_layout_free(struct csv_layout *layout)
{
    csv_records_free(&layout->records);
    free(layout->field_of);
    free(layout->factor_of);
    *layout = (struct csv_layout){0};
}
