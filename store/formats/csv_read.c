#include "store/formats/csv_read.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "core/base/spelling.h"
#include "core/base/utf8.h"
#include "core/input/heading.h"
#include "store/formats/csv_style.h"
#include "store/formats/csv_write.h"
#include "store/formats/encoding.h"

static const char digits[] = "0123456789";

struct csv_reader {
    struct sheet *sheet;
    struct csv_layout layout;
    struct cell_style style;
    int usual_width; /* of the narrowest row, if even that is wider than the header */
    bool padded;     /* several rows are all as wide as the header, as a spreadsheet writes them */
    struct findings *findings;
};

static bool repeats_header(const struct csv_records *records, int record)
{
    int count = records->items[0].field_count;
    for (int field = 0; field < count; field++) {
        if (!spelling_same(csv_field(records, 0, field), csv_field(records, record, field))) {
            return false;
        }
    }
    return count > 1;
}

static bool draws_line(const struct csv_records *records, int record)
{
    for (int field = 0; field < records->items[record].field_count; field++) {
        if (!csv_is_rule(csv_field(records, record, field))) {
            return false;
        }
    }
    return true;
}

/* Whether two neighbouring fields look like the halves of 1,234. */
static bool has_split_number(const struct csv_records *records, int record)
{
    for (int field = 1; field < records->items[record].field_count; field++) {
        const char *head = csv_field(records, record, field - 1);
        const char *tail = csv_field(records, record, field);
        head += strspn(head, "-$");
        size_t length = strspn(head, digits);
        if (length >= 1 && length <= 3 && head[length] == '\0' && strspn(tail, digits) == 3 &&
            (tail[3] == '\0' || tail[3] == '.')) {
            return true;
        }
    }
    return false;
}

/* A separator inside a value pushes the values after it into the wrong columns. */
static bool check_width(const struct csv_reader *reader, int record)
{
    const struct csv_records *records = &reader->layout.records;
    const struct csv_record *row = &records->items[record];
    if (row->field_count <= records->items[0].field_count &&
        (row->written_count <= reader->usual_width || reader->layout.separator != ',' ||
         !has_split_number(records, record))) {
        return true;
    }
    struct place place = {reader->sheet->file, row->line, NULL};
    if (reader->padded) {
        findings_add(reader->findings, SEVERITY_WARNING, place,
                     "a value after the last heading is not read");
        return true;
    }
    findings_add(reader->findings, SEVERITY_ERROR, place,
                 "the row has %d fields and the header has %d; put quotes around a value that has "
                 "the separator in it, such as \"1,234\"",
                 row->written_count, records->items[0].field_count);
    return false;
}

static bool is_padded(const struct csv_records *records)
{
    bool padded = records->count > 2 || (records->count == 2 && !has_split_number(records, 1));
    for (int record = 1; record < records->count; record++) {
        padded &= records->items[record].written_count == records->items[0].written_count;
    }
    return padded;
}

static int usual_width(const struct csv_records *records)
{
    int header = records->items[0].written_count;
    int narrowest = records->count > 2 ? LIMIT_COLUMNS : header;
    for (int record = 1; record < records->count; record++) {
        int width = records->items[record].written_count;
        narrowest = width < narrowest ? width : narrowest;
    }
    return narrowest > header ? narrowest : header;
}

/* The record's setting; one that is not known gets a warning. */
static struct heading find_setting(const struct csv_reader *reader, int record)
{
    const struct table_spec *table = reader->sheet->spec;
    const char *typed = csv_layout_text(&reader->layout, record, SETTING_COLUMN);
    struct heading setting = heading_match(table->settings, table->setting_count, typed);
    struct place place = {reader->sheet->file, reader->layout.records.items[record].line,
                          table->columns[SETTING_COLUMN].name};
    if (setting.fit == HEADING_WRONG_UNIT) {
        struct error error;
        heading_refuse(&table->settings[setting.column], typed, &error);
        findings_add(reader->findings, SEVERITY_ERROR, place, "%s", error.message);
    } else if (setting.fit == HEADING_UNKNOWN) {
        struct nearest guess = {.typed = typed};
        for (int at = 0; at < table->setting_count; at++) {
            nearest_offer(&guess, table->settings[at].name);
        }
        findings_add(reader->findings, SEVERITY_WARNING, place,
                     "unknown setting \"%s\" is not read%s", utf8_excerpt(typed).text,
                     spelling_hint(&guess).text);
    }
    return setting;
}

