#include "core/base/workers.h"

#include <pthread.h>
#include <stdbool.h>
#include <time.h>

#include "core/base/memory.h"

enum {
    MOST_THREADS = 64,
    WATCH_NANOSECONDS = 20000000,
    NANOSECONDS = 1000000000
};

struct workers {
    pthread_t threads[MOST_THREADS];
    int most;
    int started;
    void (*farewell)(void);

    pthread_mutex_t lock; /* of all that follows */
    pthread_cond_t posted;
    pthread_cond_t finished;
    struct workers_job job;
    int begun;
    int ended;
    bool closing;
};

struct workers *workers_new(int threads, void (*farewell)(void))
{
    struct workers *workers = NEW(struct workers, 1);
    *workers = (struct workers){.most = threads < MOST_THREADS ? threads : MOST_THREADS,
                                .farewell = farewell,
                                .lock = PTHREAD_MUTEX_INITIALIZER,
                                .posted = PTHREAD_COND_INITIALIZER,
                                .finished = PTHREAD_COND_INITIALIZER};
    return workers;
}

void workers_free(struct workers *workers)
{
    pthread_mutex_lock(&workers->lock);
    workers->closing = true;
    pthread_cond_broadcast(&workers->posted);
    pthread_mutex_unlock(&workers->lock);
    for (int at = 0; at < workers->started; at++) {
        pthread_join(workers->threads[at], NULL);
    }
    pthread_cond_destroy(&workers->posted);
    pthread_cond_destroy(&workers->finished);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}

/* The lock is held before and after. */
static void do_tasks(struct workers *workers)
{
    while (workers->begun < workers->job.count) {
        struct workers_job job = workers->job;
        int task = workers->begun++;
        pthread_mutex_unlock(&workers->lock);
        job.function(job.context, task);
        pthread_mutex_lock(&workers->lock);
        if (++workers->ended == job.count) {
            pthread_cond_signal(&workers->finished);
        }
    }
}

static void *serve(void *context)
{
    struct workers *workers = context;
    pthread_mutex_lock(&workers->lock);
    for (do_tasks(workers); !workers->closing; do_tasks(workers)) {
        pthread_cond_wait(&workers->posted, &workers->lock);
    }
    pthread_mutex_unlock(&workers->lock);
    if (workers->farewell != NULL) {
        workers->farewell();
    }
    return NULL;
}

static void call_threads(struct workers *workers, int wanted)
{
    for (int at = 0; at < wanted && at < workers->started; at++) {
        pthread_cond_signal(&workers->posted);
    }
    while (workers->started < wanted &&
           pthread_create(&workers->threads[workers->started], NULL, serve, workers) == 0) {
        workers->started++;
    }
}

static void wait_a_moment(struct workers *workers)
{
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += WATCH_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    pthread_cond_clockwait(&workers->finished, &workers->lock, CLOCK_MONOTONIC, &until);
}

void workers_run(struct workers *workers, const struct workers_job *job)
{
    bool watching = job->watch != NULL;
    pthread_mutex_lock(&workers->lock);
    workers->job = *job;
    workers->begun = 0;
    workers->ended = 0;
    int threads = job->count < workers->most ? job->count : workers->most;
    call_threads(workers, watching ? threads : threads - 1);
    if (!watching || workers->started == 0) {
        do_tasks(workers);
    }
    while (workers->ended < job->count) {
        wait_a_moment(workers);
        if (watching && workers->ended < job->count) {
            pthread_mutex_unlock(&workers->lock);
            job->watch(job->watch_context);
            pthread_mutex_lock(&workers->lock);
        }
    }
    pthread_mutex_unlock(&workers->lock);
}
