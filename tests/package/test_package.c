/* What goes into each kind of package, and what wpp verify makes of changes to one. */
#include "core/base/limits.h"
#include "core/oasis/tsr.h"
#include "store/formats/package/package.h"
#include "store/formats/package/verify.h"
#include "tests/support/check.h"
#include "tests/support/sample.h"
#include "tests/support/scratch.h"
#include "tui/actions/inputs/load.h"
#include "tui/actions/runs/solve.h"

struct solved_package {
    struct study *study;
    struct cycle cycle;
    const char *folder;
};

static const char *written(const struct package *package, int participant)
{
    const char *folder = scratch_path(scratch_folder(), "package");
    struct error error;
    enum status status = participant == NONE
                             ? package_write(package, folder, &error)
                             : package_write_participant(package, participant, folder, &error);
    assert_int_equal(status, STATUS_OK);
    return folder;
}

static struct solved_package *solve(struct study *study)
{
    struct solved_package *solved = NEW(struct solved_package, 1);
    struct error error;
    assert_int_equal(findings_errors(&study->findings), 0);
    solved->study = study;
    cycle_start(&solved->cycle, study, CYCLE_WHOLE);
    assert_int_equal(solve_cycle(&solved->cycle, &(struct solve_settings){0}, NULL, &error),
                     STATUS_OK);
    solved->folder = written(&(struct package){.cycle = &solved->cycle}, NONE);
    return solved;
}

static void solved_free(struct solved_package *solved)
{
    cycle_free(&solved->cycle);
    sample_free(solved->study);
    free(solved);
}

static int solve_river(void **state)
{
    *state = solve(sample_folder(SAMPLE_FOLDER));
    return 0;
}

static int free_river(void **state)
{
    solved_free(*state);
    return 0;
}

static void assert_verifies(const char *folder)
{
    struct shell_result result = scratch_shell("$WPP verify %s", folder);
    if (result.status != 0) {
        fail_msg("%s", result.output);
    }
}

#define NEW_SUMS " && find * -type f ! -name SHA256SUMS | xargs sha256sum > SHA256SUMS"

/* Runs `change` in a copy of the package, which must then fail to verify, saying `expected`. */
static void assert_caught(const char *folder, const char *change, const char *expected)
{
    const char *copy = scratch_path(scratch_folder(), "copy");
    assert_int_equal(scratch_shell("cp -r %s %s && cd %s && %s", folder, copy, copy, change).status,
                     0);
    struct shell_result result = scratch_shell("$WPP verify %s", copy);
    assert_contains(result.output, expected);
    assert_int_equal(result.status, STATUS_FAILED);
}

TEST(the_sums_cover_every_file)
{
    const char *folder = ((struct solved_package *)*state)->folder;
    assert_verifies(folder);
    assert_caught(folder, "echo >> report.html", "report.html: its SHA-256 is not the one");
    assert_caught(folder, "rm run0/flows.csv", "run0/flows.csv");
    assert_caught(folder, "touch inputs/more.txt", "inputs/more.txt: it is not in SHA256SUMS");
    assert_caught(folder, "rm SHA256SUMS", "SHA256SUMS");
}

TEST(one_changed_mw_is_caught_under_new_sums)
{
    const char *folder = ((struct solved_package *)*state)->folder;
    const char *wind = "sed -i 's/^WIND,9,1,20/WIND,9,1,21/' run1/dispatch.csv" NEW_SUMS;
    assert_caught(folder, wind,
                  "flowgate RIVER, hour 9: given as 60.0000, but works out as 60.5000");
    assert_caught(
        folder, wind,
        "grants.csv:2: mw: offer WIND, day 1: given as 20.0000, but works out as 21.0000");
    assert_caught(folder, "sed -i 's/^HYDRO,2,1,100/HYDRO,2,1,99/' run1/dispatch.csv" NEW_SUMS,
                  "resource HYDRO, hour 2: a hard rule is broken: fixed at Run 0");
    assert_caught(folder, "sed -i 's/^DELTA,3,20/DELTA,3,21/' inputs/load.csv" NEW_SUMS,
                  "constraint load_balance, subject DELTA, hour 3: this row is missing");
    assert_caught(folder,
                  "sed -i 's/^RIVER,30,75.0000,76/RIVER,30,75.0000,77/' run1/flows.csv" NEW_SUMS,
                  "limit_mw: flowgate RIVER, hour 30");
    assert_caught(folder, "echo TWICE,9,1,5,0,0,0,0,0,0,NORTH >> run1/dispatch.csv" NEW_SUMS,
                  "not in this run");
    assert_caught(folder, "echo GHOST,999,1,nan,0,0,0,0,0,0,NORTH >> run1/dispatch.csv" NEW_SUMS,
                  "there should be no such row");
}

