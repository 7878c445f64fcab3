/* wpp solve and wpp check, as a user runs them. */
#include "tests/support/check.h"
#include "tests/support/sample.h"
#include "tests/support/scratch.h"
#include "tui/cli/output/progress.h"

static const char *new_path(void)
{
    return scratch_path(scratch_folder(), "new");
}

static const char *solved(const char *options)
{
    const char *package = new_path();
    assert_int_equal(
        scratch_shell("$WPP solve " SAMPLE_FOLDER " --out %s %s", package, options).status, 0);
    return package;
}

static const char *columns(const char *package, const char *file, const char *which)
{
    return scratch_shell("tail -n +2 %s/%s | cut -d, -f%s", package, file, which).output;
}

TEST(the_river_week_takes_every_step_of_the_cycle)
{
    const char *package = solved("--threads 1");
    assert_string_equal(columns(package, "runs.csv", "1-3"),
                        "run0,1,846000.00\nrun1,1,769410.00\nrun1,2,788210.00\nrun1,3,802800.00\n");
    assert_string_equal(columns(package, "offers.csv", "1-3"),
                        "WIND,CONFIRMED,\nIMPORT,REMOVED,tie_export\nTWICE,REMOVED,pmax\n"
                        "BLOCK,REMOVED,offer_parameter\nPEAKY,REFUSED,\nBARGE,REMOVED,hold_"
                        "harmless\nSKIFF,REMOVED,non_pnc\nREED,"
                        "REMOVED,attestation\n");
    assert_string_equal(columns(package, "grants.csv", "1-4"), "WIND,1,20.0000,2021-01-09\n");
    assert_string_equal(
        columns(package, "hold_harmless.csv", "1-4"),
        "NORTH,724500.00,714900.00,yes\nSOUTH,49500.00,63710.00,no\nDELTA,38400.00,38400.00,yes\n");
    assert_string_equal(columns(package, "relaxations.csv", "1-3,7"),
                        "line_flow,RIVER,30,76.0000\nflex_intra,NORTH,12,20.0000\n");
    assert_string_equal(columns(package, "run1/violations.csv", "1"), "");
    assert_contains(scratch_read(package, "run1/shadow_prices.csv"), "flowgate,RIVER,8,60.0000");
    assert_contains(scratch_read(package, "run1/source_values.csv"), "RIDGE,NORTH,8,20.0000");
    assert_contains(scratch_read(package, "run1/prices.csv"), "SOUTH,8,10.0000");
    assert_int_equal(scratch_shell("cd %s && sha256sum -c SHA256SUMS", package).status, 0);
}

TEST(the_summary_gives_the_savings_and_why_passes_were_repeated)
{
    const char *output =
        scratch_shell("$WPP solve " SAMPLE_FOLDER " --threads 1 --out %s", new_path()).output;
    assert_contains(output, "$9,600 in production cost");
    assert_contains(output, "$33,600 of that is Run 0's penalties on relaxed limits");
    assert_contains(output, "SOUTH fails Hold Harmless");
    assert_null(strchr(output, '\r'));
}

TEST(one_run_can_be_made_alone)
{
    const char *first = solved("--only run0 --threads 1");
    assert_string_equal(columns(first, "runs.csv", "1"), "run0\n");
    assert_int_equal(scratch_shell("$WPP verify %s && test ! -e %s/run1", first, first).status, 0);
    const char *study = solved("--only run1 --threads 1");
    assert_contains(columns(study, "offers.csv", "1,2"), "BLOCK,CONFIRMED");
    assert_contains(columns(study, "run1/violations.csv", "1-4"), "line_flow,RIVER,30,15.0000");
    assert_int_equal(scratch_shell("$WPP verify %s && test ! -e %s/run0", study, study).status, 0);
}

TEST(a_time_limit_gives_a_labelled_package_that_verifies)
{
    const char *package = new_path();
    struct shell_result result =
        scratch_shell("$WPP solve store/training/clean --time-limit 0 --out %s", package);
    assert_int_equal(result.status, 0);
    assert_contains(result.output, "best schedule found so far");
    assert_contains(scratch_read(package, "report.html"), "best schedule found so far");
    assert_int_equal(scratch_shell("$WPP verify %s", package).status, 0);
}

