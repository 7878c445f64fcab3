#include "solver/search/search.h"

#include <math.h>

#include "core/run/awards.h"
#include "solver/model/build.h"
#include "solver/search/probe_search.h"
#include "solver/search/proof.h"
#include "solver/search/recombination.h"
#include "solver/search/sure_offers.h"
#include "solver/search/thorough.h"

/* A round has as many chains as make about this many unit hours, within these limits. So the small
 * and lumpy weeks, on which one chain is a gamble, get many. */
#define ROUND_UNIT_HOURS 16000.0
enum {
    FEWEST_CHAINS = 2,
    MOST_CHAINS = 32,
    MOST_ROUNDS = 16
};

/* From the second round on, a week with few unit hours gives up half its chains for local search,
 * sized the same way. */
#define LOCAL_SEARCH_UNIT_HOURS 4000.0
enum {
    LOCAL_SEARCH_TASKS = 6,
    MOST_PERTURBATIONS = 24
};

/* Percentages of the objective. A round that gains less than the first is idle. The wider the
 * proven gap, the more idle rounds in a row it takes to end the search. */
#define WORTHWHILE_GAIN 0.02
#define WIDE_GAP 0.4
#define VERY_WIDE_GAP 0.6

/* Unless asked otherwise it also ends at the first of these gaps, or at the second even before the
 * first round of full chains. */
#define DEFAULT_GAP 0.01
#define NO_GAP 1e-6

/* Up to so many unit hours, a run goes to branch and cut at any effort, with this much work. */
#define TINY_UNIT_HOURS 120.0
#define TINY_WORK 5e8

/* A small week's quick search ends with a few neighbourhoods, each with this much work. */
#define SMALL_WORK 2.5e8
enum {
    SMALL_NEIGHBOURHOODS = 4,
    SMALL_FREE_STATES = 200
};

/* Shares of the progress: of a thorough search, and of one with the sure offers. */
#define QUICK_SHARE 0.06
#define ADMISSION_SHARE 0.06

static const struct ascent_plan first_ascent = {300, 0.2, 0.002, 10, false};
static const struct ascent_plan fine_ascent = {600, 0.03, 0.0005, 10, false};

/* The progress once that share of the quick search is done. */
static double quick_fraction(const struct run_search *search, double share)
{
    share *= search->pool->settings.effort == EFFORT_THOROUGH ? QUICK_SHARE : 1;
    return search->first_fraction + share * (search->last_fraction - search->first_fraction);
}

static double wanted_gap(const struct run_search *search)
{
    double asked = search->pool->settings.gap_percent;
    return asked > 0 ? asked : DEFAULT_GAP;
}

/* `start` may be NULL. */
static enum status first_round(struct run_search *search, const struct solution *start,
                               struct error *error)
{
    if (start != NULL) {
        rounds_add_chain(search, CHAIN_FIXED, &start->schedule);
    }
    rounds_add_ascent(search, &first_ascent);
    rounds_add_chain(search, CHAIN_SHORT, start != NULL ? &start->schedule : NULL);
    return rounds_run(search, "pricing", quick_fraction(search, 0.25), error);
}

static void later_round(struct run_search *search, int round, struct error *error)
{
    double unit_hours = rounds_size(search);
    int chains =
        (int)clamp(2 * floor(ROUND_UNIT_HOURS / unit_hours / 2), FEWEST_CHAINS, MOST_CHAINS);
    int perturbations = (int)lesser(LOCAL_SEARCH_UNIT_HOURS / unit_hours, MOST_PERTURBATIONS);
    if (round > 1 && perturbations > 0) {
        chains /= 2;
    }
    if (round == 2 && rounds_gap(search) > WIDE_GAP) {
        rounds_add_ascent(search, &fine_ascent);
    }
    while (search->task_count < chains) {
        if (search->task_count % 2 == 0 || round == 1) {
            rounds_add_chain(search, CHAIN_COLD, NULL);
        } else {
            rounds_add_chain(search, CHAIN_WARM, &search->best.solution.schedule);
        }
    }
    for (int at = 0; at < LOCAL_SEARCH_TASKS && perturbations > 0 && round > 1; at++) {
        rounds_add_chain(search, CHAIN_REPAIR, &search->best.solution.schedule)->perturbations =
            perturbations;
    }
    double fraction = search->pool->fraction_after;
    rounds_run(search, "searching", fraction + (quick_fraction(search, 1) - fraction) / 2, error);
}

