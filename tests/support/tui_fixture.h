/* A folder with a database, wpp.db, and the workstation opened in it. */
#ifndef TESTS_SUPPORT_TUI_FIXTURE_H
#define TESTS_SUPPORT_TUI_FIXTURE_H

#include "tests/support/console.h"

/* Each gives the folder of a new database, as fixture_imported and fixture_solved make them. */
const char *tui_fixture_imported(void);
const char *tui_fixture_solved(void);

/* Runs a subcommand there, which must succeed, and gives what it printed. */
const char *tui_fixture_command(const char *folder, const char *words);

/* Opens the workstation there and waits for its first screen. `prefix` comes before the program,
 * such as "env NO_COLOR=1", and `words` after it. */
void tui_fixture_open_with(struct console *console, const char *folder, const char *prefix,
                           const char *words);
void tui_fixture_open(struct console *console, const char *folder);

#endif
