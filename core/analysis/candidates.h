/* The adjustments that are worth a redispatch for a flexibility shortfall. A redispatch of a large
 * week takes about a second, so they are first judged from ranges and prices alone. */
#ifndef CORE_ANALYSIS_CANDIDATES_H
#define CORE_ANALYSIS_CANDIDATES_H

#include "core/analysis/adjustment.h"
#include "core/analysis/shortfall.h"

struct remedy_candidate {
    struct adjustment adjustment;
    double left_mw; /* the shortfall that it is likely to leave in the worst hour */
    double cost;    /* at the final prices, with the change in start costs */
    int turn;       /* how many of the same resource's come before it */
};

struct remedy_candidates {
    struct remedy_candidate *items; /* the promising ones, in the order in which to try them */
    int count;
    int considered;
    int allowed;
};

/* The caller frees the items. */
struct remedy_candidates candidates_find(const struct cycle *cycle,
                                         const struct flexibility_shortfall *shortfall);

#endif
