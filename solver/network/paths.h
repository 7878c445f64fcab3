/* The reservations that are part of the fixed flow: confirmed point-to-point service, and the
 * network service of customers that take no part in the runs (7.4). */
#ifndef SOLVER_NETWORK_PATHS_H
#define SOLVER_NETWORK_PATHS_H

#include "core/run/validation.h"
#include "core/week/network.h"
#include "solver/network/case_report.h"

struct path {
    const struct reservation *reservation;
    int source; /* points */
    int sink;
    int customer; /* the Non-PNC whose load caps it; NONE for point-to-point service */
};

struct paths {
    struct path *items; /* oldest first */
    int count;
};

/* Warns of each that is left out because its source or sink is no point. */
void paths_list(struct paths *paths, const struct week *week, const struct validation *validation,
                struct findings *findings);

bool path_in_hours(const struct path *path, const struct case_hours *hours);
struct place path_place(const struct path *path, const struct week *week, const char *column);

/* Adds their flows to `fixed_mw[flowgate]` in the report's hours. `island_of` is by point. */
void paths_add_flows(struct series *fixed_mw, int flowgate_count, const struct paths *paths,
                     const struct factor_set *set, const int *island_of,
                     struct case_report *report);
void paths_free(struct paths *paths);

#endif
