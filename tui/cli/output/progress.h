/* A run in the foreground: one line of progress on a terminal, and Ctrl-C as a cancel. */
#ifndef TUI_CLI_OUTPUT_PROGRESS_H
#define TUI_CLI_OUTPUT_PROGRESS_H

#include <signal.h>

#include "core/run/cycle.h"

struct progress_line {
    bool shown; /* standard error is a terminal */
    enum run_id run;
    int pass;
    struct sigaction before;
};

/* Sets the settings' progress function and context. Until progress_end, the first Ctrl-C cancels
 * the run, and a second ends the program. */
void progress_start(struct progress_line *line, struct solve_settings *settings);

/* A pass_function, whose context is the line. */
void progress_announce(void *context, enum run_id run, int number);

/* Wipes the line. */
void progress_end(struct progress_line *line);

#endif
