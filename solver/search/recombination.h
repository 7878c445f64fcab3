/* Improves the best schedule by solving neighbourhoods of it exactly. A neighbourhood is a stretch
 * of hours in which every output is free, and a few units' states too. */
#ifndef SOLVER_SEARCH_RECOMBINATION_H
#define SOLVER_SEARCH_RECOMBINATION_H

#include "solver/search/neighbourhood_choice.h"

/* Searches the neighbourhoods side by side, each with that much work, and takes their gains. Each
 * is a step of the pool's job. */
void recombination_round(struct run_search *search, const struct neighbourhood_plan *plans,
                         int count, double work);

#endif