TEST(a_changed_verdict_is_caught_under_new_sums)
{
    const char *folder = ((struct solved_package *)*state)->folder;
    assert_caught(folder, "sed -i 's/^PEAKY,REFUSED/PEAKY,CONFIRMED/' offers.csv" NEW_SUMS,
                  "status: offer PEAKY");
    assert_caught(folder,
                  "sed -i 's/^PEAKY,REFUSED,/PEAKY,REMOVED,offer_parameter/' offers.csv" NEW_SUMS,
                  "it has none to miss");
    assert_caught(folder, "sed -i 's/,no,/,yes,/' hold_harmless.csv" NEW_SUMS, "offer BARGE");
    assert_caught(folder, "sed -i 's/^DELTA\\(.*\\)yes/DELTA\\1no/' hold_harmless.csv" NEW_SUMS,
                  "DELTA is said to fail");
    assert_caught(folder, "sed -i 's/^\\(run1,1,[^,]*,[^,]*,\\)/\\19/' runs.csv" NEW_SUMS,
                  "lower_bound: it is above the objective");
    assert_caught(folder, "sed -i 2d relaxations.csv" NEW_SUMS,
                  "subject RIVER, hour 30: this row is missing");
    assert_caught(folder, "sed -i /TWICE/d findings.csv" NEW_SUMS,
                  "does not say that TWICE is removed");
    assert_caught(folder, "sed -i 's/9,600/19,600/' report.html" NEW_SUMS,
                  "does not say what the package's tables say");
    assert_caught(folder, "sed -i 's/^participant,/&NORTH/' package.csv" NEW_SUMS,
                  "package.csv: participant");
    assert_caught(folder, "sed -i 's/$/,mw/' savings.csv" NEW_SUMS, "no such column");
    assert_caught(folder, "rm -r inputs" NEW_SUMS, "nothing can be worked out");
}

TEST(a_rejected_week_grants_nothing_and_carries_its_records)
{
    struct cycle cycle;
    cycle_copy(&cycle, &((struct solved_package *)*state)->cycle);
    cycle.rejected = true;
    struct listing notes;
    listing_start(&notes, "#number,note");
    listing_number(&notes, 1, 0);
    listing_text(&notes, " =too <b>tight</b>,\r\n\"twice\" ");
    struct package_record record = {"determinations", &notes};
    const char *folder =
        written(&(struct package){&cycle, "rejected", &record, 1, .scan = NULL}, NONE);
    assert_verifies(folder);
    assert_string_equal(
        scratch_shell("tail -n +2 %s/offers.csv | cut -d, -f2 | uniq", folder).output, "REFUSED\n");
    assert_string_equal(scratch_read(folder, "grants.csv"), "offer,day,mw,date,participant\n");
    assert_contains(scratch_read(folder, "report.html"),
                    "=too &lt;b&gt;tight&lt;/b&gt;, &quot;twice&quot;");
    assert_contains(scratch_read(folder, "report.html"), "of savings forgone");
    assert_caught(folder, "sed -i s/tight/loose/ determinations.csv" NEW_SUMS, "report.html");
    assert_caught(folder, "sed -i s/^standing,rejected/standing,approved/ package.csv" NEW_SUMS,
                  "does not agree with the standing");
    listing_free(&notes);
    cycle_free(&cycle);
}

static void assert_absent(const char *folder, const char *text)
{
    assert_string_equal(scratch_shell("grep -rlwF -- '%s' %s", text, folder).output, "");
}

/* The names, costs and totals that belong to anyone else. */
static void assert_private(const char *folder, const struct cycle *cycle, int participant)
{
    const struct week *week = &cycle->study->week;
    for (int index = 0; index < week->resource_count; index++) {
        if (week->resources[index].participant != participant) {
            assert_absent(folder, week->resources[index].name);
        }
    }
    for (int other = 0; other < week->participant_count; other++) {
        if (other != participant) {
            assert_absent(folder, week->participants[other].name);
        }
        if (other != participant && cycle->tests[other].run0_cost > 0) {
            assert_absent(folder, text_fixed(cycle->tests[other].run0_cost, 0).text);
            assert_absent(folder, text_grouped(cycle->tests[other].run1_cost, 0).text);
        }
    }
    for (int at = 0; at < cycle->pass_count; at++) {
        assert_absent(folder, text_fixed(cycle->passes[at].production_cost, 0).text);
        assert_absent(folder, text_grouped(cycle->passes[at].objective, 0).text);
    }
    assert_absent(folder, "RIVER");
    /* Less its own marginal cost, that would be a shadow price, set by the others' costs. */
    assert_absent(folder, "marginal_value");
}

