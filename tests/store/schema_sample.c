/* schema_sample FOLDER FILE: takes the week in FOLDER from import to approval in a new database,
 * for the dump of a released schema. It is a program, and no script, so that it can name people. */
#include "tests/support/fixture.h"
#include "tui/actions/administration/administer.h"
#include "tui/actions/decision/decide.h"
#include "tui/actions/inputs/edit.h"
#include "tui/actions/inputs/import.h"
#include "tui/actions/inputs/validate.h"
#include "tui/actions/oasis/submit.h"

static void import(const char *folder, const char *path)
{
    struct fixture fixture = {0};
    struct session_options options = {.path = path, .create = true, .login = "operator1"};
    struct import_result result;
    assert_done(&fixture, session_open(&fixture.session, &options, &fixture.error));
    assert_done(&fixture, administer_role(&fixture.session, "reviewer1", ROLE_ICT, &fixture.error));
    assert_done(&fixture, import_week(&fixture.session, &(struct import_request){.folder = folder},
                                      &result, &fixture.error));
    findings_free(&result.findings);
    fixture_close(&fixture);
}

static void operate(const char *path)
{
    struct fixture fixture;
    fixture_open(&fixture, path, "operator1");
    struct attest_request attestation = {.participant = "NORTH", .signed_by = "its counsel"};
    assert_done(&fixture, submit_attestation(&fixture.week, &attestation, &fixture.error));
    assert_done(&fixture,
                validate_verify_oversell(&fixture.week, 0, "by telephone", &fixture.error));
    fixture_run(&fixture);
    assert_done(&fixture, edit_value(&fixture.week, TABLE_WEEK, "henry_hub", "3.1",
                                     "a new forecast", &fixture.error));
    fixture_run(&fixture);
    assert_done(&fixture, fixture_adjust(&fixture));
    struct assessment finding = {.concerns[CONCERN_TRADEOFF] = true, .note = "too dear"};
    assert_done(&fixture, decide_submit(&fixture.week, &finding, &fixture.error));
    fixture_close(&fixture);
}

static void review(const char *path)
{
    struct fixture fixture;
    fixture_open(&fixture, path, "reviewer1");
    struct annotation note = {RUN_0, CONSTRAINT_LINE_FLOW, "RIVER", NONE, false, "from the test"};
    assert_done(&fixture, decide_annotate(&fixture.week, &note, &fixture.error));
    assert_done(&fixture,
                decide_week(&fixture.week, &(struct assessment){.feasible = true}, &fixture.error));
    fixture_close(&fixture);
}

int main(int count, char **words)
{
    if (count != 3) {
        return STATUS_USAGE;
    }
    import(words[1], words[2]);
    operate(words[2]);
    review(words[2]);
    return STATUS_OK;
}
