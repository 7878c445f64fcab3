#include "tui/actions/runs/run.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/solve_options.h"
#include "tui/cli/output/follow.h"
#include "tui/cli/output/print.h"

static enum status launch_run(const struct arguments *arguments, struct opened_week *week,
                              struct error *error)
{
    static const char *const runs[] = {"run0", "run1", NULL};
    struct launch launch = {.automatic = true};
    int only = NONE;
    if (option_choice(arguments, "only", runs, &only, error) != STATUS_OK ||
        solve_options_read(arguments, &launch.settings, error) != STATUS_OK) {
        return STATUS_USAGE;
    }
    if (only != NONE) {
        launch.scope = only == RUN_0 ? LAUNCH_RUN_0 : LAUNCH_RUN_1;
    }
    int unverified = week->state.unverified_count;
    enum status status = run_launch(week, &launch, error);
    if (status != STATUS_OK) {
        return status;
    }
    if (unverified > 0) {
        print_note("Oversells recorded as removed automatically, not verified by the ICT: %d.",
                   unverified);
    }
    if (option_given(arguments, "detach")) {
        print_line("Launched the run of %s. 'wpp watch' follows it, and 'wpp cancel' stops it.",
                   week->state.name);
        return STATUS_OK;
    }
    return follow_job(week, true, error);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, launch_run, error);
}

static const struct option_spec options[] = {
    {.name = "only", .value = "RUN", .help = "run0 stops after Run 0; run1 carries on from it"},
    SOLVE_OPTIONS,
    {.name = "detach", .help = "return at once"},
    {0},
};

const struct command command_run = {
    .name = "run",
    .group = GROUP_WEEK,
    .operands = "WEEK",
    .summary = "make a week's Run 0 and Run 1",
    .details = "The run is a process of its own, so it goes on if the connection drops. This\n"
               "command waits for it and prints the results; Ctrl-C cancels it and keeps the\n"
               "best schedule so far. Earlier runs stay on record.\n",
    .options = options,
    .run = run,
};
