#include "solver/search/redispatch.h"

#include <math.h>

#include "solver/model/build.h"
#include "solver/search/chain.h"

struct redispatch_job {
    const struct model *model;
    struct iterate *iterate;
    struct thread_pool *pool;
    struct scored_solution *candidate;
    struct error *error;
    enum status status;
};

static void run_job(void *context, int task)
{
    (void)task;
    struct redispatch_job *job = context;
    job->status =
        chain_run(job->model, CHAIN_FIXED, 0, job->iterate, job->pool, job->candidate, job->error);
}

enum status redispatch_states(const struct problem *problem, const struct schedule *commitment,
                              struct thread_pool *pool, struct scored_solution *candidate,
                              struct error *error)
{
    struct model model;
    struct iterate iterate;
    model_build(&model, problem);
    iterate_start(&iterate, &model);
    iterate_follow(&iterate, &model, commitment);
    struct redispatch_job job = {&model, &iterate, pool, candidate, error, STATUS_FAILED};
    pool_run(pool, 1, run_job, &job);
    iterate_free(&iterate);
    model_free(&model);
    return job.status;
}

struct scored_solution redispatch_iterate(const struct model *model, struct iterate *iterate,
                                          struct thread_pool *pool)
{
    struct scored_solution candidate;
    struct error error;
    struct redispatch_job job = {model, iterate, pool, &candidate, &error, STATUS_FAILED};
    pool_run(pool, 1, run_job, &job);
    return job.status == STATUS_OK ? candidate : (struct scored_solution){.objective = INFINITY};
}
