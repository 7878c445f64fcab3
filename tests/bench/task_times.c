/* task_times FOLDER run0|run1: makes a thorough run on one thread, times each of its tasks, and
 * works out how long the run would take on more cores. The linker sends the solver's calls of
 * workers_run here. Each change of stage goes to standard error. */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "core/base/workers.h"
#include "core/run/evaluation.h"
#include "solver/solver.h"
#include "tests/support/sample.h"

enum {
    MOST_CORES = 8
};

struct timed_job {
    task_function function;
    void *context;
    double *seconds; /* [task] */
};

/* What a job saves by having so many cores, summed over the jobs. */
static double saved_seconds[MOST_CORES + 1];

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
void __real_workers_run(struct workers *workers, const struct workers_job *job);
void __wrap_workers_run(struct workers *workers, const struct workers_job *job);
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static double seconds_on(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void time_task(void *context, int task)
{
    struct timed_job *job = context;
    double started = seconds_on(CLOCK_THREAD_CPUTIME_ID);
    job->function(job->context, task);
    job->seconds[task] = seconds_on(CLOCK_THREAD_CPUTIME_ID) - started;
}

/* As in a run, each task goes to the first core that is free. */
static double job_length(const double *seconds, int count, int cores)
{
    double busy[MOST_CORES] = {0};
    double length = 0;
    for (int task = 0; task < count; task++) {
        double *first = busy;
        for (int core = 1; core < cores; core++) {
            first = busy[core] < *first ? &busy[core] : first;
        }
        *first += seconds[task];
        length = *first > length ? *first : length;
    }
    return length;
}

void __wrap_workers_run(struct workers *workers, const struct workers_job *job)
{
    int count = job->count;
    struct timed_job timed = {job->function, job->context, NEW(double, count)};
    __real_workers_run(
        workers, &(struct workers_job){count, time_task, &timed, job->watch, job->watch_context});
    for (int cores = 2; cores <= MOST_CORES; cores++) {
        saved_seconds[cores] +=
            job_length(timed.seconds, count, 1) - job_length(timed.seconds, count, cores);
    }
    free(timed.seconds);
}

static bool show_stage(void *context, const struct solve_progress *progress)
{
    const char **stage = context;
    if (strcmp(*stage, progress->stage) != 0) {
        *stage = progress->stage;
        double seconds = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
        fprintf(stderr, "%6.1f s (%5.1f s on %d cores) %3.0f%% objective %.0f bound %.0f, %s\n",
                seconds, seconds - saved_seconds[MOST_CORES], MOST_CORES, 100 * progress->fraction,
                progress->objective, progress->lower_bound, *stage);
    }
    return true;
}

int main(int count, char **words)
{
    if (count != 3) {
        fprintf(stderr, "usage: task_times FOLDER run0|run1\n");
        return 2;
    }
    struct study *study = sample_folder(words[1]);
    struct problem problem;
    problem_start(&problem, study, strcmp(words[2], "run1") == 0);
    const char *stage = "";
    struct solve_request request = {
        .problem = &problem,
        .settings = {
            .effort = EFFORT_THOROUGH, .threads = 1, .progress = show_stage, .context = &stage}};
    struct solution solution;
    struct error error;
    if (solver_solve(&request, &solution, &error) != STATUS_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    double all = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    struct evaluation evaluation;
    evaluation_make(&evaluation, &problem, &solution.schedule);
    printf("objective,lower_bound,seconds_1,seconds_2,seconds_8\n%.2f,%.2f,%.1f,%.1f,%.1f\n",
           evaluation.objective, solution.lower_bound, all, all - saved_seconds[2],
           all - saved_seconds[MOST_CORES]);
    evaluation_free(&evaluation);
    solution_free(&solution);
    problem_free(&problem);
    sample_free(study);
    return 0;
}
