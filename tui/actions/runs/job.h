/* The work of a run that has been launched. */
#ifndef TUI_ACTIONS_RUNS_JOB_H
#define TUI_ACTIONS_RUNS_JOB_H

#include "tui/actions/opened_week.h"

/* Claims the week's running job, makes its runs with their progress in the database, and stores the
 * cycle or the failure. The caller holds the job's lock. `watcher` may be NULL; else its progress
 * function is called too, and may cancel. */
enum status job_perform(struct opened_week *week, solve_function solve,
                        const struct solve_settings *watcher, struct error *error);

#endif
