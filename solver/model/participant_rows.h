/* The rows of a participant: its load balance, and each set of its requirements. */
#ifndef SOLVER_MODEL_PARTICIPANT_ROWS_H
#define SOLVER_MODEL_PARTICIPANT_ROWS_H

#include "solver/model/model.h"

void participant_rows_add(struct model *model);

/* What a resource that is on can hold one way: each set of speeds is within its limit, and within
 * the room between the output and `edge_mw`. The hourly figures count the intra-hour amount too. */
struct service_capability {
    double limit_mw[SPEEDS];
    double edge_mw[SPEEDS];
    double offline_mw[SPEEDS]; /* instead, when off */
};

/* `age` is its hours on so far. */
struct service_capability unit_capability(const struct model *model, const struct unit *unit,
                                          enum direction direction, int hour, int age);

#endif
