#include "core/results/summary.h"
#include "tui/actions/decision/decide.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/assessment.h"
#include "tui/cli/output/next.h"
#include "tui/cli/output/oasis_output.h"
#include "tui/cli/output/print.h"

static enum status submit(const struct arguments *arguments, struct opened_week *week,
                          struct error *error)
{
    bool feasible = option_given(arguments, "feasible");
    if (feasible == option_given(arguments, "infeasible")) {
        return FAIL(error, STATUS_USAGE, "give the finding: either --feasible or --infeasible");
    }
    int flexibility = NONE;
    if (option_choice(arguments, "flexibility", &flexibility_names[FLEXIBILITY_NONE], &flexibility,
                      error) != STATUS_OK) {
        return STATUS_USAGE;
    }
    struct assessment finding;
    enum status status = assessment_read(arguments, feasible, &finding, error);
    finding.flexibility = (enum flexibility_finding)(FLEXIBILITY_NONE + flexibility);
    if (status == STATUS_OK) {
        status = decide_submit(week, &finding, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    if (feasible && week->state.headline.flexibility_shortfalls > 0) {
        print_note("warning: Run 1 still misses a flexibility requirement by more than the "
                   "participant accepts (8.3)");
    }
    struct error ignored; /* the week is submitted whether or not its results can be read */
    if (opened_week_need_run(week, RUN_1, &ignored) == STATUS_OK &&
        summary_effort(week->cycle) != NULL) {
        print_note("warning: %s", summary_effort(week->cycle));
    }
    print_line("%s is with the ICT, as %s.", week->state.name,
               feasible ? "feasible" : "not feasible");
    next_print(&week->state);
    return oasis_warn_of_assumed(week, error);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, submit, error);
}

static const struct option_spec options[] = {
    {.name = "feasible", .help = "Weekly Operations finds the results feasible"},
    {.name = "infeasible", .help = "it does not"},
    {.name = "flexibility",
     .value = "FINDING",
     .help = "none, adjustable or infeasible; by default it follows from the violations"},
    CONCERN_OPTIONS,
    NOTE_OPTION,
    {0},
};

const struct command command_submit = {
    .name = "submit",
    .group = GROUP_DECIDE,
    .operands = "WEEK",
    .summary = "record the finding and hand the week to the ICT",
    .details = "Both runs must be finished and not stale. Results that are not feasible need at\n"
               "least one of the three concerns, or a note. 'wpp reopen' takes the week back.\n"
               "If Run 1 misses flexibility beyond a tolerance, --feasible needs a note that\n"
               "names the available adjustment, and after --infeasible the ICT must reject.\n",
    .options = options,
    .run = run,
};
