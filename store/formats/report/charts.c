#include "store/formats/report/charts.h"

#include <math.h>

#include "store/formats/report/html.h"
#include "store/formats/report/plot.h"

enum {
    SCALE_MARGIN = 52,
    RIGHT_MARGIN = 6,
    DISPATCH_HEIGHT = 104,
    PRICE_HEIGHT = 72,
    MOST_STEPS = 4,
};

/* Penalty prices in a few hours would flatten the rest, so the scale stops at so many medians. */
#define MOST_MEDIANS 3

/* From the bottom of the stack to the top. */
enum stack_layer {
    LAYER_STEADY,
    LAYER_CYCLED,
    LAYER_BOUGHT,
    LAYER_COUNT
};

static const struct plot_key dispatch_keys[] = {
    [LAYER_STEADY] = {"steady", "owned, on all week"},
    [LAYER_CYCLED] = {"cycled", "owned, cycled"},
    [LAYER_BOUGHT] = {"bought", "offers"},
    {"line-load", "load"},
    {0},
};

struct svg_chart {
    struct plot plot;
    double low;
    double high;
};

static double chart_y(const struct svg_chart *chart, double value)
{
    double share =
        (fmax(fmin(value, chart->high), chart->low) - chart->low) / (chart->high - chart->low);
    return PLOT_TOP + chart->plot.height * (1 - share);
}

/* Widens the range to round numbers, and draws the scale. */
static void chart_begin(struct svg_chart *chart, const char *description)
{
    static const double multiples[] = {1, 2, 5, 10};
    double least_step = fmax((chart->high - chart->low) / MOST_STEPS, 1);
    double step = pow(10, floor(log10(least_step)));
    int at = 0;
    while (at + 1 < COUNT_OF(multiples) && step * multiples[at] < least_step) {
        at++;
    }
    step *= multiples[at];
    chart->low = step * floor(chart->low / step);
    chart->high = fmax(step * ceil(chart->high / step), chart->low + step);
    plot_begin(&chart->plot, description);
    for (int tick = 0; chart->low + tick * step <= chart->high; tick++) {
        double value = chart->low + tick * step;
        buffer_print(chart->plot.page, "<path class=\"grid\" d=\"M%d %.1fH%d\"/>", SCALE_MARGIN,
                     chart_y(chart, value), PLOT_WIDTH - RIGHT_MARGIN);
        plot_label(&chart->plot, chart_y(chart, value), true, text_grouped(value, 0).text);
    }
}

/* A step for each hour, as a line or as the area below it. */
static void chart_steps(const struct svg_chart *chart, const struct series *series,
                        const char *style, bool filled)
{
    const struct plot *plot = &chart->plot;
    buffer_print(plot->page, "<path class=\"%s\" d=\"M%.1f %.1f", style, plot_x(plot, 0),
                 chart_y(chart, filled ? 0 : series->at[0]));
    for (int hour = 0; hour < plot->calendar->hours; hour++) {
        buffer_print(plot->page, "V%.1fH%.1f", chart_y(chart, series->at[hour]),
                     plot_x(plot, hour + 1));
    }
    if (filled) {
        buffer_print(plot->page, "V%.1fz", chart_y(chart, 0));
    }
    buffer_print(plot->page, "\"/>\n");
}

static enum stack_layer layer_of(const struct resource *resource, const struct dispatch *dispatch,
                                 int hours)
{
    if (resource->is_offer) {
        return LAYER_BOUGHT;
    }
    for (int hour = 0; hour < hours; hour++) {
        if (!dispatch->on[hour]) {
            return LAYER_CYCLED;
        }
    }
    return LAYER_STEADY;
}

