#include "tui/actions/runs/job.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#include "core/base/machine.h"
#include "store/db/administration/audit.h"
#include "store/db/runs/cycles.h"
#include "store/db/runs/job_lock.h"
#include "store/db/runs/jobs.h"
#include "store/db/weeks.h"
#include "tui/actions/inputs/load.h"

#define REPORT_EVERY_SECONDS 0.2

struct worker {
    struct database *database;
    struct job job;
    const struct solve_settings *watcher;
    double reported_at;
    bool unwanted;
};

/* A report that cannot be written, because someone else is writing, is not worth waiting for. */
static void report(struct worker *worker)
{
    struct error ignored;
    worker->reported_at = machine_seconds();
    worker->job.updated_at = time(NULL);
    database_begin(worker->database, TRANSACTION_BRIEF);
    jobs_report(worker->database, &worker->job);
    database_end(worker->database, STATUS_OK, &ignored);
    worker->unwanted = worker->unwanted || jobs_unwanted(worker->database, worker->job.id);
    database_status(worker->database, &ignored);
}

static bool take_progress(void *context, const struct solve_progress *progress)
{
    struct worker *worker = context;
    struct job *job = &worker->job;
    snprintf(job->stage, sizeof job->stage, "%s", progress->stage);
    job->fraction = progress->fraction;
    job->objective = progress->objective;
    job->lower_bound = progress->lower_bound;
    job->seconds = progress->seconds;
    if (machine_seconds() - worker->reported_at >= REPORT_EVERY_SECONDS) {
        report(worker);
    }
    const struct solve_settings *watcher = worker->watcher;
    if (watcher != NULL && watcher->progress != NULL &&
        !watcher->progress(watcher->context, progress)) {
        worker->unwanted = true;
    }
    return !worker->unwanted;
}

static void take_pass(void *context, enum run_id run, int number)
{
    struct worker *worker = context;
    struct job *job = &worker->job;
    job->run = run;
    job->pass = number;
    snprintf(job->stage, sizeof job->stage, "starting");
    job->objective = INFINITY;
    job->lower_bound = -INFINITY;
    job->seconds = 0;
    report(worker);
}

/* Run 0's notes tell what followed it, and that is about to be done anew. */
static void carry_on_from(struct cycle *cycle, const struct cycle *earlier)
{
    for (int at = 0; at < earlier->pass_count && earlier->passes[at].run == RUN_0; at++) {
        struct pass *pass = APPEND(struct pass, cycle->passes, cycle->pass_count);
        *pass = earlier->passes[at];
        pass->note = text_copy("");
    }
    solution_copy(&cycle->runs[RUN_0].solution, &earlier->runs[RUN_0].solution,
                  &cycle->study->week);
    cycle->runs[RUN_0].done = true;
    cycle_restore(cycle);
}

/* A job that is cancelled before it begins leaves the cycle as {0}. */
static enum status make_cycle(struct worker *worker, struct opened_week *week,
                              const struct cycle_driver *driver, struct cycle *cycle,
                              struct error *error)
{
    enum launch_scope scope = worker->job.scope;
    if (scope == LAUNCH_RUN_1 && week->state.stale) {
        return FAIL(error, STATUS_REFUSED, "the inputs changed just after the launch");
    }
    enum status status = scope == LAUNCH_RUN_1 ? opened_week_need_run(week, RUN_0, error)
                                               : opened_week_need(week, DEPTH_INPUTS, error);
    if (status == STATUS_OK) {
        load_network(week->study);
        status = load_status(week->study, error);
    }
    report(worker);
    if (status != STATUS_OK || worker->unwanted) {
        return status;
    }
    cycle_start(cycle, week->study, scope == LAUNCH_RUN_0 ? CYCLE_ONLY_RUN_0 : CYCLE_WHOLE);
    /* A quick Run 0 beside a thorough Run 1 would overstate the savings, so it is made again. */
    if (scope == LAUNCH_RUN_1 && week->cycle->effort >= driver->settings.effort) {
        carry_on_from(cycle, week->cycle);
    }
    return cycle_run(cycle, driver, error);
}

