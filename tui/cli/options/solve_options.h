/* The options of every command that runs the solver. */
#ifndef TUI_CLI_OPTIONS_SOLVE_OPTIONS_H
#define TUI_CLI_OPTIONS_SOLVE_OPTIONS_H

#include "core/run/solution.h"
#include "tui/cli/command.h"

#define SOLVE_OPTIONS                                                                              \
    {.name = "effort",                                                                             \
     .value = "quick|thorough",                                                                    \
     .help = "quick takes seconds; thorough is for the award"},                                    \
        {.name = "gap",                                                                            \
         .value = "PERCENT",                                                                       \
         .help = "end a run at this proven gap; 0 for as close as it can get"},                    \
        {.name = "time-limit",                                                                     \
         .value = "SECONDS",                                                                       \
         .help = "end each run by then, with the best so far"},                                    \
    {                                                                                              \
        .name = "threads", .value = "N", .help = "use so many threads; the result is the same"     \
    }

/* Sets the effort, the gap, the time limit and the threads where they are given. */
enum status solve_options_read(const struct arguments *arguments, struct solve_settings *settings,
                               struct error *error);

#endif
