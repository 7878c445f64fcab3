#include <math.h>

#include "core/analysis/flow_shares.h"
#include "core/week/hour.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/lookup.h"
#include "tui/cli/output/print.h"

static void print_flow(const struct cycle *cycle, enum run_id run, int flowgate, int hour)
{
    const struct week *week = &cycle->study->week;
    const struct run *result = &cycle->runs[run];
    double limit_mw = result->problem.flowgate_limit_mw[flowgate].at[hour];
    print_line("%s in hour %d, %s, Run %d", week->flowgates[flowgate].name, hour + 1,
               calendar_label(&week->calendar, hour).text, (int)run);
    print_line("flow %s MW, of which %s fixed; limit %s; shadow price $%s/MWh",
               text_grouped(result->evaluation.flow_mw[flowgate].at[hour], 2).text,
               text_grouped(cycle->study->network.fixed_mw[flowgate].at[hour], 2).text,
               isfinite(limit_mw) ? text_grouped(limit_mw, 2).text : "none",
               text_grouped(result->solution.prices.flowgate[flowgate].at[hour], 2).text);
    print_text("\n");
}

static enum status show(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    int run = week->state.headline.runs[RUN_1].done ? RUN_1 : RUN_0;
    int flowgate = NONE;
    int hour = NONE;
    enum status status =
        option_choice(arguments, "run", (const char *const[]){"run0", "run1", NULL}, &run, error);
    if (status == STATUS_OK) {
        status = opened_week_need_run(week, (enum run_id)run, error);
    }
    if (status == STATUS_OK) {
        status = lookup_flowgate(&week->cycle->study->week, operand_text(arguments, 1), &flowgate,
                                 error);
    }
    if (status == STATUS_OK) {
        status = hour_parse(&week->cycle->study->week.calendar, operand_text(arguments, 2), &hour,
                            error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    lookup_warn_if_stale(week);
    if (!print_for_program(arguments)) {
        print_flow(week->cycle, (enum run_id)run, flowgate, hour);
    }
    struct listing listing;
    flow_shares_list(week->cycle, (enum run_id)run, flowgate, hour, &listing);
    print_listing(arguments, &listing);
    listing_free(&listing);
    return STATUS_OK;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, show, error);
}

const struct command command_flowgate = {
    .name = "flowgate",
    .group = GROUP_INSPECT,
    .operands = "WEEK FLOWGATE HOUR",
    .summary = "list the resources that push and relieve a flowgate",
    .details = "HOUR is a number from 1, or a day and hour ending such as \"Tue HE16\".",
    .options =
        (const struct option_spec[]){
            {.name = "run", .value = "run0|run1", .help = "which run; by default the later one"},
            OPTION_CSV,
            {0},
        },
    .run = run,
};
