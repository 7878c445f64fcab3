#include "tui/widgets/chart.h"

#include <math.h>

#include "core/base/names.h"

static const char *const series_marks[CHART_MOST_SERIES] = {MARK_FULL, MARK_ACROSS, MARK_POINT};

struct scale {
    double low;
    double high;
};

static enum style series_style(int series)
{
    return (enum style)(STYLE_CHART_1 + series);
}

static struct scale scale_of(const struct chart *chart)
{
    struct scale scale = {0, 0};
    for (int series = 0; series < CHART_MOST_SERIES; series++) {
        const double *values = chart->series[series].values;
        for (int at = 0; values != NULL && at < chart->count; at++) {
            if (isfinite(values[at])) {
                scale.low = fmin(scale.low, values[at]);
                scale.high = fmax(scale.high, values[at]);
            }
        }
    }
    scale.high = scale.high > scale.low ? scale.high : scale.low + 1;
    return scale;
}

/* The values from `from` to before `to`. */
struct value_span {
    int from;
    int to;
};

/* The column of the plot at which a value starts; below 0 if it is out of sight. */
static int column_of(const struct chart *chart, struct canvas plot, int at)
{
    return chart->places != NULL ? chart->places->column[at] - plot.left
                                 : at * plot.width / chart->count;
}

static struct value_span span_of(const struct chart *chart, struct canvas plot, int column)
{
    if (chart->places == NULL) {
        int from = (column * chart->count + plot.width - 1) / plot.width;
        int to = ((column + 1) * chart->count + plot.width - 1) / plot.width;
        return (struct value_span){from < to ? from : to - 1, to};
    }
    struct value_span span = {chart->count, 0};
    for (int at = 0; at < chart->count; at++) {
        int start = column_of(chart, plot, at);
        if (start >= 0 && column >= start && column < start + chart->places->width) {
            span = (struct value_span){int_min(span.from, at), at + 1};
        }
    }
    return span;
}

static bool is_over(const struct chart *chart, struct value_span span)
{
    for (int at = span.from; chart->over_by > 0 && at < span.to; at++) {
        if (chart->series[0].values[at] > chart->series[1].values[at] + chart->over_by) {
            return true;
        }
    }
    return false;
}

static double span_value(const double *values, struct value_span span)
{
    double high = NAN;
    double low = NAN;
    for (int at = span.from; at < span.to; at++) {
        high = isfinite(values[at]) ? fmax(high, values[at]) : high;
        low = isfinite(values[at]) ? fmin(low, values[at]) : low;
    }
    return high > 0 ? high : low;
}

/* In rows above the bottom. */
static double height_of(double value, struct scale scale, struct canvas plot)
{
    return (value - scale.low) / (scale.high - scale.low) * plot.rows;
}

static void draw_bar(struct canvas plot, int column, struct scale scale, double value,
                     enum style style)
{
    int zero = (int)lround(height_of(0, scale, plot));
    double height = height_of(value, scale, plot);
    for (int level = 0; level < plot.rows; level++) {
        int eighths = int_clamp((int)lround((height - level) * BAR_STEPS), 0, BAR_STEPS);
        if (value > 0 && level >= zero) {
            canvas_text(plot, plot.rows - 1 - level, column, style,
                        bar_marks[level == zero ? int_max(eighths, 1) : eighths]);
        } else if (value < 0 && level < zero && eighths <= BAR_STEPS / 2) {
            canvas_text(plot, plot.rows - 1 - level, column, style, MARK_MEDIUM);
        }
    }
}

static void draw_column(const struct chart *chart, struct canvas plot, struct scale scale,
                        int column)
{
    const double slack = 1e-6;
    struct value_span span = span_of(chart, plot, column);
    bool over = is_over(chart, span);
    double bar = 0;
    for (int series = 0; series < CHART_MOST_SERIES; series++) {
        const double *values = chart->series[series].values;
        double value = values != NULL ? span_value(values, span) : NAN;
        if (!isfinite(value) || (value == 0 && scale.low == 0)) {
            continue;
        }
        if (series == 0) {
            draw_bar(plot, column, scale, value, over ? STYLE_BAD : STYLE_CHART_1);
            bar = height_of(value, scale, plot);
            continue;
        }
        int level =
            int_clamp((int)ceil(height_of(value, scale, plot) - slack) - 1, 0, plot.rows - 1);
        bool crosses = value > 0 && 2 * (bar - level) > 1;
        canvas_text(plot, plot.rows - 1 - level, column,
                    crosses ? (enum style)(STYLE_OVER_2 + series - 1) : series_style(series),
                    series_marks[series]);
    }
    if (over) {
        canvas_text(plot, 0, column, STYLE_BAD, "!");
    }
}

