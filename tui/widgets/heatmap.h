/* The hours of a week beside each row of a table, so that a map is sorted, searched and filtered
 * like any table. Where several hours share a cell, it shows the one that stands out most. */
#ifndef TUI_WIDGETS_HEATMAP_H
#define TUI_WIDGETS_HEATMAP_H

#include "tui/widgets/chart.h"
#include "tui/widgets/table.h"

struct heat {
    const char *mark; /* one column wide; meaning never rests on the style alone */
    enum style style;
    double weight; /* how much it stands out */
    double value;  /* written out at the closest zoom, unless it is NAN */
};

enum heat_zoom {
    ZOOM_WEEK, /* the whole week fits */
    ZOOM_HOURS,
    ZOOM_FIGURES,
};

/* Start from {0}. The owner sets the first three. */
struct heatmap {
    const struct calendar *calendar;
    struct heat (*heat)(const void *context, int row, int hour); /* a row of the table's listing */
    const void *context;
    enum heat_zoom zoom;
    int step;                  /* hours in a cell, as last drawn */
    int first_cell;            /* scrolled off to the left */
    struct hour_places places; /* as last drawn */
};

void heatmap_draw(struct heatmap *map, struct table *table, int hour, struct canvas canvas);

/* The hour that stands out most in the cell that is `cells` away from the cell of `hour`. */
int heatmap_move(const struct heatmap *map, int row, int hour, int cells);

/* The hour of the row that stands out most. */
int heatmap_peak(const struct heatmap *map, int row);

/* Fills a new listing with the rows that are shown, each followed by its value in every hour. */
void heatmap_list(const struct heatmap *map, const struct table *table, struct listing *listing);

#endif
