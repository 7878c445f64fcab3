/* The subcommands that are open to a participant's login. Any other is refused when it opens the
 * database, so a new one is closed until it is listed here. */
#ifndef TUI_CLI_OPTIONS_DESK_COMMANDS_H
#define TUI_CLI_OPTIONS_DESK_COMMANDS_H

#include "tui/actions/opened_week.h"
#include "tui/cli/command.h"

struct desk_command {
    const char *name;
    /* Takes the place of the subcommand's own work. NULL if that does for a filtered week too. */
    enum status (*instead)(const struct arguments *arguments, struct opened_week *week,
                           struct error *error);
};

/* NULL if the subcommand is closed to participants. */
const struct desk_command *desk_command_find(const struct command *command);

#endif
