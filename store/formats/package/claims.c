#include "store/formats/package/claims.h"

#include <string.h>

#include "core/results/summary.h"
#include "store/formats/package/account.h"
#include "store/formats/package/record_checks.h"
#include "store/formats/report/report.h"

static void check_label(struct package_reader *reader, const struct cycle *cycle,
                        const struct listing *own_label)
{
    const struct listing *label = reader_table(reader, "package");
    const char *week_status = contents_setting(label, "standing");
    static const char *const derived[] = {"week", "runs", "participant", "rejected"};
    for (int at = 0; label->column_count > 0 && at < COUNT_OF(derived); at++) {
        if (!text_equal(contents_setting(label, derived[at]),
                        contents_setting(own_label, derived[at]))) {
            reader_differ(
                reader, "package", NONE, derived[at], "given as \"%s\", but works out as \"%s\"",
                contents_setting(label, derived[at]), contents_setting(own_label, derived[at]));
        }
    }
    const char *rules = contents_setting(label, "rules");
    const char *own_rules = contents_setting(own_label, "rules");
    if (label->column_count > 0 && !text_equal(rules[0] != '\0' ? rules : "1", own_rules)) {
        reader_differ(reader, "package", NONE, "rules",
                      "given as \"%s\", but the inputs are under edition %s", rules, own_rules);
    }
    if ((contents_setting(label, "caveat")[0] != '\0') != (summary_caveat(cycle) != NULL)) {
        reader_differ(reader, "package", NONE, "caveat",
                      "it does not agree with how the passes ended");
    }
    bool refusing =
        text_starts_with(week_status, "rejected") || text_starts_with(week_status, "cancelled");
    bool granting = text_starts_with(week_status, "approved") || week_status[0] == '\0';
    if (cycle->rejected ? granting : refusing) {
        reader_differ(reader, "package", NONE, "rejected",
                      "it does not agree with the standing, \"%s\"", week_status);
    }
}

/* Warnings and line numbers belong to the files as they were handed in, which inputs/ has in clean
 * form. So only the removals are compared, by their text. */
static void check_findings(struct package_reader *reader, const struct study *study)
{
    const struct listing *given = reader_table(reader, "findings");
    struct names expected = {0};
    struct names found = {0};
    for (int at = 0; at < study->findings.count; at++) {
        if (study->findings.items[at].severity == SEVERITY_REMOVAL) {
            names_add(&expected, study->findings.items[at].cause, at);
        }
    }
    for (int row = 0; row < listing_rows(given); row++) {
        const char *cause = listing_field(given, row, "cause");
        if (!text_equal(listing_field(given, row, "severity"), severity_names[SEVERITY_REMOVAL])) {
            continue;
        }
        names_add(&found, cause, row);
        if (names_find(&expected, cause) == NONE) {
            reader_differ(reader, "findings", row, "cause", "validation does not find that %s",
                          cause);
        }
    }
    for (int at = 0; given->column_count > 0 && at < study->findings.count; at++) {
        const struct finding *finding = &study->findings.items[at];
        if (finding->severity == SEVERITY_REMOVAL && names_find(&found, finding->cause) == NONE) {
            reader_differ(reader, "findings", NONE, NULL, "it does not say that %s",
                          finding->cause);
        }
    }
    names_free(&expected);
    names_free(&found);
}

/* Adds the tables that cannot be worked out, as the package has them. */
static void add_told(struct contents *contents, struct package_reader *reader,
                     const struct cycle *cycle)
{
    contents_copy_rows(&contents_add(contents, "findings")->listing,
                       reader_table(reader, "findings"), NULL, NULL);
    char *names = text_copy(contents_setting(reader_table(reader, "package"), "records"));
    char *rest = NULL;
    for (char *name = strtok_r(names, " ", &rest); name != NULL;
         name = strtok_r(NULL, " ", &rest)) {
        if (contents_find(contents, name) == NULL) {
            struct content *record = contents_add(contents, "%s", name);
            contents_copy_rows(&record->listing, reader_table(reader, name), NULL, NULL);
            record->record = true;
            record_check(reader, cycle, name);
        }
    }
    free(names);
}

static void check_report(struct package_reader *reader, const struct cycle *cycle,
                         const struct contents *contents)
{
    struct buffer expected = {0};
    struct buffer given = {0};
    struct error error;
    struct place place = {.file = REPORT_FILE};
    report_write(&expected, cycle, contents, NONE);
    if (sums_read_file(reader->folder, REPORT_FILE, reader->limit_bytes, &given, &error) !=
        STATUS_OK) {
        findings_add(reader->differences, SEVERITY_ERROR, place, "cannot be checked: %s",
                     error.message);
    } else if (given.size != expected.size || !text_equal(given.bytes, expected.bytes)) {
        place.line = 1;
        for (size_t at = 0; at < expected.size && given.bytes[at] == expected.bytes[at]; at++) {
            place.line += given.bytes[at] == '\n' ? 1 : 0;
        }
        findings_add(reader->differences, SEVERITY_ERROR, place,
                     "it does not say what the package's tables say");
    }
    buffer_free(&expected);
    buffer_free(&given);
}

void claims_check(struct package_reader *reader, const struct cycle *cycle,
                  struct contents *contents)
{
    check_label(reader, cycle, contents_find(contents, "package"));
    account_for_label(reader, "week,runs,participant,rejected,rules");
    add_told(contents, reader, cycle);
    reader_expect(reader, REPORT_FILE);
    if (reader->earlier_release) {
        const char *maker = contents_setting(reader_table(reader, "package"), "program");
        account_trust(reader, REPORT_FILE, "the words of an earlier release, %s", maker);
        account_trust(reader, "findings.csv", "the words of an earlier release, %s", maker);
        return;
    }
    check_findings(reader, cycle->study);
    account_trust(reader, "findings.csv", "the warnings, and where each finding was made");
    if (findings_errors(reader->differences) == 0) {
        check_report(reader, cycle, contents);
    }
}
