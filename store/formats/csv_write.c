#include "store/formats/csv_write.h"

#include <string.h>

#include "core/base/utf8.h"

/* Apostrophes are looked past, so that text which begins like a guarded formula is guarded too. */
static bool looks_like_formula(const char *text)
{
    text += strspn(text, "' ");
    return *text != '\0' && strchr("=+-@\t\r", *text) != NULL;
}

static bool is_negative_number(const char *text)
{
    return text[0] == '-' && text[1 + strspn(text + 1, "0123456789.")] == '\0';
}

const char *csv_unguard(const char *field)
{
    return field[0] == '\'' && looks_like_formula(field) ? field + 1 : field;
}

void csv_write_field(struct buffer *out, const char *text, bool numeric)
{
    size_t length = strlen(text);
    /* Semicolons and tabs are quoted for spreadsheets that split on them as well. */
    bool quoted = strpbrk(text, ",\"\n\r;\t") != NULL ||
                  (length > 0 && (text[0] == ' ' || text[length - 1] == ' '));
    bool guarded = !numeric && looks_like_formula(text) && !is_negative_number(text);
    buffer_add(out, "\"", quoted ? 1 : 0);
    buffer_add(out, "'", guarded ? 1 : 0);
    for (const char *quote = strchr(text, '"'); quote != NULL; quote = strchr(text, '"')) {
        buffer_add(out, text, (size_t)(quote - text));
        buffer_add(out, "\"\"", 2);
        text = quote + 1;
    }
    buffer_add(out, text, strlen(text));
    buffer_add(out, "\"", quoted ? 1 : 0);
}

static void write_cell(struct buffer *out, const char *text, bool numeric, bool last)
{
    text = text != NULL ? text : "";
    char *shown = numeric ? NULL : utf8_visible(text, "\t\n\r");
    csv_write_field(out, shown != NULL ? shown : text, numeric);
    free(shown);
    buffer_add(out, last ? "\n" : ",", 1);
}

void csv_write_listing(struct buffer *out, const struct listing *listing)
{
    int last = listing->column_count - 1;
    for (int column = 0; column <= last; column++) {
        write_cell(out, listing->columns[column].name, false, column == last);
    }
    for (int row = 0; row < listing_rows(listing); row++) {
        for (int column = 0; column <= last; column++) {
            write_cell(out, listing_cell(listing, row, column), listing->columns[column].numeric,
                       column == last);
        }
    }
}

void csv_write_sheet(struct buffer *out, const struct sheet *sheet)
{
    int last = sheet->spec->column_count - 1;
    for (int column = 0; column <= last; column++) {
        write_cell(out, sheet->spec->columns[column].name, false, column == last);
    }
    /* A canonical number never looks like a formula, so no cell needs to be told apart. */
    for (int row = 0; row < sheet->row_count; row++) {
        for (int column = 0; column <= last; column++) {
            write_cell(out, sheet->rows[row].cells[column], false, column == last);
        }
    }
}
