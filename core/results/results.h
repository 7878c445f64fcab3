/* The results of a week as listings, for screens, subcommands and packages alike. Each function
 * starts a new listing, which the caller frees. One whose run is not done has its columns and no
 * rows. Hours and days count from 1, and `time` is the hour as "Mon HE16". */
#ifndef CORE_RESULTS_RESULTS_H
#define CORE_RESULTS_RESULTS_H

#include "core/base/listing.h"
#include "core/run/cycle.h"

/* Amounts that are worked out; a schedule's own have MW_DECIMALS. */
enum {
    AMOUNT_DECIMALS = 4,
    PRICE_DECIMALS = KEPT_PRICE_DECIMALS,
    DOLLAR_DECIMALS = 2,
};

typedef void (*study_lister)(const struct study *study, struct listing *listing);
typedef void (*cycle_lister)(const struct cycle *cycle, struct listing *listing);
typedef void (*run_lister)(const struct cycle *cycle, enum run_id run, struct listing *listing);

/* reason, subject, hour, time, reserved_mw, offered_mw, limit_mw, over_mw, hours_over, offers */
void results_oversells(const struct study *study, struct listing *listing);

/* participant, hour, time, owned_mw, required_mw, margin_mw, participating, attested, takes_part */
void results_sufficiency(const struct study *study, struct listing *listing);

/* run, pass, objective, production_cost, lower_bound, seconds, gap_percent, outcome, note */
void results_passes(const struct cycle *cycle, struct listing *listing);

/* offer, status, reason, participant, supplier, source, offered_mw, granted_mw, mwh, cost,
 * energy_only, close_call, margin, can_win, break_even. Before Run 1 only a removed offer has a
 * status. The last four are a thorough run's, and the last two a refused offer's. */
void results_offers(const struct cycle *cycle, struct listing *listing);

/* offer, day, mw, date, participant */
void results_grants(const struct cycle *cycle, struct listing *listing);

/* participant, run0_cost, run1_cost, passed, savings, close_call, served_mwh; for each that takes
 * part */
void results_hold_harmless(const struct cycle *cycle, struct listing *listing);

/* constraint, subject, hour, time, missed_mw, submitted_mw, relaxed_mw, participant */
void results_relaxations(const struct cycle *cycle, struct listing *listing);

/* One row: production_cost_savings, objective_savings, proven_least, proven_most, bought_mwh,
 * relaxed_penalties */
void results_savings(const struct cycle *cycle, struct listing *listing);

/* resource, hour, on, mw, the six held services, participant; rows of zeros are left out */
void results_dispatch(const struct cycle *cycle, enum run_id run, struct listing *listing);

/* resource, participant, kind, hours_on, starts, mwh, cost; for each resource in the run */
void results_resources(const struct cycle *cycle, enum run_id run, struct listing *listing);

/* constraint, subject, hour, amount, time, penalty_cost, kind, participant (if it is one's own) */
void results_violations(const struct cycle *cycle, enum run_id run, struct listing *listing);

/* flowgate, hour, flow_mw, limit_mw, fixed_mw, submitted_mw; for each enforced hour */
void results_flows(const struct cycle *cycle, enum run_id run, struct listing *listing);

/* participant, hour, marginal_cost, and the price of each of the seven services */
void results_prices(const struct cycle *cycle, enum run_id run, struct listing *listing);

/* Whether each participant's prices follow from its own costs alone. Where a flowgate, pocket or
 * plant limit binds, they hold its shadow price, which gives away another's marginal cost. */
bool results_prices_are_private(const struct cycle *cycle);

/* kind (flowgate, pocket or plant), subject, hour, shadow_price; where it is above 0 */
void results_shadow_prices(const struct cycle *cycle, enum run_id run, struct listing *listing);

/* source, participant, hour, marginal_value; for each participant's resources and offers */
void results_source_values(const struct cycle *cycle, enum run_id run, struct listing *listing);

#endif
