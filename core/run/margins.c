#include "core/run/margins.h"

#include <math.h>
#include <string.h>

#include "core/run/break_even.h"
#include "core/run/likely_runs.h"

/* A refused offer is made to run at as many places as make about this many resource hours. */
#define FORCED_RESOURCE_HOURS 16000.0

/* A probe at a break-even price that raises it by less than this, in $/MWh, is the last. */
#define SETTLED_PRICE 0.02

enum {
    MOST_FORCED_RUNS = 7,
    RETRIES_IN_BATCH = 8,
    FEWEST_RETRIES = 24,
};

struct offer_probes {
    double reversed_at; /* the pass's objective at the latest reversal */
    int price_steps;    /* made */
    double price;       /* of the latest */
};

struct probe_plan {
    struct probe *probes;
    int count;
};

static bool in_pass(const struct margin_search *search, int index)
{
    const struct problem *problem = search->prober->problem;
    return problem->resources[index].is_offer && problem->lineup[index] == LINEUP_FREE;
}

static bool any_hour(const bool *hours)
{
    return memchr(hours, true, WEEK_HOURS) != NULL;
}

static bool won(const struct margin_search *search, int offer)
{
    return any_hour(search->prober->solution->schedule.resources[offer].on);
}

static double noise_of(const struct margin_search *search)
{
    const struct evaluation *evaluation = search->prober->evaluation;
    return close_calls_noise(evaluation->production_cost,
                             search->first_objective - evaluation->objective,
                             evaluation->objective - search->prober->solution->lower_bound);
}

static struct break_even break_even_now(const struct margin_search *search, int offer)
{
    int buyer = search->prober->problem->resources[offer].participant;
    return break_even_of(search->prober, offer,
                         search->run0_cost != NULL ? search->run0_cost[buyer] : INFINITY,
                         noise_of(search));
}

/* The cheapest alternative with the opposite result for the offer, or NULL. */
static const struct alternative *best_reversal(const struct margin_search *search, int offer)
{
    const struct alternative *best = NULL;
    bool result = won(search, offer);
    for (int at = 0; at < search->prober->alternative_count; at++) {
        const struct alternative *alternative = &search->prober->alternatives[at];
        if ((alternative->purchases[offer].mwh > 0) != result &&
            (best == NULL || alternative->objective < best->objective)) {
            best = alternative;
        }
    }
    return best;
}

void margins_start(struct margin_search *search, struct prober *prober, const double *run0_cost)
{
    const struct week *week = prober->problem->week;
    double share = FORCED_RESOURCE_HOURS / fmax(week->resource_count * week->calendar.hours, 1);
    int forced_runs = (int)fmax(1, fmin(share, MOST_FORCED_RUNS));
    *search = (struct margin_search){
        .prober = prober,
        .run0_cost = run0_cost,
        .offers = NEW(struct offer_probes, week->resource_count),
        .first_objective = prober->evaluation->objective,
        .forced_runs = forced_runs,
        .price_steps = forced_runs + 1,
        .retries_left = (int)fmax(FEWEST_RETRIES, (week->resource_count - week->owned_count) / 2.0),
    };
}

void margins_free(struct margin_search *search)
{
    free(search->offers);
}

/* It starts from the pass, with the changes of `from` if that is not NULL. */
static struct probe *add_probe(const struct margin_search *search, struct probe_plan *plan,
                               struct probe probe, const struct alternative *from)
{
    int count = search->prober->problem->week->resource_count;
    probe.start = from != NULL ? COPY(struct state_changes, from->changes, count)
                               : NEW(struct state_changes, count);
    *APPEND(struct probe, plan->probes, plan->count) = probe;
    return &plan->probes[plan->count - 1];
}

static void plan_reversal(struct margin_search *search, struct probe_plan *plan, int offer)
{
    const struct prober *prober = search->prober;
    if (won(search, offer)) {
        if (!any_hour(prober->problem->resources[offer].must_run)) {
            add_probe(search, plan, (struct probe){.kind = PROBE_FORBIDDEN, .offer = offer}, NULL);
        }
        return;
    }
    struct likely_run runs[MOST_FORCED_RUNS];
    int count = likely_runs_find(runs, search->forced_runs, prober->problem,
                                 &prober->solution->prices, offer);
    for (int at = 0; at < count; at++) {
        struct probe forced = {.kind = PROBE_FORCED, .offer = offer, .hour = runs[at].best_hour};
        struct state_changes *own = &add_probe(search, plan, forced, NULL)->start[offer];
        for (int hour = runs[at].first_hour; hour <= runs[at].last_hour; hour++) {
            own->at[hour] = 1;
        }
    }
}

/* Once is enough: where a cheaper pass turns a result, the pass before is its reversal. */
static void plan_reversals(struct margin_search *search, struct probe_plan *plan)
{
    for (int offer = 0; offer < search->prober->problem->week->resource_count; offer++) {
        if (in_pass(search, offer)) {
            search->offers[offer].reversed_at = search->prober->evaluation->objective;
            plan_reversal(search, plan, offer);
        }
    }
}

/* The offer whose reversal lost least against the pass of its time, among those within the noise
 * that have not been reversed from the present pass; or NONE. */
