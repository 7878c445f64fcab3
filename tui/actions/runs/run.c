#include "tui/actions/runs/run.h"

#include <unistd.h>

#include "core/results/summary.h"
#include "solver/solver.h"
#include "store/db/inputs/oversells.h"
#include "store/db/runs/cycles.h"
#include "store/db/runs/job_lock.h"
#include "store/db/runs/jobs.h"
#include "store/db/weeks.h"
#include "tui/actions/action.h"
#include "tui/actions/runs/detach.h"
#include "tui/actions/runs/job.h"

static enum status check_launch(const struct week_state *state, const struct launch *launch,
                                struct error *error)
{
    if (launch->scope == LAUNCH_RUN_1 && state->stale) {
        return FAIL(error, STATUS_REFUSED,
                    "Run 0 is stale: the inputs have changed; make it again");
    }
    if (launch->scope == LAUNCH_RUN_1 && !run_headline_finished(&state->headline.runs[RUN_0])) {
        return FAIL(error, STATUS_REFUSED, "Run 1 needs a finished Run 0; make that first");
    }
    if (state->unverified_count > 0 && !launch->automatic) {
        return FAIL(error, STATUS_REFUSED,
                    "first record that the ICT has verified %s (Attachment 4)",
                    state->unverified_count == 1 ? "the oversell" : "each oversell");
    }
    return STATUS_OK;
}

static void describe_launch(struct action *action, int64_t job_id, const struct launch *launch)
{
    const struct week_state *state = &action->week->state;
    action_detail(action, "launched job %lld (%s) on revision %d", (long long)job_id,
                  launch_scope_names[launch->scope], state->revision);
    if (launch->settings.effort == EFFORT_THOROUGH) {
        action_detail(action, ", thorough");
    }
    if (launch->settings.gap_percent > 0) {
        action_detail(action, ", gap %g%%", launch->settings.gap_percent);
    }
    if (launch->settings.time_limit_seconds > 0) {
        action_detail(action, ", time limit %g s", launch->settings.time_limit_seconds);
    }
    if (state->job.state == JOB_DEAD) {
        action_detail(action, "; job %lld had died", (long long)state->job.id);
    }
}

static void record_automatic_removals(struct action *action)
{
    struct buffer named = {0};
    if (oversells_verify(action->database, &action->week->state, NONE, true,
                         action_stamp(action, NULL), &named) > 0) {
        action_detail(action, "; removal was automatic, not verified by the ICT, for %s",
                      named.bytes);
    }
    buffer_free(&named);
}

/* The lock is taken before the job is committed, so no one ever sees it without. The caller closes
 * `*lock` unless it is left negative. */
static enum status add_job(struct opened_week *week, const struct launch *launch, int *lock,
                           struct error *error)
{
    const struct week_state *state = &week->state;
    struct action action = {.name = "run", .role = ROLE_OPERATOR, .week = week};
    *lock = -1;
    enum status status = action_begin(&action, error);
    if (status == STATUS_OK) {
        status = check_launch(state, launch, error);
    }
    if (status == STATUS_OK) {
        struct stamp stamp = action_stamp(&action, NULL);
        int64_t id = jobs_add(action.database, state->id, launch->scope, &launch->settings, stamp);
        describe_launch(&action, id, launch);
        if (state->unverified_count > 0) {
            record_automatic_removals(&action);
        }
        weeks_mark_validated(action.database, state->id);
        status = job_lock_take(action.database, id, lock, error);
    }
    return action_end(&action, status, error);
}

/* Lets go of the lock, which may show the job as dead, and keeps the first failure. */
static enum status release(struct opened_week *week, int lock, enum status status,
                           struct error *error)
{
    if (lock >= 0) {
        close(lock);
    }
    struct error later;
    enum status refreshed = opened_week_refresh(week, NULL, status == STATUS_OK ? error : &later);
    return status == STATUS_OK ? refreshed : status;
}

