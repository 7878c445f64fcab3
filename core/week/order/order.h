/* The order of a week's lists. The solver's search and every sum follow it, so it comes from what
 * the things are, and never from their rows in the files. Names count only between things that are
 * alike in everything else, where either order gives the same figures. */
#ifndef CORE_WEEK_ORDER_ORDER_H
#define CORE_WEEK_ORDER_ORDER_H

#include "core/week/week.h"

/* Puts a week that has just been read in order, and finds its twins. Larger participants come
 * first. Owned resources come before offers, each by participant and with the larger first. */
void week_order(struct week *week);

/* Orders a changed copy of `model` as that is ordered, so that the two share their indices. What
 * the model lacks comes last. */
void week_order_like(struct week *week, const struct week *model);

/* Whether the indices of a schedule and its prices mean the same things in both weeks. */
bool week_same_order(const struct week *week, const struct week *other);

#endif