static void later_rounds(struct run_search *search, struct error *error)
{
    bool asked = search->pool->settings.gap_percent > 0;
    int idle_rounds = 0;
    for (int round = 1; round <= MOST_ROUNDS && !atomic_load(&search->pool->halted); round++) {
        double gap = rounds_gap(search);
        bool very_wide = gap > VERY_WIDE_GAP && rounds_size(search) > SMALL_UNIT_HOURS;
        int patience = very_wide ? 6 : gap > WIDE_GAP ? 3 : asked ? 2 : 1;
        if (gap <= (round > 1 || asked ? wanted_gap(search) : NO_GAP) || idle_rounds >= patience) {
            return;
        }
        double before = search->best.objective;
        later_round(search, round, error);
        bool idle = round > 1 && gap_percent(before, search->best.objective) < WORTHWHILE_GAIN;
        idle_rounds = idle ? idle_rounds + 1 : 0;
    }
}

static void recombine_small(struct run_search *search)
{
    if (rounds_size(search) > SMALL_UNIT_HOURS || rounds_gap(search) <= wanted_gap(search)) {
        return;
    }
    struct neighbourhood_plan plans[SMALL_NEIGHBOURHOODS];
    for (int at = 0; at < SMALL_NEIGHBOURHOODS; at++) {
        plans[at] = neighbourhood_draw(search, WEEK_HOURS, SMALL_FREE_STATES);
        plans[at].parents = at % 2 == 0 ? ~0U : plans[at].parents;
    }
    pool_announce(search->pool, "recombining", SMALL_NEIGHBOURHOODS, quick_fraction(search, 1));
    recombination_round(search, plans, SMALL_NEIGHBOURHOODS, SMALL_WORK);
}

static void prove_tiny(struct run_search *search)
{
    if (rounds_size(search) > TINY_UNIT_HOURS || atomic_load(&search->pool->halted) ||
        search->best.objective - search->bound < LEAST_ALLOWANCE) {
        return;
    }
    struct proof proof;
    proof_start(&proof, search, search->pool->settings.gap_percent / 2);
    if (proof_round(&proof, TINY_WORK)) {
        proof_round(&proof, TINY_WORK);
    }
    proof_free(&proof);
}

static bool has_offers(const struct model *model)
{
    return model->unit_count > 0 && model->units[model->unit_count - 1].resource->is_offer;
}

/* Without an offer, Run 1 has nothing to find that Run 0 has not looked for. */
static bool repeats_baseline(const struct model *model, const struct solve_request *request)
{
    return request->baseline != NULL && !has_offers(model);
}

/* It starts from the baseline, not from an earlier pass, on which other offers have left their
 * mark. */
static struct scored_solution search_sure(const struct run_search *whole, const void *context,
                                          double fraction_after)
{
    const struct solve_request *request = context;
    struct thread_pool *pool = whole->pool;
    struct problem problem;
    struct model model;
    struct run_search search;
    struct error ignored;
    double admitted =
        pool->fraction_after + ADMISSION_SHARE * (fraction_after - pool->fraction_after);
    sure_offers_choose(&problem, whole->model, pool, admitted);
    model_build(&model, &problem);
    rounds_start(&search, &model, pool);
    search.partial = true;
    search.first_fraction = admitted;
    search.last_fraction = fraction_after;
    if (!atomic_load(&pool->halted) &&
        first_round(&search, request->baseline, &ignored) == STATUS_OK &&
        !repeats_baseline(&model, request)) {
        later_rounds(&search, &ignored);
        thorough_run(&search, DEFAULT_GAP);
    }
    rounds_free(&search);
    model_free(&model);
    problem_free(&problem);
    return search.best;
}

static void after_first_round(struct run_search *search, const struct solve_request *request,
                              struct error *error)
{
    bool bound_only = repeats_baseline(search->model, request);
    if (!bound_only) {
        later_rounds(search, error);
        recombine_small(search);
    }
    if (request->settings.effort != EFFORT_THOROUGH) {
        return;
    }
    if (bound_only) {
        thorough_prove(search, wanted_gap(search));
    } else if (has_offers(search->model)) {
        thorough_award(search, wanted_gap(search), search_sure, request);
    } else {
        thorough_run(search, wanted_gap(search));
    }
}

enum status search_run(const struct model *model, const struct solve_request *request,
                       struct thread_pool *pool, struct scored_solution *best, struct error *error)
{
    struct run_search search;
    rounds_start(&search, model, pool);
    bool probing = request->settings.effort == EFFORT_PROBE && request->start != NULL;
    enum status status = probing ? probe_search_run(&search, &request->start->schedule, error)
                                 : first_round(&search, request->start, error);
    if (status == STATUS_OK) {
        prove_tiny(&search);
        if (!probing) {
            after_first_round(&search, request, error);
        }
        *best = search.best;
        best->solution.lower_bound = search.bound;
        best->solution.outcome =
            rounds_gap(&search) <= wanted_gap(&search) ? OUTCOME_GAP_REACHED : OUTCOME_CONVERGED;
    }
    rounds_free(&search);
    return status;
}
