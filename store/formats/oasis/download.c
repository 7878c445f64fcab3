/* A download is written out again as a plain table, line for line, for the one CSV reader. */
#include "store/formats/oasis/download.h"

#include <string.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "core/base/spelling.h"
#include "core/base/utf8.h"
#include "core/input/timestamp.h"
#include "store/formats/csv_read.h"
#include "store/formats/csv_records.h"
#include "store/formats/csv_write.h"
#include "store/formats/encoding.h"
#include "store/formats/oasis/download_header.h"

struct converter {
    const struct sheet *sheet;
    struct findings *findings;
    struct download_header header;
    struct csv_records records; /* the column headers, then the data */
    int *field_of;              /* [column of the sheet] */
    int flag_field;
    int ref_field;
    int status_field;      /* only in the answer to an upload */
    int head;              /* the record that a continuation continues; 0 before the first */
    struct buffer parents; /* every REASSIGNED_REF of the head and its continuations */
    struct buffer table;
    int table_line;
};

static int find_field(const struct csv_records *records, const char *element)
{
    for (int field = 0; field < records->items[0].field_count; field++) {
        if (spelling_same(csv_field(records, 0, field), element)) {
            return field;
        }
    }
    return NONE;
}

static bool is_segment_column(const struct column_spec *column)
{
    return text_equal(column->name, "start_time") || text_equal(column->name, "stop_time") ||
           text_starts_with(column->name, "capacity_");
}

static const char *field_text(const struct converter *converter, int record, int field)
{
    const char *text = csv_field(&converter->records, record, field);
    return text + strspn(text, " ");
}

static void start_line(struct converter *converter, int record)
{
    while (converter->table_line < converter->records.items[record].line) {
        buffer_add(&converter->table, "\n", 1);
        converter->table_line++;
    }
}

/* A time that names no zone is in that of RETURN_TZ, in summer too. The caller frees it. */
static char *with_zone(const char *time, const char *zone)
{
    char *zoned = text_format("%s %s", time, zone);
    int64_t instant = 0;
    struct error error;
    if (timestamp_instant(zoned, ORDER_MONTH_FIRST, &instant, &error) != STATUS_OK) {
        zoned[strlen(time)] = '\0';
    }
    return zoned;
}

/* A value is kept to one line, so that the rows after it stay on theirs. */
static void write_value(struct converter *converter, const struct column_spec *column,
                        const char *text)
{
    char *value = column->type == COLUMN_TIME
                      ? with_zone(text, converter->header.values[HEADER_RETURN_TZ])
                      : text_copy(text);
    for (char *end = strchr(value, '\n'); end != NULL; end = strchr(end, '\n')) {
        *end = ' ';
    }
    csv_write_field(&converter->table, value, true);
    free(value);
}

static bool is_continuation(const struct converter *converter, int record)
{
    const char *flag = field_text(converter, record, converter->flag_field);
    return spelling_same(flag, "Y") || spelling_same(flag, "YES");
}

/* A resale from several reservations names each further one in a continuation. */
static void gather_parents(struct converter *converter, int head)
{
    int field = find_field(&converter->records, "REASSIGNED_REF");
    struct names seen = {0};
    converter->parents.size = 0;
    buffer_add(&converter->parents, "", 0);
    for (int record = head; field != NONE && record < converter->records.count &&
                            (record == head || is_continuation(converter, record));
         record++) {
        const char *ref = field_text(converter, record, field);
        if (ref[0] != '\0' && names_add(&seen, ref, record)) {
            buffer_print(&converter->parents, "%s%s", converter->parents.size > 0 ? " " : "", ref);
        }
    }
    names_free(&seen);
}

static void write_record(struct converter *converter, int record)
{
    const struct table_spec *spec = converter->sheet->spec;
    start_line(converter, record);
    for (int at = 0; at < spec->column_count; at++) {
        const struct column_spec *column = &spec->columns[at];
        int field = converter->field_of[at];
        if (field == NONE) {
            continue;
        }
        int from = is_segment_column(column) ? record : converter->head;
        const char *text = text_equal(column->name, "reassigned_ref")
                               ? converter->parents.bytes
                               : field_text(converter, from, field);
        write_value(converter, column, record == 0 ? column->name : text);
        buffer_add(&converter->table, &converter->header.separator, 1);
    }
}

/* A continuation may carry only reassignments or comments. */
static bool has_segment(const struct converter *converter, int record)
{
    const struct table_spec *spec = converter->sheet->spec;
    for (int at = 0; at < spec->column_count; at++) {
        if (is_segment_column(&spec->columns[at]) &&
            field_text(converter, record, converter->field_of[at])[0] != '\0') {
            return true;
        }
    }
    return false;
}

static struct place place_of(const struct converter *converter, int record, const char *element)
{
    return (struct place){converter->sheet->file, converter->records.items[record].line, element};
}

static bool check_continuation(const struct converter *converter, int record)
{
    const char *ref = field_text(converter, record, converter->ref_field);
    if (converter->head == 0) {
        findings_add(converter->findings, SEVERITY_ERROR,
                     place_of(converter, record, "CONTINUATION_FLAG"),
                     "this record continues another, but there is none before it");
        return false;
    }
    const char *head_ref = field_text(converter, converter->head, converter->ref_field);
    if (ref[0] != '\0' && !text_equal(ref, head_ref)) {
        findings_add(converter->findings, SEVERITY_ERROR,
                     place_of(converter, record, "ASSIGNMENT_REF"),
                     "this record of %s continues one of %s; was the file sorted?",
                     utf8_excerpt(ref).text, utf8_excerpt(head_ref).text);
        return false;
    }
    return true;
}

