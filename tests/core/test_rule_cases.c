/* Small weeks that show one rule or one slip each. A case's file `expect` says what it is about in
 * its first line, and makes one claim in each further line. */
#include <glob.h>
#include <stdio.h>

#include "core/run/awards.h"
#include "tests/support/check.h"
#include "tests/support/scratch.h"
#include "tests/support/solved.h"

enum {
    WORD_SIZE = 64
};

static double shortfall(const struct cycle *cycle, const char *constraint)
{
    const struct evaluation *evaluation = &cycle->runs[RUN_0].evaluation;
    double sum = 0;
    for (int at = 0; at < evaluation->violation_count; at++) {
        const struct violation *violation = &evaluation->violations[at];
        if (text_equal(constraint, "any") ||
            text_equal(constraint, constraint_names[violation->constraint])) {
            sum += violation->amount;
        }
    }
    return sum;
}

static bool has_finding(const struct findings *findings, enum severity mildest, const char *file,
                        const char *column)
{
    for (int at = 0; at < findings->count; at++) {
        const struct finding *finding = &findings->items[at];
        if (finding->severity <= mildest && text_equal(finding->file, file) &&
            (column[0] == '\0' || text_equal(finding->column, column))) {
            return true;
        }
    }
    return false;
}

static bool claim_holds(const struct solved *solved, const char *line)
{
    const struct cycle *cycle = &solved->cycle;
    char claim[WORD_SIZE] = "";
    char subject[WORD_SIZE] = "";
    char value[WORD_SIZE] = "";
    char reason[WORD_SIZE] = "";
    assert_true(sscanf(line, "%63s %63s %63s %63s", claim, subject, value, reason) >= 2);
    if (text_equal(claim, "objective")) {
        return fabs(cycle->runs[RUN_1].evaluation.objective - strtod(subject, NULL)) <= 0.02;
    }
    if (text_equal(claim, "short")) {
        return fabs(shortfall(cycle, subject) - strtod(value, NULL)) <= 0.02;
    }
    int offer = sample_resource(solved->study, subject);
    if (text_equal(claim, "energy_only")) {
        return solved->study->validation.energy_only[offer] == text_equal(value, "yes");
    }
    struct award award = award_of(cycle, offer);
    char *reasons = removal_words(award.reasons);
    bool holds = text_equal(claim, "offer") &&
                 text_equal(offer_status_names[award.status], value) && text_equal(reasons, reason);
    free(reasons);
    return holds;
}

/* Of several choices with " or " between them, the first is the one that wpp makes. */
static void check_claim(const char *folder, char *line)
{
    char *other = strstr(line, " or ");
    if (other != NULL) {
        *other = '\0';
    }
    char claim[WORD_SIZE] = "";
    char file[WORD_SIZE] = "";
    char column[WORD_SIZE] = "";
    assert_true(sscanf(line, "%63s %63s %63s", claim, file, column) >= 2);
    struct study *study = sample_folder(folder);
    bool holds = false;
    if (text_equal(claim, "error") || text_equal(claim, "warning")) {
        enum severity mildest = text_equal(claim, "error") ? SEVERITY_ERROR : SEVERITY_WARNING;
        holds = has_finding(&study->findings, mildest, file, column);
        sample_free(study);
    } else {
        struct solved *solved = solved_from(study);
        holds = claim_holds(solved, line);
        solved_free(solved);
    }
    if (!holds) {
        fail_msg("%s: it is not so that: %s", folder, line);
    }
}

static void check_cases(const char *pattern)
{
    glob_t folders;
    assert_int_equal(glob(pattern, 0, NULL, &folders), 0);
    for (size_t at = 0; at < folders.gl_pathc; at++) {
        char *text = text_copy(strchr(scratch_read(folders.gl_pathv[at], "expect"), '\n'));
        char *rest = NULL;
        for (char *line = strtok_r(text, "\n", &rest); line != NULL;
             line = strtok_r(NULL, "\n", &rest)) {
            check_claim(folders.gl_pathv[at], line);
        }
        free(text);
    }
    globfree(&folders);
}

TEST(each_case_gives_its_result)
{
    check_cases("tests/data/cases/rules/*/");
}

TEST(no_slip_passes_in_silence)
{
    check_cases("tests/data/cases/slips/*/");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_case_gives_its_result),
                                       cmocka_unit_test(no_slip_passes_in_silence)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
