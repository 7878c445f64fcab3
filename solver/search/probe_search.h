/* The short search of EFFORT_PROBE: the best schedule near a start that has been disturbed. */
#ifndef SOLVER_SEARCH_PROBE_SEARCH_H
#define SOLVER_SEARCH_PROBE_SEARCH_H

#include "solver/search/rounds.h"

/* The start's states may break their units' rules, and its outputs need not meet the load. */
enum status probe_search_run(struct run_search *search, const struct schedule *start,
                             struct error *error);

#endif
