#include "solver/thread_pool.h"

#include <math.h>

#include "core/base/machine.h"
#include "solver/dispatch/lp.h"

#define REPORT_SECONDS 0.1

/* How long a halted run may take to dispatch what it has. */
#define GRACE_SECONDS 0.8

void pool_start(struct thread_pool *pool, const struct solve_settings *settings)
{
    *pool = (struct thread_pool){
        .settings = *settings,
        .started = machine_seconds(),
        .progress = {.stage = "setting up", .objective = INFINITY, .lower_bound = -INFINITY},
        .outcome = OUTCOME_CONVERGED,
    };
    pool->workers = workers_new(machine_threads(settings->threads), lp_release);
}

void pool_free(struct thread_pool *pool)
{
    workers_free(pool->workers);
}

double pool_seconds(const struct thread_pool *pool)
{
    return machine_seconds() - pool->started;
}

void pool_announce(struct thread_pool *pool, const char *stage, int steps, double fraction_after)
{
    pool->progress.stage = stage;
    pool->progress.fraction = pool->fraction_after;
    pool->fraction_after = fraction_after;
    pool->steps = steps;
    atomic_store(&pool->steps_done, 0);
}

bool pool_step(struct thread_pool *pool)
{
    atomic_fetch_add(&pool->steps_done, 1);
    return !atomic_load(&pool->halted);
}

static void halt(struct thread_pool *pool, enum outcome outcome)
{
    if (!atomic_exchange(&pool->halted, true)) {
        pool->outcome = outcome;
        pool->halted_at = machine_seconds();
    }
}

static void supervise(void *context)
{
    struct thread_pool *pool = context;
    const struct solve_settings *settings = &pool->settings;
    if (settings->time_limit_seconds > 0 && pool_seconds(pool) >= settings->time_limit_seconds) {
        halt(pool, OUTCOME_TIME_LIMIT);
    }
    if (settings->progress != NULL && machine_seconds() - pool->reported >= REPORT_SECONDS) {
        struct solve_progress progress = pool->progress;
        double done = fmin(1, atomic_load(&pool->steps_done) / fmax(1, pool->steps));
        progress.fraction =
            fmin(pool->fraction_after,
                 progress.fraction + done * (pool->fraction_after - progress.fraction));
        progress.seconds = pool_seconds(pool);
        pool->reported = machine_seconds();
        if (!settings->progress(settings->context, &progress)) {
            halt(pool, OUTCOME_CANCELLED);
        }
    }
    if (atomic_load(&pool->halted) && machine_seconds() - pool->halted_at >= GRACE_SECONDS) {
        atomic_store(&pool->overdue, true);
    }
}

void pool_run(struct thread_pool *pool, int count, task_function function, void *context)
{
    supervise(pool);
    workers_run(pool->workers, &(struct workers_job){count, function, context, supervise, pool});
}

void pool_run_briefly(struct thread_pool *pool, int count, task_function function, void *context)
{
    supervise(pool);
    workers_run(pool->workers, &(struct workers_job){count, function, context, NULL, NULL});
}
