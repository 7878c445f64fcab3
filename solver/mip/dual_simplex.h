/* The dual simplex method, with steepest-edge pricing and a ratio test that flips bounds
 * (Koberstein, "The dual simplex method, techniques for a fast and stable implementation", 2005).
 *
 * Branch and bound needs from it what GLPK's interface does not offer: a trial of a few pivots that
 * is then undone, and a count of work that is the same on every machine. */
#ifndef SOLVER_MIP_DUAL_SIMPLEX_H
#define SOLVER_MIP_DUAL_SIMPLEX_H

#include "solver/mip/tableau.h"

enum simplex_result {
    SIMPLEX_OPTIMAL,
    SIMPLEX_INFEASIBLE, /* proven by interval arithmetic on one row of the tableau */
    SIMPLEX_CUT_OFF,    /* the objective has reached the cutoff */
    SIMPLEX_UNFINISHED,
};

struct dual_simplex {
    struct tableau tableau;
    double tolerance;  /* by which a scaled value may pass its bound */
    int capacity;      /* of the arrays below, in variables */
    double *pivot_row; /* [variable]; zero but for those in `touched` */
    int *touched;
    int touched_count;
    struct breakpoint *breakpoints;
    double *inverse_row; /* [row] */
    double *spare;       /* [position] */
    struct tableau_variable *saved_variables;
    struct tableau_position *saved_positions;
};

void simplex_start(struct dual_simplex *simplex, const struct program *program);
void simplex_free(struct dual_simplex *simplex);

/* Carries on from the present basis, under the present rows and bounds. */
enum simplex_result simplex_solve(struct dual_simplex *simplex, double cutoff, int most_pivots);

/* From an optimal basis, holds a basic binary column at `value` for a few pivots, and undoes them.
 * Returns the objective that they reached. A result of `cutoff` or more is a safe bound. */
double simplex_try(struct dual_simplex *simplex, int column, double value, double cutoff,
                   int most_pivots);

/* Fills `inverse_row` and `pivot_row` for a position: the variables times the latter add up to 0.
 */
void simplex_row(struct dual_simplex *simplex, int position);

#endif
