#include "solver/search/chain.h"

#include <math.h>
#include <string.h>

#include "core/base/random.h"
#include "solver/search/augmented_lagrangian.h"

enum {
    TIGHTEN_SWEEPS = 40,
    SETTLE_SWEEPS = 40
};

#define LAST_RHO 10.0
#define SETTLE_RHO 0.1

/* A chain's first rho is drawn from a range, since no one value suits every week. */
static const struct {
    int sweeps;
    double least_rho;
    double most_rho;
} kinds[] = {
    [CHAIN_FIXED] = {0, SETTLE_RHO, SETTLE_RHO},
    [CHAIN_REPAIR] = {50, 0.1, 3},
    [CHAIN_SHORT] = {120, 0.02, 0.02},
    [CHAIN_COLD] = {400, 0.003, 0.01},
    [CHAIN_WARM] = {300, 0.05, 0.5},
};

static struct penalty_schedule plan_of(enum chain_kind kind, uint64_t seed)
{
    struct random random = {seed};
    double first =
        exp(random_between(&random, log(kinds[kind].least_rho), log(kinds[kind].most_rho)));
    return (struct penalty_schedule){kinds[kind].sweeps, TIGHTEN_SWEEPS,    first,
                                     LAST_RHO,           CHOOSE_COMMITMENT, random_next(&random)};
}

int chain_steps(enum chain_kind kind)
{
    return SETTLE_SWEEPS + (kind != CHAIN_FIXED ? kinds[kind].sweeps + TIGHTEN_SWEEPS : 0);
}

/* A high rho leaves multipliers that are far from marginal costs, so only the trajectories are
 * kept. */
static void choose_commitment(const struct model *model, const struct penalty_schedule *plan,
                              struct iterate *iterate, struct thread_pool *pool)
{
    struct iterate penalised;
    iterate_copy(&penalised, iterate, model);
    augmented_lagrangian_run(model, &penalised, plan, pool);
    memcpy(iterate->trajectories, penalised.trajectories,
           (size_t)model->unit_count * sizeof(struct trajectory));
    iterate_free(&penalised);
}

enum status chain_run(const struct model *model, enum chain_kind kind, uint64_t seed,
                      struct iterate *iterate, struct thread_pool *pool,
                      struct scored_solution *candidate, struct error *error)
{
    if (kind != CHAIN_FIXED) {
        struct penalty_schedule plan = plan_of(kind, seed);
        choose_commitment(model, &plan, iterate, pool);
    }
    /* Settling brings the prices near the dispatch's, which spares GLPK most of its work. It also
     * unbalances the outputs, and a halted run may have to make do with those. */
    if (!atomic_load(&pool->halted)) {
        struct penalty_schedule settle = {SETTLE_SWEEPS,   0,   SETTLE_RHO, SETTLE_RHO,
                                          KEEP_COMMITMENT, seed};
        augmented_lagrangian_run(model, iterate, &settle, pool);
    }
    return dispatch_solve(model, iterate, pool, candidate, error);
}
