/* A scan's findings as flowgates, which the runs then enforce. */
#ifndef CORE_ANALYSIS_SCAN_SCAN_FLOWGATES_H
#define CORE_ANALYSIS_SCAN_SCAN_FLOWGATES_H

#include "core/analysis/scan/scan.h"

/* The week's flowgate that has just the finding's line, direction and outage, or NONE. */
int scan_flowgate_of(const struct scan *scan, const struct scan_finding *finding,
                     const struct week *week);

/* Adds rows to a copy of the week's submission: a flowgate with the line's rating in each hour as
 * its limit. Its name, such as 101_102_1_FLO_101_103_1, is appended to `names`. STATUS_REFUSED if
 * the week enforces that already, or one of its savecases lacks a line. */
enum status scan_add_flowgate(struct submission *changed, const struct week *week,
                              const struct scan *scan, const struct scan_finding *finding,
                              struct buffer *names, struct error *error);

/* The same for each finding that can be added. Gives their number. */
int scan_add_flowgates(struct submission *changed, const struct week *week, const struct scan *scan,
                       struct buffer *names);

#endif
