/* The threads of one run. The calling thread reports progress and watches the clock.
 * Tasks share nothing that they write, so results do not depend on the number of threads. */
#ifndef SOLVER_THREAD_POOL_H
#define SOLVER_THREAD_POOL_H

#include <stdatomic.h>

#include "core/base/workers.h"
#include "core/run/solution.h"

struct thread_pool {
    struct solve_settings settings;
    struct workers *workers;
    double started; /* seconds on the monotonic clock */
    double reported;
    struct solve_progress progress; /* the caller's to update between jobs */
    double fraction_after;          /* where the progress will stand when the job is done */
    atomic_int steps_done;          /* by the job's tasks, */
    int steps;                      /* of this many */
    enum outcome outcome;           /* why it was halted */
    double halted_at;
    atomic_bool halted;  /* searches should end */
    atomic_bool overdue; /* so should dispatches, with whatever they have */
};

void pool_start(struct thread_pool *pool, const struct solve_settings *settings);
void pool_free(struct thread_pool *pool);

/* Says what the next jobs are, for the progress. */
void pool_announce(struct thread_pool *pool, const char *stage, int steps, double fraction_after);

/* Runs the tasks from 0 to before `count`, and returns when all have ended. */
void pool_run(struct thread_pool *pool, int count, task_function function, void *context);

/* The same for a job of a few milliseconds, in which the calling thread works too. */
void pool_run_briefly(struct thread_pool *pool, int count, task_function function, void *context);

/* For a task: counts a step of the job. False once the run is halted. */
bool pool_step(struct thread_pool *pool);
double pool_seconds(const struct thread_pool *pool);

#endif