static void draw_axis(const struct chart *chart, struct canvas axis)
{
    const struct calendar *calendar = chart->calendar;
    int free_from = 0;
    canvas_repeat(axis, 0, 0, axis.width, STYLE_BORDER, MARK_ACROSS);
    for (int at = 0; at < chart->count && (calendar != NULL || chart->tick != NULL); at++) {
        struct figure tick =
            calendar == NULL ? chart->tick(chart->context, at) : (struct figure){""};
        const char *label = calendar != NULL && calendar->day_start[calendar->day[at]] == at
                                ? weekday_names[calendar->day[at]]
                                : tick.text;
        int column = column_of(chart, axis, at) - (chart->places != NULL ? 1 : 0);
        if (label[0] != '\0' && column >= free_from &&
            column + canvas_measure(axis, label) < axis.width) {
            canvas_text(axis, 0, column, STYLE_BORDER, "┬");
            free_from = canvas_text(axis, 0, column + 1, STYLE_QUIET, label) + 1;
        }
    }
    if (chart->cursor != NONE && column_of(chart, axis, chart->cursor) >= 0) {
        canvas_text(axis, 0, column_of(chart, axis, chart->cursor), STYLE_KEY, MARK_UP);
    }
}

static void draw_legend(const struct chart *chart, struct canvas line)
{
    int column =
        chart->title != NULL ? canvas_text(line, 0, 0, STYLE_HEADING, chart->title) + 2 : 0;
    bool pointed = chart->cursor != NONE && chart->cursor < chart->count;
    if (pointed && chart->calendar != NULL) {
        column = 2 + canvas_text(line, 0, column, STYLE_STRONG,
                                 calendar_label(chart->calendar, chart->cursor).text);
    }
    for (int series = 0; series < CHART_MOST_SERIES; series++) {
        const double *values = chart->series[series].values;
        if (values == NULL || chart->series[series].label == NULL) {
            continue;
        }
        column = canvas_text(line, 0, column, series_style(series), series_marks[series]);
        column = canvas_text(line, 0, column + 1, STYLE_QUIET, chart->series[series].label);
        if (pointed && isfinite(values[chart->cursor])) {
            column = canvas_text(line, 0, column + 1, STYLE_TEXT,
                                 text_grouped(values[chart->cursor], chart->decimals).text);
        }
        column += 2;
    }
    if (is_over(chart, (struct value_span){0, chart->count})) {
        canvas_text(line, 0, canvas_text(line, 0, column, STYLE_BAD, "!") + 1, STYLE_QUIET, "over");
    }
}

/* What the labels take, so that the plot starts under the line before a map's first day. */
static int room_before_map(const struct chart *chart, struct canvas canvas)
{
    for (int at = 0; chart->places != NULL && at < chart->count; at++) {
        if (chart->places->column[at] > 0) {
            return chart->places->column[at] - canvas.left - 2;
        }
    }
    return 0;
}

void chart_draw(const struct chart *chart, struct canvas canvas)
{
    enum {
        LEAST_LABEL = 6,
        SMALL_SCALE = 10,
        ROWS_FOR_MIDDLE = 7
    };
    if (chart->count <= 0 || canvas.rows < 3) {
        return;
    }
    struct scale scale = scale_of(chart);
    int decimals = scale.high - scale.low < 1 ? 2 : scale.high - scale.low < SMALL_SCALE ? 1 : 0;
    struct figure high = text_grouped(scale.high, decimals);
    struct figure low = text_grouped(scale.low, decimals);
    draw_legend(chart, canvas_take_top(&canvas, 1));
    int label_width = int_max(canvas_measure(canvas, high.text), canvas_measure(canvas, low.text));
    struct canvas labels = canvas_take_left(
        &canvas, int_max(int_max(label_width, LEAST_LABEL), room_before_map(chart, canvas)));
    struct canvas edge = canvas_take_left(&canvas, 1);
    canvas_right(labels, 0, STYLE_QUIET, high.text);
    canvas_right(labels, labels.rows - 1, STYLE_QUIET, low.text);
    if (labels.rows >= ROWS_FOR_MIDDLE) {
        int row = (labels.rows - 1) / 2;
        double value = scale.high - (scale.high - scale.low) * row / (labels.rows - 1);
        canvas_right(labels, row, STYLE_QUIET, text_grouped(value, decimals).text);
    }
    for (int row = 0; row < edge.rows; row++) {
        canvas_text(edge, row, 0, STYLE_BORDER, row == edge.rows - 1 ? "└" : MARK_UPRIGHT);
    }
    draw_axis(chart, canvas_take_bottom(&canvas, 1));
    for (int column = 0; column < canvas.width; column++) {
        draw_column(chart, canvas, scale, column);
    }
}
