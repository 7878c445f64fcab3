#include "store/formats/package/restore.h"

#include <math.h>
#include <string.h>

/* Far past any real figure, and small enough that sums of them stay finite. */
#define MOST_FIGURE 1e18

static double number_at(const struct listing *table, int row, const char *column)
{
    double value = 0;
    return reader_parse(listing_field(table, row, column), &value) && fabs(value) < MOST_FIGURE
               ? value
               : 0;
}

static int hour_at(const struct listing *table, int row, const struct week *week)
{
    double hour = number_at(table, row, "hour");
    return hour >= 1 && hour <= week->calendar.hours ? (int)hour - 1 : NONE;
}

static int index_at(const struct listing *table, int row, const char *column,
                    const struct names *names)
{
    return names_find(names, listing_field(table, row, column));
}

static int word_index(const char *word, const char *const *words, int count)
{
    for (int at = 0; at < count; at++) {
        if (text_equal(word, words[at])) {
            return at;
        }
    }
    return NONE;
}

static const struct listing *run_table(struct package_reader *reader, enum run_id run,
                                       const char *name)
{
    char *path = text_format("%s/%s", run_names[run], name);
    const struct listing *table = reader_table(reader, path);
    free(path);
    return table;
}

static void read_schedule(struct schedule *schedule, const struct week *week,
                          const struct listing *table)
{
    schedule_start(schedule, week->resource_count);
    for (int row = 0; row < listing_rows(table); row++) {
        int resource = index_at(table, row, "resource", &week->resource_names);
        int hour = hour_at(table, row, week);
        if (resource == NONE || hour == NONE) {
            continue;
        }
        struct dispatch *dispatch = &schedule->resources[resource];
        dispatch->on[hour] = number_at(table, row, "on") != 0;
        dispatch->mw[hour] = number_at(table, row, "mw");
        for (int service = 0; service < HELD_SERVICES; service++) {
            dispatch->held_mw[service][hour] = number_at(table, row, service_names[service]);
        }
    }
}

static void read_prices(struct prices *prices, const struct week *week, const struct listing *table)
{
    for (int row = 0; row < listing_rows(table); row++) {
        int participant = index_at(table, row, "participant", &week->participant_names);
        int hour = hour_at(table, row, week);
        if (participant == NONE || hour == NONE) {
            continue;
        }
        struct participant_prices *own = &prices->participants[participant];
        own->marginal_cost.at[hour] = number_at(table, row, "marginal_cost");
        for (int service = 0; service < SERVICE_COUNT; service++) {
            own->service[service].at[hour] = number_at(table, row, service_names[service]);
        }
    }
}

static void read_shadow_prices(struct prices *prices, const struct week *week,
                               const struct listing *table)
{
    static const char *const kinds[] = {"flowgate", "pocket", "plant"};
    const struct names *const names[] = {&week->flowgate_names, &week->pocket_names,
                                         &week->source_names};
    struct series *const series[] = {prices->flowgate, prices->pocket, prices->plant};
    for (int row = 0; row < listing_rows(table); row++) {
        int kind = word_index(listing_field(table, row, "kind"), kinds, COUNT_OF(kinds));
        int subject = kind != NONE ? index_at(table, row, "subject", names[kind]) : NONE;
        int hour = hour_at(table, row, week);
        if (subject != NONE && hour != NONE) {
            series[kind][subject].at[hour] = number_at(table, row, "shadow_price");
        }
    }
}

/* Passes are numbered afresh, so that one out of order shows. */
static void read_passes(struct cycle *cycle, const struct listing *table)
{
    int counts[RUN_COUNT] = {0};
    for (int row = 0; row < listing_rows(table); row++) {
        int run = word_index(listing_field(table, row, "run"), run_names, RUN_COUNT);
        int outcome =
            word_index(listing_field(table, row, "outcome"), outcome_names, OUTCOME_COUNT);
        if (run == NONE || (run == RUN_0 && cycle->pass_count > 0)) {
            continue;
        }
        struct pass *pass = APPEND(struct pass, cycle->passes, cycle->pass_count);
        *pass = (struct pass){
            .run = (enum run_id)run,
            .number = ++counts[run],
            .objective = number_at(table, row, "objective"),
            .production_cost = number_at(table, row, "production_cost"),
            .lower_bound = number_at(table, row, "lower_bound"),
            .seconds = number_at(table, row, "seconds"),
            .outcome = outcome != NONE ? (enum outcome)outcome : OUTCOME_CONVERGED,
            .note = text_copy(listing_field(table, row, "note")),
        };
        cycle->runs[run].done = true;
        cycle->runs[run].solution.lower_bound = pass->lower_bound;
    }
}

