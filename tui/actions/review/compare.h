/* What changed between two runs, revisions, weeks or packages. */
#ifndef TUI_ACTIONS_REVIEW_COMPARE_H
#define TUI_ACTIONS_REVIEW_COMPARE_H

#include "tui/actions/opened_week.h"

/* Each side is named as WEEK, WEEK@revision2, WEEK@cycle3, or the folder of a package or a week,
 * any of which @run0 may follow. A stored week comes before a folder of the same name. The session
 * is NULL if there is no database. Fills a new listing of CHANGE_COLUMNS, which the caller frees
 * whatever the status. `*with_runs` tells whether both sides had a run to compare. */
enum status compare_list(struct session *session, const char *before, const char *after,
                         struct listing *listing, bool *with_runs, struct error *error);

/* The name of what the week was before it last changed: the inputs of its stale runs, else the
 * cycle before, else the revision before, else its Run 0. The caller frees it. */
char *compare_earlier(struct opened_week *week);

#endif
