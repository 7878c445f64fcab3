/* How the objective and the bound of a week's latest job have moved. */
#ifndef TUI_ACTIONS_RUNS_JOB_PROGRESS_H
#define TUI_ACTIONS_RUNS_JOB_PROGRESS_H

#include "tui/actions/opened_week.h"

struct job_point {
    double seconds; /* since the launch */
    double objective;
    double lower_bound; /* NAN until there is one */
};

/* The points of the run that the job is at, or ended with, in order; none if they cannot be read.
 * The caller frees them. */
struct job_point *job_progress_load(const struct opened_week *week, int *count);

#endif
