#include "tui/views/panes/resource_detail.h"

#include <math.h>

#include "tui/widgets/chart.h"
#include "tui/widgets/facts.h"

enum {
    CURVE_POINTS = 100,
    CURVE_TICKS = 4,
};

struct resource_detail resource_detail_of(const struct opened_week *week, const char *name)
{
    struct resource_detail detail = {.week = &week->study->week, .index = NONE};
    int index = names_find(&detail.week->resource_names, name);
    detail.resource = index != NONE ? &detail.week->resources[index] : NULL;
    if (week->cycle != NULL) {
        detail.index = names_find(&week->cycle->study->week.resource_names, name);
        detail.cycle = detail.index != NONE ? week->cycle : NULL;
    }
    return detail;
}

const struct dispatch *resource_detail_dispatch(const struct resource_detail *detail,
                                                enum run_id run)
{
    if (detail->cycle == NULL || !detail->cycle->runs[run].done) {
        return NULL;
    }
    return &detail->cycle->runs[run].solution.schedule.resources[detail->index];
}

static int first_day(const struct resource_detail *detail)
{
    for (int hour = 0; hour < detail->week->calendar.hours; hour++) {
        if (resource_available(detail->resource, hour)) {
            return detail->week->calendar.day[hour];
        }
    }
    return 0;
}

double resource_detail_full_cost(const struct resource_detail *detail)
{
    const struct resource *resource = detail->resource;
    return resource_hourly_cost(resource, first_day(detail), resource->pmax) / resource->pmax;
}

struct figure resource_detail_days(const struct resource_detail *detail)
{
    const struct calendar *calendar = &detail->week->calendar;
    struct figure days = {"-------"};
    for (int hour = 0; hour < calendar->hours; hour++) {
        if (resource_available(detail->resource, hour)) {
            days.text[calendar->day[hour]] = weekday_names[calendar->day[hour]][0];
        }
    }
    return days;
}

void resource_detail_draw_terms(const struct resource_detail *detail, struct canvas canvas)
{
    const struct resource *resource = detail->resource;
    const struct week *week = detail->week;
    facts_heading(&canvas, resource->is_offer ? "Offer" : "Owned resource");
    facts_line(&canvas, "For, at", STYLE_TEXT, "%s, %s",
               week->participants[resource->participant].name,
               week->sources[resource->source].name);
    if (resource->supplier[0] != '\0') {
        facts_line(&canvas, "Supplier", STYLE_TEXT, "%s", resource->supplier);
    }
    facts_line(&canvas, "Range", STYLE_STRONG, "%s to %s", facts_amount(resource->pmin, "").text,
               facts_amount(resource->pmax, "MW").text);
    facts_line(&canvas, "Start, no-load hour", STYLE_TEXT, "%s, %s",
               facts_dollars(resource->start_cost, 0).text,
               facts_dollars(resource->no_load_cost, 0).text);
    facts_line(&canvas, "Fuel, energy price", STYLE_TEXT, "%s, %s",
               facts_dollars(resource->fuel_price[first_day(detail)], 2).text,
               facts_dollars(resource->energy_price, 2).text);
    facts_line(&canvas, "Minimum up, down", STYLE_TEXT, "%d h, %d h", resource->min_up,
               resource->min_down);
    facts_line(&canvas, "Ramp up", STYLE_TEXT, "%s",
               facts_amount(resource->ramp_up, "MW/min").text);
    facts_line(&canvas, "AGC, reserves", STYLE_TEXT, "%s, %s",
               facts_amount(resource->agc_mw, "MW").text, resource->reserves ? "yes" : "no");
    if (resource->daily.min_mwh > 0 || resource->weekly.min_mwh > 0) {
        facts_line(&canvas, "Least take: day, week", STYLE_TEXT, "%s, %s",
                   facts_amount(resource->daily.min_mwh, "").text,
                   facts_amount(resource->weekly.min_mwh, "MWh").text);
    }
}

static struct figure curve_tick(const void *context, int point)
{
    const struct resource *resource = context;
    if (point % (CURVE_POINTS / CURVE_TICKS) != 0) {
        return (struct figure){""};
    }
    return facts_amount(round(resource->pmax * point / CURVE_POINTS), point == 0 ? "MW" : "");
}

void resource_detail_draw_curve(const struct resource_detail *detail, struct canvas canvas)
{
    const struct resource *resource = detail->resource;
    int day = first_day(detail);
    double step = resource->pmax / CURVE_POINTS;
    double next[CURVE_POINTS];
    double average[CURVE_POINTS];
    for (int point = 0; point < CURVE_POINTS; point++) {
        double to = step * (point + 1);
        double from = fmax(to - step, resource->pmin);
        double cost = resource_hourly_cost(resource, day, to);
        next[point] =
            to > from ? (cost - resource_hourly_cost(resource, day, from)) / (to - from) : NAN;
        /* Near 0 MW a no-load cost would dwarf the rest of the curve. */
        average[point] =
            to >= fmax(resource->pmin, resource->pmax / CURVE_TICKS) - step / 2 ? cost / to : NAN;
    }
    struct chart chart = {.title = "$/MWh",
                          .count = CURVE_POINTS,
                          .series = {{"next MW", next}, {"average", average}},
                          .cursor = NONE,
                          .tick = curve_tick,
                          .context = resource};
    chart_draw(&chart, canvas);
}

void resource_detail_draw_hours(const struct resource_detail *detail, struct canvas canvas)
{
    const struct calendar *calendar = &detail->week->calendar;
    const struct dispatch *run0 = resource_detail_dispatch(detail, RUN_0);
    const struct dispatch *run1 = resource_detail_dispatch(detail, RUN_1);
    struct series available;
    for (int hour = 0; hour < calendar->hours; hour++) {
        available.at[hour] =
            resource_available(detail->resource, hour) ? resource_hi(detail->resource, hour) : NAN;
    }
    struct chart chart = {.title = "MW",
                          .count = calendar->hours,
                          .series = {{"available", available.at}},
                          .cursor = NONE,
                          .calendar = calendar};
    if (run0 != NULL) {
        chart.series[1] = chart.series[0];
        chart.series[0] = run1 != NULL ? (struct chart_series){"Run 1", run1->mw}
                                       : (struct chart_series){"Run 0", run0->mw};
    }
    chart_draw(&chart, canvas);
}
