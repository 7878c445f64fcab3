#include "tui/widgets/heatmap.h"

#include <math.h>
#include <string.h>

enum {
    FIGURE_WIDTH = 6,
    WIDEST_STEP = 6,
    HOURS_A_DAY = 24,
    TICK_HOURS = 6,
    DAY_NAME_ROOM = 5,
};

/* Cells never straddle two days. */
struct cells {
    int start[WEEK_HOURS + 1];
    int count;
};

static struct cells cells_of(const struct calendar *calendar, int step)
{
    struct cells cells = {.count = 0};
    for (int hour = 0; hour < calendar->hours; hour++) {
        if ((hour - calendar->day_start[calendar->day[hour]]) % int_max(step, 1) == 0) {
            cells.start[cells.count++] = hour;
        }
    }
    cells.start[cells.count] = calendar->hours;
    return cells;
}

static int cell_of(const struct cells *cells, int hour)
{
    int cell = 0;
    while (cell + 1 < cells->count && cells->start[cell + 1] <= hour) {
        cell++;
    }
    return cell;
}

static int peak_between(const struct heatmap *map, int row, int from, int to)
{
    int peak = from;
    double most = -INFINITY;
    for (int hour = from; row != NONE && hour < to; hour++) {
        double weight = map->heat(map->context, row, hour).weight;
        if (weight > most) {
            most = weight;
            peak = hour;
        }
    }
    return peak;
}

int heatmap_peak(const struct heatmap *map, int row)
{
    return peak_between(map, row, 0, map->calendar->hours);
}

int heatmap_move(const struct heatmap *map, int row, int hour, int cells)
{
    struct cells all = cells_of(map->calendar, map->step);
    int cell = int_clamp(cell_of(&all, hour) + cells, 0, all.count - 1);
    return peak_between(map, row, all.start[cell], all.start[cell + 1]);
}

static int fitting_step(const struct calendar *calendar, int width)
{
    int step = 1;
    while (step < WIDEST_STEP &&
           (HOURS_A_DAY % step != 0 || cells_of(calendar, step).count + calendar->days > width)) {
        step++;
    }
    return step;
}

struct heatmap_layout {
    struct cells cells;
    int cell_width;
    int cursor; /* a cell */
};

static bool starts_day(const struct heatmap *map, const struct heatmap_layout *layout, int cell)
{
    int hour = layout->cells.start[cell];
    return cell == map->first_cell || map->calendar->day_start[map->calendar->day[hour]] == hour;
}

/* Keeps the cursor's cell in sight. Each day takes one more column, for the line before it. */
static void scroll_to_cursor(struct heatmap *map, const struct heatmap_layout *layout, int width)
{
    int fit = (width - map->calendar->days) / layout->cell_width;
    if (fit < layout->cells.count && map->step == 1) {
        int days = width / (layout->cell_width * (HOURS_A_DAY - 1)) + 2;
        fit = int_min((width - days) / layout->cell_width, layout->cells.count);
    }
    map->first_cell =
        int_follow(map->first_cell, layout->cursor, int_max(fit, 1), layout->cells.count);
}

static void draw_cell(const struct heatmap *map, const struct heatmap_layout *layout, int row,
                      int cell, bool pointed, struct canvas place)
{
    const int *start = &layout->cells.start[cell];
    struct heat heat = map->heat(map->context, row, peak_between(map, row, start[0], start[1]));
    if (map->zoom == ZOOM_FIGURES && !isnan(heat.value)) {
        enum {
            SMALL = 10,
            LARGE = 9999
        };
        double size = fabs(heat.value);
        char *text = size > LARGE ? text_format("%.0fk", heat.value / 1000)
                                  : text_copy(text_fixed(heat.value, size < SMALL ? 1 : 0).text);
        canvas_cell(place, 0, 0, place.width, ALIGN_RIGHT, pointed ? STYLE_CURSOR : heat.style,
                    text);
        free(text);
    } else if (map->zoom == ZOOM_FIGURES) {
        canvas_cell(place, 0, 0, place.width, ALIGN_RIGHT, pointed ? STYLE_CURSOR : heat.style,
                    heat.mark);
    } else {
        /* A block would hide the cursor's colour. */
        canvas_repeat(place, 0, 0, place.width, pointed ? STYLE_CURSOR : heat.style,
                      pointed && !isnan(heat.value) ? "X" : heat.mark);
    }
}

/* Wide cells leave no room for hours, so the days take their row and the pointer the one above. */
static bool shows_hours(const struct heatmap *map)
{
    return map->step <= 2;
}

/* The hour ending that labels a cell, or NONE. After a clock change it is not the cell's first. */
static int tick_of(const struct heatmap *map, const struct heatmap_layout *layout, int cell)
{
    for (int hour = layout->cells.start[cell]; hour < layout->cells.start[cell + 1]; hour++) {
        if ((map->calendar->hour_ending[hour] - 1) % TICK_HOURS == 0) {
            return map->calendar->hour_ending[hour];
        }
    }
    return NONE;
}

