/* The dump of each released schema still opens, and its week is whole. */
#include "store/db/connection/schema.h"
#include "store/db/connection/statement.h"
#include "tests/support/fixture.h"
#include "tui/actions/decision/export.h"
#include "tui/actions/review/adjust.h"

static const char *restore_dump(int version)
{
    char *name = text_format("v%d.sql", version);
    const char *path = scratch_path(scratch_folder(), "wpp.db");
    fixture_sql(path, scratch_read("tests/data/schemas", name));
    free(name);
    return path;
}

static enum status list_schema(struct opened_week *week, struct listing *listing,
                               struct error *error)
{
    database_list(week->session->database, "sql", "SELECT sql FROM sqlite_schema ORDER BY name",
                  NULL, listing);
    return database_status(week->session->database, error);
}

static void assert_whole(struct fixture *fixture)
{
    assert_int_equal(fixture->week.study->week.rules, fixture->week.state.rules);
    const struct week_state *state = &fixture->week.state;
    assert_int_equal(state->stage, STAGE_APPROVED);
    assert_string_equal(state->finding.assessment.note, "too dear");
    assert_string_equal(submission_setting(&fixture->week.study->submission, "henry_hub"), "3.1");
    for (int run = 0; run < RUN_COUNT; run++) {
        const struct evaluation *evaluation = &fixture->week.cycle->runs[run].evaluation;
        assert_near(evaluation->objective, state->headline.runs[run].objective, 0.005);
        assert_int_equal(evaluation->breach_count, 0);
    }
    assert_contains(fixture_records(fixture, adjust_list), "cycle,TRIMMER,3,3");
    assert_contains(fixture_records(fixture, records_annotations), "from the test");
    assert_contains(fixture_records(fixture, records_disagreements), "tradeoff_unreasonable");

    const char *folder = scratch_path(scratch_folder(), "package");
    assert_done(fixture, export_package(&fixture->week, folder, NULL, &fixture->error));
    assert_contains(scratch_read(folder, "attestations.csv"), "its counsel");
    assert_contains(scratch_read(folder, "grants.csv"), "WIND,1,20");
    assert_int_equal(scratch_shell("\"$WPP\" verify '%s'", folder).status, 0);

    assert_done(fixture, opened_week_recall_cycle(&fixture->week, 1, &fixture->error));
    assert_string_equal(submission_setting(&fixture->week.study->submission, "henry_hub"), "");
    assert_near(fixture->week.cycle->runs[RUN_1].evaluation.objective, 802800, 0.5);
}

TEST(each_released_schema_opens_whole)
{
    for (int version = 1; version <= schema_latest(embedded_files); version++) {
        const char *path = restore_dump(version);
        struct fixture fixture;
        fixture_assert_sound(path);
        fixture_open(&fixture, path, "reviewer1");
        assert_true(version > 1 || fixture.week.state.rules == 1);
        assert_whole(&fixture);
        fixture_close(&fixture);
    }
}

/* This fails if a released schema file has been edited, where a new version is needed. */
TEST(each_becomes_what_a_new_database_is)
{
    struct fixture fixture;
    fixture_open(&fixture, fixture_imported(), "operator1");
    const char *expected = fixture_records(&fixture, list_schema);
    fixture_close(&fixture);
    for (int version = 1; version <= schema_latest(embedded_files); version++) {
        fixture_open(&fixture, restore_dump(version), "operator1");
        assert_string_equal(fixture_records(&fixture, list_schema), expected);
        fixture_close(&fixture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_released_schema_opens_whole),
        cmocka_unit_test(each_becomes_what_a_new_database_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
