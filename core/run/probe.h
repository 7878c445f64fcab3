/* Probes: short searches from Run 1's last pass with one thing changed. Each leaves a schedule that
 * is costed in the unchanged problem, and so is an alternative to that pass. */
#ifndef CORE_RUN_PROBE_H
#define CORE_RUN_PROBE_H

#include <stdatomic.h>
#include <stdint.h>

#include "core/run/evaluation.h"
#include "core/run/solution.h"

/* How a resource's states differ from a pass's: 1 where it is on instead, -1 where it is off. */
struct state_changes {
    int8_t at[WEEK_HOURS];
};

enum probe_kind {
    PROBE_UNCHANGED, /* only its start differs */
    PROBE_FORBIDDEN, /* the offer is out */
    PROBE_FORCED,    /* the offer must run in `hour` */
    PROBE_PRICED,    /* the offer asks the all-in `price` */
};

struct probe {
    enum probe_kind kind;
    int offer;
    int hour;
    double price;
    struct state_changes *start; /* [resource]: where the search begins; the probe owns it */
};

/* What one schedule buys from an offer. */
struct purchase {
    double mwh;
    double energy_cost; /* without its starts and its no-load cost */
};

/* A schedule that breaks no hard rule and no further offer's terms. */
struct alternative {
    double objective;
    double pass_objective;         /* of the pass that it was found from */
    struct purchase *purchases;    /* [resource] */
    double *participant_cost;      /* [participant] */
    struct state_changes *changes; /* [resource], from that pass */
};

struct prober {
    /* The pass. These are borrowed, and the caller may put a cheaper pass in their place. */
    const struct problem *problem;
    const struct solution *solution;
    const struct evaluation *evaluation;
    const struct solution *baseline; /* as in solve_request */

    solve_function solve;
    struct solve_settings settings; /* the time limit is for all the probes together */
    const char *stage;
    int planned;     /* probes from the next batch on, for the progress report */
    double fraction; /* of the work, before that batch */
    double started;
    atomic_bool halted; /* by a cancel or the time limit */
    bool cancelled;

    struct alternative *alternatives;
    int alternative_count;

    /* The cheapest schedule of the latest batch, if it is cheaper than the pass. */
    struct solution cheaper;
    double cheaper_objective; /* INFINITY if there is none */
    int cheaper_offer;        /* whose probe found it, or NONE */
};

/* Starts the clock of a prober whose pass, solve function and settings are filled in. */
void prober_start(struct prober *prober);
void prober_free(struct prober *prober);

/* Makes the probes side by side, adds what they find to the alternatives, and frees their starts.
 * The result does not depend on the number of threads. */
void prober_run(struct prober *prober, struct probe *probes, int count);

/* Searches on from `cheaper` in the unchanged problem, which gives it that problem's prices and
 * keeps the baseline's promises. True if it is still cheaper than the pass: the caller then takes
 * `solution` as its next pass, and the present pass has been added to the alternatives. */
bool prober_confirm(struct prober *prober, struct solution *solution);

/* The changes that lead from one dispatch's states to another's. */
struct state_changes state_changes_between(const struct dispatch *from, const struct dispatch *to);

#endif
