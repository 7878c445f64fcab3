/* Recording an attestation (4.7), or its withdrawal. */
#ifndef TUI_VIEWS_TASKS_ATTEST_H
#define TUI_VIEWS_TASKS_ATTEST_H

#include "tui/views/view.h"

void attest_ask(struct screen *screen, const char *name, bool withdraw);

#endif
