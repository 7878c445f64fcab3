/* A listing on the screen: a cursor, sorting, a filter, search and sideways scrolling.
 * Start from {0}. "Row" is a row of the listing; "position" is a place on the screen. */
#ifndef TUI_WIDGETS_TABLE_H
#define TUI_WIDGETS_TABLE_H

#include "core/base/listing.h"
#include "core/base/names.h"
#include "core/results/words.h"
#include "tui/widgets/canvas.h"

/* How a column of the listing is shown. */
struct table_column {
    const char *name;  /* in the listing; a column that the listing lacks is left out */
    const char *title; /* NULL makes one from the name: limit_mw gives "Limit MW" */
    int decimals;      /* a number is rounded to so many; AS_LISTED leaves it as it is */
    enum style (*style)(const char *cell); /* may be NULL */
};

enum {
    AS_LISTED = -1,
    TABLE_TEXT_SIZE = 128,
};

struct shown_column {
    struct table_column spec;
    int source; /* in the listing */
    char *title;
    int width; /* 0 until it is first drawn */
};

struct table {
    struct listing listing;
    struct shown_column *columns;
    int column_count;
    int key_columns; /* so many of the listing's first columns identify a row; 0 counts as 1 */
    int *rows;       /* [position]: those that pass the filter, in order */
    int count;
    int cursor; /* a position */
    int top;
    int page_rows;   /* as last drawn */
    int scrolled;    /* columns hidden on the left; the first column always stays */
    bool more_right; /* as last drawn */
    bool sorted;     /* otherwise in the listing's order */
    int sort_column; /* among those shown */
    bool descending;
    char filter[TABLE_TEXT_SIZE];
    char search[TABLE_TEXT_SIZE];
    const char *empty; /* what to say when the listing has no rows; may be NULL */
};

/* Takes over the listing, in place of the one before. The sort and the filter stay, and the cursor
 * stays on the row with the same identity. `columns` ends with {0}; NULL shows all of them. */
void table_fill(struct table *table, struct listing *listing, const struct table_column *columns);

/* The same with a copy of the listing. */
void table_fill_copy(struct table *table, const struct listing *listing,
                     const struct table_column *columns);
void table_free(struct table *table);

/* The row under the cursor, or NONE. */
int table_row(const struct table *table);

/* That row's cell in a column of the listing; "" if there is no such row or column. */
const char *table_cell(const struct table *table, const char *column);

/* Puts the cursor on the first row that has this cell, if there is one. */
bool table_select(struct table *table, const char *column, const char *cell);
void table_move(struct table *table, int positions);
void table_scroll(struct table *table, int columns);

/* NONE returns to the listing's order. Blanks come last either way. */
void table_sort(struct table *table, int column, bool descending);

/* Keeps the rows that match every word: `text` in any cell, `!text` in none, or a comparison with
 * a column, such as `mw>50` or `status=refused`. */
void table_filter(struct table *table, const char *filter);

/* Moves to the nearest row that matches `table->search`, starting `from` positions away and going
 * in the direction of `step`, round the end. */
bool table_find(struct table *table, int from, int step);

/* Fills a new listing with every column of the rows that are shown, in their order. */
void table_list(const struct table *table, struct listing *listing);

/* The width at which every column shows. */
int table_width(struct table *table, struct canvas canvas);
void table_draw(struct table *table, struct canvas canvas);

/* A pane with every cell of the row under the cursor, of which there must be one. */
void table_draw_row(const struct table *table, struct canvas canvas);

/* The row under the cursor as a card, with one line for each shown column. The caller frees it. */
char *table_card(const struct table *table);

/* A `style` for columns of outcomes: CONFIRMED and passed are good, REFUSED and error are not. */
enum style table_outcome_style(const char *cell);

#endif