static int narrowest_untried(const struct margin_search *search)
{
    const struct problem *problem = search->prober->problem;
    int best = NONE;
    double least = noise_of(search);
    for (int offer = 0; offer < problem->week->resource_count; offer++) {
        if (!in_pass(search, offer) ||
            search->offers[offer].reversed_at == search->prober->evaluation->objective) {
            continue;
        }
        const struct alternative *reversal = best_reversal(search, offer);
        double loss = reversal != NULL
                          ? round(100 * (reversal->objective - reversal->pass_objective)) / 100
                          : INFINITY;
        if (loss < least || (loss == least && best == NONE)) {
            best = offer;
            least = loss;
        }
    }
    return best;
}

/* The middle of the hours that the changes turn on, or NONE. */
static int middle_hour(const struct state_changes *changes)
{
    int hours[WEEK_HOURS];
    int count = 0;
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        if (changes->at[hour] > 0) {
            hours[count++] = hour;
        }
    }
    return count > 0 ? hours[count / 2] : NONE;
}

/* Each starts from the present pass with the changes that its reversal made before. */
static void plan_retries(struct margin_search *search, struct probe_plan *plan)
{
    while (search->retries_left > 0 && plan->count < RETRIES_IN_BATCH) {
        int offer = narrowest_untried(search);
        if (offer == NONE) {
            return;
        }
        const struct alternative *reversal = best_reversal(search, offer);
        struct probe probe = {.kind = won(search, offer) ? PROBE_FORBIDDEN : PROBE_FORCED,
                              .offer = offer,
                              .hour = middle_hour(&reversal->changes[offer])};
        if (probe.kind == PROBE_FORBIDDEN || probe.hour != NONE) {
            add_probe(search, plan, probe, reversal);
        } else {
            plan_reversal(search, plan, offer);
        }
        search->offers[offer].reversed_at = search->prober->evaluation->objective;
        search->retries_left--;
    }
}

static bool can_run(const struct prober *prober, int offer)
{
    struct likely_run run;
    return likely_runs_find(&run, 1, prober->problem, &prober->solution->prices, offer) > 0;
}

static void plan_prices(struct margin_search *search, struct probe_plan *plan)
{
    for (int offer = 0; offer < search->prober->problem->week->resource_count; offer++) {
        struct offer_probes *own = &search->offers[offer];
        if (!in_pass(search, offer) || won(search, offer) ||
            own->price_steps == search->price_steps) {
            continue;
        }
        struct break_even known = break_even_now(search, offer);
        double price = fmax(known.price, 0);
        if (own->price_steps > 0 && price < own->price + SETTLED_PRICE) {
            continue;
        }
        own->price_steps++;
        own->price = price;
        if (known.proof != NULL || can_run(search->prober, offer)) {
            struct probe probe = {.kind = PROBE_PRICED, .offer = offer, .price = price};
            add_probe(search, plan, probe, known.proof);
        }
    }
}

/* The probes that may yet follow a batch. Only an offer whose price it probes is not yet settled.
 */
static int probes_after(const struct margin_search *search, const struct probe_plan *plan)
{
    bool pricing = plan->probes[0].kind == PROBE_PRICED;
    int count = pricing ? 0 : search->retries_left;
    for (int at = 0; at < plan->count && pricing; at++) {
        count += search->price_steps - search->offers[plan->probes[at].offer].price_steps;
    }
    for (int at = 0; at < search->prober->problem->week->resource_count && !pricing; at++) {
        bool lost = in_pass(search, at) && !won(search, at);
        count += lost ? search->price_steps - search->offers[at].price_steps : 0;
    }
    return count;
}

bool margins_advance(struct margin_search *search)
{
    struct prober *prober = search->prober;
    struct probe_plan plan = {0};
    if (atomic_load(&prober->halted)) {
        return false;
    }
    prober->stage = "margins";
    if (search->all_reversed) {
        plan_retries(search, &plan);
    } else {
        plan_reversals(search, &plan);
    }
    if (plan.count == 0) {
        prober->stage = "break-even prices";
        plan_prices(search, &plan);
    }
    if (plan.count > 0) {
        prober->planned = plan.count + probes_after(search, &plan);
        prober_run(prober, plan.probes, plan.count);
    }
    free(plan.probes);
    search->all_reversed = search->all_reversed || !atomic_load(&prober->halted);
    return plan.count > 0;
}

double margins_read(const struct margin_search *search, struct margin *margins)
{
    const struct prober *prober = search->prober;
    const struct week *week = prober->problem->week;
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        struct margin *margin = &margins[offer];
        *margin = (struct margin){0};
        if (!in_pass(search, offer) || !search->all_reversed) {
            continue;
        }
        const struct alternative *reversal = best_reversal(search, offer);
        double dearer =
            reversal != NULL ? reversal->objective - prober->evaluation->objective : INFINITY;
        *margin = (struct margin){.sought = true,
                                  .won = won(search, offer),
                                  .dollars = round(100 * fmax(dearer, 0)) / 100,
                                  .break_even = NAN};
        if (!margin->won && !atomic_load(&prober->halted)) {
            double price = break_even_now(search, offer).price;
            margin->break_even = price >= 0 ? price : -INFINITY;
        }
    }
    double noise = noise_of(search);
    close_calls_mark(margins + week->owned_count, week->resource_count - week->owned_count, noise);
    return noise;
}
