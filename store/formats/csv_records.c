#include "store/formats/csv_records.h"

#include <csv.h>
#include <string.h>

#include "core/base/limits.h"
#include "core/base/utf8.h"

enum {
    CHUNK_BYTES = 4096,
    /* A package's largest table has ten columns. */
    MOST_FIELDS = 10 * LIMIT_RESOURCES * 168,
    MOST_RECORDS = LIMIT_RESOURCES * 168 + 1,
};

struct splitter {
    struct csv_parser parser;
    struct csv_records *records;
    struct csv_record record; /* the one being read */
    size_t filled_size;       /* of the text up to the last field that is not blank */
    int line;
    bool field_too_long;
};

static bool is_blank(const char *text)
{
    while (utf8_space(text) > 0) {
        text += utf8_space(text);
    }
    return *text == '\0';
}

static void end_field(void *bytes, size_t size, void *context)
{
    struct splitter *splitter = context;
    struct csv_records *records = splitter->records;
    size_t start = records->text.size;
    *APPEND(unsigned, records->field_starts, records->field_count) = (unsigned)start;
    buffer_add(&records->text, size > 0 ? bytes : "", size + 1);
    splitter->field_too_long |= size > LIMIT_FIELD_BYTES + 1; /* with a guarding apostrophe */
    splitter->record.written_count++;
    if (!is_blank(records->text.bytes + start)) {
        splitter->record.field_count = splitter->record.written_count;
        splitter->filled_size = records->text.size;
    }
}

static void end_record(__attribute__((unused)) int terminator, void *context)
{
    struct splitter *splitter = context;
    struct csv_records *records = splitter->records;
    records->field_count = splitter->record.first_field + splitter->record.field_count;
    records->text.size = splitter->filled_size;
    if (splitter->record.field_count > 0) {
        *APPEND(struct csv_record, records->items, records->count) = splitter->record;
    }
    splitter->record =
        (struct csv_record){.line = splitter->line + 1, .first_field = records->field_count};
}

/* libcsv would also trim tabs, which may be the separator. */
static int is_space(unsigned char letter)
{
    return letter == ' ';
}

static bool within_limits(struct splitter *splitter, struct error *error)
{
    if (splitter->field_too_long ||
        csv_get_buffer_size(&splitter->parser) > LIMIT_FIELD_BYTES + CHUNK_BYTES) {
        return FAIL(error, false, "a field is longer than the limit of %d bytes%s",
                    LIMIT_FIELD_BYTES,
                    splitter->line > splitter->record.line ? "; is a quote not closed?" : "");
    }
    if (splitter->record.written_count > LIMIT_COLUMNS) {
        return FAIL(error, false, "the row has more than the limit of %d columns", LIMIT_COLUMNS);
    }
    if (splitter->records->count > MOST_RECORDS || splitter->records->field_count > MOST_FIELDS) {
        return FAIL(error, false, "the table has more rows or cells than the limit");
    }
    return true;
}

/* A stray quote, as in 6" main, is forgiven on a record's first line. On its later lines it shows
 * that an earlier quote was left open and is swallowing rows. */
static bool feed(struct splitter *splitter, const char *text, size_t size, struct error *error)
{
    int strictness = splitter->line > splitter->record.line ? CSV_STRICT : 0;
    csv_set_opts(&splitter->parser, (unsigned char)(CSV_REPALL_NL | CSV_APPEND_NULL | strictness));
    if (csv_parse(&splitter->parser, text, size, end_field, end_record, splitter) != size) {
        return FAIL(error, false, "a quote is opened and not closed");
    }
    return within_limits(splitter, error);
}

bool csv_records_split(struct csv_records *records, const char *file, const char *text,
                       char separator, struct findings *findings)
{
    *records = (struct csv_records){0};
    struct splitter splitter = {.records = records, .record = {.line = 1}, .line = 1};
    csv_init(&splitter.parser, 0);
    csv_set_delim(&splitter.parser, (unsigned char)separator);
    csv_set_space_func(&splitter.parser, is_space);
    struct error error = {"a quote is opened and not closed"};
    struct place place = {file, 1, NULL};
    bool sound = true;
    for (bool ended = false; sound && !ended;) {
        ended = *text == '\0';
        text = ended ? "\n" : text;
        size_t size = 1;
        while (size < CHUNK_BYTES && text[size - 1] != '\n' && text[size] != '\0') {
            size++;
        }
        place.line = splitter.record.line;
        sound = feed(&splitter, text, size, &error);
        splitter.line += text[size - 1] == '\n';
        text += size;
    }
    csv_free(&splitter.parser);
    if (!sound || splitter.record.line != splitter.line) {
        findings_add(findings, SEVERITY_ERROR, place, "%s", error.message);
        return false;
    }
    return true;
}

const char *csv_field(const struct csv_records *records, int record, int field)
{
    const struct csv_record *item = &records->items[record];
    if (field < 0 || field >= item->field_count) {
        return "";
    }
    return records->text.bytes + records->field_starts[item->first_field + field];
}

void csv_records_free(struct csv_records *records)
{
    free(records->items);
    free(records->field_starts);
    buffer_free(&records->text);
    *records = (struct csv_records){0};
}
