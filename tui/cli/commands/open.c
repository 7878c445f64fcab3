#include "tui/cli/options/access.h"
#include "tui/cli/options/appearance.h"

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct workstation_options options = appearance_options(arguments);
    const char *screen = option_text(arguments, "screen");
    options.week = operand_text(arguments, 0);
    enum status status =
        screen != NULL ? workstation_find_view(screen, &options.view, error) : STATUS_OK;
    /* Before the database is opened, so that a script's mistake does not create one. */
    if (status != STATUS_OK || (status = terminal_require(error)) != STATUS_OK) {
        return status;
    }
    struct session session;
    status = access_open(arguments, options.week == NULL, &session, error);
    if (status == STATUS_OK) {
        options.session = &session;
        status = workstation_run(&options, error);
    }
    session_close(&session);
    return status;
}

static const struct option_spec options[] = {
    {.name = "screen", .value = "NAME", .help = "start on this screen, such as runs or violations"},
    OPTION_THEME,
    OPTION_ASCII,
    {0},
};

const struct command command_open = {
    .name = "open",
    .group = GROUP_WORKSTATION,
    .operands = "[WEEK]",
    .summary = "open the workstation; wpp alone does the same",
    .details = "In the workstation, ? lists the keys and m the screens. wpp-tutorial(7) walks\n"
               "through a week.",
    .options = options,
    .run = run,
};
