/* An offer beside the prices of Run 1's final pass: what its energy costs, and what it is worth. */
#ifndef CORE_ANALYSIS_WHY_APPRAISAL_H
#define CORE_ANALYSIS_WHY_APPRAISAL_H

#include "core/run/awards.h"

/* Prices closer than this, in $/MWh, are the same price to a person. */
#define SAME_PRICE 0.005

struct appraisal {
    const struct week *week;
    const struct run *run;
    int index; /* among the resources */
    const struct resource *offer;
    const struct dispatch *dispatch;
    const struct participant_prices *prices;
    bool for_participant; /* so its reasons give no prices, flows or figures of others */
    struct award award;
    double offered_mw[WEEK_DAYS];
    double selected_mw[WEEK_DAYS]; /* by Run 1; the award's grants, unless the week is rejected */
    struct series value;           /* $/MWh at its source */
    struct series congestion; /* $/MWh that flowgates and its plant's limit take off that value */
    int flowgate[WEEK_HOURS]; /* the one that takes most; NONE if none does, or its plant's limit */
};

void appraisal_make(struct appraisal *appraisal, const struct cycle *cycle, int offer);

/* The $/MWh of a resource's next MW above `mw`, and the output at which that price ends. */
struct cost_step {
    double price;
    double to_mw;
};

struct cost_step cost_step_above(const struct resource *resource, int day, double mw);

/* Its lowest cost per MWh in an hour in which it is available, without the start. */
double appraisal_average_cost(const struct appraisal *appraisal, int hour);

/* The output that earns most in an hour on at that price. */
double appraisal_best_mw(const struct appraisal *appraisal, int hour, double price);

/* $/MWh by which the need for flexibility and AGC down holds the marginal cost down. */
double appraisal_flexibility_price(const struct appraisal *appraisal, int hour);

#endif
