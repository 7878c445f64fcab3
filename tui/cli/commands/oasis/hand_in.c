#include "tui/actions/oasis/submit.h"
#include "tui/cli/output/oasis_output.h"

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    const char *participant = operand_text(arguments, 1);
    if (participant == NULL) {
        return oasis_print(arguments, week, submit_list_marks, error);
    }
    enum status status = submit_mark(week, participant, error);
    if (status != STATUS_OK) {
        return status;
    }
    print_line("%s has submitted its data for %s.", participant, week->state.name);
    return oasis_warn_of_assumed(week, error);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, work, error);
}

static const struct option_spec options[] = {OPTION_CSV, {0}};

const struct command command_hand_in = {
    .name = "hand-in",
    .group = GROUP_OASIS,
    .operands = "WEEK [PARTICIPANT]",
    .summary = "mark a participant's data as submitted, or list who has",
    .details = "The mark lapses when that participant's rows change (4.4).",
    .options = options,
    .run = run,
};
