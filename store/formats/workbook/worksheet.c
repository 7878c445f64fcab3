#include "store/formats/workbook/worksheet.h"

#include <stdio.h>
#include <string.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "core/base/utf8.h"
#include "core/input/numeral.h"
#include "store/formats/workbook/xml.h"

enum {
    LAST_ROW = 1048576, /* a spreadsheet's own limits */
    LAST_COLUMN = 16384,
    LETTERS = 26,
};

/* Both count from 1. */
struct cell_address {
    int column;
    int row;
};

enum value_kind {
    VALUE_NUMBER,
    VALUE_SHARED_STRING,
    VALUE_TRUTH,
    VALUE_TEXT,
};

struct filled_row {
    int number;
    int width;
    size_t end; /* in the text of the rows */
};

struct worksheet_reader {
    struct worksheet *sheet;
    const struct workbook_lookups *lookups;
    struct buffer text; /* the filled rows, one after another */
    struct filled_row *rows;
    int row_count;
    int width;
    bool row_hidden;

    struct cell_address at; /* the cell that is being read */
    enum value_kind kind;
    int style;
    bool has_formula;
    bool has_value;
    bool phonetic;
    struct buffer value;
};

/* Reads "AB12" up to its end or a colon. A part that is missing or too large is 0 or NONE. */
static struct cell_address parse_address(const char *text)
{
    struct cell_address address = {0};
    for (; *text >= 'A' && *text <= 'Z' && address.column <= LAST_COLUMN; text++) {
        address.column = LETTERS * address.column + (*text - 'A' + 1);
    }
    char digits[16] = "";
    memcpy(digits, text, strnlen(text, sizeof digits - 1));
    *strchrnul(digits, ':') = '\0';
    address.row = xml_whole(digits);
    return address;
}

static struct figure address_text(struct cell_address address)
{
    char letters[8] = "";
    size_t first = sizeof letters - 1;
    for (int column = address.column; column > 0; column = (column - 1) / LETTERS) {
        letters[--first] = (char)('A' + (column - 1) % LETTERS);
    }
    struct figure shown;
    snprintf(shown.text, sizeof shown.text, "%s%d", letters + first, address.row);
    return shown;
}

static void start_row(struct xml_reader *xml, const char **attributes)
{
    struct worksheet_reader *reader = xml->context;
    const char *number = xml_attribute(attributes, "r");
    int row = number[0] != '\0' ? xml_whole(number) : reader->at.row + 1;
    if (row <= reader->at.row || row > LAST_ROW) {
        xml_refuse(xml, "it is damaged: its rows are out of order after row %d", reader->at.row);
    }
    reader->at = (struct cell_address){.row = row};
    reader->row_hidden = xml_flag(attributes, "hidden");
}

static enum value_kind kind_of(const char *type)
{
    if (type[0] == '\0' || text_equal(type, "n")) {
        return VALUE_NUMBER;
    }
    return text_equal(type, "s")   ? VALUE_SHARED_STRING
           : text_equal(type, "b") ? VALUE_TRUTH
                                   : VALUE_TEXT;
}

static void start_cell(struct xml_reader *xml, const char **attributes)
{
    struct worksheet_reader *reader = xml->context;
    const char *address = xml_attribute(attributes, "r");
    int column = address[0] != '\0' ? parse_address(address).column : reader->at.column + 1;
    if (column <= reader->at.column || column > LAST_COLUMN || reader->at.row == 0) {
        xml_refuse(xml, "it is damaged: the cells of row %d are out of order", reader->at.row);
    }
    reader->at.column = column;
    reader->kind = kind_of(xml_attribute(attributes, "t"));
    reader->style = xml_whole(xml_attribute(attributes, "s"));
    reader->has_formula = false;
    reader->has_value = false;
    reader->value.size = 0;
}

static void note_merge(struct worksheet *sheet, const char *range)
{
    const char *colon = strchr(range, ':');
    int first = parse_address(range).row;
    int last = colon != NULL ? parse_address(colon + 1).row : first;
    if (last > first && last > sheet->last_merged_row) {
        sheet->last_merged_row = last;
    }
}

