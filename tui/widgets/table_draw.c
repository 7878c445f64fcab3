/* How the table looks. */
#include "tui/widgets/table.h"

#include <string.h>
#include <strings.h>

enum {
    GAP = 2,
    WIDEST_NAME = 28, /* text is cut beyond this, except in the last column */
    LEAST_PART = 8,   /* a text column is shown cut if it has this much room */
};

static bool is_numeric(const struct table *table, const struct shown_column *column)
{
    return table->listing.columns[column->source].numeric;
}

/* Years, lines and other numbers that name something get no separators. */
static bool is_label(const char *name)
{
    static const char *const labels[] = {"year", "line", "bus", "from_bus", "to_bus", "id"};
    for (int at = 0; at < COUNT_OF(labels); at++) {
        if (text_equal(name, labels[at])) {
            return true;
        }
    }
    return false;
}

/* The text is in the listing, or else in `figure`. */
static const char *shown_text(const struct table *table, const struct shown_column *column, int row,
                              struct figure *figure)
{
    const char *cell = listing_cell(&table->listing, row, column->source);
    if (!is_numeric(table, column)) {
        return words_of_cell(column->spec.name, cell, figure);
    }
    if (cell[0] == '\0' || is_label(column->spec.name)) {
        return cell;
    }
    const char *point = strchr(cell, '.');
    int listed = point != NULL ? (int)strlen(point + 1) : 0;
    *figure = text_grouped(strtod(cell, NULL),
                           column->spec.decimals == AS_LISTED ? listed : column->spec.decimals);
    return figure->text;
}

/* Only the number with the longest whole part, or the longest of all, can be the widest. */
static int measure_column(const struct table *table, const struct shown_column *column,
                          struct canvas canvas)
{
    int width = canvas_measure(canvas, column->title);
    size_t longest = 0;
    size_t longest_whole = 0;
    for (int row = 0; row < listing_rows(&table->listing); row++) {
        const char *cell = listing_cell(&table->listing, row, column->source);
        size_t length = strlen(cell);
        size_t whole = strcspn(cell, ".") + (cell[0] == '-' ? 0 : 1);
        if (!is_numeric(table, column) || length > longest || whole > longest_whole) {
            struct figure figure;
            width = int_max(width, canvas_measure(canvas, shown_text(table, column, row, &figure)));
            longest = length > longest ? length : longest;
            longest_whole = whole > longest_whole ? whole : longest_whole;
        }
    }
    return int_max(width, 1);
}

static int column_width(struct table *table, int index, struct canvas canvas)
{
    struct shown_column *column = &table->columns[index];
    if (column->width == 0) {
        column->width = measure_column(table, column, canvas);
    }
    bool whole = is_numeric(table, column) || index == table->column_count - 1;
    return whole ? column->width : int_min(column->width, int_max(WIDEST_NAME, canvas.width / 3));
}

int table_width(struct table *table, struct canvas canvas)
{
    int width = 0;
    for (int index = 0; index < table->column_count; index++) {
        width += column_width(table, index, canvas) + GAP;
    }
    return width;
}

static void draw_column(const struct table *table, int index, struct canvas canvas, int left,
                        int width)
{
    const struct shown_column *column = &table->columns[index];
    enum align align = is_numeric(table, column) ? ALIGN_RIGHT : ALIGN_LEFT;
    canvas_cell(canvas, 0, left, width, align, STYLE_COLUMNS, column->title);
    if (table->sorted && table->sort_column == index) {
        int end = align == ALIGN_RIGHT ? width : canvas_measure(canvas, column->title);
        canvas_text(canvas, 0, left + int_min(end, width), STYLE_COLUMNS,
                    table->descending ? MARK_DOWN : MARK_UP);
    }
    for (int at = table->top; at < int_min(table->count, table->top + table->page_rows); at++) {
        struct figure figure;
        const char *text = shown_text(table, column, table->rows[at], &figure);
        enum style style = column->spec.style != NULL ? column->spec.style(text) : STYLE_TEXT;
        canvas_cell(canvas, 1 + at - table->top, left, width, align,
                    at == table->cursor ? STYLE_CURSOR : style, text);
    }
}

