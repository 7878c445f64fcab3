/* Watching a run, which is another process, from the command line. */
#ifndef TUI_CLI_OUTPUT_FOLLOW_H
#define TUI_CLI_OUTPUT_FOLLOW_H

#include "tui/actions/opened_week.h"

/* Shows the progress of the week's latest job on a terminal until it ends, then prints its results.
 * STATUS_FAILED if it failed or died. Ctrl-C cancels the run if `own`, else it only stops looking.
 */
enum status follow_job(struct opened_week *week, bool own, struct error *error);

#endif
