#include <limits.h>

#include "tui/actions/review/adjust.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status undo(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    int number = 0;
    enum status status = option_integer(arguments, "number", 1, INT_MAX, &number, error);
    if (status == STATUS_OK) {
        status = adjust_undo(week, number, error);
    }
    if (status == STATUS_OK) {
        print_line("Undone. Run 1's production cost is $%s.",
                   text_grouped(week->state.headline.runs[RUN_1].production_cost, 2).text);
    }
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, undo, error);
}

const struct command command_undo_adjustment = {
    .name = "undo-adjustment",
    .group = GROUP_DECIDE,
    .operands = "WEEK",
    .summary = "take back an operational adjustment",
    .details = "Any later adjustments are made again without it.",
    .options =
        (const struct option_spec[]){
            {.name = "number",
             .value = "N",
             .help = "as in `wpp adjustments`; by default the latest"},
            {0},
        },
    .run = run,
};
