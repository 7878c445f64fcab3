/* Moves the items of a week's lists, and mends every index that refers to them. */
#ifndef CORE_WEEK_ORDER_REARRANGE_H
#define CORE_WEEK_ORDER_REARRANGE_H

#include "core/week/week.h"

int week_list_count(const struct week *week, enum week_list list);
const char *week_list_name(const struct week *week, enum week_list list, int index);

/* Sorts a list by `key`, which has one for each item. Items with equal keys keep their order. */
void week_rearrange(struct week *week, enum week_list list, const int64_t *key);

/* Sorts the parts of each point, the elements of each flowgate and the interchanges. */
void week_sort_details(struct week *week);

#endif
