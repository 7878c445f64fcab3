/* Results over the stored weeks. Only a week whose Run 1 is done and not stale counts. Each
 * function looks at the `most` latest of those, and fills a new listing, which the caller frees
 * whatever the status. */
#ifndef TUI_ACTIONS_REVIEW_PAST_WEEKS_H
#define TUI_ACTIONS_REVIEW_PAST_WEEKS_H

#include "tui/actions/session.h"

enum {
    QUARTER_WEEKS = 13
};

/* week, start, stage, savings, savings_percent, total_savings, bought_mwh, selected, offers,
 * violations; the earliest first. A rejected or cancelled week saves and buys nothing. */
enum status past_weeks_list(struct session *session, int most, struct listing *listing,
                            struct error *error);

/* As history_list. It reads each week's inputs and prices, but no savecase. */
enum status past_weeks_list_flowgates(struct session *session, int most, struct listing *listing,
                                      struct error *error);

#endif