static void on_start(struct xml_reader *xml, const char *name, const char **attributes)
{
    struct worksheet_reader *reader = xml->context;
    if (text_equal(name, "c")) {
        start_cell(xml, attributes);
    } else if (text_equal(name, "row") && xml->depth == 3) {
        start_row(xml, attributes);
    } else if (text_equal(name, "f")) {
        reader->has_formula = true;
    } else if (text_equal(name, "rPh")) {
        reader->phonetic = true;
    } else if (text_equal(name, "mergeCell")) {
        note_merge(reader->sheet, xml_attribute(attributes, "ref"));
    }
}

static void add_commas(struct buffer *out, int count)
{
    for (; count > 0; count--) {
        buffer_add(out, ",", 1);
    }
}

static void add_field(struct buffer *out, const char *text)
{
    size_t quotes = strpbrk(text, ",\"") != NULL ? 1 : 0;
    buffer_add(out, "\"", quotes);
    for (; *text != '\0'; text++) {
        buffer_add(out, "\"", *text == '"' ? 1 : 0);
        buffer_add(out, text, 1);
    }
    buffer_add(out, "\"", quotes);
}

static void put_cell(struct xml_reader *xml, const char *text)
{
    struct worksheet_reader *reader = xml->context;
    if (text[0] == '\0') {
        return;
    }
    if (reader->row_count == 0 || reader->rows[reader->row_count - 1].number != reader->at.row) {
        APPEND(struct filled_row, reader->rows, reader->row_count)->number = reader->at.row;
    }
    struct filled_row *row = &reader->rows[reader->row_count - 1];
    add_commas(&reader->text, reader->at.column - (row->width > 0 ? row->width : 1));
    add_field(&reader->text, text);
    row->width = reader->at.column;
    row->end = reader->text.size;
    reader->width = row->width > reader->width ? row->width : reader->width;
    if (reader->row_hidden && reader->sheet->first_hidden_row == 0) {
        reader->sheet->first_hidden_row = reader->at.row;
    }
    if (reader->text.size > LIMIT_FILE_BYTES ||
        (long long)reader->row_count * reader->width > LIMIT_CELLS) {
        xml_refuse(xml, "at cell %s the sheet is past the limit of %s cells or %d MiB of text",
                   address_text(reader->at).text, text_grouped(LIMIT_CELLS, 0).text,
                   LIMIT_FILE_BYTES / MEBIBYTE);
    }
}

static void put_text(struct xml_reader *xml, const char *text)
{
    const struct worksheet_reader *reader = xml->context;
    struct worksheet *sheet = reader->sheet;
    put_cell(xml, text);
    if (strpbrk(text, ".,") == NULL) {
        return;
    }
    struct figure with_point;
    struct figure with_comma;
    struct error ignored;
    bool point = numeral_parse(text, NULL, DECIMAL_POINT, &with_point, &ignored) == STATUS_OK;
    bool comma = numeral_parse(text, NULL, DECIMAL_COMMA, &with_comma, &ignored) == STATUS_OK;
    sheet->shows_point |= point && !comma;
    sheet->shows_comma |= comma && !point;
    if (point && comma && sheet->doubt == NULL) {
        sheet->doubtful_row = reader->at.row;
        sheet->doubt = text_format("cell %s keeps %s as text, which is %s with a decimal point and "
                                   "%s with a decimal comma",
                                   address_text(reader->at).text, utf8_excerpt(text).text,
                                   with_point.text, with_comma.text);
    }
}

static void put_number(struct xml_reader *xml, const char *value)
{
    const struct worksheet_reader *reader = xml->context;
    const struct workbook_lookups *lookups = reader->lookups;
    char *end = NULL;
    double number = strtod(value, &end);
    bool styled = reader->style >= 0 && reader->style < lookups->format_count;
    struct figure shown = number_format_text(
        styled ? lookups->formats[reader->style] : FORMAT_PLAIN, number, lookups->from_1904);
    put_cell(xml, *end == '\0' && end != value ? shown.text : value);
}

/* A program that writes workbooks leaves a formula's value out, or puts 0 in its place. */
static bool lacks_result(const struct worksheet_reader *reader, const char *value)
{
    if (reader->kind != VALUE_NUMBER) {
        return !reader->has_value;
    }
    return value[0] == '\0' || (reader->lookups->uncalculated && text_equal(value, "0"));
}

