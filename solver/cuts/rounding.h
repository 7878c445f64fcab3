/* Mixed-integer rounding (Marchand and Wolsey, Operations Research 49, 2001) of a knapsack:
 * sizes times states, plus a continuous amount that is never negative, add up to a need or more. */
#ifndef SOLVER_CUTS_ROUNDING_H
#define SOLVER_CUTS_ROUNDING_H

#include <stdbool.h>

/* A state that is a fraction at the point to be cut off. */
struct knapsack_item {
    double size;
    double value;
    bool complemented; /* it is counted down from on */
};

struct knapsack {
    struct knapsack_item *items;
    int count;
    double need;       /* less the sizes of the states that are wholly on */
    double continuous; /* at the point */
};

struct rounding {
    double divisor;
    double remainder; /* of the need, once the complemented items are taken off */
    double need;
    double depth; /* how far the point is cut off, in states; 0 if it is not */
};

/* The deepest rounding found. It leaves the items complemented for it. */
struct rounding rounding_choose(struct knapsack *knapsack);

/* What a size becomes. The continuous amount stays as it is. */
double rounding_apply(const struct rounding *rounding, double size);

#endif
