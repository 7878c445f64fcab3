/* What each flowgate cost in the week, and what the offers did to its flow. Each function that
 * takes a listing starts a new one, which the caller frees. */
#ifndef CORE_ANALYSIS_CONGESTION_H
#define CORE_ANALYSIS_CONGESTION_H

#include "core/run/cycle.h"

/* flowgate, cost, run0_cost, hours, highest_price, change_mw, time, hour, monitored, contingent.
 * One row for each flowgate, the costliest first. Its congestion cost is its shadow price times its
 * limit, over the hours in which it binds. The figures are those of the last run that is done, and
 * `change_mw` is Run 1's flow less Run 0's in the hour of congestion_hour. */
void congestion_list(const struct cycle *cycle, struct listing *listing);

/* The flowgate's costliest hour in the last run; if it never binds, the hour nearest its limit. */
int congestion_hour(const struct cycle *cycle, int flowgate);

/* resource, kind, change_mw, run0_mw, run1_mw, factor, participant. Both runs must be done. It has
 * each offer and each owned resource (displaced or raised) whose change of output moves the flow in
 * that hour, the largest first. `change_mw` is rounded so that it adds up to exactly Run 1's flow
 * less Run 0's, as those are printed. */
void congestion_list_change(const struct cycle *cycle, int flowgate, int hour,
                            struct listing *listing);

/* The flowgate's lines, and the sums of that listing, in sentences. The caller frees them. */
char *congestion_change_text(const struct cycle *cycle, int flowgate, int hour);

#endif
