/* The linear relaxation of a program, which takes in the lazy rows that it misses. */
#ifndef SOLVER_MIP_RELAXATION_H
#define SOLVER_MIP_RELAXATION_H

#include <stdatomic.h>

#include "solver/mip/dual_simplex.h"

struct linear_relaxation {
    struct dual_simplex simplex;
    const atomic_bool *abandon;
    double most_work;
    double *values;        /* [column] */
    double *reduced_costs; /* [column]: those that go with `bound` */
    double bound;          /* safe, whatever the result; INFINITY if there is no solution */
    int known_rows;        /* of the program */
    int solves;
};

void linear_relaxation_start(struct linear_relaxation *relaxation, const struct program *program,
                             const atomic_bool *abandon);
void linear_relaxation_free(struct linear_relaxation *relaxation);

/* SIMPLEX_CUT_OFF only if the safe bound has reached the cutoff. `exactly` takes the perturbation
 * off the costs, so that an optimal bound is not short by it. SIMPLEX_UNFINISHED if it is abandoned
 * or has used up `most_work`. */
enum simplex_result linear_relaxation_solve(struct linear_relaxation *relaxation, double cutoff,
                                            bool exactly);

static inline double linear_relaxation_work(const struct linear_relaxation *relaxation)
{
    return relaxation->simplex.tableau.basis.work;
}

#endif
