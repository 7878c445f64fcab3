#include "store/formats/package/verify.h"

#include <math.h>
#include <string.h>

#include "core/results/summary.h"
#include "store/formats/package/claims.h"
#include "store/formats/package/restore.h"

/* Printed dollars are rounded to the cent. */
#define ROUNDING_DOLLARS 0.005

/* What the misses that the evaluation forgives may move an objective by. */
#define NOISE_DOLLARS 1.0

static const char *const dispatch_tables[RUN_COUNT] = {"run0/dispatch", "run1/dispatch"};

static bool has_setting(const struct folder *folder, const char *setting)
{
    struct findings unheard = {0};
    struct package_reader reader = {.folder = folder, .differences = &unheard};
    bool found = contents_setting(reader_table(&reader, "package"), setting)[0] != '\0';
    reader_free(&reader);
    findings_free(&unheard);
    return found;
}

bool verify_names_rules(const struct folder *folder)
{
    return has_setting(folder, "rules");
}

bool verify_is_partial(const struct folder *folder)
{
    return has_setting(folder, "participant") && folder_find(folder, "inputs") == NULL &&
           folder_find(folder, "runs.csv") == NULL;
}

static void check_hard_rules(struct package_reader *reader, const struct cycle *cycle,
                             enum run_id run)
{
    const struct week *week = &cycle->study->week;
    const struct evaluation *evaluation = &cycle->runs[run].evaluation;
    for (int at = 0; at < evaluation->breach_count; at++) {
        const struct breach *breach = &evaluation->breaches[at];
        reader_differ(reader, dispatch_tables[run], NONE, NULL,
                      "resource %s, hour %d: a hard rule is broken: %s",
                      week->resources[breach->resource].name, breach->hour + 1, breach->rule);
    }
    if (!cycle->runs[run].done && folder_find(reader->folder, run_names[run]) != NULL) {
        reader_differ(reader, "runs", NONE, NULL, "there is a folder %s, but no pass of that run",
                      run_names[run]);
    }
}

static void check_bounds(struct package_reader *reader, const struct cycle *cycle)
{
    for (int at = 0; at < cycle->pass_count; at++) {
        const struct pass *pass = &cycle->passes[at];
        if (pass->lower_bound > pass->objective + ROUNDING_DOLLARS) {
            reader_differ(reader, "runs", at, "lower_bound", "it is above the objective, %s",
                          text_fixed(pass->objective, 2).text);
        }
    }
}

static bool has_terms(const struct period_limits *limits)
{
    return limits->min_mwh > 0 || isfinite(limits->max_mwh) || isfinite(limits->max_starts);
}

static void check_removals(struct package_reader *reader, const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    const struct evaluation *evaluation = &cycle->runs[RUN_1].evaluation;
    bool repeated = cycle_final_pass(cycle, RUN_1)->number > 1;
    for (int at = 0; at < evaluation->violation_count; at++) {
        const struct violation *violation = &evaluation->violations[at];
        if (violation_breaks_offer(week, violation)) {
            reader_differ(reader, "offers", violation->subject - week->owned_count, "status",
                          "%s is selected with its own %s violated in hour %d",
                          violation_subject(week, violation),
                          constraint_names[violation->constraint], violation->hour + 1);
        }
    }
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        const struct resource *resource = &week->resources[offer];
        if (cycle->removed[offer] == 1U << REMOVAL_OFFER_PARAMETER &&
            !(repeated && (has_terms(&resource->daily) || has_terms(&resource->weekly)))) {
            reader_differ(reader, "offers", offer - week->owned_count, "reason",
                          "%s cannot have been removed for an offer parameter: %s", resource->name,
                          repeated ? "it has none to miss" : "Run 1 was not repeated");
        }
    }
}

static void check_tests(struct package_reader *reader, const struct cycle *cycle)
{
    const struct week *week = &cycle->study->week;
    for (int at = 0; at < week->participant_count; at++) {
        const struct hold_harmless *test = &cycle->tests[at];
        double rise = test->run1_cost - test->run0_cost;
        bool wrong = test->failed ? rise <= HOLD_HARMLESS_DOLLARS - ROUNDING_DOLLARS
                                  : rise > HOLD_HARMLESS_DOLLARS;
        if (wrong) {
            reader_differ(reader, "hold_harmless", NONE, "passed",
                          "%s is said to %s, but its cost goes from %s to %s",
                          week->participants[at].name, test->failed ? "fail" : "pass",
                          text_fixed(test->run0_cost, 2).text, text_fixed(test->run1_cost, 2).text);
        } else if (test->failed && cycle_final_pass(cycle, RUN_1)->number == 1) {
            reader_differ(reader, "hold_harmless", NONE, "passed",
                          "%s is said to fail, but Run 1 was not repeated",
                          week->participants[at].name);
        }
    }
    if (cycle_run0_fits(cycle) && cycle->runs[RUN_1].evaluation.objective >
                                      cycle->runs[RUN_0].evaluation.objective + NOISE_DOLLARS) {
        reader_differ(reader, "runs", cycle->pass_count - 1, "objective",
                      "Run 1's is above Run 0's");
    }
}

static void check_tables(struct package_reader *reader, const struct cycle *cycle)
{
    const struct listing *label = reader_table(reader, "package");
    struct package package = {.cycle = cycle, .week_status = contents_setting(label, "standing")};
    struct contents contents = {0};
    contents_add_label(&contents, &package, NONE);
    contents_add_results(&contents, cycle);
    for (int at = 1; at < contents.count; at++) {
        reader_compare(reader, &contents.items[at]);
    }
    claims_check(reader, cycle, &contents);
    contents_free(&contents);
}

/* An earlier release's package is checked less strictly, so naming just any other program must not
 * earn that. */
static void check_release(struct package_reader *reader, const char *program)
{
    const struct listing *label = reader_table(reader, "package");
    const char *maker = contents_setting(label, "program");
    reader->earlier_release =
        strverscmp(maker, PACKAGE_FIRST_PROGRAM) >= 0 && strverscmp(maker, program) < 0;
    if (label->column_count > 0 && !reader->earlier_release && !text_equal(maker, program)) {
        reader_differ(reader, "package", NONE, "program",
                      "\"%s\" is neither %s nor an earlier release; a later one's package needs "
                      "that release to verify it",
                      maker, program);
    }
}

char *verify_figures(const struct folder *folder, const struct study *study, const char *program,
                     struct findings *differences)
{
    struct package_reader reader = {.folder = folder, .differences = differences};
    struct cycle cycle;
    char *summary = NULL;
    check_release(&reader, program);
    if (restore_cycle(&cycle, study, &reader)) {
        check_hard_rules(&reader, &cycle, RUN_0);
        check_hard_rules(&reader, &cycle, RUN_1);
        check_bounds(&reader, &cycle);
        if (cycle_complete(&cycle)) {
            check_removals(&reader, &cycle);
            check_tests(&reader, &cycle);
        }
        check_tables(&reader, &cycle);
        summary = summary_text(&cycle);
    }
    cycle_free(&cycle);
    reader_free(&reader);
    return summary;
}
