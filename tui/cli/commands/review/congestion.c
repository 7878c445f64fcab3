#include "core/analysis/congestion.h"

#include "core/week/hour.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/lookup.h"
#include "tui/cli/output/print.h"

static enum status list_change(const struct arguments *arguments, const struct cycle *cycle,
                               struct listing *listing, struct error *error)
{
    const struct week *week = &cycle->study->week;
    int flowgate = NONE;
    enum status status = lookup_flowgate(week, operand_text(arguments, 1), &flowgate, error);
    if (status != STATUS_OK) {
        return status;
    }
    int hour = congestion_hour(cycle, flowgate);
    if (operand_text(arguments, 2) != NULL) {
        status = hour_parse(&week->calendar, operand_text(arguments, 2), &hour, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    if (!print_for_program(arguments)) {
        char *text = congestion_change_text(cycle, flowgate, hour);
        print_text(text);
        print_text("\n\n");
        free(text);
    }
    congestion_list_change(cycle, flowgate, hour, listing);
    return STATUS_OK;
}

static enum status show(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    bool one = operand_text(arguments, 1) != NULL;
    enum status status = opened_week_need_run(week, one ? RUN_1 : RUN_0, error);
    if (status != STATUS_OK) {
        return status;
    }
    lookup_warn_if_stale(week);
    struct listing listing = {0};
    if (one) {
        status = list_change(arguments, week->cycle, &listing, error);
    } else {
        congestion_list(week->cycle, &listing);
    }
    return print_and_free(arguments, &listing, status);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, show, error);
}

const struct command command_congestion = {
    .name = "congestion",
    .group = GROUP_INSPECT,
    .operands = "WEEK [FLOWGATE] [HOUR]",
    .summary = "rank the flowgates by cost, or show what the offers did to one",
    .details = "A flowgate's congestion cost is its shadow price times its limit, over the hours\n"
               "in which it binds. With a FLOWGATE, Run 1's flow less Run 0's is split among the\n"
               "offers and the owned resources that moved, in its costliest hour or in HOUR.",
    .options = (const struct option_spec[]){OPTION_CSV, {0}},
    .run = run,
};
