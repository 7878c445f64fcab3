/* Chooses a neighbourhood of the best schedule in which a gain is likely. */
#ifndef SOLVER_SEARCH_NEIGHBOURHOOD_CHOICE_H
#define SOLVER_SEARCH_NEIGHBOURHOOD_CHOICE_H

#include "solver/exact/formulation.h"
#include "solver/search/relax_and_cut.h"

/* States are freed where the best schedule differs from the guides: some of the elite schedules,
 * and perhaps a bound's mean. */
struct neighbourhood_plan {
    struct stretches hours;
    unsigned parents;                  /* a bit for each of the search's elite */
    const struct trajectory *mean;     /* [unit], or NULL */
    const struct relax_and_cut *bound; /* whose least reduced costs free the rest, or NULL */
    int states;                        /* about the most that are freed */
    uint64_t seed;
};

/* Draws the hours and the parents. Successive seeds spread over the week. */
struct neighbourhood_plan neighbourhood_draw(struct run_search *search, int longest_hours,
                                             int states);

/* The caller frees `free`, which is NULL if the guides leave nothing in doubt. */
struct neighbourhood neighbourhood_choose(const struct run_search *search,
                                          const struct neighbourhood_plan *plan);

#endif
