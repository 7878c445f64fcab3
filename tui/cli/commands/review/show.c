#include <time.h>

#include "core/analysis/balance.h"
#include "core/analysis/comparison.h"
#include "core/base/nearest.h"
#include "core/process/steps.h"
#include "core/results/results.h"
#include "core/results/summary.h"
#include "tui/actions/inputs/load.h"
#include "tui/actions/inputs/validate.h"
#include "tui/actions/records.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/lookup.h"
#include "tui/cli/output/print.h"

static enum status list_findings(struct opened_week *week, struct listing *listing,
                                 struct error *error)
{
    enum status status = opened_week_need(week, DEPTH_INPUTS, error);
    if (status == STATUS_OK) {
        load_network(week->study);
        findings_list(&week->study->findings, listing);
    }
    return status;
}

static enum status list_sufficiency(struct opened_week *week, struct listing *listing,
                                    struct error *error)
{
    enum status status = opened_week_need(week, DEPTH_INPUTS, error);
    if (status == STATUS_OK) {
        results_sufficiency(week->study, listing);
    }
    return status;
}

static enum status list_deadlines(struct opened_week *week, struct listing *listing,
                                  struct error *error)
{
    (void)error;
    deadlines_list(&week->state, time(NULL), listing);
    return STATUS_OK;
}

static void list_constraints(const struct cycle *cycle, struct listing *listing)
{
    comparison_list_constraints(cycle, constraint_names, listing);
}

/* Each has one of the four ways to list it. */
static const struct shown_table {
    const char *name;
    const char *holds;
    records_lister of_week;
    cycle_lister of_cycle;
    run_lister of_run;
    void (*of_participant)(const struct cycle *cycle, enum run_id run, int participant,
                           struct listing *listing);
} tables[] = {
    {"findings", "what validation found", .of_week = list_findings},
    {"oversells", "each oversell's arithmetic and verification",
     .of_week = validate_list_oversells},
    {"sufficiency", "each participant's capacity in the peak hour", .of_week = list_sufficiency},
    {"passes", "every pass, and why it was repeated", .of_cycle = results_passes},
    {"comparison", "Run 0 beside Run 1", .of_cycle = comparison_list},
    {"constraints", "each soft constraint's violations in both runs", .of_cycle = list_constraints},
    {"savings", "the savings and their proven interval", .of_cycle = results_savings},
    {"offers", "each offer's outcome", .of_cycle = results_offers},
    {"grants", "MW granted, by offer and day", .of_cycle = results_grants},
    {"hold_harmless", "each participant's test", .of_cycle = results_hold_harmless},
    {"relaxations", "the limits that Run 1 takes from Run 0", .of_cycle = results_relaxations},
    {"resources", "each resource's hours, starts, energy and cost", .of_run = results_resources},
    {"dispatch", "output and services, by resource and hour", .of_run = results_dispatch},
    {"balance", "load against supply, and services against needs, by hour",
     .of_participant = balance_list},
    {"violations", "soft constraints that are missed", .of_run = results_violations},
    {"flows", "flow and limit, by flowgate and hour", .of_run = results_flows},
    {"prices", "marginal costs and service prices", .of_run = results_prices},
    {"shadow_prices", "the prices of limits that bind", .of_run = results_shadow_prices},
    {"source_values", "the marginal value at each source", .of_run = results_source_values},
    {"deadlines", "what is due when", .of_week = list_deadlines},
    {"late_actions", "what was done after its deadline", .of_week = records_late_actions},
    {"determinations", "findings and decisions", .of_week = records_determinations},
    {"annotations", "the ICT's notes on violations", .of_week = records_annotations},
    {"revisions", "every import and change of the inputs", .of_week = records_revisions},
    {"cycles", "every set of runs that was ever in force", .of_week = records_cycles},
    {"jobs", "every launch, and how it ended", .of_week = records_jobs},
};

static void list_tables(struct listing *listing)
{
    listing_start(listing, "table,holds");
    for (int at = 0; at < COUNT_OF(tables); at++) {
        listing_text(listing, tables[at].name);
        listing_text(listing, tables[at].holds);
    }
    listing_text(listing, "summary");
    listing_text(listing, "the results in a few lines of text");
}

