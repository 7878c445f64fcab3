#include "store/formats/csv_read.h"

#include <string.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "core/base/spelling.h"
#include "core/base/utf8.h"
#include "store/formats/csv_style.h"
#include "store/formats/csv_write.h"
#include "store/formats/encoding.h"

static const char digits[] = "0123456789";

struct csv_reader {
    struct sheet *sheet;
    struct csv_layout layout;
    struct cell_style style;
    int usual_width; /* of the narrowest row, if even that is wider than the header */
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
    findings_add(reader->findings, SEVERITY_ERROR,
                 (struct place){reader->sheet->file, row->line, NULL},
                 "the row has %d fields and the header has %d; put quotes around a value that has "
                 "the separator in it, such as \"1,234\"",
                 row->written_count, records->items[0].field_count);
    return false;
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

/* The canonical name of the record's setting, or NULL after a warning. */
static const char *known_setting(const struct csv_reader *reader, int record)
{
    const struct table_spec *table = reader->sheet->spec;
    const char *typed = csv_layout_text(&reader->layout, record, SETTING_COLUMN);
    const struct column_spec *setting = cell_setting(table, typed);
    if (setting != NULL) {
        return setting->name;
    }
    struct nearest guess = {.typed = typed};
    for (int at = 0; at < table->setting_count; at++) {
        nearest_offer(&guess, table->settings[at].name);
    }
    struct place place = {reader->sheet->file, reader->layout.records.items[record].line,
                          table->columns[SETTING_COLUMN].name};
    findings_add(reader->findings, SEVERITY_WARNING, place, "unknown setting \"%s\" is not read%s",
                 utf8_excerpt(typed).text, spelling_hint(&guess).text);
    return NULL;
}

static void read_row(const struct csv_reader *reader, int record)
{
    struct sheet *sheet = reader->sheet;
    const char *setting = NULL;
    if (sheet->spec->setting_count > 0) {
        setting = known_setting(reader, record);
        if (setting == NULL) {
            return;
        }
    }
    int index = sheet_add_row(sheet, reader->layout.records.items[record].line);
    struct sheet_row *row = &sheet->rows[index];
    bool aligned = check_width(reader, record);
    row->damaged = !aligned;
    for (int column = 0; column < sheet->spec->column_count; column++) {
        const struct column_spec *spec = cell_spec(sheet, index, column);
        const char *text = setting != NULL && column == SETTING_COLUMN
                               ? setting
                               : csv_layout_text(&reader->layout, record, column);
        struct error error;
        if ((text[0] == '\0' && !spec->required) ||
            cell_parse_as(spec, text, reader->style, &row->cells[column], &error) == STATUS_OK) {
            continue;
        }
        row->damaged = true;
        /* A missing column and a row that is too wide have each been reported once. */
        if (aligned && reader->layout.field_of[column] != NONE) {
            findings_add(reader->findings, SEVERITY_ERROR, sheet_place(sheet, index, spec->name),
                         "%s", error.message);
        }
    }
}

static void read_rows(struct csv_reader *reader)
{
    const struct csv_records *records = &reader->layout.records;
    int most_rows = LIMIT_CELLS / reader->sheet->spec->column_count;
    most_rows = most_rows < LIMIT_ROWS ? most_rows : LIMIT_ROWS;
    if (records->count - 1 > most_rows) {
        findings_add(reader->findings, SEVERITY_ERROR, (struct place){.file = reader->sheet->file},
                     "the table has %d rows, more than its limit of %d", records->count - 1,
                     most_rows);
        return;
    }
    reader->style = csv_style_infer(&reader->layout, reader->sheet, reader->findings);
    reader->usual_width = usual_width(records);
    int most_errors = findings_errors(reader->findings) + FINDINGS_KEPT;
    for (int record = 1;
         record < records->count && findings_errors(reader->findings) <= most_errors; record++) {
        if (!repeats_header(records, record)) {
            read_row(reader, record);
        }
    }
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
