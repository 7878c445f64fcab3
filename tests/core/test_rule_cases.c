/* Small weeks that show one rule each. A case's file `expect` says what it is about in its first
 * line, and makes one claim in each further line. */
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

static bool has_finding(const struct findings *findings, const char *file, const char *column)
{
    for (int at = 0; at < findings->count; at++) {
        const struct finding *finding = &findings->items[at];
        if (text_equal(finding->file, file) && text_equal(finding->column, column)) {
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
    if (text_equal(claim, "warning")) {
        return has_finding(&solved->study->findings, subject, value);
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

static void check_case(const char *folder)
{
    struct solved *solved = solved_from(sample_folder(folder));
    char *text = text_copy(strchr(scratch_read(folder, "expect"), '\n'));
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        if (!claim_holds(solved, line)) {
            fail_msg("%s: it is not so that: %s", folder, line);
        }
    }
    free(text);
    solved_free(solved);
}

TEST(each_case_gives_its_result)
{
    glob_t folders;
    assert_int_equal(glob("tests/data/cases/rules/*/", 0, NULL, &folders), 0);
    for (size_t at = 0; at < folders.gl_pathc; at++) {
        check_case(folders.gl_pathv[at]);
    }
    globfree(&folders);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_case_gives_its_result)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
