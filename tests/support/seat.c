#include "tests/support/seat.h"

#include <sqlite3.h>

#include "tests/support/sample.h"
#include "tui/actions/administration/administer.h"
#include "tui/actions/inputs/import.h"
#include "tui/actions/review/adjust.h"
#include "tui/actions/runs/run.h"
#include "tui/actions/save.h"

void seat_check(enum status status, enum status expected, const struct error *error,
                const char *cause, const char *file, int line)
{
    if (status != expected) {
        fail_msg("%s:%d: status %d instead of %d: %s", file, line, status, expected,
                 status != STATUS_OK ? error->message : "");
    }
    if (expected != STATUS_OK) {
        check_contains(error->message, cause, file, line);
    }
}

const char *seat_copy(const char *path)
{
    const char *copy = scratch_path(scratch_folder(), "wpp.db");
    scratch_copy(path, copy);
    return copy;
}

static const char *import_sample(void)
{
    const char *path = scratch_path(scratch_folder(), "wpp.db");
    struct seat seat = {0};
    struct session *session = &seat.session;
    assert_done(&seat,
                session_open(session, &(struct session_options){.path = path, .create = true},
                             &seat.error));
    assert_done(&seat, administer_role(session, "operator1", ROLE_OPERATOR, &seat.error));
    session_close(session);
    assert_done(&seat,
                session_open(session, &(struct session_options){.path = path, .login = "operator1"},
                             &seat.error));
    assert_done(&seat, administer_role(session, "operator2", ROLE_OPERATOR, &seat.error));
    assert_done(&seat, administer_role(session, "reviewer1", ROLE_ICT, &seat.error));
    struct import_result result;
    assert_done(&seat, import_week(session, &(struct import_request){.folder = SAMPLE_FOLDER},
                                   &result, &seat.error));
    findings_free(&result.findings);
    session_close(session);
    return path;
}

const char *seat_imported(void)
{
    static const char *original;
    if (original == NULL) {
        original = import_sample();
    }
    return seat_copy(original);
}

const char *seat_solved(void)
{
    static const char *original;
    if (original == NULL) {
        struct seat seat;
        const char *path = seat_imported();
        seat_open(&seat, path, "operator1");
        seat_run(&seat);
        seat_close(&seat);
        original = path;
    }
    return seat_copy(original);
}

void seat_open(struct seat *seat, const char *path, const char *login)
{
    struct session_options options = {.path = path, .login = login};
    assert_done(seat, session_open(&seat->session, &options, &seat->error));
    seat->session.program = getenv("WPP") != NULL ? getenv("WPP") : "build/wpp";
    assert_done(
        seat, opened_week_open(&seat->week, &seat->session, "river", DEPTH_RESULTS, &seat->error));
}

void seat_close(struct seat *seat)
{
    opened_week_close(&seat->week);
    session_close(&seat->session);
}

void seat_run(struct seat *seat)
{
    assert_done(seat,
                run_here(&seat->week, &(struct launch){.automatic = true}, NULL, &seat->error));
}

enum status seat_adjust(struct seat *seat)
{
    struct adjustment adjustment = {ADJUSTMENT_CYCLE, sample_resource(seat->week.study, "TRIMMER"),
                                    2, 2};
    return adjust_apply(&seat->week, &adjustment, "a test of the breaker", NULL, &seat->error);
}

struct shell_result seat_command(const char *path, const char *words)
{
    return scratch_shell("\"$WPP\" --db '%s' %s", path, words);
}

const char *seat_records(struct seat *seat, records_lister list)
{
    struct listing listing;
    const char *folder = scratch_folder();
    assert_done(seat, list(&seat->week, &listing, &seat->error));
    assert_done(seat, save_listing(&listing, scratch_path(folder, "list.csv"), &seat->error));
    listing_free(&listing);
    return scratch_read(folder, "list.csv");
}

void seat_sql(const char *path, const char *sql)
{
    sqlite3 *sqlite = NULL;
    assert_int_equal(sqlite3_open(path, &sqlite), SQLITE_OK);
    if (sqlite3_exec(sqlite, sql, NULL, NULL, NULL) != SQLITE_OK) {
        fail_msg("%s", sqlite3_errmsg(sqlite));
    }
    sqlite3_close(sqlite);
}

void seat_assert_sound(const char *path)
{
    struct seat seat = {0};
    struct audit_head head;
    struct week_state *states = NULL;
    int count = 0;
    assert_done(&seat,
                session_open(&seat.session, &(struct session_options){.path = path}, &seat.error));
    assert_done(&seat, administer_check_database(&seat.session, &seat.error));
    assert_done(&seat, administer_check_audit(&seat.session, &head, &seat.error));
    assert_done(&seat, session_weeks(&seat.session, &states, &count, &seat.error));
    for (int at = 0; at < count; at++) {
        assert_done(&seat, opened_week_open(&seat.week, &seat.session, states[at].name,
                                            DEPTH_RESULTS, &seat.error));
        opened_week_close(&seat.week);
    }
    free(states);
    session_close(&seat.session);
}
