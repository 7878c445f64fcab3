#include "store/formats/report/html.h"

#include <string.h>

#include "core/base/names.h"
#include "core/base/utf8.h"
#include "core/results/words.h"

enum {
    LONG_CELL_BYTES = 40,
    MOST_ROWS = 250
};

void html_text(struct buffer *page, const char *text)
{
    bool begun = false;
    bool spaced = false;
    char *shown = utf8_visible(text, "\t\n\r");
    for (text = shown; *text != '\0'; text++) {
        if ((unsigned char)*text <= ' ') {
            spaced = begun;
            continue;
        }
        buffer_add(page, " ", spaced ? 1 : 0);
        if (strchr("<>&\"'", *text) != NULL) {
            buffer_print(page, "&%s;",
                         *text == '<'   ? "lt"
                         : *text == '>' ? "gt"
                         : *text == '&' ? "amp"
                         : *text == '"' ? "quot"
                                        : "#39");
        } else {
            buffer_add(page, text, 1);
        }
        begun = true;
        spaced = false;
    }
    free(shown);
}

void html_element(struct buffer *page, const char *tag, const char *text)
{
    buffer_print(page, "<%s>", tag);
    html_text(page, text);
    buffer_print(page, "</%s>\n", tag);
}

static void write_row(struct buffer *page, const struct listing *listing, int row,
                      const struct html_column *columns)
{
    buffer_print(page, "<tr>");
    for (; columns->name != NULL; columns++) {
        int column = listing_column(listing, columns->name);
        const char *cell = column != NONE ? listing_cell(listing, row, column) : "";
        if (columns->decimals == HTML_TEXT || cell[0] == '\0') {
            struct figure room;
            buffer_print(page, "<td%s>", strlen(cell) > LONG_CELL_BYTES ? " class=\"long\"" : "");
            html_text(page, words_of_cell(columns->name, cell, &room));
        } else {
            buffer_print(page, "<td class=\"n\">%s",
                         text_grouped(strtod(cell, NULL), columns->decimals).text);
        }
        buffer_print(page, "</td>");
    }
    buffer_print(page, "</tr>\n");
}

static void write_table(struct buffer *page, const struct listing *listing,
                        const struct html_column *columns)
{
    buffer_print(page, "<table>\n<thead><tr>");
    for (const struct html_column *column = columns; column->name != NULL; column++) {
        buffer_print(page, "<th%s>", column->decimals != HTML_TEXT ? " class=\"n\"" : "");
        html_text(page, column->title);
        buffer_print(page, "</th>");
    }
    buffer_print(page, "</tr></thead>\n<tbody>\n");
    for (int row = 0; row < listing_rows(listing) && row < MOST_ROWS; row++) {
        write_row(page, listing, row, columns);
    }
    buffer_print(page, "</tbody>\n</table>\n");
}

static bool is_blank_column(const struct listing *listing, int column)
{
    for (int row = 0; row < listing_rows(listing); row++) {
        if (listing_cell(listing, row, column)[0] != '\0') {
            return false;
        }
    }
    return true;
}

/* A hash or a count of seconds is of no use on paper, and would crowd out what is. */
static void write_all_columns(struct buffer *page, const struct listing *listing)
{
    struct html_column *columns = NEW(struct html_column, listing->column_count + 1);
    char **titles = NEW(char *, listing->column_count);
    int count = 0;
    for (int at = 0; at < listing->column_count; at++) {
        const char *name = listing->columns[at].name;
        if (strstr(name, "hash") != NULL || text_equal(name, "instant") ||
            is_blank_column(listing, at)) {
            continue;
        }
        titles[count] = words_title(name);
        columns[count] = (struct html_column){name, titles[count], HTML_TEXT};
        count++;
    }
    write_table(page, listing, columns);
    for (int at = 0; at < count; at++) {
        free(titles[at]);
    }
    free(titles);
    free(columns);
}

void html_table(struct buffer *page, const struct listing *listing,
                const struct html_column *columns, const char *file)
{
    if (listing_rows(listing) == 0) {
        buffer_print(page, "<p class=\"aside\">None.</p>\n");
        return;
    }
    if (columns != NULL) {
        write_table(page, listing, columns);
    } else {
        write_all_columns(page, listing);
    }
    if (listing_rows(listing) > MOST_ROWS) {
        buffer_print(page, "<p class=\"aside\">The first %d of %s rows; ", MOST_ROWS,
                     text_grouped(listing_rows(listing), 0).text);
        html_text(page, file);
        buffer_print(page, ".csv has them all.</p>\n");
    }
}
