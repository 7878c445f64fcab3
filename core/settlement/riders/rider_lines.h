/* The riders on retail customers' bills for a month. */
#ifndef CORE_SETTLEMENT_RIDERS_RIDER_LINES_H
#define CORE_SETTLEMENT_RIDERS_RIDER_LINES_H

#include "core/settlement/rates.h"

/* Fills a new listing with the bill of each row of customers.csv; errors go to the tariff's
 * findings. A proposed rider that would fall on a whole class is named, and is billed only if
 * `with_proposed`. `recovery` is recovery.csv, which may be without rows. */
void rider_lines_list(const struct sheet *customers, const struct sheet *recovery,
                      const struct tariff *tariff, bool with_proposed, struct listing *listing);

#endif