enum status run_launch(struct opened_week *week, const struct launch *launch, struct error *error)
{
    int lock = -1;
    enum status status = add_job(week, launch, &lock, error);
    if (status == STATUS_OK) {
        const struct session *session = week->session;
        const char *const words[] = {"wpp", "run-job",        "--db", session->path,
                                     "--",  week->state.name, NULL};
        status = detach_program(session->program, words, lock, error);
    }
    return release(week, lock, status, error);
}

enum status run_here(struct opened_week *week, const struct launch *launch, solve_function solve,
                     struct error *error)
{
    int lock = -1;
    enum status status = add_job(week, launch, &lock, error);
    if (status == STATUS_OK) {
        status = job_perform(week, solve != NULL ? solve : solver_solve, &launch->settings, error);
    }
    return release(week, lock, status, error);
}

enum status run_job(struct opened_week *week, struct error *error)
{
    return job_perform(week, solver_solve, NULL, error);
}

enum status run_cancel(struct opened_week *week, struct error *error)
{
    struct action action = {
        .name = "cancel", .role = ROLE_OPERATOR, .when = WHEN_ALWAYS, .week = week};
    const struct job *job = &week->state.job;
    enum status status = action_begin(&action, error);
    if (status == STATUS_OK && job->state != JOB_RUNNING) {
        status = FAIL(error, STATUS_REFUSED, "no run of %s is going on", week->state.name);
    }
    if (status == STATUS_OK) {
        jobs_ask_cancel(action.database, job->id, action.login);
        action_detail(&action, "asked job %lld, launched by %s, to stop", (long long)job->id,
                      job->login);
    }
    return action_end(&action, status, error);
}

bool run_process_alive(const struct opened_week *week)
{
    return job_lock_held(week->session->database, week->state.job.id);
}

enum status run_restore(struct opened_week *week, int64_t cycle_id, const char *reason,
                        struct error *error)
{
    struct action action = {.name = "restore", .role = ROLE_OPERATOR, .week = week};
    enum status status = action_begin(&action, error);
    struct week_state restored = week->state;
    restored.cycle_id = cycle_id;
    if (status == STATUS_OK && !cycles_load_headline(action.database, &restored)) {
        status =
            FAIL(error, STATUS_REFUSED, "%s has no cycle %lld", restored.name, (long long)cycle_id);
    }
    if (status == STATUS_OK && restored.stale) {
        status = FAIL(error, STATUS_REFUSED,
                      "cycle %lld was made from other inputs; restore revision %d first",
                      (long long)cycle_id, restored.cycle_revision);
    }
    if (status == STATUS_OK) {
        action_restore_cycle(&action, cycle_id);
        action_detail(&action, "put cycle %lld back in force", (long long)cycle_id);
        action_reason(&action, reason);
    }
    return action_end(&action, status, error);
}

static char *describe_progress(const struct job *job)
{
    if (job->pass == 0) {
        return text_copy("Preparing the network");
    }
    struct solve_progress progress = {job->cancelled_by[0] != '\0' ? "stopping" : job->stage,
                                      job->fraction, job->objective, job->lower_bound,
                                      job->seconds};
    return summary_progress(job->run, job->pass, &progress);
}

char *run_describe(const struct job *job)
{
    struct figure at = central_text(job->updated_at);
    switch (job->state) {
    case JOB_RUNNING:
        return describe_progress(job);
    case JOB_DONE:
        return text_format("The run ended at %s", at.text);
    case JOB_CANCELLED:
        return text_format("The run was cancelled by %s at %s",
                           job->cancelled_by[0] != '\0' ? job->cancelled_by : job->login, at.text);
    case JOB_FAILED:
        return text_format("The run failed: %s", job->message);
    case JOB_DEAD:
        return text_format("The run is dead, last heard of at %s; it can be repeated", at.text);
    default:
        return text_copy("No run has been launched");
    }
}
