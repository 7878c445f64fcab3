/* The search for each offer's margin and break-even price, in batches of probes. First each result
 * is reversed. Then the narrowest reversals are tried again if the pass has changed since, and last
 * the refused offers are tried at lower prices. */
#ifndef CORE_RUN_MARGINS_H
#define CORE_RUN_MARGINS_H

#include "core/run/close_calls.h"
#include "core/run/probe.h"

struct margin_search {
    struct prober *prober;
    const double *run0_cost;     /* [participant]; NULL where there is no Hold Harmless test */
    struct offer_probes *offers; /* [resource] */
    double first_objective;
    int forced_runs; /* for each refused offer */
    int price_steps; /* at most, for each */
    int retries_left;
    bool all_reversed; /* the first batch is done */
};

void margins_start(struct margin_search *search, struct prober *prober, const double *run0_cost);

/* Makes the next batch of probes, after which the prober may have a cheaper schedule. False once
 * nothing is left to try. */
bool margins_advance(struct margin_search *search);

/* Fills `margins`, by resource, against the prober's pass, and gives the noise. */
double margins_read(const struct margin_search *search, struct margin *margins);
void margins_free(struct margin_search *search);

#endif
