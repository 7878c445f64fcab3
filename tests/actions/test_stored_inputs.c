/* Importing and editing: the database keeps a week whole, and every revision of it. */
#include <unistd.h>

#include "tests/support/fixture.h"
#include "tests/support/sample.h"
#include "tui/actions/inputs/edit.h"
#include "tui/actions/inputs/validate.h"
#include "tui/actions/runs/run.h"

/* A copy of the sample folder after a shell command in it. */
static const char *changed_folder(const char *change)
{
    const char *folder = scratch_path(scratch_folder(), "river");
    assert_int_equal(
        scratch_shell("cp -r %s '%s' && cd '%s' && %s", SAMPLE_FOLDER, folder, folder, change)
            .status,
        0);
    return folder;
}

static struct shell_result import(const char *path, const char *folder, const char *options)
{
    return scratch_shell("\"$WPP\" --db '%s' import '%s' %s", path, folder, options);
}

static enum status set_cell(struct fixture *fixture, enum table_id table, int row,
                            const char *column, const char *text)
{
    struct edit edit = {EDIT_CHANGE, table, row, &(struct edit_cell){column, text}, 1};
    return edit_apply(&fixture->week, &edit, 1, NULL, NULL, &fixture->error);
}

static void assert_same_sheet(const struct sheet *stored, const struct sheet *read)
{
    assert_int_equal(stored->present, read->present);
    assert_int_equal(stored->row_count, read->row_count);
    for (int row = 0; row < read->row_count; row++) {
        assert_int_equal(stored->rows[row].line, read->rows[row].line);
        for (int column = 0; column < read->spec->column_count; column++) {
            const char *name = read->spec->columns[column].name;
            assert_int_equal(sheet_has(stored, row, name), sheet_has(read, row, name));
            assert_string_equal(sheet_text(stored, row, name), sheet_text(read, row, name));
        }
    }
}

TEST(every_cell_and_savecase_comes_back)
{
    struct fixture fixture;
    fixture_open(&fixture, fixture_imported(), "operator1");
    struct study *read = sample_folder(SAMPLE_FOLDER);
    submission_set(&read->submission, "rules", "2"); /* a stored week names its edition */
    const struct submission *stored = &fixture.week.study->submission;
    for (int table = 0; table < TABLE_COUNT; table++) {
        assert_same_sheet(&stored->sheets[table], &read->submission.sheets[table]);
    }
    assert_int_equal(stored->case_file_count, 1);
    assert_string_equal(stored->case_files[0].bytes, read->submission.case_files[0].bytes);
    assert_int_equal(fixture.week.study->findings.count, read->findings.count);
    sample_free(read);
    fixture_close(&fixture);
}

TEST(no_table_has_two_columns_of_one_name)
{
    for (int table = 0; table < TABLE_COUNT; table++) {
        const struct table_spec *spec = &week_tables[table];
        for (int column = 0; column < spec->column_count; column++) {
            assert_int_equal(table_column(spec, spec->columns[column].name), column);
        }
    }
}

TEST(a_week_with_errors_is_refused_with_all_of_them)
{
    const char *path = fixture_imported();
    struct shell_result result = import(
        path,
        changed_folder("sed -i s/,400,/,lots,/ resources.csv; sed -i s/,SOUTH,/,WEST,/ offers.csv"),
        "--name other");
    assert_int_equal(result.status, STATUS_REFUSED);
    assert_contains(result.output, "resources.csv:2: pmax:");
    assert_contains(result.output, "offers.csv:7: participant:");
    assert_string_equal(fixture_command(path, "weeks --names").output, "river\n");
}

TEST(a_warning_about_a_file_outlives_the_file)
{
    const char *path = fixture_imported();
    assert_int_equal(
        import(path, changed_folder("sed -i 1s/agc_mw/agc_mv/ offers.csv"), "--name other").status,
        0);
    assert_int_equal(fixture_command(path, "edit other week henry_hub=3").status, 0);
    assert_contains(fixture_command(path, "validate other").output, "agc_mv");
}

