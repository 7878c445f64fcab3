/* Sifting, for a linear program that is too large to hand to GLPK whole, but whose solution is
 * nearly known. Only the working columns go to GLPK; the others wait at a bound until their reduced
 * cost calls them in. Rows can be added between solves, and parts that share no column are solved
 * apart. */
#ifndef SOLVER_DISPATCH_SIFTING_H
#define SOLVER_DISPATCH_SIFTING_H

#include "core/week/calendar.h"
#include "solver/dispatch/lp.h"

struct sifting_column {
    struct lp_column lp;
    int hour;
    bool working;
    bool fresh; /* it has joined since the last solve */
};

struct sifting_row {
    struct lp_row lp;
    int first_entry;
    int end_entry;
    bool fresh;
};

struct sifting_entry {
    int column;
    double value;
};

/* Start from {0}. */
struct sifting {
    struct sifting_column *columns;
    int column_count;
    struct sifting_row *rows;
    int row_count;
    struct sifting_entry *entries;
    int entry_count;
    int pricings;
};

/* `value` is where it starts. It works from the start if that is between its bounds. */
int sifting_add_column(struct sifting *sifting, int hour, double cost, double upper, double value);
void sifting_work(struct sifting *sifting, int column);

/* Entries go to the row that was added last. `dual` is a guess. */
int sifting_add_row(struct sifting *sifting, double least, bool exact, double dual);
void sifting_add_entry(struct sifting *sifting, int column, double value);

/* Puts to work the columns whose reduced cost, at the present duals, is within `near` of 0. */
void sifting_choose(struct sifting *sifting, double near);

/* Solves the parts that have changed. The starting values must leave each part feasible. */
enum status sifting_solve(struct sifting *sifting, const atomic_bool *abandon, struct error *error);

/* Puts to work the waiting columns that would gain more than `tolerance` a unit. False if none. */
bool sifting_price(struct sifting *sifting, double tolerance);
void sifting_free(struct sifting *sifting);

#endif