static void draw_columns(struct table *table, struct canvas canvas)
{
    int left = 1;
    table->more_right = false;
    for (int index = 0; index < table->column_count && !table->more_right; index++) {
        if (index > 0 && index <= table->scrolled) {
            continue;
        }
        int width = column_width(table, index, canvas);
        int room = canvas.width - 1 - left;
        table->more_right = width > room;
        /* Part of a number would mislead. */
        if (width <= room || (room >= LEAST_PART && !is_numeric(table, &table->columns[index]))) {
            draw_column(table, index, canvas, left, int_min(width, room));
        }
        left += width + GAP;
    }
    canvas_text(canvas, 0, 0, STYLE_COLUMNS, table->scrolled > 0 ? MARK_LEFT : " ");
    if (table->more_right) {
        canvas_right(canvas, 0, STYLE_COLUMNS, MARK_RIGHT);
    }
}

void table_draw(struct table *table, struct canvas canvas)
{
    if (canvas.rows < 2) {
        return;
    }
    if (listing_rows(&table->listing) == 0) {
        canvas_wrap(canvas_inset(canvas), 1, STYLE_QUIET,
                    table->empty != NULL ? table->empty : "Nothing to show.");
        return;
    }
    table->page_rows = canvas.rows - 1;
    table->top = int_follow(table->top, table->cursor, table->page_rows, table->count);
    canvas_repeat(canvas, 0, 0, canvas.width, STYLE_COLUMNS, " ");
    if (table->count == 0) {
        canvas_text(canvas, 2, 1, STYLE_QUIET, "No row passes the filter. Esc clears it.");
    } else {
        canvas_repeat(canvas, 1 + table->cursor - table->top, 0, canvas.width, STYLE_CURSOR, " ");
    }
    draw_columns(table, canvas);
}

/* The column as the table shows it; one that it leaves out has no title. */
static struct shown_column column_from(const struct table *table, int source)
{
    for (int index = 0; index < table->column_count; index++) {
        if (table->columns[index].source == source) {
            return table->columns[index];
        }
    }
    return (struct shown_column){
        .spec = {.name = table->listing.columns[source].name, .decimals = AS_LISTED},
        .source = source};
}

void table_draw_row(const struct table *table, struct canvas canvas)
{
    enum {
        LABEL_WIDTH = 20
    };
    struct canvas edge = canvas_take_left(&canvas, 1);
    for (int row = 0; row < edge.rows; row++) {
        canvas_text(edge, row, 0, STYLE_BORDER, MARK_UPRIGHT);
    }
    canvas = canvas_inset(canvas);
    for (int source = 0; source < table->listing.column_count; source++) {
        struct shown_column column = column_from(table, source);
        struct figure figure;
        const char *text = shown_text(table, &column, table_row(table), &figure);
        if (text[0] != '\0') {
            struct canvas value = canvas;
            char *title = words_title(column.spec.name);
            canvas_text(canvas_take_left(&value, LABEL_WIDTH), 0, 0, STYLE_QUIET,
                        column.title != NULL ? column.title : title);
            canvas_take_top(&canvas, canvas_wrap(value, 0, STYLE_TEXT, text));
            free(title);
        }
    }
}

char *table_card(const struct table *table)
{
    int width = 0;
    for (int index = 0; index < table->column_count; index++) {
        width = int_max(width, (int)strlen(table->columns[index].title));
    }
    struct buffer card = {0};
    for (int index = 0; index < table->column_count && table->count > 0; index++) {
        const struct shown_column *column = &table->columns[index];
        struct figure figure;
        const char *text = shown_text(table, column, table_row(table), &figure);
        if (text[0] != '\0') {
            buffer_print(&card, "%-*s  %s\n", width, column->title, text);
        }
    }
    return buffer_take(&card);
}

enum style table_outcome_style(const char *cell)
{
    static const struct {
        const char *start;
        enum style style;
    } verdicts[] = {
        {"confirmed", STYLE_GOOD},  {"approved", STYLE_GOOD},   {"yes", STYLE_GOOD},
        {"pass", STYLE_GOOD},       {"granted", STYLE_GOOD},    {"verified", STYLE_GOOD},
        {"cleared", STYLE_GOOD},    {"refused", STYLE_WARNING}, {"warning", STYLE_WARNING},
        {"removal", STYLE_WARNING}, {"stale", STYLE_WARNING},   {"waiting", STYLE_WARNING},
        {"removed", STYLE_BAD},     {"error", STYLE_BAD},       {"fail", STYLE_BAD},
        {"rejected", STYLE_BAD},    {"made", STYLE_BAD},
    };
    for (int at = 0; at < COUNT_OF(verdicts); at++) {
        if (strncasecmp(cell, verdicts[at].start, strlen(verdicts[at].start)) == 0) {
            return verdicts[at].style;
        }
    }
    return text_equal(cell, "no") ? STYLE_BAD : STYLE_TEXT;
}
