/* Rows of results as text. One listing serves the screen, the command line and the CSV file, so
 * that the three cannot disagree. */
#ifndef CORE_BASE_LISTING_H
#define CORE_BASE_LISTING_H

#include <stdbool.h>
#include <stddef.h>

#include "core/base/text.h"

struct listing_column {
    char *name;
    bool numeric; /* its cells are plain numbers or blank */
};

struct listing {
    struct listing_column *columns;
    int column_count;
    struct buffer text; /* the cells, each ended by a NUL */
    size_t *cell_starts;
    int cell_count;
};

/* `header` has the column names between commas, with # before a numeric one: "offer,#day,#mw". */
void listing_start(struct listing *listing, const char *header);

/* With the columns of another listing, whose rows listing_add_row then copies. */
void listing_start_like(struct listing *listing, const struct listing *model);
void listing_add_row(struct listing *listing, const struct listing *model, int row);

/* Each adds the next cell, row by row. NULL text and a number that is not finite give a blank. */
void listing_text(struct listing *listing, const char *text);
PRINTS(2, 3) void listing_print(struct listing *listing, const char *format, ...);
void listing_number(struct listing *listing, double value, int decimals);

int listing_rows(const struct listing *listing);

/* Valid until the next cell is added. */
const char *listing_cell(const struct listing *listing, int row, int column);

/* The same by the column's name; "" if there is no such column. */
const char *listing_field(const struct listing *listing, int row, const char *column);

/* That cell as a number; 0 if it is blank. */
double listing_figure(const struct listing *listing, int row, const char *column);

/* The index of the column, or NONE. */
int listing_column(const struct listing *listing, const char *name);
void listing_free(struct listing *listing);

#endif
