#include "solver/search/redispatch.h"

#include "solver/model/build.h"
#include "solver/search/chain.h"

struct redispatch_job {
    const struct problem *problem;
    const struct schedule *commitment;
    struct thread_pool *pool;
    struct scored_solution *candidate;
    struct error *error;
    enum status status;
};

static void run_job(void *context, int task)
{
    (void)task;
    struct redispatch_job *job = context;
    struct model model;
    struct iterate iterate;
    model_build(&model, job->problem);
    iterate_start(&iterate, &model);
    iterate_follow(&iterate, &model, job->commitment);
    job->status =
        chain_run(&model, CHAIN_FIXED, 0, &iterate, job->pool, job->candidate, job->error);
    iterate_free(&iterate);
    model_free(&model);
}

enum status redispatch_states(const struct problem *problem, const struct schedule *commitment,
                              struct thread_pool *pool, struct scored_solution *candidate,
                              struct error *error)
{
    struct redispatch_job job = {problem, commitment, pool, candidate, error, STATUS_FAILED};
    pool_run(pool, 1, run_job, &job);
    return job.status;
}
