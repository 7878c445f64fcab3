#include "tests/support/solved.h"

#include "solver/solver.h"
#include "tests/support/check.h"

struct solved *solved_from(struct study *study)
{
    return solved_with(study, EFFORT_QUICK);
}

struct solved *solved_with(struct study *study, enum effort effort)
{
    if (findings_errors(&study->findings) > 0) {
        fail_msg("%s", sample_findings(study));
    }
    struct solved *solved = NEW(struct solved, 1);
    solved->study = study;
    struct cycle_driver driver = {.solve = solver_solve, .settings.effort = effort};
    struct error error;
    cycle_start(&solved->cycle, study, CYCLE_WHOLE);
    if (cycle_run(&solved->cycle, &driver, &error) != STATUS_OK) {
        fail_msg("%s", error.message);
    }
    return solved;
}

void solved_free(struct solved *solved)
{
    cycle_free(&solved->cycle);
    sample_free(solved->study);
    free(solved);
}

const char *cell_where(const struct listing *listing, const char *key_column, const char *key,
                       const char *column)
{
    for (int row = 0; row < listing_rows(listing); row++) {
        if (text_equal(listing_cell(listing, row, listing_column(listing, key_column)), key)) {
            return listing_cell(listing, row, listing_column(listing, column));
        }
    }
    fail_msg("no row has %s as its %s", key, key_column);
    return "";
}
