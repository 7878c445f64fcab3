/* The all-in price at which a refused offer would have won. It takes the place of the offer's
 * energy price and fuel; its start and no-load costs stay as offered. */
#ifndef CORE_RUN_BREAK_EVEN_H
#define CORE_RUN_BREAK_EVEN_H

#include "core/run/probe.h"

struct break_even {
    double price;                    /* in whole cents; -INFINITY if no alternative buys from it */
    const struct alternative *proof; /* valid until the next probe */
};

/* The highest price at which one of the alternatives is cheaper than the prober's pass, by the
 * noise or by 25 cents a MWh, and passes the buyer's Hold Harmless test against `run0_cost`, which
 * may be INFINITY. A probe at that price finds the alternative that raises it most, so a few in a
 * row come close to the highest of all (Dinkelbach's method). */
struct break_even break_even_of(const struct prober *prober, int offer, double run0_cost,
                                double noise);

#endif
