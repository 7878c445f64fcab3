/* The simplex method's working copy of a program: scaled, with only its active rows, and a basis.
 *
 * The variables are the program's columns and then, for each active row, a logical that equals its
 * activity. Every variable has two finite bounds, so any basis is dual feasible once each nonbasic
 * variable is at the bound that its reduced cost calls for. */
#ifndef SOLVER_MIP_TABLEAU_H
#define SOLVER_MIP_TABLEAU_H

#include "solver/mip/basis.h"

struct tableau_variable {
    double value; /* while it is nonbasic */
    double reduced_cost;
    double lower;
    double upper;
    int position; /* in the basis, or NONE */
};

struct tableau_position {
    double value;
    double lower;
    double upper;
    double weight; /* of dual steepest edge: the squared length of its row of the inverse */
    int variable;
};

struct tableau_row {
    int row; /* in the program */
    double scale;
    int idle; /* solves in a row that have left it slack */
};

struct tableau {
    const struct program *program;
    int column_count;
    int row_count;
    int row_capacity;
    double *scales;      /* [column]: the program's units in one of ours */
    double perturbation; /* of each cost, as a share of it */
    struct tableau_row *active;
    struct sparse rows;
    struct sparse columns;
    struct tableau_variable *variables;
    struct tableau_position *positions;
    struct basis basis;
    bool factorised;
    double objective; /* at the perturbed costs */

    /* The first two are zero between uses. */
    double *by_row;
    double *by_position;
    double *duals;
    double *solved;
};

/* With no active row. The program must outlive it, and may only gain rows. */
void tableau_start(struct tableau *tableau, const struct program *program);
void tableau_free(struct tableau *tableau);

void tableau_activate(struct tableau *tableau, int row);

/* Lets go of the lazy rows that have been idle for longer than this. */
void tableau_release(struct tableau *tableau, int most_idle);

/* Holds a binary column between those bounds. */
void tableau_bound(struct tableau *tableau, int column, double lower, double upper);

/* Adds a variable's column, so many times, to `by_row`. */
void tableau_scatter(struct tableau *tableau, int variable, double times);

/* Factorises the basis, and works out the reduced costs and the values afresh. */
void tableau_refresh(struct tableau *tableau);

/* Works out only the values, as is enough after a change of bounds. */
void tableau_settle(struct tableau *tableau);

/* A lower bound on the cost within the present bounds. It is worked out from the true costs and
 * the basis's duals by weak duality, so it holds however inexact those are. `reduced_costs`, if
 * not NULL, gets each column's. */
double tableau_safe_bound(struct tableau *tableau, double *reduced_costs);

/* The columns' values, in the program's units. */
void tableau_values(const struct tableau *tableau, double *values);

#endif
