/* What a finished Run 1 gives each offer (6.2), and what it saves. */
#ifndef CORE_RUN_AWARDS_H
#define CORE_RUN_AWARDS_H

#include "core/run/cycle.h"

enum offer_status {
    OFFER_CONFIRMED,
    OFFER_REFUSED,
    OFFER_REMOVED,
    OFFER_STATUS_COUNT
};

extern const char *const offer_status_names[OFFER_STATUS_COUNT]; /* "CONFIRMED" */

struct award {
    enum offer_status status;
    unsigned reasons; /* of its removal */
    double grant_mw[WEEK_DAYS];
    double most_grant_mw; /* of any day */
    double mwh;
    double cost;
    struct margin margin; /* {0} too once an adjustment or a rejection has changed its result */
};

/* The most that an offer offers in any hour of the day, which is what is requested for it. */
double award_offered_mw(const struct resource *offer, const struct calendar *calendar, int day);

/* The most that it runs at in any hour of the day, which is its grant if the week is approved. */
double award_selected_mw(const struct dispatch *dispatch, const struct calendar *calendar, int day);

/* In a rejected week every offer is refused, and has no grant, energy or cost. */
struct award award_of(const struct cycle *cycle, int resource);

/* Whether a thorough Run 1 has left an offer of its last pass without a margin or a price. */
bool awards_lack_margins(const struct cycle *cycle);

/* Run 0 less Run 1. The true saving in the objective lies between `least` and `most`: the two
 * runs' bounds prove it. */
struct savings {
    double production_cost;
    double objective;
    double least;
    double most;
    double bought_mwh;
    double relaxed; /* the part of `objective` that is Run 0's penalties on what was relaxed */
};

/* Needs both runs. */
struct savings savings_of(const struct cycle *cycle);

/* How far the objective may be above the optimum, as a percentage of the objective. */
double gap_percent(double objective, double lower_bound);

#endif
