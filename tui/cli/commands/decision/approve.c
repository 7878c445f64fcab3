#include <ctype.h>
#include <stdio.h>
#include <unistd.h>

#include "tui/actions/inputs/validate.h"
#include "tui/actions/review/judge.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/assessment.h"
#include "tui/cli/output/print.h"
#include "tui/cli/output/worklist_output.h"

/* A script cannot be asked, and has said by approving that the ICT verifies them. */
static enum status ask_about_oversells(const char *awaiting, struct error *error)
{
    if (!isatty(STDIN_FILENO) || !isatty(STDERR_FILENO)) {
        return STATUS_OK;
    }
    print_note("Offers were removed for oversells that the ICT has not verified: %s.", awaiting);
    print_note("Do you verify them (Attachment 4), and approve the week? [y/N]");
    return tolower(getchar()) == 'y' ? STATUS_OK
                                     : FAIL(error, STATUS_REFUSED, "the week is not approved");
}

static enum status print_unseen(struct opened_week *week, struct error *error)
{
    struct listing worklist;
    enum status status = judge_list(week, &worklist, error);
    if (worklist_unseen(&worklist) > 0) {
        worklist_print(&worklist, true);
    }
    listing_free(&worklist);
    return status;
}

static enum status approve(const struct arguments *arguments, struct opened_week *week,
                           struct error *error)
{
    char *awaiting = NULL;
    enum status status = validate_name_unverified(week, &awaiting, error);
    if (status == STATUS_OK && week->state.stage == STAGE_SUBMITTED) {
        status = print_unseen(week, error);
    }
    bool verifies = status == STATUS_OK && awaiting[0] != '\0';
    if (verifies && week->state.stage == STAGE_SUBMITTED &&
        !option_given(arguments, "verify-oversells")) {
        status = ask_about_oversells(awaiting, error);
    }
    status = status == STATUS_OK ? assessment_decide(arguments, week, true, error) : status;
    if (status == STATUS_OK && verifies) {
        print_note("Recorded with the approval as verified by the ICT: %s.", awaiting);
    }
    free(awaiting);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, approve, error);
}

static const struct option_spec options[] = {
    NOTE_OPTION,
    {.name = "verify-oversells", .help = "verify those that await the ICT without being asked"},
    {0},
};

const struct command command_approve = {
    .name = "approve",
    .group = GROUP_DECIDE,
    .operands = "WEEK",
    .summary = "approve a week as the ICT, which freezes it",
    .details = "No one approves a week that they submitted, and an approval is final. A run\n"
               "found infeasible for flexibility cannot be approved (8.3). An approval records\n"
               "that the ICT verified each oversell that awaits it; at a terminal it asks first.\n",
    .options = options,
    .run = run,
};
