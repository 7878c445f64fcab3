#include "tui/actions/review/adjust.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status list(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    struct listing listing;
    enum status status = adjust_list(week, &listing, error);
    if (status == STATUS_OK) {
        print_listing(arguments, &listing);
    }
    listing_free(&listing);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, list, error);
}

const struct command command_adjustments = {
    .name = "adjustments",
    .group = GROUP_INSPECT,
    .operands = "WEEK",
    .summary = "list the operational adjustments in force",
    .options = (const struct option_spec[]){OPTION_CSV, {0}},
    .run = run,
};
