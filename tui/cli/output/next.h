/* What a subcommand says about the step after it. */
#ifndef TUI_CLI_OUTPUT_NEXT_H
#define TUI_CLI_OUTPUT_NEXT_H

#include "core/process/state.h"

/* "Next: Validate the inputs (wpp validate WEEK).", if there is a next step. */
void next_print(const struct week_state *state);

#endif
