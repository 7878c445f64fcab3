/* A cut: an inequality in one hour's states and outputs that every schedule keeps, but that units
 * which are partly on need not. */
#ifndef SOLVER_CUTS_CUT_H
#define SOLVER_CUTS_CUT_H

#include "solver/model/model.h"

enum {
    MOST_CUT_ROWS = 5
};

/* The unit gives `on` while it is on, plus `slope` for each MW. */
struct cut_term {
    int unit;
    double on;
    double slope;
};

/* A weight below 0 is for a balance row, taken as an upper limit. */
struct weighted_row {
    int row;
    double weight;
};

/* The terms, plus the miss of each row times the size of its weight, add up to `need` or more. */
struct cut {
    int hour;
    double need;
    struct cut_term *terms; /* in the order of the units */
    int term_count;
    struct weighted_row rows[MOST_CUT_ROWS];
    int row_count;
};

/* Start from {0}. */
struct cut_list {
    struct cut *items;
    int count;
};

void cut_list_free(struct cut_list *cuts);

#endif
