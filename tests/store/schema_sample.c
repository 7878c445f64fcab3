/* schema_sample FOLDER FILE: takes the week in FOLDER from import to approval in a new database,
 * for the dump of a released schema. It is a program, and no script, so that it can name people. */
#include "tests/support/seat.h"
#include "tui/actions/administration/administer.h"
#include "tui/actions/decision/decide.h"
#include "tui/actions/inputs/edit.h"
#include "tui/actions/inputs/import.h"
#include "tui/actions/inputs/validate.h"
#include "tui/actions/oasis/submit.h"

static void import(const char *folder, const char *path)
{
    struct seat seat = {0};
    struct session_options options = {.path = path, .create = true, .login = "operator1"};
    struct import_result result;
    assert_done(&seat, session_open(&seat.session, &options, &seat.error));
    assert_done(&seat, administer_role(&seat.session, "reviewer1", ROLE_ICT, &seat.error));
    assert_done(&seat, import_week(&seat.session, &(struct import_request){.folder = folder},
                                   &result, &seat.error));
    findings_free(&result.findings);
    seat_close(&seat);
}

static void operate(const char *path)
{
    struct seat seat;
    seat_open(&seat, path, "operator1");
    struct attest_request attestation = {.participant = "NORTH", .signed_by = "its counsel"};
    assert_done(&seat, submit_attestation(&seat.week, &attestation, &seat.error));
    assert_done(&seat, validate_verify_oversell(&seat.week, 0, "by telephone", &seat.error));
    seat_run(&seat);
    assert_done(&seat, edit_value(&seat.week, TABLE_WEEK, "henry_hub", "3.1", "a new forecast",
                                  &seat.error));
    seat_run(&seat);
    assert_done(&seat, seat_adjust(&seat));
    struct assessment finding = {.concerns[CONCERN_TRADEOFF] = true, .note = "too dear"};
    assert_done(&seat, decide_submit(&seat.week, &finding, &seat.error));
    seat_close(&seat);
}

static void review(const char *path)
{
    struct seat seat;
    seat_open(&seat, path, "reviewer1");
    struct annotation note = {RUN_0, CONSTRAINT_LINE_FLOW, "RIVER", NONE, false, "from the test"};
    assert_done(&seat, decide_annotate(&seat.week, &note, &seat.error));
    assert_done(&seat,
                decide_week(&seat.week, &(struct assessment){.feasible = true}, &seat.error));
    seat_close(&seat);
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