TEST(the_trigger_file_can_be_required)
{
    const char *path = scratch_path(scratch_folder(), "wpp.db");
    struct shell_result result = import(path, SAMPLE_FOLDER, "--require-trigger");
    assert_int_equal(result.status, STATUS_REFUSED);
    assert_contains(result.output, "no Trigger file");
    assert_int_equal(import(path, changed_folder("touch TRIGGER.txt"), "--require-trigger").status,
                     0);
}

TEST(a_second_import_loses_nothing)
{
    const char *path = fixture_solved();
    const char *dearer = changed_folder("sed -i s/RIDGE,80,20/RIDGE,80,21/ offers.csv");
    const char *grants = fixture_command(path, "show river grants").output;
    assert_contains(import(path, SAMPLE_FOLDER, "").output, "already, with the same inputs");
    assert_int_equal(import(path, dearer, "").status, STATUS_REFUSED);
    assert_contains(import(path, dearer, "--replace").output, "revision 2. Its runs are now stale");
    assert_contains(fixture_command(path, "inputs river offers WIND --csv").output, ",21,");
    assert_contains(fixture_command(path, "inputs river offers WIND --csv --revision 1").output,
                    ",20,");
    assert_contains(fixture_command(path, "run river").output, "Run 1");
    assert_string_equal(fixture_command(path, "show river grants --cycle 1").output, grants);
    assert_contains(fixture_command(path, "restore river --cycle 1").output,
                    "restore revision 1 first");
    assert_int_equal(fixture_command(path, "restore river --revision 1").status, 0);
    assert_int_equal(fixture_command(path, "restore river --cycle 1").status, 0);
    assert_contains(fixture_command(path, "weeks --csv").output, "run1,done");
}

TEST(an_edit_makes_the_runs_stale_and_they_keep_their_own_inputs)
{
    struct fixture fixture;
    struct fixture onlooker;
    const char *path = fixture_solved();
    fixture_open(&fixture, path, "operator1");
    assert_done(&fixture, edit_apply(&fixture.week,
                                     &(struct edit){.kind = EDIT_REMOVE, .table = TABLE_OFFERS}, 1,
                                     "withdrawn", NULL, &fixture.error));
    fixture_open(&onlooker, path, "reviewer1");
    const struct opened_week *weeks[] = {&fixture.week, &onlooker.week};
    for (int at = 0; at < COUNT_OF(weeks); at++) {
        assert_true(weeks[at]->state.stale);
        assert_int_equal(weeks[at]->state.stage, STAGE_IMPORTED);
        assert_int_equal(weeks[at]->study->week.resource_count, 14);
        assert_int_equal(weeks[at]->cycle->study->week.resource_count, 15);
        assert_near(weeks[at]->cycle->runs[RUN_1].evaluation.objective, 802800, 0.5);
    }
    assert_contains(fixture_records(&fixture, records_revisions),
                    "removed from offers: offer=WIND");
    fixture_close(&onlooker);
    fixture_close(&fixture);
}

TEST(a_week_that_is_read_ahead_is_the_one_in_force)
{
    const char *path = fixture_solved();
    struct fixture fixture;
    fixture_open(&fixture, path, "operator1");
    for (int edited = 0; edited < 2; edited++) {
        struct opened_week ahead;
        assert_done(&fixture, opened_week_open(&ahead, &fixture.session, "river", DEPTH_STATE,
                                               &fixture.error));
        opened_week_load_ahead(&ahead);
        while (opened_week_loading(&ahead)) {
            usleep(1000);
        }
        if (edited) {
            assert_done(&fixture, edit_value(&fixture.week, TABLE_PENALTIES, "line_flow", "2500",
                                             NULL, &fixture.error));
            assert_done(&fixture, opened_week_refresh(&ahead, NULL, &fixture.error));
        }
        assert_done(&fixture, opened_week_need(&ahead, DEPTH_INPUTS, &fixture.error));
        assert_int_equal(ahead.depth, edited ? DEPTH_INPUTS : DEPTH_RESULTS);
        assert_int_equal((int)ahead.study->week.penalty[CONSTRAINT_LINE_FLOW],
                         edited ? 2500 : 2000);
        opened_week_close(&ahead);
    }
    fixture_close(&fixture);
}

