#include "store/formats/package/reader.h"

#include <math.h>
#include <string.h>

#include "core/base/limits.h"
#include "core/results/results.h"
#include "store/formats/package/table.h"

enum {
    FIRST_ROW_LINE = 2
};

/* Another machine's last bits may round an amount the other way. */
#define LAST_PLACES 1.5

struct read_table {
    char *name;
    struct listing listing;
};

void reader_start(struct package_reader *reader, const struct folder *folder,
                  struct findings *differences)
{
    *reader = (struct package_reader){
        .folder = folder, .differences = differences, .limit_bytes = LIMIT_FILE_BYTES};
}

void reader_expect(struct package_reader *reader, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *file = text_vformat(format, values);
    va_end(values);
    names_add(&reader->expected, file, 0);
    free(file);
}

const char *reader_table_name(const struct package_reader *reader, int index)
{
    return reader->tables[index]->name;
}

const struct listing *reader_table(struct package_reader *reader, const char *name)
{
    for (int at = 0; at < reader->table_count; at++) {
        if (text_equal(reader->tables[at]->name, name)) {
            return &reader->tables[at]->listing;
        }
    }
    struct read_table *table = NEW(struct read_table, 1);
    table->name = text_copy(name);
    *APPEND(struct read_table *, reader->tables, reader->table_count) = table;
    char *file = text_format("%s.csv", name);
    struct buffer content = {0};
    struct error error;
    reader_expect(reader, "%s", file);
    if (sums_read_file(reader->folder, file, reader->limit_bytes, &content, &error) != STATUS_OK ||
        package_table_read(&table->listing, content.bytes, content.size, &error) != STATUS_OK) {
        reader_differ(reader, name, NONE, NULL, "cannot be checked: %s", error.message);
        listing_free(&table->listing);
    }
    buffer_free(&content);
    free(file);
    return &table->listing;
}

void reader_differ(struct package_reader *reader, const char *name, int row, const char *column,
                   const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *cause = text_vformat(format, values);
    va_end(values);
    char *file = text_format("%s.csv", name);
    struct place place = {file, row != NONE ? row + FIRST_ROW_LINE : 0, column};
    findings_add(reader->differences, SEVERITY_ERROR, place, "%s", cause);
    free(file);
    free(cause);
}

bool reader_parse(const char *cell, double *value)
{
    char *end = NULL;
    *value = strtod(cell, &end);
    bool read = end != cell && *end == '\0' && isfinite(*value);
    *value = read ? *value : 0;
    return read;
}

/* An earlier release added things up in another order, which can round dollars to the other cent.
 */
static bool cells_agree(const char *given, const char *expected, bool numeric, bool earlier_release)
{
    double given_value = 0;
    double expected_value = 0;
    if (text_equal(given, expected)) {
        return true;
    }
    if (!numeric || !reader_parse(given, &given_value) ||
        !reader_parse(expected, &expected_value)) {
        return false;
    }
    const char *point = strchr(expected, '.');
    int decimals = point != NULL ? (int)strlen(point + 1) : 0;
    bool loose = decimals > DOLLAR_DECIMALS || (earlier_release && decimals > 0);
    double allowed = loose ? LAST_PLACES * pow(10, -decimals) : 0;
    return fabs(given_value - expected_value) <= allowed;
}

/* "flowgate X, hour 64", which the caller frees. */
static char *row_key(const struct listing *listing, int row, int key_columns)
{
    struct buffer key = {0};
    for (int column = 0; column < key_columns; column++) {
        buffer_print(&key, "%s%s %s", column > 0 ? ", " : "", listing->columns[column].name,
                     listing_cell(listing, row, column));
    }
    buffer_print(&key, "%s", key_columns == 0 ? "the week" : "");
    return buffer_take(&key);
}

