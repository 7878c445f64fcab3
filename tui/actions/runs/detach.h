/* A process that outlives this one and its terminal. */
#ifndef TUI_ACTIONS_RUNS_DETACH_H
#define TUI_ACTIONS_RUNS_DETACH_H

#include "core/base/status.h"

/* The first after the standard streams: where the program finds `kept`. */
enum {
    DETACH_KEPT_DESCRIPTOR = 3
};

/* Runs the program with those words (the first is its name; NULL ends them) in a session of its
 * own. It inherits the descriptor `kept` and no other, and leaves no child to wait for. */
enum status detach_program(const char *program, const char *const *words, int kept,
                           struct error *error);

#endif
