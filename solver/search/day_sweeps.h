/* Takes the best schedule to one that no single day and no pair of days can improve. An exact
 * solution does not depend on the price of an offer that it leaves out, so this step, unlike a
 * chain, keeps a small change to the week from spreading. */
#ifndef SOLVER_SEARCH_DAY_SWEEPS_H
#define SOLVER_SEARCH_DAY_SWEEPS_H

#include "solver/search/relax_and_cut.h"

/* The bound's mean and reduced costs say which states are freed. */
void day_sweeps_run(struct run_search *search, const struct relax_and_cut *bound,
                    double fraction_after);

#endif
