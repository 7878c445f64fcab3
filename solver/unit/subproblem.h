/* One unit's best week against the rows' prices: the step that both the search and the bound
 * repeat. */
#ifndef SOLVER_UNIT_SUBPROBLEM_H
#define SOLVER_UNIT_SUBPROBLEM_H

#include "solver/unit/curve.h"
#include "solver/unit/own_constraints.h"

/* The hours of rows that are near enough to binding to be priced. */
struct active_set {
    uint32_t *blocks;   /* [row] */
    int *flowgate_rows; /* those with any */
    int flowgate_count;
};

/* A row's penalty in the search. Its price is the estimate, kept between its floor and cap. */
struct penalty_term {
    struct hourly estimate; /* the multiplier, plus rho times the shortfall */
    struct hourly rho;
    struct hourly inverse_rho; /* 1 / rho */
};

struct active_term {
    struct term term;
    uint32_t blocks;
};

/* One thread's working memory. */
struct subproblem {
    struct curve curve;
    struct hourly own_slope; /* the curve's, before the rows' prices */
    struct hourly off_cost;
    struct commitment_costs costs;
    const struct model *model;
    const struct unit *unit;
    struct penalty_term *penalties; /* NULL against plain prices */
    struct active_term *terms;
    int term_count;
    struct hourly *flowgate_slopes;
    struct commitment_table table;
    double energy_multipliers[PERIODS];
};

struct subproblem *subproblem_new(const struct model *model);
void subproblem_free(struct subproblem *subproblem);

/* What a unit is paid beside the rows' prices: for an hour on, and for each MW. */
struct unit_earnings {
    struct hourly on;
    struct hourly mw;
};

/* `earnings` may be NULL.
 * Sets `trajectory` to the best against `prices` (by row), takes what it supplies off `shortfall`,
 * and returns its cost less its earnings. No week of the unit's can do better. */
double subproblem_solve_lagrangian(struct subproblem *subproblem, const struct unit *unit,
                                   const struct active_set *active, const struct hourly *prices,
                                   const struct own_constraints *own_multipliers,
                                   const struct unit_earnings *earnings,
                                   struct trajectory *trajectory, struct hourly *shortfall);

enum freedom {
    KEEP_COMMITMENT,
    CHOOSE_COMMITMENT,
};

/* Takes the unit's trajectory out of the penalty terms and puts a better one in. The curve is left
 * with the curvature that the unit met, and `energy_multipliers` with those that keep its maximum
 * energies. */
void subproblem_solve_augmented(struct subproblem *subproblem, const struct unit *unit,
                                const struct active_set *active, struct penalty_term *penalties,
                                const struct own_constraints *own_multipliers, enum freedom freedom,
                                struct trajectory *trajectory);

#endif
