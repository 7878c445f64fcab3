/* The offers that clearly pay. They are admitted in the order of their merit, at prices that only
 * the owned units and the offers before them have set, so an offer that is never admitted has no
 * say in which the others are. */
#ifndef SOLVER_SEARCH_SURE_OFFERS_H
#define SOLVER_SEARCH_SURE_OFFERS_H

#include "solver/search/dual_ascent.h"

/* Makes `sure` the model's problem with only those offers. The caller frees it. */
void sure_offers_choose(struct problem *sure, const struct model *model, struct thread_pool *pool,
                        double fraction_after);

#endif
