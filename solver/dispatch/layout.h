/* The dispatch of a fixed commitment as a linear program. A unit's output in an hour is its least
 * plus segments, cut wherever its cost or what it can hold changes slope. Lower segments are better
 * in every way, so they fill in order and the services need no columns. The exception is a unit
 * with a minimum take, whose flexibility counts against that take. */
#ifndef SOLVER_DISPATCH_LAYOUT_H
#define SOLVER_DISPATCH_LAYOUT_H

#include "solver/dispatch/sifting.h"
#include "solver/search/iterate.h"

/* A unit in an hour. Rows that are not in the program yet are NONE. */
struct slot {
    double least_mw;
    int first_column;
    int end_column;
    int held_column; /* the first of SPEEDS columns of downward services, or NONE */
    int ramp_row[DIRECTIONS];
    int held_row;
};

struct unit_layout {
    struct slot *slots; /* [hour] */
    int energy_row[ENERGY_RULES][PERIODS];
};

struct dispatch_layout {
    const struct model *model;
    struct trajectory *trajectories; /* [unit]: the commitment, and the program's outputs */
    struct sifting sifting;
    struct unit_layout *units;
    int *row_at;       /* [row * hours + hour]: in the program, or NONE */
    int *shortfall_at; /* [shortfall * hours + hour]: its column, or NONE */
};

/* Adds the columns, starting at the trajectories' outputs, which must meet the ramps. */
void layout_start(struct dispatch_layout *layout, const struct model *model,
                  struct trajectory *trajectories);

/* Brings the trajectories up to the program's values. */
void layout_read(struct dispatch_layout *layout);

/* A downward service that has a column, as the program stands. */
double layout_held_mw(const struct dispatch_layout *layout, const struct slot *slot,
                      enum speed speed);

/* Adds the slot's output, times `factor`, to the last row. */
void layout_add_output(struct dispatch_layout *layout, const struct slot *slot, double factor);
void layout_free(struct dispatch_layout *layout);

#endif