static void compare_row(struct package_reader *reader, const struct content *expected,
                        int expected_row, const struct listing *given, int row)
{
    for (int at = 0; at < expected->listing.column_count && at < given->column_count; at++) {
        const struct listing_column *column = &expected->listing.columns[at];
        const char *cell = listing_cell(given, row, at);
        const char *right = listing_cell(&expected->listing, expected_row, at);
        if (!cells_agree(cell, right, column->numeric, reader->earlier_release)) {
            char *key = row_key(given, row, expected->key_columns);
            reader_differ(reader, expected->name, row, column->name,
                          "%s: given as %s, but works out as %s", key,
                          cell[0] != '\0' ? cell : "blank", right[0] != '\0' ? right : "blank");
            free(key);
        }
    }
}

static bool headers_agree(struct package_reader *reader, const struct content *expected,
                          const struct listing *given)
{
    for (int at = 0; at < expected->listing.column_count; at++) {
        const char *name = expected->listing.columns[at].name;
        if (reader->earlier_release && at == given->column_count && at > expected->key_columns) {
            findings_add(reader->differences, SEVERITY_WARNING, (struct place){0},
                         "that its release wrote %s.csv without the column %s", expected->name,
                         name);
            break;
        }
        if (listing_column(given, name) != at) {
            reader_differ(reader, expected->name, NONE, name, "this should be column %d", at + 1);
            return false;
        }
    }
    if (given->column_count > expected->listing.column_count) {
        reader_differ(reader, expected->name, NONE,
                      given->columns[expected->listing.column_count].name,
                      "there should be no such column");
    }
    return true;
}

/* Rows are matched by their keys, so that one row more or less is one difference. A resource and
 * a source may share a name, so a key can have several rows: `next` leads from each to the next. */
static void compare_rows(struct package_reader *reader, const struct content *expected,
                         const struct listing *given)
{
    int count = listing_rows(&expected->listing);
    struct names keys = {0};
    int *next = NEW(int, count);
    bool *matched = NEW(bool, count);
    for (int row = 0; row < count; row++) {
        char *key = row_key(&expected->listing, row, expected->key_columns);
        next[row] = NONE;
        if (!names_add(&keys, key, row)) {
            int last = names_find(&keys, key);
            while (next[last] != NONE) {
                last = next[last];
            }
            next[last] = row;
        }
        free(key);
    }
    for (int row = 0; row < listing_rows(given); row++) {
        char *key = row_key(given, row, expected->key_columns);
        int match = names_find(&keys, key);
        while (match != NONE && matched[match]) {
            match = next[match];
        }
        if (match == NONE) {
            reader_differ(reader, expected->name, row, NULL, "%s: there should be no such row",
                          key);
        } else {
            matched[match] = true;
            compare_row(reader, expected, match, given, row);
        }
        free(key);
    }
    for (int row = 0; row < count; row++) {
        if (!matched[row]) {
            char *key = row_key(&expected->listing, row, expected->key_columns);
            reader_differ(reader, expected->name, NONE, NULL, "%s: this row is missing", key);
            free(key);
        }
    }
    names_free(&keys);
    free(next);
    free(matched);
}

static bool is_absent(const struct package_reader *reader, const char *name)
{
    char *file = text_format("%s.csv", name);
    bool absent = !folder_has_file(reader->folder, file);
    free(file);
    return absent;
}

void reader_compare(struct package_reader *reader, const struct content *expected)
{
    if (reader->earlier_release && is_absent(reader, expected->name)) {
        findings_add(reader->differences, SEVERITY_WARNING, (struct place){0},
                     "that its release wrote no %s.csv", expected->name);
        return;
    }
    const struct listing *given = reader_table(reader, expected->name);
    if (given->column_count > 0 && headers_agree(reader, expected, given)) {
        compare_rows(reader, expected, given);
    }
}

void reader_free(struct package_reader *reader)
{
    for (int at = 0; at < reader->table_count; at++) {
        free(reader->tables[at]->name);
        listing_free(&reader->tables[at]->listing);
        free(reader->tables[at]);
    }
    free(reader->tables);
    sums_free(&reader->sums);
    names_free(&reader->expected);
    *reader = (struct package_reader){0};
}
