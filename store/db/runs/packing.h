/* A solution's numbers as bytes that mean the same on every machine.
 *
 * The bytes are runs of equal numbers: a count from 1 to 255, then an IEEE 754 double, low byte
 * first. The numbers are series of 168 hours. Each resource has on, mw and the six held services;
 * then each participant has its marginal cost and seven service prices; then come the shadow prices
 * of each flowgate, each pocket and each source. Each list is in the order in which the week's
 * files give it, which no release changes. */
#ifndef STORE_DB_RUNS_PACKING_H
#define STORE_DB_RUNS_PACKING_H

#include "core/run/solution.h"

/* Appends the schedule and the prices. */
void packing_write(struct buffer *bytes, const struct solution *solution, const struct week *week);

/* Starts and fills the schedule and the prices, which the caller frees either way. False unless the
 * bytes hold exactly the numbers of such a week. */
bool packing_read(struct solution *solution, const struct week *week, const char *bytes,
                  size_t size);

#endif
