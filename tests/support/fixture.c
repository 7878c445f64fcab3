#include "tests/support/fixture.h"

#include <sqlite3.h>

#include "tests/support/sample.h"
#include "tui/actions/administration/administer.h"
#include "tui/actions/inputs/import.h"
#include "tui/actions/review/adjust.h"
#include "tui/actions/runs/run.h"
#include "tui/actions/save.h"

void fixture_check(enum status status, enum status expected, const struct error *error,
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

const char *fixture_copy(const char *path)
{
    const char *copy = scratch_path(scratch_folder(), "wpp.db");
    scratch_copy(path, copy);
    return copy;
}

static const char *import_sample(void)
{
    const char *path = scratch_path(scratch_folder(), "wpp.db");
    struct fixture fixture = {0};
    struct session *session = &fixture.session;
    assert_done(&fixture,
                session_open(session, &(struct session_options){.path = path, .create = true},
                             &fixture.error));
    assert_done(&fixture, administer_role(session, "operator1", ROLE_OPERATOR, &fixture.error));
    session_close(session);
    assert_done(&fixture,
                session_open(session, &(struct session_options){.path = path, .login = "operator1"},
                             &fixture.error));
    assert_done(&fixture, administer_role(session, "operator2", ROLE_OPERATOR, &fixture.error));
    assert_done(&fixture, administer_role(session, "reviewer1", ROLE_ICT, &fixture.error));
    struct import_result result;
    assert_done(&fixture, import_week(session, &(struct import_request){.folder = SAMPLE_FOLDER},
                                      &result, &fixture.error));
    findings_free(&result.findings);
    session_close(session);
    return path;
}

const char *fixture_imported(void)
{
    static const char *original;
    if (original == NULL) {
        original = import_sample();
    }
    return fixture_copy(original);
}

const char *fixture_solved(void)
{
    static const char *original;
    if (original == NULL) {
        struct fixture fixture;
        const char *path = fixture_imported();
        fixture_open(&fixture, path, "operator1");
        fixture_run(&fixture);
        fixture_close(&fixture);
        original = path;
    }
    return fixture_copy(original);
}

void fixture_open(struct fixture *fixture, const char *path, const char *login)
{
    struct session_options options = {.path = path, .login = login};
    assert_done(fixture, session_open(&fixture->session, &options, &fixture->error));
    fixture->session.program = getenv("WPP") != NULL ? getenv("WPP") : "build/wpp";
    assert_done(fixture, opened_week_open(&fixture->week, &fixture->session, "river", DEPTH_RESULTS,
                                          &fixture->error));
}

void fixture_close(struct fixture *fixture)
{
    opened_week_close(&fixture->week);
    session_close(&fixture->session);
}

void fixture_run(struct fixture *fixture)
{
    assert_done(fixture, run_here(&fixture->week, &(struct launch){.automatic = true}, NULL,
                                  &fixture->error));
}

enum status fixture_adjust(struct fixture *fixture)
{
    struct adjustment adjustment = {ADJUSTMENT_CYCLE,
                                    sample_resource(fixture->week.study, "TRIMMER"), 2, 2};
    return adjust_apply(&fixture->week, &adjustment, "a test of the breaker", NULL,
                        &fixture->error);
}

struct shell_result fixture_command(const char *path, const char *words)
{
    return scratch_shell("\"$WPP\" --db '%s' %s", path, words);
}

const char *fixture_records(struct fixture *fixture, records_lister list)
{
    struct listing listing;
    const char *folder = scratch_folder();
    assert_done(fixture, list(&fixture->week, &listing, &fixture->error));
    assert_done(fixture, save_listing(&listing, scratch_path(folder, "list.csv"), &fixture->error));
    listing_free(&listing);
    return scratch_read(folder, "list.csv");
}

void fixture_sql(const char *path, const char *sql)
{
    sqlite3 *sqlite = NULL;
    assert_int_equal(sqlite3_open(path, &sqlite), SQLITE_OK);
    if (sqlite3_exec(sqlite, sql, NULL, NULL, NULL) != SQLITE_OK) {
        fail_msg("%s", sqlite3_errmsg(sqlite));
    }
    sqlite3_close(sqlite);
}

void fixture_assert_sound(const char *path)
{
    struct fixture fixture = {0};
    struct audit_head head;
    struct week_state *states = NULL;
    int count = 0;
    assert_done(&fixture, session_open(&fixture.session, &(struct session_options){.path = path},
                                       &fixture.error));
    assert_done(&fixture, administer_check_database(&fixture.session, &fixture.error));
    assert_done(&fixture, administer_check_audit(&fixture.session, &head, &fixture.error));
    assert_done(&fixture, session_weeks(&fixture.session, &states, &count, &fixture.error));
    for (int at = 0; at < count; at++) {
        assert_done(&fixture, opened_week_open(&fixture.week, &fixture.session, states[at].name,
                                               DEPTH_RESULTS, &fixture.error));
        opened_week_close(&fixture.week);
    }
    free(states);
    session_close(&fixture.session);
}
