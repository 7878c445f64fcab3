#include "tui/actions/runs/job_progress.h"

#include <math.h>

#include "store/db/runs/jobs.h"

static double number_in(const struct listing *listing, int row, const char *column)
{
    const char *cell = listing_cell(listing, row, listing_column(listing, column));
    return cell[0] != '\0' ? strtod(cell, NULL) : NAN;
}

struct job_point *job_progress_load(const struct opened_week *week, int *count)
{
    struct listing listing;
    struct error ignored;
    struct job_point *points = NULL;
    *count = 0;
    jobs_list_progress(week->session->database, &week->state.job, &listing);
    database_status(week->session->database, &ignored);
    for (int row = 0; row < listing_rows(&listing); row++) {
        if (number_in(&listing, row, "run") == week->state.job.run) {
            *APPEND(struct job_point, points, *count) = (struct job_point){
                number_in(&listing, row, "seconds"), number_in(&listing, row, "objective"),
                number_in(&listing, row, "lower_bound")};
        }
    }
    listing_free(&listing);
    return points;
}
