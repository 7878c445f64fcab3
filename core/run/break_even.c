#include "core/run/break_even.h"

#include <math.h>

#define MOST_ALLOWANCE 0.25 /* $/MWh */
#define CENTS 100.0

struct break_even break_even_of(const struct prober *prober, int offer, double run0_cost,
                                double noise)
{
    int buyer = prober->problem->resources[offer].participant;
    struct break_even best = {.price = -INFINITY};
    for (int at = 0; at < prober->alternative_count; at++) {
        const struct alternative *alternative = &prober->alternatives[at];
        struct purchase purchase = alternative->purchases[offer];
        if (purchase.mwh <= 0) {
            continue;
        }
        double discount = fmax(fmax(alternative->objective - prober->evaluation->objective, 0),
                               alternative->participant_cost[buyer] - run0_cost) +
                          fmin(noise, MOST_ALLOWANCE * purchase.mwh);
        double price = (purchase.energy_cost - discount) / purchase.mwh;
        if (price > best.price) {
            best = (struct break_even){price, alternative};
        }
    }
    best.price = floor(CENTS * best.price) / CENTS;
    return best;
}