/* Each layer's top: its own output and that of the layers below it. */
static void stack_layers(const struct run *run, int participant, struct series tops[LAYER_COUNT])
{
    const struct week *week = run->problem.week;
    for (int index = 0; index < week->resource_count; index++) {
        if (week->resources[index].participant != participant) {
            continue;
        }
        const struct dispatch *dispatch = &run->solution.schedule.resources[index];
        int lowest = (int)layer_of(&week->resources[index], dispatch, week->calendar.hours);
        for (int layer = lowest; layer < LAYER_COUNT; layer++) {
            for (int hour = 0; hour < week->calendar.hours; hour++) {
                tops[layer].at[hour] += dispatch->mw[hour];
            }
        }
    }
}

static void write_dispatch(struct buffer *page, const struct run *run, int participant)
{
    const struct week *week = run->problem.week;
    const struct series *load_mw = &week->participants[participant].needs.load_mw;
    struct series tops[LAYER_COUNT] = {0};
    stack_layers(run, participant, tops);
    struct svg_chart chart = {
        .plot = {page, &week->calendar, SCALE_MARGIN, RIGHT_MARGIN, DISPATCH_HEIGHT}};
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        chart.high = fmax(chart.high, fmax(load_mw->at[hour], tops[LAYER_BOUGHT].at[hour]));
    }
    chart_begin(&chart, "Output and load by hour");
    for (int layer = LAYER_COUNT - 1; layer >= 0; layer--) {
        chart_steps(&chart, &tops[layer], dispatch_keys[layer].style, true);
    }
    chart_steps(&chart, load_mw, "line-load", false);
    plot_end(&chart.plot);
}

static int compare_prices(const void *left, const void *right)
{
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

static void write_prices(struct buffer *page, const struct cycle *cycle, int participant)
{
    static const struct plot_key keys[RUN_COUNT] = {{"line-run0", "Run 0"}, {"line-run1", "Run 1"}};
    const struct calendar *calendar = &cycle->study->week.calendar;
    struct svg_chart chart = {.plot = {page, calendar, SCALE_MARGIN, RIGHT_MARGIN, PRICE_HEIGHT}};
    struct plot_key shown[RUN_COUNT + 1] = {0};
    const struct series *prices[RUN_COUNT];
    int count = 0;
    double highest = 0;
    for (int run = 0; run < RUN_COUNT; run++) {
        if (!cycle->runs[run].done) {
            continue;
        }
        prices[count] = &cycle->runs[run].solution.prices.participants[participant].marginal_cost;
        struct series sorted = *prices[count];
        shown[count++] = keys[run];
        qsort(sorted.at, (size_t)calendar->hours, sizeof(double), compare_prices);
        double median = sorted.at[calendar->hours / 2];
        double reach = median > 0 ? MOST_MEDIANS * median : INFINITY;
        highest = fmax(highest, sorted.at[calendar->hours - 1]);
        chart.high = fmax(chart.high, fmin(sorted.at[calendar->hours - 1], reach));
        chart.low = fmin(chart.low, fmax(sorted.at[0], -reach));
    }
    buffer_print(page, "<figcaption>Marginal cost, $/MWh");
    if (highest > chart.high) {
        buffer_print(page, " (the scale stops short of the peak, %s)",
                     text_grouped(highest, 0).text);
    }
    buffer_print(page, "</figcaption>\n");
    chart_begin(&chart, "Marginal cost by hour");
    for (int at = 0; at < count; at++) {
        chart_steps(&chart, prices[at], shown[at].style, false);
    }
    plot_end(&chart.plot);
    plot_legend(page, shown);
}

void charts_write(struct buffer *page, const struct cycle *cycle, int participant, bool prices)
{
    buffer_print(page, "<figure>\n");
    html_element(page, "h3", cycle->study->week.participants[participant].name);
    for (int run = 0; run < RUN_COUNT; run++) {
        if (cycle->runs[run].done) {
            buffer_print(page, "<figcaption>Run %d, MW</figcaption>\n", run);
            write_dispatch(page, &cycle->runs[run], participant);
        }
    }
    plot_legend(page, dispatch_keys);
    if (prices) {
        write_prices(page, cycle, participant);
    }
    buffer_print(page, "</figure>\n");
}