static enum job_state ending_of(const struct cycle *cycle)
{
    const struct run *last = &cycle->runs[cycle->runs[RUN_1].done ? RUN_1 : RUN_0];
    return last->done && last->solution.outcome != OUTCOME_CANCELLED ? JOB_DONE : JOB_CANCELLED;
}

static void store_cycle(struct worker *worker, const struct week_state *state,
                        const struct cycle *cycle, struct buffer *detail)
{
    const struct job *job = &worker->job;
    char *cause = text_format("job %lld (%s)%s", (long long)job->id, launch_scope_names[job->scope],
                              job->state == JOB_CANCELLED ? ", cancelled" : "");
    int64_t id = cycles_store(worker->database, state->id, state->revision, cycle,
                              (struct stamp){job->updated_at, job->login, cause});
    free(cause);
    buffer_print(detail, "; stored as cycle %lld", (long long)id);
    for (int run = 0; run < RUN_COUNT && cycle->runs[run].done; run++) {
        buffer_print(detail, "; Run %d objective %.2f (%s)", run,
                     cycle->runs[run].evaluation.objective,
                     outcome_names[cycle->runs[run].solution.outcome]);
    }
}

/* The role was checked at the launch; this only completes what was allowed then. */
static enum status record_end(struct worker *worker, const struct week_state *state,
                              const struct cycle *cycle, struct error *error)
{
    struct job *job = &worker->job;
    struct week_state present;
    database_begin(worker->database, TRANSACTION_WRITE);
    weeks_load_state(worker->database, state->id, &present);
    job->updated_at = time(NULL);
    if (!jobs_end(worker->database, job)) {
        error_set(error, "the run was given up for dead, so its result is not stored");
        return database_end(worker->database, STATUS_FAILED, error);
    }
    struct buffer detail = {0};
    buffer_print(&detail, "job %lld %s%s%s", (long long)job->id, job_state_names[job->state],
                 job->message[0] != '\0' ? ": " : "", job->message);
    if (cycle != NULL && cycle->runs[RUN_0].done && !state_closed(&present)) {
        store_cycle(worker, state, cycle, &detail);
    }
    audit_append(worker->database,
                 &(struct audit_entry){job->updated_at, job->login, role_names[ROLE_OPERATOR],
                                       state->name, "run-end", detail.bytes});
    buffer_free(&detail);
    return database_end(worker->database, STATUS_OK, error);
}

enum status job_perform(struct opened_week *week, solve_function solve,
                        const struct solve_settings *watcher, struct error *error)
{
    struct worker worker = {week->session->database, week->state.job, watcher, 0, false};
    struct cycle_driver driver = {.solve = solve,
                                  .settings = {.progress = take_progress, .context = &worker},
                                  .announce = take_pass};
    enum status status = STATUS_OK;
    database_begin(worker.database, TRANSACTION_WRITE);
    if (worker.job.state != JOB_RUNNING ||
        !jobs_claim(worker.database, worker.job.id, &driver.settings)) {
        status =
            FAIL(error, STATUS_REFUSED, "no run of %s is waiting to be made", week->state.name);
    }
    status = database_end(worker.database, status, error);
    if (status == STATUS_FAILED) {
        job_lock_leave_note(worker.database, worker.job.id, error->message);
    }
    if (status != STATUS_OK) {
        return status;
    }
    struct cycle cycle = {0};
    status = make_cycle(&worker, week, &driver, &cycle, error);
    if (status == STATUS_OK) {
        worker.job.state = ending_of(&cycle);
        status = record_end(&worker, &week->state, &cycle, error);
    }
    cycle_free(&cycle);
    if (status != STATUS_OK) {
        struct error ignored;
        worker.job.state = JOB_FAILED;
        snprintf(worker.job.message, sizeof worker.job.message, "%s", error->message);
        if (record_end(&worker, &week->state, NULL, &ignored) != STATUS_OK) {
            job_lock_leave_note(worker.database, worker.job.id, error->message);
        }
    }
    return status;
}
