/* What each thing in a week is like, its name apart, as the keys and links of a ranking. */
#ifndef CORE_WEEK_ORDER_TRAITS_H
#define CORE_WEEK_ORDER_TRAITS_H

#include "core/base/ranking.h"
#include "core/week/week.h"

/* All the lists as the items of one ranking. */
struct week_ranking {
    const struct week *week;
    struct ranking ranking;
    int first[LIST_COUNT + 1]; /* the item that stands for each list's index 0 */
};

/* Ranks by everything but names. The caller frees `ranking`. Prices come last, so that a change of
 * price moves a resource only among those that differ from it in nothing else. */
void traits_rank(struct week_ranking *ranked, const struct week *week);

#endif
