/* Cuts that are priced like rows, for the bound: relax and cut (Lucena, Annals of Operations
 * Research 140, 2005). */
#ifndef SOLVER_CUTS_CUT_PRICES_H
#define SOLVER_CUTS_CUT_PRICES_H

#include "solver/cuts/cut.h"
#include "solver/search/step_size.h"
#include "solver/unit/subproblem.h"

struct priced_cut {
    struct cut cut;
    double price;
    double mean; /* its momentum */
    double square;
    double acceleration;
    int idle; /* steps for which it has had no price */
};

/* Start from {0}. */
struct cut_prices {
    struct priced_cut *cuts; /* in the order of their hours */
    int count;
};

/* Takes over the cuts, which are in the order of their hours, without a price. Lets go of those
 * that have been idle for `most_idle` steps. */
void cut_prices_renew(struct cut_prices *prices, struct cut_list *cuts, int most_idle);

/* Those of the band's hours. The result borrows them. */
struct cut_prices cut_prices_within(const struct cut_prices *prices, struct hour_band band);

/* A row's miss relieves the cuts that come of it too, so together they may not be priced above its
 * penalty. Lowers the cuts' prices to that. `scratch` is by row, and zero before and after. */
void cut_prices_limit(struct cut_prices *prices, const struct model *model,
                      const struct hourly *multipliers, struct hourly *scratch);

/* Adds what each unit earns from the cuts, and returns the worth of their needs. */
double cut_prices_offer(const struct cut_prices *prices, struct unit_earnings *earnings);

/* Moves each price by what the trajectories leave the cut short. */
void cut_prices_move(struct cut_prices *prices, const struct trajectory *trajectories,
                     struct step_size step_size);
void cut_prices_copy(struct cut_prices *copy, const struct cut_prices *prices);
void cut_prices_free(struct cut_prices *prices);

#endif
