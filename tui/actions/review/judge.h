/* A stored week's worklist, and the ICT's marks on it. */
#ifndef TUI_ACTIONS_REVIEW_JUDGE_H
#define TUI_ACTIONS_REVIEW_JUDGE_H

#include "core/analysis/worklist.h"
#include "tui/actions/opened_week.h"

/* As worklist_make. It needs Run 0. The caller frees the listing whatever the status. */
enum status judge_list(struct opened_week *week, struct listing *listing, struct error *error);

/* The ICT marks rows of a worklist as seen, or takes the marks back. */
enum status judge_mark(struct opened_week *week, const struct listing *worklist, const int *rows,
                       int count, bool seen, struct error *error);

#endif
