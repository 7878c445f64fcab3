#include "solver/solver.h"

#include <math.h>

#include "solver/model/build.h"
#include "solver/search/baseline.h"
#include "solver/search/redispatch.h"
#include "solver/search/search.h"

enum status solver_solve(const struct solve_request *request, struct solution *solution,
                         struct error *error)
{
    struct thread_pool pool;
    pool_start(&pool, &request->settings);
    struct model model;
    model_build(&model, request->problem);
    struct scored_solution best;
    enum status status = search_run(&model, request, &pool, &best, error);
    model_free(&model);
    if (status == STATUS_OK && request->baseline != NULL) {
        pool_announce(&pool, "comparing", 1, 1);
        baseline_restore(request->problem, request->baseline, &pool, &best);
    }
    pool_free(&pool);
    if (status != STATUS_OK) {
        return status;
    }
    *solution = best.solution;
    solution->lower_bound = fmin(solution->lower_bound, best.objective);
    solution->seconds = pool_seconds(&pool);
    if (atomic_load(&pool.halted)) {
        solution->outcome = pool.outcome;
    }
    return STATUS_OK;
}

enum status solver_dispatch(const struct problem *problem, const struct schedule *commitment,
                            struct solution *solution, struct error *error)
{
    struct thread_pool pool;
    pool_start(&pool, &(struct solve_settings){0});
    struct scored_solution candidate;
    enum status status = redispatch_states(problem, commitment, &pool, &candidate, error);
    pool_free(&pool);
    if (status == STATUS_OK) {
        *solution = candidate.solution;
        solution->lower_bound = -INFINITY;
        solution->seconds = pool_seconds(&pool);
        solution->outcome = OUTCOME_CONVERGED;
    }
    return status;
}
