/* An offer's margin, and when a margin is too small for the search to be sure of its sign. */
#ifndef CORE_RUN_CLOSE_CALLS_H
#define CORE_RUN_CLOSE_CALLS_H

#include <stdbool.h>

/* What a thorough run found out about one offer. {0} is nothing. */
struct margin {
    bool sought;
    bool won; /* the result that was reversed */
    /* By which the best schedule found with the opposite result is dearer; INFINITY if none is. */
    double dollars;
    bool close_call;
    /* Of an offer that lost: the all-in $/MWh at which it would have won. -INFINITY if no price
     * of 0 or more would do, and NAN if that was not worked out. */
    double break_even;
};

/* The search's noise in dollars: how far above the best schedule a thorough run may be expected to
 * end. `gained` is what probes took off it afterwards, and `unproven` its proven gap in dollars. */
double close_calls_noise(double production_cost, double gained, double unproven);

/* Marks the margins that are within the noise: the smallest of them, if more than a fifth of the
 * week's `count` offers are. Equal margins are marked alike. */
void close_calls_mark(struct margin *margins, int count, double noise);

#endif
