#include "tui/actions/review/judge.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/lookup.h"
#include "tui/cli/output/print.h"
#include "tui/cli/output/worklist_output.h"

static enum status list(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    struct listing worklist;
    enum status status = judge_list(week, &worklist, error);
    if (status == STATUS_OK) {
        lookup_warn_if_stale(week);
    }
    if (status == STATUS_OK && !print_for_program(arguments)) {
        worklist_print(&worklist, false);
        listing_free(&worklist);
        return status;
    }
    return print_and_free(arguments, &worklist, status);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, list, error);
}

const struct command command_worklist = {
    .name = "worklist",
    .group = GROUP_INSPECT,
    .operands = "WEEK",
    .summary = "list what needs a reviewer's judgement",
    .details = "Run 1's violations come first, as episodes of consecutive hours: those that\n"
               "Run 0 did not have, and then the others, each by their penalty. Relaxed\n"
               "limits, unverified oversells, close calls, adjustments, edits of the inputs\n"
               "and late actions follow. 'wpp seen' marks an item.\n",
    .options = (const struct option_spec[]){OPTION_CSV, {0}},
    .run = run,
};