TEST(changing_a_value_back_makes_the_runs_fresh_again)
{
    struct fixture fixture;
    fixture_open(&fixture, fixture_solved(), "operator1");
    assert_done(&fixture, set_cell(&fixture, TABLE_OFFERS, 0, "energy_price", "$25"));
    assert_done(&fixture, set_cell(&fixture, TABLE_OFFERS, 0, "energy_price", "26"));
    assert_true(fixture.week.state.stale);
    assert_done(&fixture, set_cell(&fixture, TABLE_OFFERS, 0, "energy_price", "20"));
    assert_false(fixture.week.state.stale);
    assert_ptr_equal(fixture.week.cycle->study, fixture.week.study);
    assert_done(&fixture, set_cell(&fixture, TABLE_OFFERS, 0, "energy_price", "20"));
    assert_int_equal(fixture.week.state.revision, 4);
    fixture_close(&fixture);
}

TEST(an_edit_that_makes_an_error_changes_nothing)
{
    struct fixture fixture;
    fixture_open(&fixture, fixture_imported(), "operator1");
    assert_refused(&fixture, set_cell(&fixture, TABLE_OFFERS, 0, "pmax", "lots"), "pmax");
    assert_refused(&fixture, set_cell(&fixture, TABLE_OFFERS, 0, "pmin", "81"),
                   "nothing is changed");
    assert_refused(&fixture, set_cell(&fixture, TABLE_OFFERS, 0, "pmx", "1"),
                   "did you mean 'pmax'");
    assert_refused(&fixture, set_cell(&fixture, TABLE_OFFERS, 99, "pmax", "1"), "no row 100");
    assert_refused(&fixture, set_cell(&fixture, TABLE_FLOWGATES, 0, "to_bus", "77"), "77");
    assert_refused(&fixture, set_cell(&fixture, TABLE_WEEK, 0, "value", "stream"),
                   "keeps its name");
    assert_refused(&fixture,
                   edit_value(&fixture.week, TABLE_WEEK, "henry_hub", "dear", NULL, &fixture.error),
                   "dear");
    assert_refused(&fixture,
                   edit_value(&fixture.week, TABLE_WEEK, "henry_hbu", "3", NULL, &fixture.error),
                   "henry_hbu");
    struct edit addition = {EDIT_ADD, TABLE_OFFERS, NONE, &(struct edit_cell){"offer", "NEW"}, 1};
    assert_refused(&fixture, edit_apply(&fixture.week, &addition, 1, NULL, NULL, &fixture.error),
                   "participant");
    assert_int_equal(fixture.week.state.revision, 1);
    fixture_close(&fixture);
}

TEST(no_one_edits_what_they_have_not_seen)
{
    struct fixture first;
    struct fixture second;
    const char *path = fixture_imported();
    fixture_open(&first, path, "operator1");
    fixture_open(&second, path, "operator2");
    assert_done(&first, set_cell(&first, TABLE_OFFERS, 0, "pmax", "70"));
    assert_refused(&second, set_cell(&second, TABLE_OFFERS, 1, "pmax", "45"), "just changed");
    assert_done(&second, set_cell(&second, TABLE_OFFERS, 1, "pmax", "45"));

    bool changed = false;
    assert_done(&first, opened_week_refresh(&first.week, &changed, &first.error));
    assert_true(changed);
    const struct week *week = &first.week.study->week;
    assert_near(week->resources[week->as_read[LIST_RESOURCES][7]].pmax, 70, 0);
    assert_near(week->resources[week->as_read[LIST_RESOURCES][8]].pmax, 45, 0);
    assert_done(&first, opened_week_refresh(&first.week, &changed, &first.error));
    assert_false(changed);
    fixture_close(&first);
    fixture_close(&second);
}

