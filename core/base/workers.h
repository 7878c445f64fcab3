/* Threads that share out numbered tasks, and wait between one job and the next. */
#ifndef CORE_BASE_WORKERS_H
#define CORE_BASE_WORKERS_H

typedef void (*task_function)(void *context, int task);

struct workers_job {
    int count; /* of tasks, which are begun in order from 0 */
    task_function function;
    void *context;
    /* The calling thread calls this some fifty times a second while it waits. If it is NULL, that
     * thread does tasks too, so that a brief job never waits for a thread to be woken. */
    void (*watch)(void *context);
    void *watch_context;
};

struct workers;

/* No thread is started until a job has a task for it. Each calls `farewell` before it ends, unless
 * that is NULL. */
struct workers *workers_new(int threads, void (*farewell)(void));
void workers_free(struct workers *workers);

/* Returns when every task has ended. If no thread can be had, the caller does them all. */
void workers_run(struct workers *workers, const struct workers_job *job);

#endif