TEST(a_participants_package_has_nothing_of_the_others)
{
    const struct cycle *cycle = &((struct solved_package *)*state)->cycle;
    struct listing audit;
    listing_start(&audit, "entry");
    listing_text(&audit, "NORTH SOUTH ISLE DELTA");
    struct package package = {cycle, "approved", &(struct package_record){"audit", &audit}, 1,
                              .scan = NULL};
    for (int participant = 0; participant < cycle->study->week.participant_count; participant++) {
        const char *folder = written(&package, participant);
        assert_private(folder, cycle, participant);
        assert_verifies(folder);
    }
    const char *south =
        written(&package, names_find(&cycle->study->week.participant_names, "SOUTH"));
    assert_contains(scratch_read(south, "hold_harmless.csv"), "SOUTH,49500.00,63710.00,no");
    assert_contains(scratch_read(south, "run1/dispatch.csv"), "HYDRO,1,1,100.000000");
    assert_contains(scratch_read(south, "submitted/offers.csv"), "BARGE");
    assert_absent(south, "BREEZECO");
    assert_absent(south, "WHARF");
    listing_free(&audit);
}

TEST(users_text_stays_text)
{
    struct solved_package *solved = solve(SAMPLE(
        8, "week.csv\nsetting,value\nname,</title><script>w\nstart,2021-01-09\nhours,8",
        "participants.csv\nparticipant\n<i>A", "load.csv\nparticipant,hour,load_mw\n<i>A,*,50",
        "resources.csv\nresource,participant,source,pmax,energy_price\n\"@G,\"\"1\"\"\",<i>A,S,90,"
        "30",
        "offers.csv\noffer,participant,source,pmax,energy_price,supplier\n=1+1,<i>A,S,20,0,<img "
        "src=x>"));
    const char *report = scratch_read(solved->folder, "report.html");
    assert_null(strstr(report, "<script"));
    assert_null(strstr(report, "<img"));
    assert_null(strstr(report, "<i>"));
    assert_contains(report, "&lt;img src=x&gt;");
    assert_contains(scratch_read(solved->folder, "grants.csv"), "\n'=1+1,1,20.0000");
    assert_verifies(solved->folder);
    struct study *again = sample_folder(scratch_path(solved->folder, "inputs"));
    assert_int_equal(sample_resource(again, "=1+1"), 1);
    assert_int_equal(sample_resource(again, "@G,\"1\""), 0);
    sample_free(again);
    solved_free(solved);
}

#define FIRST_PACKAGE "tests/data/packages/v1"

TEST(a_package_of_each_released_format_still_verifies)
{
    struct shell_result result =
        scratch_shell("for kept in tests/data/packages/*/; do $WPP verify $kept || exit; done");
    if (result.status != 0) {
        fail_msg("%sA change to what a package holds or says needs a higher PACKAGE_SAME_SINCE.",
                 result.output);
    }
}

/* The errors that a release far in the future finds in the first package after `change`. */
static int errors_in_later_release(const char *change)
{
    const char *copy = scratch_path(scratch_folder(), "older");
    assert_int_equal(
        scratch_shell("cp -r " FIRST_PACKAGE " %s && cd %s && %s", copy, copy, change).status, 0);
    struct study *study = NEW(struct study, 1);
    struct folder folder;
    struct error error;
    struct findings differences = {0};
    assert_int_equal(folder_open(&folder, copy, &error), STATUS_OK);
    assert_int_equal(load_package_inputs(study, &folder, &error), STATUS_OK);
    load_network(study);
    struct package_reader reader;
    reader_start(&reader, &folder, &differences);
    free(verify_figures(&reader, study, "wpp 100.0.0"));
    reader_free(&reader);
    int errors = findings_errors(&differences);
    findings_free(&differences);
    folder_close(&folder);
    sample_free(study);
    return errors;
}

TEST(a_later_release_may_add_files_and_columns_and_change_its_words)
{
    assert_int_equal(errors_in_later_release("rm savings.csv run1/source_values.csv && "
                                             "sed -i 's/,[^,]*$//' grants.csv && "
                                             "sed -i s/removed/out/ findings.csv report.html"),
                     0);
    assert_int_equal(errors_in_later_release("sed -i 2d grants.csv"), 1);
    assert_true(errors_in_later_release("rm run1/dispatch.csv") > 0);
}

TEST(naming_another_program_does_not_excuse_a_changed_report)
{
    const char *folder = ((struct solved_package *)*state)->folder;
    assert_caught(folder, "sed -i 's/^program,.*/program,wpp 0.9/' package.csv" NEW_SUMS,
                  "nor an earlier release");
    assert_caught(folder, "sed -i 's/^program,.*/program,wpp 100.0.0/' package.csv" NEW_SUMS,
                  "nor an earlier release");
}

