#include "core/input/sheet.h"

#include <assert.h>
#include <string.h>

#include "core/base/names.h"

void sheet_start(struct sheet *sheet, const struct table_spec *spec)
{
    *sheet = (struct sheet){.spec = spec, .file = text_format("%s.csv", spec->name)};
}

void sheet_copy(struct sheet *copy, const struct sheet *sheet)
{
    *copy = (struct sheet){
        .spec = sheet->spec, .file = text_copy(sheet->file), .present = sheet->present};
    for (int row = 0; row < sheet->row_count; row++) {
        const struct sheet_row *from = &sheet->rows[row];
        sheet_add_row(copy, from->line);
        copy->rows[row].damaged = from->damaged;
        copy->rows[row].excused = from->excused;
        for (int column = 0; column < sheet->spec->column_count; column++) {
            if (from->cells[column] != NULL) {
                copy->rows[row].cells[column] = text_copy(from->cells[column]);
            }
        }
    }
}

static void free_row(struct sheet *sheet, int row)
{
    for (int column = 0; column < sheet->spec->column_count; column++) {
        free(sheet->rows[row].cells[column]);
    }
    free(sheet->rows[row].cells);
}

void sheet_free(struct sheet *sheet)
{
    for (int row = 0; row < sheet->row_count; row++) {
        free_row(sheet, row);
    }
    free(sheet->rows);
    free(sheet->file);
    *sheet = (struct sheet){0};
}

int sheet_add_row(struct sheet *sheet, int line)
{
    struct sheet_row *row = APPEND(struct sheet_row, sheet->rows, sheet->row_count);
    row->cells = NEW(char *, sheet->spec->column_count);
    row->line = line;
    sheet->present = true;
    return sheet->row_count - 1;
}

void sheet_remove_row(struct sheet *sheet, int row)
{
    free_row(sheet, row);
    sheet->row_count--;
    memmove(&sheet->rows[row], &sheet->rows[row + 1],
            (size_t)(sheet->row_count - row) * sizeof(struct sheet_row));
}

int table_column(const struct table_spec *spec, const char *name)
{
    for (int column = 0; column < spec->column_count; column++) {
        if (text_equal(spec->columns[column].name, name)) {
            return column;
        }
    }
    return NONE;
}

static int known_column(const struct sheet *sheet, const char *name)
{
    int column = table_column(sheet->spec, name);
    assert(column != NONE);
    return column;
}

void sheet_set(struct sheet *sheet, int row, const char *column, const char *text)
{
    char **cell = &sheet->rows[row].cells[known_column(sheet, column)];
    char *old = *cell;
    *cell = text != NULL && text[0] != '\0' ? text_copy(text) : NULL;
    free(old);
}

bool sheet_has(const struct sheet *sheet, int row, const char *column)
{
    return sheet->rows[row].cells[known_column(sheet, column)] != NULL;
}

const char *sheet_text(const struct sheet *sheet, int row, const char *column)
{
    int index = known_column(sheet, column);
    const char *text = sheet->rows[row].cells[index];
    text = text != NULL ? text : sheet->spec->columns[index].fallback;
    return text != NULL ? text : "";
}

double sheet_number(const struct sheet *sheet, int row, const char *column, double absent)
{
    const char *text = sheet_text(sheet, row, column);
    return text[0] != '\0' ? strtod(text, NULL) : absent;
}

int sheet_integer(const struct sheet *sheet, int row, const char *column, int absent)
{
    return (int)sheet_number(sheet, row, column, absent);
}

int64_t sheet_instant(const struct sheet *sheet, int row, const char *column, int64_t absent)
{
    const char *text = sheet_text(sheet, row, column);
    return text[0] != '\0' ? canonical_instant(text) : absent;
}

bool sheet_flag(const struct sheet *sheet, int row, const char *column)
{
    return text_equal(sheet_text(sheet, row, column), "yes");
}

int sheet_keyword(const struct sheet *sheet, int row, const char *column)
{
    const char *const *keywords = sheet->spec->columns[known_column(sheet, column)].keywords;
    const char *text = sheet_text(sheet, row, column);
    for (int at = 0; keywords[at] != NULL; at++) {
        if (text_equal(keywords[at], text)) {
            return at;
        }
    }
    return NONE;
}

struct date sheet_date(const struct sheet *sheet, int row, const char *column)
{
    return canonical_date(sheet_text(sheet, row, column));
}

int sheet_find(const struct sheet *sheet, const char *column, const char *text)
{
    int index = known_column(sheet, column);
    for (int row = 0; row < sheet->row_count; row++) {
        const char *cell = sheet->rows[row].cells[index];
        if (cell != NULL && text_equal(cell, text)) {
            return row;
        }
    }
    return NONE;
}

struct place sheet_place(const struct sheet *sheet, int row, const char *column)
{
    return (struct place){sheet->file, sheet->rows[row].line, column};
}

static int digits(const char *text, int first, int count)
{
    int value = 0;
    for (int at = first; at < first + count; at++) {
        value = 10 * value + (text[at] - '0');
    }
    return value;
}

struct date canonical_date(const char *text)
{
    if (strlen(text) != strlen("2020-07-18")) {
        return (struct date){0};
    }
    return (struct date){digits(text, 0, 4), digits(text, 5, 2), digits(text, 8, 2)};
}

int64_t canonical_instant(const char *text)
{
    if (strlen(text) != strlen("20200718140500CD")) {
        return 0;
    }
    struct date date = {digits(text, 0, 4), digits(text, 4, 2), digits(text, 6, 2)};
    int64_t hour = digits(text, 8, 2) + (text_equal(text + 14, "CD") ? 5 : 6);
    return (int64_t)date_number(date) * SECONDS_PER_DAY + hour * SECONDS_PER_HOUR +
           60 * digits(text, 10, 2) + digits(text, 12, 2);
}
