/* From what was typed to a thing in a week's results. Each gives STATUS_REFUSED, with the nearest
 * name, for one that is not there. */
#ifndef TUI_CLI_OPTIONS_LOOKUP_H
#define TUI_CLI_OPTIONS_LOOKUP_H

#include "tui/actions/opened_week.h"

enum status lookup_resource(const struct week *week, const char *name, int *resource,
                            struct error *error);
enum status lookup_offer(const struct week *week, const char *name, int *offer,
                         struct error *error);
enum status lookup_participant(const struct week *week, const char *name, int *participant,
                               struct error *error);
enum status lookup_flowgate(const struct week *week, const char *name, int *flowgate,
                            struct error *error);

/* Says so on standard error if the results are from other inputs than the present ones. */
void lookup_warn_if_stale(const struct opened_week *week);

#endif