static void draw_scale(const struct heatmap *map, const struct heatmap_layout *layout, int cell,
                       int column, struct canvas head)
{
    int hour = layout->cells.start[cell];
    int tick = tick_of(map, layout, cell);
    const char *day = weekday_names[map->calendar->day[hour]];
    if (starts_day(map, layout, cell)) {
        canvas_text(head, 1, column - 1, STYLE_COLUMNS, MARK_UPRIGHT);
        if (!shows_hours(map)) {
            canvas_text(head, 1, column, STYLE_COLUMNS, day);
        } else if (column + (int)strlen(day) < head.width) {
            canvas_cell(head, 0, column < DAY_NAME_ROOM ? 1 : column, head.width, ALIGN_LEFT,
                        STYLE_TEXT, "");
            canvas_text(head, 0, column, STYLE_STRONG, day);
        }
    }
    bool near_pointer =
        cell == layout->cursor || (cell + 1 == layout->cursor && layout->cell_width == 1);
    if (map->zoom == ZOOM_FIGURES) {
        canvas_print(head, 1, column + 2, STYLE_COLUMNS, "HE%02d",
                     map->calendar->hour_ending[hour]);
    } else if (shows_hours(map) && tick != NONE && !near_pointer && column + 2 <= head.width) {
        canvas_print(head, 1, column, STYLE_COLUMNS, "%d", tick);
    }
}

static void draw_cells(struct heatmap *map, const struct table *table,
                       const struct heatmap_layout *layout, struct canvas canvas)
{
    struct canvas head = canvas_take_top(&canvas, 2);
    int rows = int_min(canvas.rows, table->count - table->top);
    int pointer = NONE;
    canvas_repeat(head, 1, 0, head.width, STYLE_COLUMNS, " ");
    for (int cell = map->first_cell, column = 0; cell < layout->cells.count; cell++) {
        bool new_day = starts_day(map, layout, cell);
        column += new_day ? 1 : 0;
        if (column + layout->cell_width > canvas.width) {
            canvas_right(head, 0, STYLE_KEY, MARK_RIGHT);
            break;
        }
        draw_scale(map, layout, cell, column, head);
        pointer = cell == layout->cursor ? column : pointer;
        for (int row = 0; row < rows; row++) {
            canvas_text(canvas, row, column - 1, STYLE_BORDER, new_day ? MARK_UPRIGHT : "");
            draw_cell(map, layout, table->rows[table->top + row], cell,
                      cell == layout->cursor && table->top + row == table->cursor,
                      canvas_part(canvas, row, column, 1, layout->cell_width));
        }
        for (int hour = layout->cells.start[cell]; hour < layout->cells.start[cell + 1]; hour++) {
            map->places.column[hour] = canvas.left + column;
        }
        column += layout->cell_width;
    }
    if (pointer != NONE) {
        canvas_text(head, shows_hours(map) ? 1 : 0, pointer + (map->zoom == ZOOM_FIGURES ? 1 : 0),
                    shows_hours(map) ? STYLE_COLUMNS : STYLE_KEY, MARK_DOWN);
    }
    if (map->first_cell > 0) {
        canvas_text(head, 0, 0, STYLE_KEY, MARK_LEFT);
    }
}

void heatmap_draw(struct heatmap *map, struct table *table, int hour, struct canvas canvas)
{
    if (listing_rows(&table->listing) == 0) {
        table_draw(table, canvas);
        return;
    }
    int narrowest = cells_of(map->calendar, WIDEST_STEP).count + map->calendar->days;
    int width = int_min(table_width(table, canvas), canvas.width - narrowest);
    struct canvas names = canvas_take_left(&canvas, width);
    struct canvas corner = canvas_inset(canvas_take_top(&names, 1));
    table_draw(table, names);
    map->step = map->zoom == ZOOM_WEEK ? fitting_step(map->calendar, canvas.width) : 1;
    if (map->step > 1) {
        canvas_print(corner, 0, 0, STYLE_QUIET, "%d hours a cell", map->step);
    }
    struct heatmap_layout layout = {.cells = cells_of(map->calendar, map->step)};
    int spread = (canvas.width - map->calendar->days) / int_max(layout.cells.count, 1);
    layout.cell_width = map->zoom == ZOOM_FIGURES ? FIGURE_WIDTH : int_clamp(spread, 1, 3);
    layout.cursor = cell_of(&layout.cells, hour);
    scroll_to_cursor(map, &layout, canvas.width);
    map->places = (struct hour_places){.width = layout.cell_width};
    draw_cells(map, table, &layout, canvas);
}

void heatmap_list(const struct heatmap *map, const struct table *table, struct listing *listing)
{
    enum {
        DECIMALS = 4
    };
    const struct listing *rows = &table->listing;
    struct buffer header = {0};
    for (int column = 0; column < rows->column_count; column++) {
        buffer_print(&header, "%s%s,", rows->columns[column].numeric ? "#" : "",
                     rows->columns[column].name);
    }
    for (int hour = 0; hour < map->calendar->hours; hour++) {
        buffer_print(&header, "#%s,", calendar_label(map->calendar, hour).text);
    }
    listing_start(listing, header.size > 0 ? header.bytes : "");
    buffer_free(&header);
    for (int at = 0; at < table->count; at++) {
        for (int column = 0; column < rows->column_count; column++) {
            listing_text(listing, listing_cell(rows, table->rows[at], column));
        }
        for (int hour = 0; hour < map->calendar->hours; hour++) {
            listing_number(listing, map->heat(map->context, table->rows[at], hour).value, DECIMALS);
        }
    }
}