TEST(the_requests_for_oasis_must_be_the_grants)
{
    const struct cycle *cycle = &((struct solved_package *)*state)->cycle;
    struct tsrs tsrs;
    tsrs_make(&tsrs, &(struct ruling){cycle->study, cycle, .verdict = VERDICT_APPROVED});
    tsrs_assign(&tsrs, "WIND", "7001");
    tsrs_assign(&tsrs, "WITHDRAWN", "7002");
    struct listing requests;
    tsrs_list(&tsrs, &requests);
    struct package_record record = {"requests", &requests};
    const char *folder =
        written(&(struct package){cycle, "approved", &record, 1, .scan = NULL}, NONE);
    assert_verifies(folder);
    assert_caught(folder, "sed -i 's/,WPP,20,/,WPP,21,/' requests.csv" NEW_SUMS,
                  "sat_mw: offer WIND: given as 21, but works out as 20");
    assert_caught(folder, "sed -i /^PEAKY/s/REFUSED/CONFIRMED/ requests.csv" NEW_SUMS,
                  "status: offer PEAKY");
    assert_caught(
        written(&(struct package){cycle, "not yet approved", &record, 1, .scan = NULL}, NONE),
        "true", "given as CONFIRMED, but works out as RECEIVED");
    listing_free(&requests);
    tsrs_free(&tsrs);
}

TEST(the_report_needs_no_other_file)
{
    const char *report = scratch_read(((struct solved_package *)*state)->folder, "report.html");
    assert_contains(report, "Heat map of flowgate loading");
    assert_contains(report, "<path class=\"over\" d=\"M456.8 16H468.8");
    assert_contains(report, "Output and load by hour");
    for (const char *link = strstr(report, "href="); link != NULL;
         link = strstr(link + 1, "href=")) {
        assert_true(text_starts_with(link, "href=\"#section-"));
    }
    assert_contains(report, "<li><a href=\"#section-2\">Worklist</a></li>");
    assert_contains(report, "<h2 id=\"section-2\">Worklist</h2>");
    assert_contains(report, "<b>Relaxed limit: RIVER, Sun HE06.</b>");
    assert_null(strstr(report, "src="));
    assert_null(strstr(report, "url("));
}

TEST(the_manual_has_every_table_and_column)
{
    const char *manual = scratch_shell("tr '\\n' ' ' < man/wpp-package.5").output;
    struct contents contents = {0};
    contents_add_results(&contents, &((struct solved_package *)*state)->cycle);
    for (int at = 0; at < contents.count; at++) {
        const struct content *content = &contents.items[at];
        struct buffer entry = {0};
        buffer_print(&entry, "%s.csv Columns:",
                     content->name + (strchr(content->name, '/') != NULL ? strlen("run0") : 0));
        for (int column = 0; column < content->listing.column_count; column++) {
            buffer_print(&entry, "%s %s", column > 0 ? "," : "",
                         content->listing.columns[column].name);
        }
        assert_contains(manual, entry.bytes);
        buffer_free(&entry);
    }
    contents_free(&contents);
}

TEST(an_input_may_outgrow_a_files_limit_in_clean_form)
{
    const char *path = scratch_folder();
    scratch_shell("cd %s && mkdir inputs && truncate -s 65M inputs/load.csv", path);
    struct folder package;
    struct folder inputs;
    struct buffer content = {0};
    struct error error;
    assert_int_equal(folder_open(&package, path, &error), STATUS_OK);
    assert_int_equal(folder_read(&package, "inputs/load.csv", &content, &error), STATUS_REFUSED);
    assert_int_equal(
        sums_read_file(&package, "inputs/load.csv", LIMIT_FILE_BYTES, &content, &error), STATUS_OK);
    assert_int_equal(folder_open_packaged(&inputs, &package, &error), STATUS_OK);
    assert_int_equal(folder_read(&inputs, "load.csv", &content, &error), STATUS_OK);
    assert_int_equal(content.size, 65 * MEBIBYTE);
    buffer_free(&content);
    folder_close(&inputs);
    folder_close(&package);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sums_cover_every_file),
        cmocka_unit_test(one_changed_mw_is_caught_under_new_sums),
        cmocka_unit_test(a_changed_verdict_is_caught_under_new_sums),
        cmocka_unit_test(a_rejected_week_grants_nothing_and_carries_its_records),
        cmocka_unit_test(a_participants_package_has_nothing_of_the_others),
        cmocka_unit_test(users_text_stays_text),
        cmocka_unit_test(a_package_of_each_released_format_still_verifies),
        cmocka_unit_test(a_later_release_may_add_files_and_columns_and_change_its_words),
        cmocka_unit_test(naming_another_program_does_not_excuse_a_changed_report),
        cmocka_unit_test(the_requests_for_oasis_must_be_the_grants),
        cmocka_unit_test(the_report_needs_no_other_file),
        cmocka_unit_test(the_manual_has_every_table_and_column),
        cmocka_unit_test(an_input_may_outgrow_a_files_limit_in_clean_form),
    };
    return cmocka_run_group_tests(tests, solve_river, free_river);
}
