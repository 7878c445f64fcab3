#include "tui/actions/oasis/submit.h"
#include "tui/cli/output/oasis_output.h"

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    const char *participant = operand_text(arguments, 1);
    struct findings findings = {0};
    enum status status =
        submit_files(week, participant, operand_text(arguments, 2), &findings, error);
    if (status == STATUS_OK) {
        print_line("%s has %s's new files, as revision %d. Validate it again.", week->state.name,
                   participant, week->state.revision);
    }
    return oasis_print_findings(&findings, status, error);
}

static enum status run_resubmit(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, work, error);
}

const struct command command_resubmit = {
    .name = "resubmit",
    .group = GROUP_OASIS,
    .operands = "WEEK PARTICIPANT FOLDER",
    .summary = "replace one participant's files, until the runs begin",
    .details = "FOLDER has any of participants.csv, load.csv, resources.csv, offers.csv,\n"
               "curves.csv, fuel_prices.csv and schedules.csv. Each replaces all of that\n"
               "participant's rows in its table. A row of anyone else's refuses the whole.",
    .run = run_resubmit,
};