static void convert_record(struct converter *converter, int record)
{
    const struct csv_record *items = converter->records.items;
    const char *flag = field_text(converter, record, converter->flag_field);
    const char *status = field_text(converter, record, converter->status_field);
    bool continues = is_continuation(converter, record);
    if (!continues) {
        converter->head = record;
        gather_parents(converter, record);
    }
    if (items[record].field_count > items[0].field_count) {
        findings_add(converter->findings, SEVERITY_ERROR, place_of(converter, record, NULL),
                     "the record has %d fields and COLUMN_HEADERS has %d",
                     items[record].field_count, items[0].field_count);
    } else if (!continues && flag[0] != '\0' && !spelling_same(flag, "N") &&
               !spelling_same(flag, "NO")) {
        findings_add(converter->findings, SEVERITY_ERROR,
                     place_of(converter, record, "CONTINUATION_FLAG"), "\"%s\" is neither Y nor N",
                     utf8_excerpt(flag).text);
    } else if (status[0] != '\0' && !text_equal(status, "200")) {
        findings_add(converter->findings, SEVERITY_WARNING,
                     place_of(converter, record, "RECORD_STATUS"),
                     "OASIS turned this record down with the status %s", utf8_excerpt(status).text);
    } else if (!continues ||
               (check_continuation(converter, record) && has_segment(converter, record))) {
        write_record(converter, record);
    }
}

/* A download that was cut short would drop reservations in silence. */
static void check_complete(const struct converter *converter, bool ends_line)
{
    const struct csv_records *records = &converter->records;
    const char *stated = converter->header.values[HEADER_DATA_ROWS];
    int last = records->count - 1;
    char *end = NULL;
    if (stated[0] != '\0' && (strtol(stated, &end, 10) != last || *end != '\0')) {
        struct place place = {converter->sheet->file, converter->header.lines[HEADER_DATA_ROWS],
                              "DATA_ROWS"};
        findings_add(converter->findings, SEVERITY_ERROR, place,
                     "it says %s, but %d records follow; the download is cut short or was edited",
                     utf8_excerpt(stated).text, last);
    } else if (!ends_line && records->items[last].written_count < records->items[0].field_count) {
        findings_add(converter->findings, SEVERITY_ERROR, place_of(converter, last, NULL),
                     "the download is cut short in its last record");
    }
}

static bool match_fields(struct converter *converter)
{
    const struct table_spec *spec = converter->sheet->spec;
    const struct csv_records *records = &converter->records;
    converter->flag_field = find_field(records, "CONTINUATION_FLAG");
    converter->ref_field = find_field(records, "ASSIGNMENT_REF");
    converter->status_field = find_field(records, "RECORD_STATUS");
    bool whole = true;
    for (int at = 0; at < spec->column_count; at++) {
        const struct column_spec *column = &spec->columns[at];
        int field = find_field(records, column->name);
        if (field == NONE && text_equal(column->name, "capacity_granted")) {
            field = find_field(records, "CAPACITY");
        }
        if (field == NONE && column->required) {
            findings_add(converter->findings, SEVERITY_ERROR, place_of(converter, 0, column->name),
                         "COLUMN_HEADERS lacks this data element");
            whole = false;
        }
        converter->field_of[at] = field;
    }
    return whole;
}

static bool convert(struct converter *converter, const struct buffer *text)
{
    const char *file = converter->sheet->file;
    if (!csv_records_split(&converter->records, file, text->bytes, converter->header.separator,
                           converter->findings)) {
        return false;
    }
    if (converter->records.count == 0) {
        findings_add(converter->findings, SEVERITY_ERROR, (struct place){.file = file},
                     "COLUMN_HEADERS= names no columns");
        return false;
    }
    check_complete(converter, text->bytes[strlen(text->bytes) - 1] == '\n');
    if (!match_fields(converter)) {
        return false;
    }
    write_record(converter, 0);
    for (int record = 1; record < converter->records.count; record++) {
        convert_record(converter, record);
        if (converter->table.size > LIMIT_FILE_BYTES) {
            findings_add(converter->findings, SEVERITY_ERROR, place_of(converter, record, NULL),
                         "with its continuations filled in, the download is past the limit on a "
                         "file's size");
            return false;
        }
    }
    return true;
}

void download_read(struct sheet *sheet, const char *bytes, size_t size,
                   const char *const *templates, struct findings *findings)
{
    struct converter converter = {.sheet = sheet,
                                  .findings = findings,
                                  .field_of = NEW(int, sheet->spec->column_count),
                                  .table_line = 1};
    struct buffer text = {0};
    sheet->present = true;
    if (encoding_decode(sheet->file, bytes, size, &text, findings)) {
        download_header_take(&converter.header, text.bytes);
        if (download_header_check(&converter.header, sheet->file, templates, findings) &&
            convert(&converter, &text)) {
            csv_read_sheet(sheet, converter.table.bytes, converter.table.size, findings);
        }
    }
    buffer_free(&converter.table);
    buffer_free(&converter.parents);
    csv_records_free(&converter.records);
    free(converter.field_of);
    buffer_free(&text);
}

bool download_recognise(const char *bytes, size_t size)
{
    struct findings unheeded = {0};
    struct buffer text = {0};
    struct download_header header = {0};
    if (encoding_decode("", bytes, size, &text, &unheeded)) {
        download_header_take(&header, text.bytes);
    }
    buffer_free(&text);
    findings_free(&unheeded);
    return header.lines[HEADER_COLUMN_HEADERS] != 0 || header.lines[HEADER_TEMPLATE] != 0 ||
           header.lines[HEADER_REQUEST_STATUS] != 0;
}
