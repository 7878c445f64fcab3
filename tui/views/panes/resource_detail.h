/* One resource or offer: its present inputs, and what the runs made of it. */
#ifndef TUI_VIEWS_PANES_RESOURCE_DETAIL_H
#define TUI_VIEWS_PANES_RESOURCE_DETAIL_H

#include "tui/actions/opened_week.h"
#include "tui/widgets/canvas.h"

/* It points into the opened week. The runs may be stale and have other resources, so they are
 * matched by name. */
struct resource_detail {
    const struct week *week;
    const struct resource *resource; /* NULL if there is none of that name */
    const struct cycle *cycle;       /* NULL if no run has it */
    int index;                       /* in the cycle's week */
};

struct resource_detail resource_detail_of(const struct opened_week *week, const char *name);

/* NULL unless that run is done. */
const struct dispatch *resource_detail_dispatch(const struct resource_detail *detail,
                                                enum run_id run);

/* $/MWh at Pmax on the first day on which it is available, with fuel and the no-load cost. */
double resource_detail_full_cost(const struct resource_detail *detail);

/* The days on which it is available, such as "S-MTWTF". */
struct figure resource_detail_days(const struct resource_detail *detail);

void resource_detail_draw_terms(const struct resource_detail *detail, struct canvas canvas);
void resource_detail_draw_curve(const struct resource_detail *detail, struct canvas canvas);
void resource_detail_draw_hours(const struct resource_detail *detail, struct canvas canvas);

#endif
