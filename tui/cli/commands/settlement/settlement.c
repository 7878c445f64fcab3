#include "tui/cli/options/appearance.h"
#include "tui/cli/options/settlement_options.h"

static enum status copy_canned(const struct arguments *arguments, struct error *error)
{
    if (arguments->operand_count > 0) {
        return FAIL(error, STATUS_USAGE, "give FOLDER or --copy DIR, not both");
    }
    const char *path = option_text(arguments, "copy");
    enum status status = settlement_copy_canned(path, error);
    if (status == STATUS_OK) {
        print_line("Wrote the canned month to %s", path);
    }
    return status;
}

static enum status run_settlement(const struct arguments *arguments, struct error *error)
{
    if (option_given(arguments, "copy")) {
        return copy_canned(arguments, error);
    }
    struct settlement_source source = settlement_source_from(arguments, operand_text(arguments, 0));
    source.canned = source.folder == NULL;
    /* A folder that is not there is better reported before the screen opens. */
    struct settlement *trial = NULL;
    enum status status = settlement_open(&trial, &source, error);
    settlement_close(trial);
    if (status == STATUS_OK) {
        struct workstation_options screen = appearance_options(arguments);
        screen.view = &view_settlement;
        screen.data = &source;
        status = workstation_run(&screen, error);
    }
    free(source.blank_rates);
    return status;
}

static const struct option_spec options[] = {
    {.name = "copy", .value = "DIR", .help = "write the canned month into a new folder instead"},
    OPTION_BLANK_RATE,
    OPTION_RATES,
    OPTION_THEME,
    OPTION_ASCII,
    {0},
};

const struct command command_settlement = {
    .name = "settlement",
    .group = GROUP_SETTLEMENT,
    .operands = "[FOLDER]",
    .summary = "open the settlement screen on a month's folder, or the canned month",
    .options = options,
    .run = run_settlement,
};
