/* The table's rows: which are shown, in what order, and where the cursor is. */
#include "tui/widgets/table.h"

#include <stdio.h>
#include <string.h>

#include "tui/widgets/match.h"

static void show_column(struct table *table, struct table_column spec)
{
    int source = listing_column(&table->listing, spec.name);
    if (source != NONE) {
        char *title = spec.title != NULL ? text_copy(spec.title) : words_title(spec.name);
        *APPEND(struct shown_column, table->columns, table->column_count) =
            (struct shown_column){spec, source, title, 0};
    }
}

struct sort_key {
    int row;
    const char *text;
    double number;
};

static int compare_keys(const void *left_key, const void *right_key, void *context)
{
    const struct sort_key *left = left_key;
    const struct sort_key *right = right_key;
    const struct table *table = context;
    int blanks = (left->text[0] == '\0') - (right->text[0] == '\0');
    if (blanks != 0) {
        return blanks;
    }
    int order = table->listing.columns[table->columns[table->sort_column].source].numeric
                    ? (left->number > right->number) - (left->number < right->number)
                    : strverscmp(left->text, right->text);
    if (order == 0) {
        return left->row - right->row;
    }
    return (order < 0) != table->descending ? -1 : 1;
}

static void sort_rows(struct table *table)
{
    struct sort_key *keys = NEW(struct sort_key, table->count);
    for (int at = 0; at < table->count; at++) {
        const char *text = listing_cell(&table->listing, table->rows[at],
                                        table->columns[table->sort_column].source);
        keys[at] = (struct sort_key){table->rows[at], text, strtod(text, NULL)};
    }
    qsort_r(keys, (size_t)table->count, sizeof *keys, compare_keys, table);
    for (int at = 0; at < table->count; at++) {
        table->rows[at] = keys[at].row;
    }
    free(keys);
}

/* Filters and sorts anew, and puts the cursor on `row` if that is shown. */
static void arrange(struct table *table, int row)
{
    struct match match;
    match_start(&match, &table->listing, table->filter);
    free(table->rows);
    table->rows = NEW(int, listing_rows(&table->listing));
    table->count = 0;
    for (int at = 0; at < listing_rows(&table->listing); at++) {
        if (match_row(&match, at)) {
            table->rows[table->count++] = at;
        }
    }
    match_free(&match);
    if (table->sorted && table->sort_column < table->column_count) {
        sort_rows(table);
    }
    for (int at = 0; at < table->count; at++) {
        table->cursor = table->rows[at] == row ? at : table->cursor;
    }
    table_move(table, 0);
}

/* The row of `listing` that is the one under the cursor, or NONE. */
static int same_row(const struct table *table, const struct listing *listing)
{
    int old = table_row(table);
    int keys = int_min(int_max(table->key_columns, 1),
                       int_min(listing->column_count, table->listing.column_count));
    int found = NONE;
    for (int row = 0; old != NONE && row < listing_rows(listing); row++) {
        int equal = 0;
        while (equal < keys && text_equal(listing_cell(listing, row, equal),
                                          listing_cell(&table->listing, old, equal))) {
            equal++;
        }
        if (equal == keys && (found == NONE || abs(row - old) < abs(found - old))) {
            found = row;
        }
    }
    return found;
}

static void drop_listing(struct table *table)
{
    for (int column = 0; column < table->column_count; column++) {
        free(table->columns[column].title);
    }
    listing_free(&table->listing);
    free(table->columns);
    table->columns = NULL;
    table->column_count = 0;
}

void table_fill(struct table *table, struct listing *listing, const struct table_column *columns)
{
    int row = same_row(table, listing);
    drop_listing(table);
    table->listing = *listing;
    *listing = (struct listing){0};
    for (int at = 0; columns == NULL && at < table->listing.column_count; at++) {
        const char *name = table->listing.columns[at].name;
        show_column(table, (struct table_column){.name = name, .decimals = AS_LISTED});
    }
    for (; columns != NULL && columns->name != NULL; columns++) {
        show_column(table, *columns);
    }
    table->scrolled = int_clamp(table->scrolled, 0, table->column_count - 2);
    arrange(table, row);
}

void table_free(struct table *table)
{
    drop_listing(table);
    free(table->rows);
    *table = (struct table){0};
}

int table_row(const struct table *table)
{
    return table->count > 0 ? table->rows[table->cursor] : NONE;
}

const char *table_cell(const struct table *table, const char *column)
{
    int source = listing_column(&table->listing, column);
    int row = table_row(table);
    return source != NONE && row != NONE ? listing_cell(&table->listing, row, source) : "";
}

bool table_select(struct table *table, const char *column, const char *cell)
{
    int source = listing_column(&table->listing, column);
    for (int at = 0; source != NONE && at < table->count; at++) {
        if (text_equal(listing_cell(&table->listing, table->rows[at], source), cell)) {
            table->cursor = at;
            return true;
        }
    }
    return false;
}

void table_move(struct table *table, int positions)
{
    table->cursor = int_clamp(table->cursor + positions, 0, table->count - 1);
}

void table_scroll(struct table *table, int columns)
{
    if (columns < 0 || table->more_right) {
        table->scrolled = int_clamp(table->scrolled + columns, 0, table->column_count - 2);
    }
}

void table_sort(struct table *table, int column, bool descending)
{
    table->sorted = column != NONE;
    table->sort_column = int_max(column, 0);
    table->descending = descending;
    arrange(table, table_row(table));
}

void table_filter(struct table *table, const char *filter)
{
    snprintf(table->filter, sizeof table->filter, "%s", filter);
    arrange(table, table_row(table));
}

bool table_find(struct table *table, int from, int step)
{
    struct match match;
    match_start(&match, &table->listing, table->search);
    bool found = false;
    for (int tried = 0; tried < table->count && !found; tried++) {
        int position = (table->cursor + from + step * tried + 2 * table->count) % table->count;
        found = match_row(&match, table->rows[position]);
        table->cursor = found ? position : table->cursor;
    }
    match_free(&match);
    return found;
}

/* With NULL `rows`, the first `count` of them. */
static void copy_rows(const struct listing *all, const int *rows, int count, struct listing *copy)
{
    listing_start_like(copy, all);
    for (int at = 0; at < count; at++) {
        listing_add_row(copy, all, rows != NULL ? rows[at] : at);
    }
}

void table_fill_copy(struct table *table, const struct listing *listing,
                     const struct table_column *columns)
{
    struct listing copy;
    copy_rows(listing, NULL, listing_rows(listing), &copy);
    table_fill(table, &copy, columns);
}

void table_list(const struct table *table, struct listing *listing)
{
    copy_rows(&table->listing, table->rows, table->count, listing);
}
