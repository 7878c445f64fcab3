/* Solves with the simplex method's basis matrix B. Most of B is triangular, and is used as it
 * stands. KLU factorises the small nucleus that is left. Each pivot since then is an eta vector,
 * as in the product form of the inverse. */
#ifndef SOLVER_MIP_BASIS_H
#define SOLVER_MIP_BASIS_H

#include "solver/mip/sparse.h"

struct basis_pivot {
    int row;
    int position;
    double inverse;
};

/* Start from {0}. */
struct basis {
    struct sparse columns; /* of B, by position: the caller's to fill before basis_factorise */
    struct sparse rows;
    struct basis_pivot *pivots; /* in the order that solves B x = b */
    int size;
    int nucleus_first; /* its pivots pair rows and positions only to list them */
    int nucleus_end;
    struct nucleus *nucleus;
    struct sparse etas; /* each begins with its position and the inverse of its pivot */
    double *scratch;
    double work; /* about the number of entries that have been visited */
};

/* False if B is singular. */
bool basis_factorise(struct basis *basis);

/* B x = b, with b by row and x by position. It leaves `by_row` zeroed. */
void basis_solve(struct basis *basis, double *by_row, double *by_position);

/* B' y = c, with c by position and y by row. It leaves `by_position` zeroed. */
void basis_solve_transposed(struct basis *basis, double *by_position, double *by_row);

/* Replaces the column at `position` with one for which basis_solve gave `solved`. */
void basis_replace(struct basis *basis, int position, const double *solved);
void basis_free(struct basis *basis);

#endif
