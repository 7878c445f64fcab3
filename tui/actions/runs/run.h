/* Runs. Each is a process of its own, which outlives whoever launched it. Its progress and its end
 * show in the week's `state.job` after a refresh, for anyone. */
#ifndef TUI_ACTIONS_RUNS_RUN_H
#define TUI_ACTIONS_RUNS_RUN_H

#include "tui/actions/opened_week.h"

struct launch {
    enum launch_scope scope;
    struct solve_settings settings; /* the gap, the time limit and the threads */
    /* Oversells that await the ICT are recorded as removed automatically. Without this they refuse
     * the launch. */
    bool automatic;
};

/* Starts the process and returns at once. */
enum status run_launch(struct opened_week *week, const struct launch *launch, struct error *error);

/* The same run in this process, which returns when it has ended. The settings' progress function
 * is called, and may cancel. `solve` is NULL for the program's solver. */
enum status run_here(struct opened_week *week, const struct launch *launch, solve_function solve,
                     struct error *error);

/* Asks the week's run to stop with the best that it has, whoever launched it. */
enum status run_cancel(struct opened_week *week, struct error *error);

/* Whether the process of the week's latest job is still there, as it is just after the job's end.
 */
bool run_process_alive(const struct opened_week *week);

/* Puts an earlier cycle of the week back in force, with its adjustments. */
enum status run_restore(struct opened_week *week, int64_t cycle_id, const char *reason,
                        struct error *error);

/* The work of the process that run_launch starts. */
enum status run_job(struct opened_week *week, struct error *error);

/* "Run 1, pass 2  41%  objective ...", or how the job ended. The caller frees it. */
char *run_describe(const struct job *job);

#endif
