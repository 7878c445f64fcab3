#include "core/analysis/comparison.h"

#include <math.h>

#include "core/run/awards.h"

enum measure {
    MEASURE_OBJECTIVE,
    MEASURE_PRODUCTION_COST,
    MEASURE_PENALTIES,
    MEASURE_BOUND,
    MEASURE_GAP,
    MEASURE_OWNED_MWH,
    MEASURE_BOUGHT_MWH,
    MEASURE_STARTS,
    MEASURE_VIOLATIONS,
    MEASURE_COUNT,
};

static const char *const measure_titles[MEASURE_COUNT] = {
    "Objective, $", "  Production cost, $", "  Penalties, $",     "Proven lower bound, $",
    "Gap, %",       "Owned energy, MWh",    "Bought energy, MWh", "Starts",
    "Violations",
};

int comparison_violations(const struct run *run, enum constraint constraint)
{
    return run->done ? evaluation_reported(&run->evaluation, constraint) : 0;
}

static void measure_run(const struct week *week, const struct run *run, double *measures)
{
    const struct evaluation *evaluation = &run->evaluation;
    measures[MEASURE_OBJECTIVE] = evaluation->objective;
    measures[MEASURE_PRODUCTION_COST] = evaluation->production_cost;
    measures[MEASURE_PENALTIES] = evaluation->objective - evaluation->production_cost;
    measures[MEASURE_BOUND] = run->solution.lower_bound;
    measures[MEASURE_GAP] = gap_percent(evaluation->objective, run->solution.lower_bound);
    for (int at = 0; at < week->resource_count; at++) {
        const struct dispatch *dispatch = &run->solution.schedule.resources[at];
        struct dispatch_totals totals =
            dispatch_totals(dispatch, &week->resources[at], 0, week->calendar.hours);
        measures[at < week->owned_count ? MEASURE_OWNED_MWH : MEASURE_BOUGHT_MWH] += totals.mwh;
        measures[MEASURE_STARTS] += totals.starts;
    }
    measures[MEASURE_VIOLATIONS] = evaluation_all_reported(evaluation);
}

/* Follows the row's first cell. */
static void add_figures(struct listing *listing, const struct cycle *cycle, double run0,
                        double run1, int decimals)
{
    run0 = cycle->runs[RUN_0].done ? run0 : NAN;
    run1 = cycle->runs[RUN_1].done ? run1 : NAN;
    listing_number(listing, run0, decimals);
    listing_number(listing, run1, decimals);
    listing_number(listing, run1 - run0, decimals);
}

static double participant_cost(const struct run *run, int participant)
{
    return run->done ? run->evaluation.participant_cost[participant] : NAN;
}

void comparison_list(const struct cycle *cycle, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    const struct run *runs = cycle->runs;
    double measures[RUN_COUNT][MEASURE_COUNT] = {{0}};
    for (int run = 0; run < RUN_COUNT; run++) {
        if (runs[run].done) {
            measure_run(week, &runs[run], measures[run]);
        }
    }
    listing_start(listing, "item,#run0,#run1,#change");
    for (int at = 0; at < MEASURE_COUNT; at++) {
        listing_text(listing, measure_titles[at]);
        add_figures(listing, cycle, measures[RUN_0][at], measures[RUN_1][at],
                    at == MEASURE_GAP ? 3 : 0);
    }
    for (int at = 0; at < week->participant_count; at++) {
        if (cycle->study->validation.takes_part[at]) {
            listing_print(listing, "Cost of %s, $", week->participants[at].name);
            add_figures(listing, cycle, participant_cost(&runs[RUN_0], at),
                        participant_cost(&runs[RUN_1], at), 0);
        }
    }
    for (int at = 0; at < CONSTRAINT_COUNT; at++) {
        double run0 = runs[RUN_0].evaluation.penalty_cost[at];
        double run1 = runs[RUN_1].evaluation.penalty_cost[at];
        if (run0 > 0 || run1 > 0) {
            listing_print(listing, "Penalty for %s, $", constraint_names[at]);
            add_figures(listing, cycle, run0, run1, 0);
        }
    }
}

void comparison_list_constraints(const struct cycle *cycle, const char *const *names,
                                 struct listing *listing)
{
    const struct run *runs = cycle->runs;
    listing_start(listing, "constraint,#run0_count,#run1_count,#run0_penalty,#run1_penalty,#price");
    for (enum constraint constraint = 0; constraint < CONSTRAINT_COUNT; constraint++) {
        listing_text(listing, names[constraint]);
        for (int run = 0; run < RUN_COUNT; run++) {
            double count = comparison_violations(&runs[run], constraint);
            listing_number(listing, runs[run].done ? count : NAN, 0);
        }
        for (int run = 0; run < RUN_COUNT; run++) {
            double penalty = runs[run].evaluation.penalty_cost[constraint];
            listing_number(listing, runs[run].done ? penalty : NAN, 2);
        }
        listing_number(listing, cycle->study->week.penalty[constraint], 2);
    }
}
