/* A what-if: the weekly cycle again on a changed copy of the inputs. */
#ifndef CORE_ANALYSIS_WHAT_IF_H
#define CORE_ANALYSIS_WHAT_IF_H

#include "core/run/cycle.h"

enum change_kind {
    CHANGE_PRICE,  /* the energy_price of the offer or resource `subject` becomes `value` */
    CHANGE_LIMIT,  /* the flowgate's TTC, or the pocket's import limit, becomes `value` */
    CHANGE_OUT,    /* the offer or resource is out of service */
    CHANGE_IN,     /* an offer that validation removed takes part; any other offer has to run */
    CHANGE_CELL,   /* `column` of `table` becomes `value` in the rows that `subject` picks */
    CHANGE_ALL_IN, /* a price with the fuel in it: each MWh of `subject` costs just `value` */
    CHANGE_KIND_COUNT,
};

extern const char *const change_kind_names[CHANGE_KIND_COUNT]; /* "price" */

/* As a person typed it. The text is borrowed, and a part that does not apply may be NULL. */
struct change {
    enum change_kind kind;
    /* For a cell: the rows with this in their first column; else "#3" is the third row. */
    const char *subject;
    const char *value;
    const char *table; /* "offers" */
    const char *column;
    int from_hour; /* from 1, for a flowgate's limit, an outage or hourly rows; 0 for the first */
    int to_hour;   /* 0 for the last */
};

/* Makes the changes in a copy of the official submission, or refuses one and says why. */
enum status what_if_edit(struct submission *copy, const struct cycle *official,
                         const struct change *changes, int change_count, struct error *error);

struct variant {
    struct cycle cycle;
    /* Run 1's objective if the resources that no change names keep their official commitment. No
     * search has gone into it, and so none of a search's noise. INFINITY if there is none. */
    double held_objective;
};

/* Runs the cycle on the study of that copy, starting from the official schedules. Run 0 is kept as
 * it is if only offers changed. On STATUS_OK the caller frees its cycle; a cancel is a failure. */
enum status what_if_run(struct variant *variant, struct study *study, const struct cycle *official,
                        const struct change *changes, int change_count,
                        const struct cycle_driver *driver, dispatch_function dispatch,
                        struct error *error);

#endif
