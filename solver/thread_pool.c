#include "solver/thread_pool.h"

#include <math.h>
#include <pthread.h>
#include <time.h>

#include "core/base/machine.h"
#include "solver/dispatch/lp.h"

#define REPORT_SECONDS 0.1

/* How long a halted run may take to dispatch what it has. */
#define GRACE_SECONDS 0.8

enum {
    MOST_THREADS = 64,
    WAKE_NANOSECONDS = 20000000,
    NANOSECONDS = 1000000000
};

struct pool_job {
    task_function function;
    void *context;
    int count;
    atomic_int next;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    int ended; /* threads */
};

void pool_start(struct thread_pool *pool, const struct solve_settings *settings)
{
    *pool = (struct thread_pool){
        .settings = *settings,
        .started = machine_seconds(),
        .progress = {.stage = "setting up", .objective = INFINITY, .lower_bound = -INFINITY},
        .outcome = OUTCOME_CONVERGED,
    };
    pool->settings.threads = machine_threads(pool->settings.threads);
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

static void supervise(struct thread_pool *pool)
{
    const struct solve_settings *settings = &pool->settings;
    if (settings->time_limit_seconds > 0 && pool_seconds(pool) >= settings->time_limit_seconds) {
        halt(pool, OUTCOME_TIME_LIMIT);
    }
    if (settings->progress != NULL && machine_seconds() - pool->reported >= REPORT_SECONDS) {
        struct solve_progress progress = pool->progress;
        double done = fmin(1, atomic_load(&pool->steps_done) / fmax(1, pool->steps));
        progress.fraction += done * (pool->fraction_after - progress.fraction);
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

static void *work(void *argument)
{
    struct pool_job *job = argument;
    for (int task = atomic_fetch_add(&job->next, 1); task < job->count;
         task = atomic_fetch_add(&job->next, 1)) {
        job->function(job->context, task);
    }
    lp_release();
    pthread_mutex_lock(&job->lock);
    job->ended++;
    pthread_cond_signal(&job->changed);
    pthread_mutex_unlock(&job->lock);
    return NULL;
}

/* Waits a moment at most. True once that many threads have ended. */
static bool await_end(struct pool_job *job, int threads)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += WAKE_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    pthread_mutex_lock(&job->lock);
    if (job->ended < threads) {
        pthread_cond_timedwait(&job->changed, &job->lock, &until);
    }
    bool ended = job->ended >= threads;
    pthread_mutex_unlock(&job->lock);
    return ended;
}

void pool_run(struct thread_pool *pool, int count, task_function function, void *context)
{
    struct pool_job job = {.function = function,
                           .context = context,
                           .count = count,
                           .lock = PTHREAD_MUTEX_INITIALIZER,
                           .changed = PTHREAD_COND_INITIALIZER};
    pthread_t threads[MOST_THREADS];
    int started = 0;
    supervise(pool);
    while (started < count && started < pool->settings.threads && started < MOST_THREADS &&
           pthread_create(&threads[started], NULL, work, &job) == 0) {
        started++;
    }
    if (started == 0) {
        work(&job);
    }
    while (!await_end(&job, started)) {
        supervise(pool);
    }
    for (int at = 0; at < started; at++) {
        pthread_join(threads[at], NULL);
    }
    pthread_cond_destroy(&job.changed);
    pthread_mutex_destroy(&job.lock);
}
