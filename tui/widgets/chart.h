/* A chart of values in a row, such as the hours of a week or a month. Where several values share
 * a column, it shows the highest; where all are at or below 0, the lowest. */
#ifndef TUI_WIDGETS_CHART_H
#define TUI_WIDGETS_CHART_H

#include "core/week/calendar.h"
#include "tui/widgets/canvas.h"

enum {
    CHART_MOST_SERIES = 3
};

struct chart_series {
    const char *label;
    const double *values; /* NULL for no series; a value that is not finite is left out */
};

/* Where a heat map has put the hours. */
struct hour_places {
    int column[WEEK_HOURS]; /* of the window, at which the hour's cell starts; 0 out of sight */
    int width;              /* of a cell */
};

struct chart {
    const char *title; /* with the unit; may be NULL */
    int count;
    /* The first is drawn as bars and the others as lines of marks over it. */
    struct chart_series series[CHART_MOST_SERIES];
    int cursor;     /* the value that is pointed at and spelt out in the legend, or NONE */
    int decimals;   /* of the legend's figures */
    double over_by; /* above 0: marks the bars that exceed the second series by more than this */
    const struct hour_places *places; /* puts each hour under its cell of a map; may be NULL */
    /* Labels the axis with the days. If it is NULL, `tick` labels a value or gives "". */
    const struct calendar *calendar;
    struct figure (*tick)(const void *context, int index);
    const void *context;
};

/* It needs 4 rows: the legend, the plot and the axis. */
void chart_draw(const struct chart *chart, struct canvas canvas);

#endif
