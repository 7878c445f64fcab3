/* One response factor from a savecase on disk. */
#ifndef TUI_ACTIONS_INPUTS_FACTORS_H
#define TUI_ACTIONS_INPUTS_FACTORS_H

#include "core/week/week.h"

struct factor_request {
    const char *path;
    const struct element *elements; /* monitored and contingent */
    int element_count;
    int source_bus;
    int sink_bus;
    int rules; /* the edition */
};

/* The MW on the monitored elements per MW sent from the source to the sink. It is 0, with a warning
 * among the findings, if the contingency splits the network. */
enum status factors_find(const struct factor_request *request, double *factor,
                         struct findings *findings, struct error *error);

#endif
