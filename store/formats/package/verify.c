#include "store/formats/package/verify.h"

#include <math.h>
#include <string.h>

#include "core/base/limits.h"
#include "core/results/summary.h"
#include "store/formats/package/account.h"
#include "store/formats/package/claims.h"
#include "store/formats/package/restore.h"
#include "store/formats/package/scan_tables.h"
#include "store/formats/report/report.h"

/* Printed dollars are rounded to the cent. */
#define ROUNDING_DOLLARS 0.005

/* What the misses that the evaluation forgives may move an objective by. */
#define NOISE_DOLLARS 1.0

enum {
    /* More than any table has for one thing in one hour, even with the longest names. */
    SUBJECT_HOUR_BYTES = 4096,
    PARTIAL_FILE_BYTES = 1024 * 1024 * 1024,
};

/* The tables that restore_cycle reads, and those of their columns that it does not merely believe.
 * Any other column of a table that it reads is taken on trust. */
static const struct {
    const char *table;
    const char *worked_out;
} believed_tables[] = {
    {"runs", "run,pass,objective,production_cost,gap_percent"},
    {"dispatch", "resource,hour,participant"},
    {"prices", "participant,hour"},
    {"hold_harmless", "participant,run0_cost,run1_cost,passed,savings"},
    {"offers", "offer,status,reason,participant,supplier,source,offered_mw,granted_mw,mwh,cost,"
               "energy_only"},
    {"package", "setting,value"},
};

static const char *const dispatch_tables[RUN_COUNT] = {"run0/dispatch", "run1/dispatch"};

static bool has_setting(const struct folder *folder, const char *setting)
{
    struct findings unheard = {0};
    struct package_reader reader;
    reader_start(&reader, folder, &unheard);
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
    struct package package = {.cycle = cycle,
                              .week_status = contents_setting(label, "standing"),
                              .program = contents_setting(label, "program")};
    struct contents contents = {0};
    contents_add_label(&contents, &package, NONE);
    contents_add_results(&contents, cycle);
    if (folder_find(reader->folder, SCAN_SUMMARY_TABLE ".csv") != NULL) {
        scan_tables_add(&contents, cycle, reader->scan);
    }
    for (int at = 1; at < contents.count; at++) {
        reader_compare(reader, &contents.items[at]);
    }
    claims_check(reader, cycle, &contents);
    contents_free(&contents);
}

static void trust_believed(struct package_reader *reader, const struct cycle *cycle)
{
    for (int index = 0; index < reader->table_count; index++) {
        const char *name = reader_table_name(reader, index);
        const char *slash = strchr(name, '/');
        const char *worked_out = "";
        for (int at = 0; at < COUNT_OF(believed_tables); at++) {
            if (text_equal(believed_tables[at].table, slash != NULL ? slash + 1 : name)) {
                worked_out = believed_tables[at].worked_out;
            }
        }
        account_trust_columns(reader, name, worked_out);
    }
    if (cycle->runs[RUN_1].done && cycle_final_pass(cycle, RUN_1)->number > 1) {
        const char *part = "what the passes before the last came to, and who dropped out in them";
        account_trust(reader, "runs.csv", "%s", part);
        account_trust(reader, "hold_harmless.csv", "%s", part);
        account_trust(reader, "offers.csv", "%s", part);
    }
}

static void trust_inputs(struct package_reader *reader, const struct submission *submission)
{
    for (int table = 0; table < TABLE_COUNT; table++) {
        reader_expect(reader, "inputs/%s.csv", submission->sheets[table].spec->name);
    }
    for (int at = 0; at < submission->case_file_count; at++) {
        reader_expect(reader, "inputs/%s", submission->case_files[at].name);
    }
    account_trust(reader, "inputs/", "that these are the data that were handed in");
}

size_t verify_limit_bytes(const struct week *week)
{
    int subjects = week->resource_count + week->flowgate_count + week->participant_count +
                   week->source_count + week->pocket_count;
    return LIMIT_FILE_BYTES + (size_t)subjects * (size_t)week->calendar.hours * SUBJECT_HOUR_BYTES;
}

char *verify_figures(struct package_reader *reader, const struct study *study, const char *program)
{
    struct cycle cycle;
    char *summary = NULL;
    account_for_release(reader, program, PACKAGE_FIRST_PROGRAM);
    trust_inputs(reader, &study->submission);
    if (restore_cycle(&cycle, study, reader)) {
        trust_believed(reader, &cycle);
        check_hard_rules(reader, &cycle, RUN_0);
        check_hard_rules(reader, &cycle, RUN_1);
        check_bounds(reader, &cycle);
        if (cycle_complete(&cycle)) {
            check_removals(reader, &cycle);
            check_tests(reader, &cycle);
        }
        check_tables(reader, &cycle);
        account_for_files(reader);
        summary = summary_text(&cycle);
    }
    cycle_free(&cycle);
    return summary;
}

void verify_partial(struct package_reader *reader)
{
    reader->limit_bytes = PARTIAL_FILE_BYTES;
    sums_check(&reader->sums, reader->folder, reader->limit_bytes, reader->differences);
    reader_expect(reader, "package.csv");
    reader_expect(reader, REPORT_FILE);
    for (int table = 0; table < TABLE_COUNT; table++) {
        reader_expect(reader, "submitted/%s.csv", week_tables[table].name);
    }
    for (int at = 0; at < reader->sums.count; at++) {
        if (contents_is_shared(reader->sums.files[at].name)) {
            reader_expect(reader, "%s", reader->sums.files[at].name);
        }
    }
    account_for_files(reader);
    account_trust(reader, "",
                  "every figure, since a participant's package lacks the others' inputs");
}
