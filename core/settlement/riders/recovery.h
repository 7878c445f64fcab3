/* The riders that collect an approved amount. RCE-2 and RCE-3 end with the month in which theirs
 * has been billed (IV). What RPCEA collects over or under its own goes to the fuel balance (V). */
#ifndef CORE_SETTLEMENT_RIDERS_RECOVERY_H
#define CORE_SETTLEMENT_RIDERS_RECOVERY_H

#include "core/settlement/rates.h"

/* Checks recovery.csv. Here and below, errors go to the tariff's findings. */
void recovery_check(const struct sheet *sheet, const struct tariff *tariff);

/* Whether the months before the tariff's have billed the rider's approved amount. False if the
 * sheet has none of them. */
bool recovery_complete(const struct sheet *sheet, const struct tariff *tariff, const char *rider);

/* Fills a new listing with each rider's months in order, and RPCEA's true-up after its last. */
void recovery_list(const struct sheet *sheet, const struct tariff *tariff, struct listing *listing);

#endif
