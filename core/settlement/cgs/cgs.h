/* Rider CGS for a month: each contract's energy hour by hour, and its supplied capacity. */
#ifndef CORE_SETTLEMENT_CGS_CGS_H
#define CORE_SETTLEMENT_CGS_CGS_H

#include "core/settlement/cgs/contracts.h"
#include "core/settlement/lqf/month.h"

enum {
    CGS_CAPACITY_PLACES = 3
};

/* Energy is in MWh. */
struct cgs_hour {
    bool metered;
    bool tagged;
    struct decimal load;
    struct decimal tag;
    struct decimal supplied;
    struct decimal unserved;
};

struct cgs_account {
    struct cgs_hour *hours;     /* from index 0 */
    struct decimal on_peak_mwh; /* supplied in this month */
    struct decimal rolling_mwh; /* the same over the rolling period */
    int rolling_hours;
    struct decimal supplied_mw; /* Monthly CGS Supplied Capacity */
};

/* A supplier's Total Net Energy in an hour, and what it had scheduled to third parties. */
struct cgs_export {
    bool metered;
    struct decimal mwh;
    struct decimal wholesale_mwh;
};

struct cgs {
    struct cgs_contract contracts[CGS_MOST_CONTRACTS];
    struct cgs_account accounts[CGS_MOST_CONTRACTS];
    int count;
    struct cgs_export *exports; /* by contract and then hour, under each supplier's first */
};

/* VI.B, rounded to the kW. */
struct decimal cgs_supplied_capacity(struct decimal contract_mw, struct decimal on_peak_mwh,
                                     int on_peak_hours);

/* Fills a new `cgs` from a dated month that was priced without an error. It is usable only if no
 * error is added; the caller frees it either way. */
void cgs_build(struct cgs *cgs, const struct month *month, const struct sheet *sheets,
               struct findings *findings);
void cgs_free(struct cgs *cgs);

#endif
