#include "tui/cli/output/follow.h"

#include <unistd.h>

#include "core/results/summary.h"
#include "tui/actions/runs/run.h"
#include "tui/cli/output/next.h"
#include "tui/cli/output/print.h"
#include "tui/cli/output/progress.h"

enum {
    POLL_MICROSECONDS = 50000,
    LOOKS_FOR_EXIT = 100,
};

/* False once Ctrl-C has been typed. */
static bool show_progress(const struct job *job, const struct solve_settings *line)
{
    struct solve_progress progress = {job->stage, job->fraction, job->objective, job->lower_bound,
                                      job->seconds};
    progress_announce(line->context, job->run, job->pass > 0 ? job->pass : 1);
    return line->progress(line->context, &progress);
}

static enum status wait_for_end(struct opened_week *week, bool own, struct error *error)
{
    const struct job *job = &week->state.job;
    int64_t id = job->id;
    struct progress_line line;
    struct solve_settings settings = {0};
    progress_start(&line, &settings);
    enum status status = STATUS_OK;
    while (status == STATUS_OK && job->id == id && job->state == JOB_RUNNING) {
        bool wanted = show_progress(job, &settings);
        if (!wanted && !own) {
            break;
        }
        if (!wanted && job->cancelled_by[0] == '\0') {
            status = run_cancel(week, error);
            status = job->state == JOB_RUNNING ? status : STATUS_OK;
        } else {
            usleep(POLL_MICROSECONDS);
            status = opened_week_refresh(week, NULL, error);
        }
    }
    progress_end(&line);
    /* A script may go on to move or copy the database, so the run should have closed it. */
    for (int look = 0;
         look < LOOKS_FOR_EXIT && job->state != JOB_RUNNING && run_process_alive(week); look++) {
        usleep(POLL_MICROSECONDS);
    }
    return status;
}

enum status follow_job(struct opened_week *week, bool own, struct error *error)
{
    const struct job *job = &week->state.job;
    int64_t cycle_before = job->state == JOB_RUNNING ? week->state.cycle_id : 0;
    enum status status = wait_for_end(week, own, error);
    if (status != STATUS_OK) {
        return status;
    }
    char *ending = run_describe(job);
    if (job->state == JOB_FAILED || job->state == JOB_DEAD) {
        status = FAIL(error, STATUS_FAILED, "%s", ending);
    } else if (job->state != JOB_DONE) {
        print_line("%s", ending);
    }
    free(ending);
    if (status != STATUS_OK || week->state.cycle_id == cycle_before || week->state.stale) {
        return status;
    }
    status = opened_week_need(week, DEPTH_RESULTS, error);
    if (status == STATUS_OK) {
        char *summary = summary_text(week->cycle);
        print_text(summary);
        free(summary);
        print_line("%s", "");
        next_print(&week->state);
    }
    return status;
}
