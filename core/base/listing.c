#include "core/base/listing.h"

#include <math.h>
#include <string.h>

#include "core/base/names.h"

void listing_start(struct listing *listing, const char *header)
{
    *listing = (struct listing){0};
    while (*header != '\0') {
        struct listing_column *column =
            APPEND(struct listing_column, listing->columns, listing->column_count);
        column->numeric = *header == '#';
        header += column->numeric ? 1 : 0;
        size_t length = strcspn(header, ",");
        column->name = text_format("%.*s", (int)length, header);
        header += length + (header[length] == ',' ? 1 : 0);
    }
}

void listing_start_like(struct listing *listing, const struct listing *model)
{
    *listing = (struct listing){0};
    for (int at = 0; at < model->column_count; at++) {
        *APPEND(struct listing_column, listing->columns, listing->column_count) =
            (struct listing_column){text_copy(model->columns[at].name), model->columns[at].numeric};
    }
}

void listing_add_row(struct listing *listing, const struct listing *model, int row)
{
    for (int column = 0; column < model->column_count; column++) {
        listing_text(listing, listing_cell(model, row, column));
    }
}

void listing_text(struct listing *listing, const char *text)
{
    text = text != NULL ? text : "";
    *APPEND(size_t, listing->cell_starts, listing->cell_count) = listing->text.size;
    buffer_add(&listing->text, text, strlen(text) + 1);
}

void listing_print(struct listing *listing, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *text = text_vformat(format, values);
    va_end(values);
    listing_text(listing, text);
    free(text);
}

void listing_number(struct listing *listing, double value, int decimals)
{
    listing_text(listing, isfinite(value) ? text_fixed(value, decimals).text : "");
}

int listing_rows(const struct listing *listing)
{
    return listing->column_count > 0 ? listing->cell_count / listing->column_count : 0;
}

const char *listing_cell(const struct listing *listing, int row, int column)
{
    return listing->text.bytes + listing->cell_starts[row * listing->column_count + column];
}

const char *listing_field(const struct listing *listing, int row, const char *column)
{
    int index = listing_column(listing, column);
    return index != NONE ? listing_cell(listing, row, index) : "";
}

double listing_figure(const struct listing *listing, int row, const char *column)
{
    return strtod(listing_field(listing, row, column), NULL);
}

int listing_column(const struct listing *listing, const char *name)
{
    for (int column = 0; column < listing->column_count; column++) {
        if (text_equal(listing->columns[column].name, name)) {
            return column;
        }
    }
    return NONE;
}

void listing_free(struct listing *listing)
{
    for (int column = 0; column < listing->column_count; column++) {
        free(listing->columns[column].name);
    }
    free(listing->columns);
    buffer_free(&listing->text);
    free(listing->cell_starts);
    *listing = (struct listing){0};
}
