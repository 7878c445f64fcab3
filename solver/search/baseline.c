#include "solver/search/baseline.h"

#include <math.h>
#include <string.h>

#include "core/run/evaluation.h"
#include "solver/search/redispatch.h"

/* What rounding the outputs can make of two equally good schedules. */
#define TIE_DOLLARS 0.05

/* Two searches of one problem differ by at least about this share of the cost. */
#define NOISE_SHARE 0.0002

/* In place of one participant. */
enum {
    EVERYONE = NONE
};

struct restoring {
    const struct problem *problem;
    const struct solution *baseline;
    struct thread_pool *pool;
    struct scored_solution *best;
    struct evaluation run0;
    struct problem pinned; /* with the participants that are back on their schedules fixed */
};

/* How a participant's schedule stands to its baseline. */
struct departure {
    bool buys;
    bool other_states;
    bool other_outputs;
};

static bool is_free_of(const struct problem *problem, int resource, int participant)
{
    return problem->lineup[resource] == LINEUP_FREE &&
           (participant == EVERYONE || problem->resources[resource].participant == participant);
}

static struct departure compare(const struct restoring *restoring, int participant)
{
    const struct problem *problem = restoring->problem;
    struct departure apart = {0};
    for (int resource = 0; resource < problem->week->resource_count; resource++) {
        const struct dispatch *now = &restoring->best->solution.schedule.resources[resource];
        const struct dispatch *then = &restoring->baseline->schedule.resources[resource];
        for (int hour = 0; hour < WEEK_HOURS && is_free_of(problem, resource, participant);
             hour++) {
            apart.buys |= now->on[hour] && problem->resources[resource].is_offer;
            apart.other_states |= now->on[hour] != then->on[hour];
            apart.other_outputs |= now->mw[hour] != then->mw[hour];
        }
    }
    return apart;
}

/* A new schedule: `rest`, with the participant's resources from `part`. */
static void mix(const struct problem *problem, const struct solution *rest,
                const struct solution *part, int participant, struct schedule *mixed)
{
    schedule_copy(mixed, &rest->schedule);
    for (int resource = 0; resource < mixed->resource_count; resource++) {
        if (is_free_of(problem, resource, participant)) {
            mixed->resources[resource] = part->schedule.resources[resource];
        }
    }
}

/* Its objective is INFINITY if there is no time left for it. */
static struct scored_solution dispatch_mix(const struct restoring *restoring,
                                           const struct problem *problem,
                                           const struct solution *rest, const struct solution *part,
                                           int participant)
{
    struct schedule mixed;
    struct scored_solution candidate = {0};
    struct error error;
    mix(restoring->problem, rest, part, participant, &mixed);
    if (atomic_load(&restoring->pool->halted) ||
        redispatch_states(problem, &mixed, restoring->pool, &candidate, &error) != STATUS_OK) {
        candidate.objective = INFINITY;
    }
    schedule_free(&mixed);
    return candidate;
}

static void swap_schedules(struct schedule *left, struct schedule *right)
{
    struct schedule kept = *left;
    *left = *right;
    *right = kept;
}

/* Dispatches the participant's Run 0 states in `problem`, and takes the result if it costs at most
 * `allowance` more. A problem with pinned participants has no prices for them, so the old ones
 * stay. */
static bool try_dispatch(struct restoring *restoring, const struct problem *problem,
                         int participant, double allowance)
{
    struct scored_solution *best = restoring->best;
    struct scored_solution candidate =
        dispatch_mix(restoring, problem, &best->solution, restoring->baseline, participant);
    bool taken = candidate.objective <= best->objective + allowance;
    if (taken) {
        best->objective = candidate.objective;
        swap_schedules(&best->solution.schedule, &candidate.solution.schedule);
    }
    if (taken && problem == restoring->problem) {
        struct prices old = best->solution.prices;
        best->solution.prices = candidate.solution.prices;
        candidate.solution.prices = old;
    }
    solution_free(&candidate.solution);
    return taken;
}

