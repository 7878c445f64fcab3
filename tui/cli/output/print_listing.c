/* Listings on standard output. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "tui/actions/save.h"
#include "tui/cli/output/json.h"
#include "tui/cli/output/print.h"

enum {
    COLUMN_GAP = 2,
    WIDEST_PADDED = 60, /* one long note does not push every row's other cells aside */
};

/* Where the locale knows no better, a character takes one column. */
static int columns_of(const char *text)
{
    int columns = 0;
    while (*text != '\0') {
        wchar_t wide = 0;
        mbstate_t state = {0};
        size_t size = mbrtowc(&wide, text, strnlen(text, MB_CUR_MAX), &state);
        if (size > MB_CUR_MAX) {
            columns += (*text & 0xc0) != 0x80 ? 1 : 0;
            text++;
        } else {
            columns += wcwidth(wide) >= 0 ? wcwidth(wide) : 1;
            text += size;
        }
    }
    return columns;
}

/* Row -1 is the header. The caller frees the text. */
static char *shown_cell(const struct listing *listing, int row, int column)
{
    return print_visible(row < 0 ? listing->columns[column].name
                                 : listing_cell(listing, row, column));
}

static void print_row(const struct listing *listing, int row, const int *widths)
{
    int owed = 0; /* spaces are printed only once something follows them */
    for (int column = 0; column < listing->column_count; column++) {
        char *cell = shown_cell(listing, row, column);
        int padding = widths[column] - columns_of(cell);
        padding = padding > 0 ? padding : 0;
        owed += listing->columns[column].numeric ? padding : 0;
        if (cell[0] != '\0') {
            printf("%*s%s", owed, "", cell);
            owed = 0;
        }
        owed += COLUMN_GAP + (listing->columns[column].numeric ? 0 : padding);
        free(cell);
    }
    putchar('\n');
}

void print_columns(const struct listing *listing)
{
    int *widths = NEW(int, listing->column_count);
    for (int row = -1; row < listing_rows(listing); row++) {
        for (int column = 0; column < listing->column_count; column++) {
            char *cell = shown_cell(listing, row, column);
            int width = columns_of(cell);
            width = width < WIDEST_PADDED ? width : WIDEST_PADDED;
            widths[column] = width > widths[column] ? width : widths[column];
            free(cell);
        }
    }
    for (int row = -1; row < listing_rows(listing); row++) {
        print_row(listing, row, widths);
    }
    free(widths);
}

bool print_for_program(const struct arguments *arguments)
{
    return option_given(arguments, "csv") || option_given(arguments, "json");
}

void print_data(const struct arguments *arguments, const struct listing *listing)
{
    char *text = option_given(arguments, "json") ? json_of_listing(listing) : save_as_csv(listing);
    /* A file or a program gets the text exactly; only a terminal needs guarding. */
    if (isatty(STDOUT_FILENO)) {
        print_text(text);
    } else {
        fputs(text, stdout);
    }
    free(text);
}

void print_listing(const struct arguments *arguments, const struct listing *listing)
{
    if (print_for_program(arguments)) {
        print_data(arguments, listing);
    } else {
        print_columns(listing);
    }
}

enum status print_and_free(const struct arguments *arguments, struct listing *listing,
                           enum status status)
{
    if (status == STATUS_OK) {
        print_listing(arguments, listing);
    }
    listing_free(listing);
    return status;
}
