/* A week's whole cycle without a database: from a study to a package. */
#ifndef TUI_ACTIONS_RUNS_SOLVE_H
#define TUI_ACTIONS_RUNS_SOLVE_H

#include "core/run/cycle.h"

/* Whether a package could be written there, to ask before the long work. */
enum status solve_check_folder(const char *folder, struct error *error);

/* Makes the runs of a started cycle with the program's solver. `announce` may be NULL. */
enum status solve_cycle(struct cycle *cycle, const struct solve_settings *settings,
                        pass_function announce, struct error *error);

/* The same with a driver, whose solve function is left to this. */
enum status solve_driven(struct cycle *cycle, struct cycle_driver driver, struct error *error);

/* Writes the cycle's package as a new folder. */
enum status solve_publish(const struct cycle *cycle, const char *folder, struct error *error);

#endif