static const struct shown_table *find_table(const char *name, struct error *error)
{
    struct nearest nearest = {.typed = name};
    for (int at = 0; at < COUNT_OF(tables); at++) {
        if (text_equal(tables[at].name, name)) {
            return &tables[at];
        }
        nearest_offer(&nearest, tables[at].name);
    }
    if (nearest.name != NULL) {
        error_set(error, "there is no table '%s'; did you mean '%s'?", name, nearest.name);
    } else {
        error_set(error, "there is no table '%s'; 'wpp show WEEK' lists them", name);
    }
    return NULL;
}

/* Loads the run that --run names, or else the last one, and warns if it is not to be relied on. */
static enum status need_run(const struct arguments *arguments, struct opened_week *week,
                            enum run_id *run, struct error *error)
{
    int chosen = week->state.headline.runs[RUN_1].done ? RUN_1 : RUN_0;
    enum status status = option_choice(arguments, "run",
                                       (const char *const[]){"run0", "run1", NULL}, &chosen, error);
    *run = (enum run_id)chosen;
    if (status == STATUS_OK) {
        status = opened_week_need_run(week, *run, error);
    }
    if (status == STATUS_OK && week->state.stale) {
        print_note("warning: these runs are stale: the inputs have changed since");
    }
    return status;
}

static enum status list_table(const struct arguments *arguments, struct opened_week *week,
                              const struct shown_table *table, struct listing *listing,
                              struct error *error)
{
    const char *name = option_text(arguments, "participant");
    if (table->of_week != NULL) {
        return table->of_week(week, listing, error);
    }
    enum run_id run = RUN_0;
    int participant = NONE;
    enum status status = need_run(arguments, week, &run, error);
    if (status == STATUS_OK && name != NULL) {
        status = lookup_participant(&week->cycle->study->week, name, &participant, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    if (summary_caveat(week->cycle) != NULL) {
        print_note("%s", summary_caveat(week->cycle));
    }
    if (table->of_cycle != NULL) {
        table->of_cycle(week->cycle, listing);
    } else if (table->of_participant != NULL) {
        table->of_participant(week->cycle, run, participant, listing);
    } else {
        table->of_run(week->cycle, run, listing);
    }
    return STATUS_OK;
}

static enum status show_summary(const struct arguments *arguments, struct opened_week *week,
                                struct error *error)
{
    enum run_id run = RUN_0;
    enum status status = need_run(arguments, week, &run, error);
    if (status == STATUS_OK) {
        char *summary = summary_text(week->cycle);
        print_text(summary);
        free(summary);
    }
    return status;
}

static enum status show(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    const char *name = operand_text(arguments, 1);
    struct listing listing = {0};
    if (name == NULL) {
        list_tables(&listing);
        return print_and_free(arguments, &listing, STATUS_OK);
    }
    if (option_given(arguments, "participant") && !text_equal(name, "balance")) {
        return FAIL(error, STATUS_USAGE, "--participant goes with the table 'balance' only");
    }
    enum status status = access_recall(arguments, week, error);
    if (status != STATUS_OK) {
        return status;
    }
    bool summary = text_equal(name, "summary");
    if (summary && !option_given(arguments, "json")) {
        return show_summary(arguments, week, error);
    }
    const struct shown_table *table = find_table(summary ? "comparison" : name, error);
    if (table == NULL) {
        return STATUS_USAGE;
    }
    return print_and_free(arguments, &listing, list_table(arguments, week, table, &listing, error));
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, show, error);
}

static const struct option_spec options[] = {
    {.name = "run", .value = "RUN", .help = "run0 or run1; by default the last that is done"},
    {.name = "cycle", .value = "N", .help = "earlier runs, as in the table 'cycles'"},
    {.name = "participant",
     .value = "NAME",
     .help = "whose balance; by default everyone's together"},
    OPTION_CSV,
    {0},
};

const struct command command_show = {
    .name = "show",
    .group = GROUP_INSPECT,
    .operands = "WEEK [TABLE]",
    .summary = "list a week's results or records",
    .details = "TABLE is such as summary, offers, grants, hold_harmless, violations, dispatch,\n"
               "flows, prices or oversells. Without it, all the tables are listed.\n",
    .options = options,
    .run = run,
};
