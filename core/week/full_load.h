/* What a MWh costs at full output. It is the one figure by which any two resources compare, however
 * their costs are given. */
#ifndef CORE_WEEK_FULL_LOAD_H
#define CORE_WEEK_FULL_LOAD_H

#include "core/week/week.h"

/* $/MWh at pmax on its dearest day, without starts; 0 for a resource of 0 MW. */
double full_load_cost(const struct week *week, const struct resource *resource);

/* The median of the owned resources, or of the offers, that cost anything; 0 if none does. */
double full_load_median(const struct week *week, bool of_offers);

/* Whether a cost is far enough from the median to be worth a look. 0 is not: it was meant. */
bool full_load_outlier(double cost, double median);

#endif
