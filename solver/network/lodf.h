/* A flowgate's flow after its contingency, as a sum of flows before it, weighted by their line
 * outage distribution factors (LODF). So one factorisation of the whole network serves every
 * contingency. */
#ifndef SOLVER_NETWORK_LODF_H
#define SOLVER_NETWORK_LODF_H

#include "solver/network/elements.h"
#include "solver/network/grid.h"

struct lodf_term {
    int from; /* buses */
    int to;
    double weight; /* of the difference of their angles */
};

/* {0} reads 0 whatever flows. */
struct lodf {
    struct lodf_term *terms;
    int term_count;
    double shift_mw; /* what the shifts of its own branches add to a reading */
    bool islanded;   /* the contingency splits the network; there are then no terms */
};

/* STATUS_REFUSED for too many contingent elements, or a contingency after which the equations have
 * no solution. Free the sum whatever the status. */
enum status lodf_build(struct lodf *lodf, const struct grid *grid,
                       const struct located_element *elements, int count, struct error *error);

/* MW at angles from grid_solve, without `shift_mw`. */
double lodf_flow(const struct lodf *lodf, const double *angles);
void lodf_free(struct lodf *lodf);

#endif
