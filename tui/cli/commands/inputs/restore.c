#include <limits.h>

#include "tui/actions/inputs/edit.h"
#include "tui/actions/runs/run.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/next.h"
#include "tui/cli/output/print.h"

static enum status restore(const struct arguments *arguments, struct opened_week *week,
                           struct error *error)
{
    int revision = 0;
    int cycle = 0;
    if (option_integer(arguments, "revision", 1, INT_MAX, &revision, error) != STATUS_OK ||
        option_integer(arguments, "cycle", 1, INT_MAX, &cycle, error) != STATUS_OK) {
        return STATUS_USAGE;
    }
    if ((revision == 0) == (cycle == 0)) {
        return FAIL(error, STATUS_USAGE, "give either --revision or --cycle");
    }
    const char *reason = option_text(arguments, "reason");
    enum status status = revision != 0 ? edit_revert(week, revision, reason, error)
                                       : run_restore(week, cycle, reason, error);
    if (status == STATUS_OK) {
        print_line("Restored.%s", week->state.stale ? " The runs are stale." : "");
        next_print(&week->state);
    }
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, restore, error);
}

static const struct option_spec options[] = {
    {.name = "revision", .value = "N", .help = "the inputs, as in 'wpp show WEEK revisions'"},
    {.name = "cycle", .value = "N", .help = "the runs, as in 'wpp show WEEK cycles'"},
    {.name = "reason", .value = "TEXT", .help = "why, for the record"},
    {0},
};

const struct command command_restore = {
    .name = "restore",
    .group = GROUP_WEEK,
    .operands = "WEEK",
    .summary = "go back to earlier inputs or earlier runs",
    .options = options,
    .run = run,
};