static void round_inward(const struct csv_reader *reader, int row, const char *column)
{
    double value = sheet_number(reader->sheet, row, column, 0);
    double whole = fabs(value) < 1 ? copysign(1, value) : trunc(value);
    if (value != trunc(value)) {
        findings_add(reader->findings, SEVERITY_WARNING, sheet_place(reader->sheet, row, column),
                     "%.10g counts as %.0f, since the week has only whole hours", value, whole);
        sheet_set(reader->sheet, row, column, text_fixed(whole, 0).text);
    }
}

/* A spreadsheet writes a long number in a narrow column so. */
static void doubt_serial(const struct csv_reader *reader, int row, const char *column)
{
    const char *text = sheet_text(reader->sheet, row, column);
    size_t length = strspn(text, "0123456789.,");
    if (length > 0 && strncasecmp(text + length, "E+", 2) == 0) {
        findings_add(reader->findings, SEVERITY_WARNING, sheet_place(reader->sheet, row, column),
                     "%s is taken as a name, but looks like a number that has lost digits; save "
                     "the column as text",
                     utf8_excerpt(text).text);
    }
}

/* False, after an error unless the cause has been reported once for all, if it is refused. */
static bool read_cell(const struct csv_reader *reader, int row, int column, const char *text,
                      double factor)
{
    struct sheet *sheet = reader->sheet;
    struct column_spec spec = *cell_spec(sheet, row, column);
    struct cell_style style = reader->style;
    struct error error;
    style.factor = factor;
    spec.type = spec.rounds_inward ? COLUMN_NUMBER : spec.type;
    if (factor == 0) {
        return false;
    }
    if (cell_parse_as(&spec, text, style, &sheet->rows[row].cells[column], &error) != STATUS_OK) {
        if (!sheet->rows[row].damaged) {
            findings_add(reader->findings, SEVERITY_ERROR, sheet_place(sheet, row, spec.name), "%s",
                         error.message);
        }
        return false;
    }
    if (spec.rounds_inward) {
        round_inward(reader, row, spec.name);
    } else if (spec.serial) {
        doubt_serial(reader, row, spec.name);
    }
    return true;
}

/* A rule with a remark beside it, under an unknown heading, is still a rule. */
static void drop_if_rule(const struct csv_reader *reader, int row)
{
    struct sheet *sheet = reader->sheet;
    for (int column = 0; column < sheet->spec->column_count; column++) {
        const char *cell = sheet->rows[row].cells[column];
        if (cell != NULL && !csv_is_rule(cell)) {
            return;
        }
    }
    findings_add(reader->findings, SEVERITY_WARNING, sheet_place(sheet, row, NULL),
                 "the known columns of this row hold only a ruled line, so it is not read");
    sheet_remove_row(sheet, row);
}

static void read_row(const struct csv_reader *reader, int record)
{
    struct sheet *sheet = reader->sheet;
    struct heading setting = {.column = NONE, .factor = 1};
    if (sheet->spec->setting_count > 0) {
        setting = find_setting(reader, record);
        if (setting.column == NONE) {
            return;
        }
    }
    int row = sheet_add_row(sheet, reader->layout.records.items[record].line);
    sheet->rows[row].damaged = !check_width(reader, record);
    bool sound = true;
    for (int column = 0; column < sheet->spec->column_count; column++) {
        const char *text = csv_layout_text(&reader->layout, record, column);
        double factor = reader->layout.factor_of[column];
        if (setting.column != NONE && column == SETTING_COLUMN) {
            text = sheet->spec->settings[setting.column].name;
        } else {
            factor *= setting.factor;
        }
        if (text[0] != '\0' || cell_spec(sheet, row, column)->required) {
            sound &= read_cell(reader, row, column, text, factor);
        }
    }
    sheet->rows[row].damaged |= !sound;
    if (!sheet->rows[row].damaged && !sheet->stored) {
        drop_if_rule(reader, row);
    }
}

/* Whether the last field is a number with fewer digits than any above it. */
static bool ends_in_short_number(const struct csv_reader *reader)
{
    const struct csv_records *records = &reader->layout.records;
    int field = records->items[0].field_count - 1;
    bool numeric = false;
    for (int column = 0; column < reader->sheet->spec->column_count; column++) {
        numeric |= reader->layout.field_of[column] == field &&
                   reader->sheet->spec->columns[column].type == COLUMN_NUMBER;
    }
    const char *last = csv_field(records, records->count - 1, field);
    size_t length = strlen(last);
    bool shortest = numeric && records->count > 2 && strspn(last, digits) == length &&
                    records->items[records->count - 1].written_count == field + 1 &&
                    !text_equal(last, "0");
    for (int record = 1; shortest && record < records->count - 1; record++) {
        shortest = strspn(csv_field(records, record, field), digits) > length;
    }
    return shortest;
}

