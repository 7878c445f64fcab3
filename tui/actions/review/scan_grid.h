/* The scan of the whole grid, and its findings as flowgates. */
#ifndef TUI_ACTIONS_REVIEW_SCAN_GRID_H
#define TUI_ACTIONS_REVIEW_SCAN_GRID_H

#include "core/analysis/scan/scan.h"
#include "tui/actions/opened_week.h"

/* The program's scan_function. It changes nothing. */
enum status scan_grid(struct scan *scan, const struct cycle *cycle, struct error *error);

/* Makes a new revision of the week with these findings of its scan as flowgates; with a `count` of
 * 0, each that can be one. `names` gets the flowgates' names, and `reason` may be NULL. The week's
 * cycle may be replaced, after which the scan can only be freed. */
enum status scan_grid_enforce(struct opened_week *week, const struct scan *scan,
                              const int *findings, int count, const char *reason,
                              struct buffer *names, struct error *error);

/* What a scan of a solved cycle came to, in one round of securing it. */
struct secure_round {
    int finding_count;
    int added_count; /* the findings that became flowgates */
};

/* Scans the cycle. Unless `last` is set or no finding can be added, it then frees the cycle and
 * replaces its study with one that has the findings as flowgates, to be solved again. */
enum status scan_grid_secure(struct study *study, struct cycle *cycle, bool last,
                             struct secure_round *round, struct error *error);

#endif