/* How much of what a participant gains without buying may be only the luck of a second search: what
 * its new states would have gained in Run 0 too, as far as Run 0's bound leaves room for that. */
static double noise_of(const struct restoring *restoring, int participant)
{
    const struct evaluation *run0 = &restoring->run0;
    struct scored_solution alone = dispatch_mix(restoring, restoring->problem, restoring->baseline,
                                                &restoring->best->solution, participant);
    solution_free(&alone.solution);
    double cost = participant == EVERYONE ? 0 : run0->participant_cost[participant];
    double noise = greater(NOISE_SHARE * fabs(cost), run0->objective - alone.objective);
    double room =
        run0->objective - greater(restoring->baseline->lower_bound, restoring->best->objective);
    return clamp(room, 0, noise);
}

static void restore_commitment(struct restoring *restoring, int participant, bool cost_fell)
{
    struct departure apart = compare(restoring, participant);
    if (apart.other_states && !(apart.buys && cost_fell)) {
        double noise = apart.buys ? 0 : noise_of(restoring, participant);
        try_dispatch(restoring, restoring->problem, participant, TIE_DOLLARS + noise);
    }
}

static bool try_as_it_is(struct restoring *restoring, int participant)
{
    struct schedule mixed;
    struct evaluation evaluation;
    mix(restoring->problem, &restoring->best->solution, restoring->baseline, participant, &mixed);
    evaluation_make(&evaluation, restoring->problem, &mixed);
    bool taken = evaluation.objective <= restoring->best->objective + TIE_DOLLARS;
    if (taken) {
        restoring->best->objective = evaluation.objective;
        swap_schedules(&restoring->best->solution.schedule, &mixed);
    }
    evaluation_free(&evaluation);
    schedule_free(&mixed);
    return taken;
}

static void pin(struct restoring *restoring, int participant, enum lineup lineup)
{
    for (int resource = 0; resource < restoring->problem->week->resource_count; resource++) {
        if (is_free_of(restoring->problem, resource, participant)) {
            restoring->pinned.lineup[resource] = lineup;
        }
    }
}

/* Among dispatches that are equally good, prefers the one that leaves the participant alone. */
static void restore_outputs(struct restoring *restoring, int participant)
{
    struct departure apart = compare(restoring, participant);
    if (apart.other_states) {
        return;
    }
    pin(restoring, participant, LINEUP_FIXED);
    if (apart.other_outputs && !try_as_it_is(restoring, participant) &&
        !try_dispatch(restoring, &restoring->pinned, participant, TIE_DOLLARS)) {
        pin(restoring, participant, LINEUP_FREE);
    }
}

void baseline_restore(const struct problem *problem, const struct solution *baseline,
                      struct thread_pool *pool, struct scored_solution *best)
{
    struct restoring restoring = {problem, baseline, pool, best, .run0 = {0}};
    evaluation_make(&restoring.run0, problem, &baseline->schedule);
    struct evaluation run1;
    evaluation_make(&run1, problem, &best->solution.schedule);
    restore_commitment(&restoring, EVERYONE, true);
    for (int participant = 0; participant < problem->week->participant_count; participant++) {
        restore_commitment(&restoring, participant,
                           run1.participant_cost[participant] <
                               restoring.run0.participant_cost[participant]);
    }
    problem_copy(&restoring.pinned, problem);
    restoring.pinned.fixed = &baseline->schedule;
    for (int participant = 0; participant < problem->week->participant_count; participant++) {
        restore_outputs(&restoring, participant);
    }
    if (restoring.run0.objective < best->objective - TIE_DOLLARS) {
        prices_free(&best->solution.prices);
        prices_copy(&best->solution.prices, &baseline->prices, problem->week);
    }
    if (restoring.run0.objective < best->objective) {
        schedule_free(&best->solution.schedule);
        schedule_copy(&best->solution.schedule, &baseline->schedule);
        best->objective = restoring.run0.objective;
    }
    problem_free(&restoring.pinned);
    evaluation_free(&run1);
    evaluation_free(&restoring.run0);
}