/* A file that was cut short has no line end after its last row. Nor have many that are whole, so
 * that row must also be less than the others. */
static void check_ending(const struct csv_reader *reader)
{
    const struct csv_records *records = &reader->layout.records;
    const struct csv_record *last = &records->items[records->count - 1];
    if (reader->layout.ends_in_line_end || records->count < 2) {
        return;
    }
    int narrowest = records->items[0].field_count;
    for (const struct csv_record *row = records->items + 1; row < last; row++) {
        narrowest = row->written_count < narrowest ? row->written_count : narrowest;
    }
    if (last->written_count < narrowest || ends_in_short_number(reader)) {
        findings_add(reader->findings, SEVERITY_WARNING,
                     (struct place){reader->sheet->file, last->line, NULL},
                     "the file ends in this row, which is shorter than those above it and has no "
                     "line end; was the file cut short?");
    }
}

static void read_rows(struct csv_reader *reader)
{
    const struct csv_records *records = &reader->layout.records;
    int most_rows = LIMIT_CELLS / reader->sheet->spec->column_count;
    most_rows = most_rows < LIMIT_ROWS ? most_rows : LIMIT_ROWS;
    if (records->count - 1 > most_rows && !reader->sheet->stored) {
        findings_add(reader->findings, SEVERITY_ERROR, (struct place){.file = reader->sheet->file},
                     "the table has %d rows, more than its limit of %d", records->count - 1,
                     most_rows);
        return;
    }
    reader->style = csv_style_infer(&reader->layout, reader->sheet, reader->findings);
    reader->usual_width = usual_width(records);
    reader->padded = is_padded(records);
    int most_errors = findings_errors(reader->findings) + FINDINGS_KEPT;
    for (int record = 1;
         record < records->count && findings_errors(reader->findings) <= most_errors; record++) {
        if (!repeats_header(records, record) &&
            (reader->sheet->stored || !draws_line(records, record))) {
            read_row(reader, record);
        }
    }
    check_ending(reader);
}

void csv_mark_unread(struct sheet *sheet)
{
    int row = sheet_add_row(sheet, 0);
    sheet->rows[row].damaged = true;
}

void csv_read_sheet(struct sheet *sheet, const char *bytes, size_t size, struct findings *findings)
{
    struct csv_reader reader = {.sheet = sheet, .findings = findings};
    struct buffer text = {0};
    int errors = findings_errors(findings);
    sheet->present = true;
    bool found = encoding_decode(sheet->file, bytes, size, &text, findings) &&
                 csv_layout_find(&reader.layout, sheet, text.bytes, findings);
    buffer_free(&text);
    if (found) {
        read_rows(&reader);
    }
    csv_layout_free(&reader.layout);
    if (sheet->row_count == 0 && findings_errors(findings) > errors) {
        csv_mark_unread(sheet);
    }
}

static enum status fill_listing(struct listing *listing, const struct csv_records *records,
                                const char *file, struct error *error)
{
    if (records->count == 0) {
        return FAIL(error, STATUS_REFUSED, "%s: the file is empty", file);
    }
    int width = records->items[0].field_count;
    for (int field = 0; field < width; field++) {
        APPEND(struct listing_column, listing->columns, listing->column_count)->name =
            text_copy(csv_unguard(csv_field(records, 0, field)));
    }
    for (int record = 1; record < records->count; record++) {
        const struct csv_record *row = &records->items[record];
        if (row->field_count > width || row->written_count < width) {
            return FAIL(error, STATUS_REFUSED, "%s:%d: the row has %d fields and the header has %d",
                        file, row->line, row->written_count, width);
        }
        for (int field = 0; field < width; field++) {
            listing_text(listing, csv_unguard(csv_field(records, record, field)));
        }
    }
    return STATUS_OK;
}

enum status csv_read_listing(struct listing *listing, const char *file, const char *bytes,
                             size_t size, struct error *error)
{
    struct findings findings = {0};
    struct buffer text = {0};
    struct csv_records records = {0};
    enum status status = STATUS_REFUSED;
    listing_start(listing, "");
    if (encoding_decode(file, bytes, size, &text, &findings) &&
        csv_records_split(&records, file, text.bytes, ',', &findings)) {
        status = fill_listing(listing, &records, file, error);
    } else {
        char *cause = finding_text(&findings.items[findings.count - 1]);
        error_set(error, "%s", cause);
        free(cause);
    }
    csv_records_free(&records);
    buffer_free(&text);
    findings_free(&findings);
    return status;
}
