/* The worklist for a person at the command line. */
#ifndef TUI_CLI_OUTPUT_WORKLIST_OUTPUT_H
#define TUI_CLI_OUTPUT_WORKLIST_OUTPUT_H

#include "core/base/listing.h"

/* Each item with its summary and note under it, and then how many have not been seen. */
void worklist_print(const struct listing *worklist, bool only_unseen);
void worklist_print_progress(const struct listing *worklist);

#endif