static void end_cell(struct xml_reader *xml)
{
    struct worksheet_reader *reader = xml->context;
    const struct workbook_lookups *lookups = reader->lookups;
    const char *value = reader->value.size > 0 ? reader->value.bytes : "";
    if (reader->has_formula && lacks_result(reader, value)) {
        xml_refuse(xml,
                   "the formula in cell %s has not been calculated; open the workbook in a "
                   "spreadsheet and save it",
                   address_text(reader->at).text);
    } else if (reader->kind == VALUE_NUMBER) {
        put_number(xml, value);
    } else if (reader->kind == VALUE_TEXT || value[0] == '\0') {
        put_text(xml, value);
    } else if (reader->kind == VALUE_TRUTH) {
        put_cell(xml, text_equal(value, "0") || text_equal(value, "false") ? "FALSE" : "TRUE");
    } else if (xml_whole(value) != NONE && xml_whole(value) < lookups->string_count) {
        put_text(xml, lookups->strings.bytes + lookups->string_starts[xml_whole(value)]);
    } else {
        xml_refuse(xml, "it is damaged: the text of cell %s is missing",
                   address_text(reader->at).text);
    }
    reader->value.size = 0;
}

static void on_end(struct xml_reader *xml, const char *name, const char *text)
{
    struct worksheet_reader *reader = xml->context;
    if (text_equal(name, "v") || (text_equal(name, "t") && !reader->phonetic)) {
        reader->has_value = true;
        xml_add_cell_text(&reader->value, text);
    } else if (text_equal(name, "c")) {
        end_cell(xml);
    } else if (text_equal(name, "rPh")) {
        reader->phonetic = false;
    }
}

/* Each row stands on the line of its number, so that a finding's line is the sheet's row. */
static void write_rows(const struct worksheet_reader *reader, struct buffer *csv)
{
    int line = 1;
    size_t start = 0;
    buffer_add(csv, "", 0);
    for (int at = 0; at < reader->row_count; at++, line++) {
        const struct filled_row *row = &reader->rows[at];
        for (; line < row->number; line++) {
            buffer_add(csv, "\n", 1);
        }
        buffer_add(csv, reader->text.bytes + start, row->end - start);
        add_commas(csv, reader->width - row->width);
        buffer_add(csv, "\n", 1);
        start = row->end;
    }
}

enum status worksheet_read(struct worksheet *sheet, const struct buffer *xml,
                           const struct workbook_lookups *lookups, struct error *error)
{
    struct worksheet_reader reader = {.sheet = sheet, .lookups = lookups};
    enum status status = xml_read(
        &(struct xml_reader){.start = on_start, .end = on_end, .context = &reader}, xml, error);
    if (status == STATUS_OK) {
        write_rows(&reader, &sheet->csv);
    }
    buffer_free(&reader.text);
    buffer_free(&reader.value);
    free(reader.rows);
    return status;
}

void worksheet_warn(const struct worksheet *sheet, const char *file, struct findings *findings)
{
    if (sheet->hidden || sheet->first_hidden_row > 0) {
        findings_add(findings, SEVERITY_WARNING,
                     (struct place){file, sheet->first_hidden_row, NULL},
                     "%s is hidden, but it is read all the same; delete what should not count",
                     sheet->hidden ? "the sheet" : "this row");
    }
    if (sheet->last_merged_row > 0) {
        findings_add(findings, SEVERITY_WARNING, (struct place){file, sheet->last_merged_row, NULL},
                     "cells are merged across rows here; their value counts in the first row only");
    }
    if (sheet->doubt != NULL) {
        findings_add(findings, SEVERITY_WARNING, (struct place){file, sheet->doubtful_row, NULL},
                     "%s; such text is read with a decimal point", sheet->doubt);
    }
}

void worksheet_free(struct worksheet *sheet)
{
    free(sheet->doubt);
    free(sheet->name);
    free(sheet->fault);
    buffer_free(&sheet->csv);
    *sheet = (struct worksheet){0};
}
