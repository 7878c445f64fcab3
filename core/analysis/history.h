/* The flowgates that bind, over several weeks. A flowgate binds in an hour in which it has a shadow
 * price: more room on it would have lowered the cost. */
#ifndef CORE_ANALYSIS_HISTORY_H
#define CORE_ANALYSIS_HISTORY_H

#include "core/base/listing.h"
#include "core/run/prices.h"

/* Start from {0}. */
struct binding_history {
    struct binding_flowgate *flowgates;
    int count;
    struct names names;
};

/* Adds the prices of a week's Run 1. Add the latest week first. */
void history_add_week(struct binding_history *history, const char *name, const struct week *week,
                      const struct prices *prices);

/* Fills a new listing: flowgate, weeks, hours, mean_price, highest_price, last_week. The one that
 * bound in the most weeks comes first, and among equals that with the most hours. */
void history_list(const struct binding_history *history, struct listing *listing);
void history_free(struct binding_history *history);

#endif