TEST(a_verification_lasts_as_long_as_the_arithmetic)
{
    struct fixture fixture;
    fixture_open(&fixture, fixture_imported(), "operator1");
    assert_int_equal(fixture.week.state.unverified_count, 2);
    assert_done(&fixture,
                validate_verify_oversell(&fixture.week, 0, "by telephone", &fixture.error));
    assert_refused(&fixture, validate_verify_oversell(&fixture.week, 0, NULL, &fixture.error),
                   "already");
    assert_refused(&fixture, run_here(&fixture.week, &(struct launch){0}, NULL, &fixture.error),
                   "Attachment 4");
    assert_done(&fixture, set_cell(&fixture, TABLE_OFFERS, 0, "pmax", "70"));
    assert_int_equal(fixture.week.state.unverified_count, 1);
    assert_contains(fixture_records(&fixture, validate_list_oversells), "TWICE,yes,operator1");
    assert_done(&fixture, set_cell(&fixture, TABLE_OFFERS, 3, "pmax", "46"));
    assert_int_equal(fixture.week.state.unverified_count, 2);
    fixture_run(&fixture);
    assert_contains(fixture_records(&fixture, validate_list_oversells),
                    "TWICE,automatic,operator1");
    assert_done(&fixture, validate_verify_oversell(&fixture.week, NONE, NULL, &fixture.error));
    assert_contains(fixture_records(&fixture, validate_list_oversells), "IMPORT,yes,operator1");
    fixture_close(&fixture);
}

TEST(the_command_line_picks_rows_by_name_value_or_number)
{
    const char *path = fixture_imported();
    assert_contains(fixture_command(path, "edit river load NORTH load_mw=1").output,
                    "48 rows of load fit");
    assert_int_equal(
        fixture_command(path, "edit river load NORTH --where hour=5 load_mw=290").status, 0);
    assert_contains(fixture_command(path, "inputs river load --where load_mw=290.0 --csv").output,
                    "NORTH,5,290");
    assert_int_equal(
        fixture_command(path, "edit river schedules --add resource=BOILER kind=tmr").status, 0);
    assert_int_equal(fixture_command(path, "edit river schedules --row 2 min_mw=5").status, 0);
    assert_int_equal(
        fixture_command(path, "edit river offers --where supplier=FLOATCO --all --remove").status,
        0);
    assert_int_equal(fixture_command(path, "edit river penalties line_flow=2,500").status, 0);
    assert_string_equal(
        fixture_command(path, "inputs river offers --csv | cut -d, -f1 | xargs").output,
        "offer WIND BLOCK PEAKY TWICE IMPORT\n");
    assert_contains(fixture_command(path, "audit river").output,
                    "schedules row 2 (BOILER): min_mw from (blank) to 5");
    const char *folder = scratch_path(scratch_folder(), "inputs");
    assert_int_equal(
        scratch_shell("\"$WPP\" --db '%s' inputs river --out '%s'", path, folder).status, 0);
    assert_contains(scratch_read(folder, "penalties.csv"), "line_flow,2500");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_cell_and_savecase_comes_back),
        cmocka_unit_test(no_table_has_two_columns_of_one_name),
        cmocka_unit_test(a_week_with_errors_is_refused_with_all_of_them),
        cmocka_unit_test(a_warning_about_a_file_outlives_the_file),
        cmocka_unit_test(the_trigger_file_can_be_required),
        cmocka_unit_test(a_second_import_loses_nothing),
        cmocka_unit_test(an_edit_makes_the_runs_stale_and_they_keep_their_own_inputs),
        cmocka_unit_test(a_week_that_is_read_ahead_is_the_one_in_force),
        cmocka_unit_test(changing_a_value_back_makes_the_runs_fresh_again),
        cmocka_unit_test(an_edit_that_makes_an_error_changes_nothing),
        cmocka_unit_test(no_one_edits_what_they_have_not_seen),
        cmocka_unit_test(a_verification_lasts_as_long_as_the_arithmetic),
        cmocka_unit_test(the_command_line_picks_rows_by_name_value_or_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
