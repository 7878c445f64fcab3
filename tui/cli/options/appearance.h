/* The options of the subcommands that open the workstation. */
#ifndef TUI_CLI_OPTIONS_APPEARANCE_H
#define TUI_CLI_OPTIONS_APPEARANCE_H

#include "tui/cli/command.h"
#include "tui/views/workstation.h"

#define OPTION_THEME                                                                               \
    {                                                                                              \
        .name = "theme", .value = "NAME", .help = "a theme's name or file; see wpp-themes(5)"      \
    }
#define OPTION_ASCII                                                                               \
    {                                                                                              \
        .name = "ascii", .help = "draw with ASCII characters only"                                 \
    }

static inline struct workstation_options appearance_options(const struct arguments *arguments)
{
    return (struct workstation_options){.theme = option_text(arguments, "theme"),
                                        .ascii = option_given(arguments, "ascii")};
}

#endif