TEST(ctrl_c_cancels_the_run_and_does_not_end_the_program)
{
    struct progress_line line;
    struct solve_settings settings = {0};
    struct solve_progress progress = {0};
    progress_start(&line, &settings);
    assert_true(settings.progress(settings.context, &progress));
    raise(SIGINT);
    assert_false(settings.progress(settings.context, &progress));
    progress_end(&line);
}

TEST(a_week_in_which_no_one_takes_part_still_has_a_package)
{
    const char *week = new_path();
    const char *package = new_path();
    scratch_shell("cp -r " SAMPLE_FOLDER
                  " %s && sed -i '1s/attested/participating/; s/yes/no/' %s/participants.csv",
                  week, week);
    assert_int_equal(
        scratch_shell("$WPP solve %s --out %s && $WPP verify %s", week, package, package).status,
        0);
    assert_string_equal(columns(package, "runs.csv", "1-3"), "run0,1,0.00\nrun1,1,0.00\n");
}

TEST(the_inputs_of_a_package_give_the_same_package)
{
    const char *package = solved("");
    const char *again = new_path();
    assert_int_equal(
        scratch_shell("$WPP solve %s/inputs --out %s --threads 1", package, again).status, 0);
    assert_int_equal(
        scratch_shell("diff -r -x runs.csv -x SHA256SUMS %s %s", package, again).status, 0);
}

TEST(nothing_is_overwritten_and_a_failed_write_leaves_nothing)
{
    const char *folder = scratch_folder();
    scratch_write(folder, "kept", "mine");
    assert_int_equal(scratch_shell("$WPP solve " SAMPLE_FOLDER " --out %s", folder).status,
                     STATUS_REFUSED);
    assert_int_equal(
        scratch_shell("ulimit -f 8; $WPP solve " SAMPLE_FOLDER " --out %s/new", folder).status,
        STATUS_FAILED);
    assert_string_equal(scratch_shell("ls -A %s", folder).output, "kept\n");
}

TEST(wrong_usage_and_refused_input_have_their_own_status)
{
    const char *out = new_path();
    assert_int_equal(scratch_shell("$WPP solve " SAMPLE_FOLDER).status, STATUS_USAGE);
    assert_int_equal(scratch_shell("$WPP solve " SAMPLE_FOLDER " --out %s --only run2", out).status,
                     STATUS_USAGE);
    assert_int_equal(scratch_shell("$WPP solve " SAMPLE_FOLDER " --out %s --gap -1", out).status,
                     STATUS_USAGE);
    const char *week = new_path();
    scratch_shell("cp -r " SAMPLE_FOLDER
                  " %s && sed -i 's/^PUMP,DELTA/PUMP,DELAT/' %s/resources.csv",
                  week, week);
    struct shell_result result = scratch_shell("$WPP solve %s --out %s", week, out);
    assert_int_equal(result.status, STATUS_REFUSED);
    assert_contains(result.output,
                    "resources.csv:8: participant: DELAT is not in participants.csv");
    assert_int_equal(scratch_shell("test -e %s", out).status, 1);

    result = scratch_shell("$WPP check %s", week);
    assert_int_equal(result.status, STATUS_REFUSED);
    assert_contains(result.output, "error,resources.csv,8,participant,");
    result = scratch_shell("$WPP check " SAMPLE_FOLDER);
    assert_int_equal(result.status, 0);
    assert_contains(result.output, "removal,offers.csv,5,,\"TWICE is removed (pmax)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_river_week_takes_every_step_of_the_cycle),
        cmocka_unit_test(the_summary_gives_the_savings_and_why_passes_were_repeated),
        cmocka_unit_test(one_run_can_be_made_alone),
        cmocka_unit_test(a_time_limit_gives_a_labelled_package_that_verifies),
        cmocka_unit_test(ctrl_c_cancels_the_run_and_does_not_end_the_program),
        cmocka_unit_test(a_week_in_which_no_one_takes_part_still_has_a_package),
        cmocka_unit_test(the_inputs_of_a_package_give_the_same_package),
        cmocka_unit_test(nothing_is_overwritten_and_a_failed_write_leaves_nothing),
        cmocka_unit_test(wrong_usage_and_refused_input_have_their_own_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
