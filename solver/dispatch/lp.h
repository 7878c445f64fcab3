/* The one way to GLPK. */
#ifndef SOLVER_DISPATCH_LP_H
#define SOLVER_DISPATCH_LP_H

#include <stdatomic.h>
#include <stdbool.h>

#include "core/base/status.h"

enum basis_status {
    AT_LOWER,
    AT_UPPER,
    IN_BASIS
};

/* A variable from 0 to `upper`. */
struct lp_column {
    double cost;
    double upper; /* may be INFINITY */
    double value;
    enum basis_status status;
};

/* Its entries add up to `least` or more, or exactly. */
struct lp_row {
    double least;
    bool exact;
    double dual;
    enum basis_status status;
};

/* Rows and columns count from 0 here. */
struct lp_entry {
    int row;
    int column;
    double value;
};

struct lp {
    struct lp_column *columns;
    int column_count;
    struct lp_row *rows;
    int row_count;
    struct lp_entry *entries;
    int entry_count;
};

/* Minimises the cost from the given statuses, and fills in values, duals and statuses. Whatever
 * goes wrong inside GLPK is a STATUS_FAILED; so is `abandon` becoming true. */
enum status lp_solve(struct lp *lp, const atomic_bool *abandon, struct error *error);

/* Frees what GLPK keeps for the calling thread. */
void lp_release(void);

#endif
