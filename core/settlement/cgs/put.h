/* The QF put amount of a CGS supplier (Appendix A, paragraph J): what it exports beyond its
 * contracts and its wholesale sales. Schedule LQF pays for that, from the rows of qf.csv. */
#ifndef CORE_SETTLEMENT_CGS_PUT_H
#define CORE_SETTLEMENT_CGS_PUT_H

#include "core/settlement/cgs/cgs.h"

/* Fills a new listing with each supplier's month, or with its hours. `only` is the index of a
 * contract, for its supplier alone, or NONE. It warns where qf.csv has another amount. */
void cgs_list_put(const struct cgs *cgs, const struct month *month, int only, bool hourly,
                  struct listing *listing, struct findings *findings);

#endif