/* The failures of Hold Harmless, and the offers that the cycle removed. */
static void read_dropouts(struct cycle *cycle, struct package_reader *reader)
{
    const struct week *week = &cycle->study->week;
    const struct listing *tests = reader_table(reader, "hold_harmless");
    for (int row = 0; row < listing_rows(tests); row++) {
        int participant = index_at(tests, row, "participant", &week->participant_names);
        if (participant != NONE && text_equal(listing_field(tests, row, "passed"), "no")) {
            cycle->tests[participant].failed = true;
            cycle->tests[participant].run1_cost = number_at(tests, row, "run1_cost");
            cycle->tests[participant].served_mwh = number_at(tests, row, "served_mwh");
        }
    }
    const struct listing *offers = reader_table(reader, "offers");
    for (int row = 0; row < listing_rows(offers); row++) {
        int offer = index_at(offers, row, "offer", &week->resource_names);
        if (offer >= week->owned_count && cycle->removed[offer] == 0 &&
            strstr(listing_field(offers, row, "reason"), removal_names[REMOVAL_OFFER_PARAMETER]) !=
                NULL) {
            cycle->removed[offer] = 1U << REMOVAL_OFFER_PARAMETER;
        }
    }
    cycle_withdraw_failed(cycle);
}

/* Margins and prices rest on schedules that the package does not hold, so they are taken as given.
 * A mark that is given is kept only for a margin within the noise. */
static void read_margins(struct cycle *cycle, struct package_reader *reader)
{
    const struct week *week = &cycle->study->week;
    const struct listing *offers = reader_table(reader, "offers");
    reader_parse(contents_setting(reader_table(reader, "package"), "noise"), &cycle->noise);
    for (int row = 0; row < listing_rows(offers); row++) {
        int offer = index_at(offers, row, "offer", &week->resource_names);
        if (offer < week->owned_count || listing_field(offers, row, "close_call")[0] == '\0') {
            continue;
        }
        const char *can_win = listing_field(offers, row, "can_win");
        struct margin *margin = &cycle->margins[offer];
        margin->sought = true;
        margin->won = text_equal(listing_field(offers, row, "status"), "CONFIRMED");
        margin->dollars = listing_field(offers, row, "margin")[0] != '\0'
                              ? fmax(number_at(offers, row, "margin"), 0)
                              : INFINITY;
        margin->close_call = text_equal(listing_field(offers, row, "close_call"), "yes") &&
                             margin->dollars <= cycle->noise;
        margin->break_even = text_equal(can_win, "yes") ? number_at(offers, row, "break_even")
                             : can_win[0] != '\0'       ? -INFINITY
                                                        : NAN;
    }
}

static void work_out_costs(struct cycle *cycle)
{
    for (int at = 0; at < cycle->pass_count; at++) {
        struct pass *pass = &cycle->passes[at];
        if (pass == cycle_final_pass(cycle, pass->run)) {
            pass->objective = cycle->runs[pass->run].evaluation.objective;
            pass->production_cost = cycle->runs[pass->run].evaluation.production_cost;
        }
    }
    for (int at = 0; cycle_complete(cycle) && at < cycle->study->week.participant_count; at++) {
        struct hold_harmless *test = &cycle->tests[at];
        test->run0_cost = cycle->runs[RUN_0].evaluation.participant_cost[at];
        if (!test->failed) {
            test->run1_cost = cycle->runs[RUN_1].evaluation.participant_cost[at];
        }
    }
}

bool restore_cycle(struct cycle *cycle, const struct study *study, struct package_reader *reader)
{
    const struct week *week = &study->week;
    cycle_start(cycle, study, CYCLE_WHOLE);
    read_passes(cycle, reader_table(reader, "runs"));
    if (cycle->pass_count == 0) {
        reader_differ(reader, "runs", NONE, NULL, "there is no pass of either run");
        return false;
    }
    for (enum run_id run = 0; run < RUN_COUNT; run++) {
        struct solution *solution = &cycle->runs[run].solution;
        if (cycle->runs[run].done) {
            read_schedule(&solution->schedule, week, run_table(reader, run, "dispatch"));
            prices_start(&solution->prices, week);
            read_prices(&solution->prices, week, run_table(reader, run, "prices"));
            read_shadow_prices(&solution->prices, week, run_table(reader, run, "shadow_prices"));
        }
    }
    if (cycle_complete(cycle)) {
        read_dropouts(cycle, reader);
    } else {
        cycle->scope = cycle->runs[RUN_0].done ? CYCLE_ONLY_RUN_0 : CYCLE_ONLY_RUN_1;
    }
    if (text_equal(contents_setting(reader_table(reader, "package"), "effort"),
                   effort_names[EFFORT_THOROUGH])) {
        cycle->effort = EFFORT_THOROUGH;
        read_margins(cycle, reader);
    }
    cycle->rejected =
        text_equal(contents_setting(reader_table(reader, "package"), "rejected"), "yes");
    cycle_restore(cycle);
    work_out_costs(cycle);
    return true;
}
