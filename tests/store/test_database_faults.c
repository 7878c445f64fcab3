/* Each action meets each fault at every one of its writes. Afterwards the database is sound, shows
 * the old state or the new, and the action can be repeated. */
#include <fcntl.h>
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include "solver/solver.h"
#include "store/db/connection/statement.h"
#include "tests/support/faults.h"
#include "tests/support/fixture.h"
#include "tests/support/sample.h"
#include "tui/actions/administration/administer.h"
#include "tui/actions/decision/decide.h"
#include "tui/actions/decision/export.h"
#include "tui/actions/inputs/edit.h"
#include "tui/actions/inputs/import.h"
#include "tui/actions/runs/run.h"

enum {
    CHILD_DONE = 10,
    RIVER_PASSES = 4,
    CHUNK_BYTES = 256 * 1024,
    REPEAT_EVERY = 16, /* of the faults that leave the old state */
    KILL_EVERY = 16,   /* writes; what a kill leaves is tried at all of them */
    HEAP_KEPT_BYTES = 32 * 1024 * 1024,
};

struct fault_case {
    const char *original; /* NULL for no database at all */
    enum status (*act)(struct fixture *fixture);
};

/* The runs are made hundreds of times, so each pass is solved once and then replayed. */
static struct solution solved[RIVER_PASSES];
static int passes_made;

static enum status replay(const struct solve_request *request, struct solution *solution,
                          struct error *error)
{
    assert_in_range(passes_made, 0, RIVER_PASSES - 1);
    struct solution *kept = &solved[passes_made++];
    enum status status =
        kept->schedule.resources == NULL ? solver_solve(request, kept, error) : STATUS_OK;
    solution_copy(solution, kept, request->problem->week);
    return status;
}

static enum status open_river(struct fixture *fixture)
{
    return opened_week_open(&fixture->week, &fixture->session, "river", DEPTH_INPUTS,
                            &fixture->error);
}

static enum status act_import(struct fixture *fixture)
{
    struct import_result result;
    enum status status =
        import_week(&fixture->session, &(struct import_request){.folder = SAMPLE_FOLDER}, &result,
                    &fixture->error);
    findings_free(&result.findings);
    return status;
}

static enum status act_run(struct fixture *fixture)
{
    passes_made = 0;
    enum status status = open_river(fixture);
    struct launch launch = {.automatic = true};
    return status == STATUS_OK ? run_here(&fixture->week, &launch, replay, &fixture->error)
                               : status;
}

static enum status act_adjust(struct fixture *fixture)
{
    enum status status = open_river(fixture);
    return status == STATUS_OK ? fixture_adjust(fixture) : status;
}

static enum status act_edit(struct fixture *fixture)
{
    enum status status = open_river(fixture);
    return status == STATUS_OK ? edit_value(&fixture->week, TABLE_PENALTIES, "line_flow", "2500",
                                            NULL, &fixture->error)
                               : status;
}

static enum status act_submit(struct fixture *fixture)
{
    enum status status = open_river(fixture);
    struct assessment finding = {.feasible = true};
    return status == STATUS_OK ? decide_submit(&fixture->week, &finding, &fixture->error) : status;
}

static enum status act_export(struct fixture *fixture)
{
    enum status status = open_river(fixture);
    const char *folder = scratch_path(scratch_folder(), "package");
    return status == STATUS_OK ? export_package(&fixture->week, folder, NULL, &fixture->error)
                               : status;
}

static enum status attempt(const struct fault_case *trial, const char *path)
{
    struct fixture fixture = {0};
    struct session_options options = {.path = path, .create = true, .login = "operator1"};
    enum status status = session_open(&fixture.session, &options, &fixture.error);
    if (status == STATUS_OK) {
        status = trial->act(&fixture);
    }
    if (status != STATUS_OK) {
        assert_int_equal(status, STATUS_FAILED);
        assert_contains(fixture.error.message, "wpp.db");
    }
    fixture_close(&fixture);
    return status;
}

/* Checks the database, and gives all that the actions change but the times and the launches. */
static struct figure state_of(const char *path)
{
    struct fixture fixture = {0};
    struct figure state = {{0}};
    struct session_options options = {.path = path, .create = true, .login = "operator1"};
    assert_done(&fixture, session_open(&fixture.session, &options, &fixture.error));
    struct statement *row = statement_start(
        fixture.session.database,
        "SELECT format('%s %d %d %d %d %d',"
        " (SELECT format('%d %d %d %d', revision, cycle_id, finding_id, exported_at > 0) FROM "
        "weeks),"
        " (SELECT count(*) FROM cells), (SELECT count(*) FROM passes),"
        " (SELECT count(*) FROM adjustments), (SELECT count(*) FROM jobs WHERE state = 'done'),"
        " (SELECT count(*) FROM audit WHERE action <> 'run' AND detail NOT LIKE 'job % failed%'"
        " AND detail NOT LIKE 'began to write %'))",
        NULL);
    assert_true(statement_next(row));
    statement_copy(row, 0, state.text, sizeof state.text);
    statement_end(row);
    struct audit_head head;
    assert_done(&fixture, administer_check_database(&fixture.session, &fixture.error));
    assert_done(&fixture, administer_check_audit(&fixture.session, &head, &fixture.error));
    if (session_has_week(&fixture.session, "river")) {
        assert_done(&fixture, opened_week_open(&fixture.week, &fixture.session, "river",
                                               DEPTH_STATE, &fixture.error));
        assert_int_not_equal(fixture.week.state.job.state, JOB_RUNNING);
    }
    fixture_close(&fixture);
    return state;
}

static const char *fresh_copy(const struct fault_case *trial)
{
    return trial->original != NULL ? fixture_copy(trial->original)
                                   : scratch_path(scratch_folder(), "wpp.db");
}

/* False once the action gets through without reaching its Nth write. */
static bool meet_fault(const struct fault_case *trial, const char *path, enum fault fault, int nth,
                       bool *said_done)
{
    if (fault != FAULT_KILL) {
        faults_arm(fault, nth);
        *said_done = attempt(trial, path) == STATUS_OK;
        return faults_disarm();
    }
    pid_t child = fork();
    if (child == 0) {
        faults_arm(fault, nth);
        _exit(attempt(trial, path) == STATUS_OK ? CHILD_DONE : 1);
    }
    int outcome = 0;
    assert_int_equal(waitpid(child, &outcome, 0), child);
    *said_done = WIFEXITED(outcome);
    assert_true(WIFEXITED(outcome) ? WEXITSTATUS(outcome) == CHILD_DONE
                                   : WTERMSIG(outcome) == SIGKILL);
    return !*said_done;
}

/* The database, and what SQLite may keep beside it. */
static const char *const suffixes[] = {"", "-wal", "-journal"};

static void add_file(struct buffer *bytes, const char *path, const char *suffix)
{
    char chunk[CHUNK_BYTES];
    char *name = text_format("%s%s", path, suffix);
    int file = open(name, O_RDONLY | O_CLOEXEC);
    buffer_print(bytes, "%s:", suffix);
    if (file >= 0) {
        for (ssize_t size = 0; (size = read(file, chunk, sizeof chunk)) > 0;) {
            buffer_add(bytes, chunk, (size_t)size);
        }
        close(file);
    }
    free(name);
}

struct judge {
    const struct fault_case *trial;
    struct figure old;
    struct figure new;
    int left_old;
    struct buffer last_files; /* most faults leave the very bytes that the one before left */
    struct figure last_state;
};

static bool same_as_last(struct judge *judge, const char *path)
{
    struct buffer files = {0};
    for (int at = 0; at < COUNT_OF(suffixes); at++) {
        add_file(&files, path, suffixes[at]);
    }
    bool same = judge->last_files.bytes != NULL && files.size == judge->last_files.size &&
                memcmp(files.bytes, judge->last_files.bytes, files.size) == 0;
    buffer_free(&judge->last_files);
    judge->last_files = files;
    return same;
}

static void judge_remains(struct judge *judge, const char *path, bool said_done)
{
    bool known = same_as_last(judge, path);
    if (!known) {
        judge->last_state = state_of(path);
    }
    bool is_old = !said_done && text_equal(judge->last_state.text, judge->old.text);
    if (!is_old) {
        assert_string_equal(judge->last_state.text, judge->new.text);
    } else if (!known && judge->left_old++ % REPEAT_EVERY == 0) {
        assert_int_equal(attempt(judge->trial, path), STATUS_OK);
        assert_string_equal(state_of(path).text, judge->new.text);
    }
    unlink(path);
}

struct snapshots {
    const char *original;
    const char **paths;
    int count;
};

static void take_snapshot(void *context)
{
    struct snapshots *snapshots = context;
    const char *path = scratch_path(scratch_folder(), "wpp.db");
    *APPEND(const char *, snapshots->paths, snapshots->count) = path;
    for (int at = 0; at < COUNT_OF(suffixes); at++) {
        char *from = text_format("%s%s", snapshots->original, suffixes[at]);
        char *to = text_format("%s%s", path, suffixes[at]);
        if (access(from, F_OK) == 0) {
            scratch_copy(from, to);
        }
        free(from);
        free(to);
    }
}

static void try_fault(struct judge *judge, enum fault fault, int step)
{
    bool came_about = true;
    for (int nth = 1; came_about; nth += step) {
        bool said_done = false;
        const char *path = fresh_copy(judge->trial);
        came_about = meet_fault(judge->trial, path, fault, nth, &said_done);
        judge_remains(judge, path, said_done);
    }
}

static void try_every_write(const struct fault_case *trial)
{
    struct judge judge = {.trial = trial};
    faults_arm(FAULT_ONE_WRITE, 0);
    judge.old = state_of(fresh_copy(trial));
    struct snapshots snapshots = {.original = fresh_copy(trial)};
    faults_watch(take_snapshot, &snapshots);
    assert_int_equal(attempt(trial, snapshots.original), STATUS_OK);
    faults_disarm();
    judge.new = state_of(snapshots.original);
    assert_string_not_equal(judge.old.text, judge.new.text);
    for (int at = 0; at < snapshots.count; at++) {
        judge_remains(&judge, snapshots.paths[at], false);
    }
    assert_true(judge.left_old > 0);
    try_fault(&judge, FAULT_KILL, KILL_EVERY);
    try_fault(&judge, FAULT_ONE_WRITE, 1);
    try_fault(&judge, FAULT_DISK_FULL, 1);
    free(snapshots.paths);
    buffer_free(&judge.last_files);
}

TEST(the_first_import_loses_nothing)
{
    try_every_write(&(struct fault_case){NULL, act_import});
}

TEST(a_run_loses_nothing)
{
    try_every_write(&(struct fault_case){fixture_imported(), act_run});
}

TEST(an_edit_loses_nothing)
{
    try_every_write(&(struct fault_case){fixture_solved(), act_edit});
}

TEST(an_adjustment_loses_nothing)
{
    try_every_write(&(struct fault_case){fixture_solved(), act_adjust});
}

TEST(a_submission_loses_nothing)
{
    try_every_write(&(struct fault_case){fixture_solved(), act_submit});
}

TEST(an_export_loses_nothing)
{
    try_every_write(&(struct fault_case){fixture_solved(), act_export});
}

int main(void)
{
    /* Handing memory back between the attempts only costs time. */
    mallopt(M_TRIM_THRESHOLD, HEAP_KEPT_BYTES);
    mallopt(M_MMAP_THRESHOLD, HEAP_KEPT_BYTES);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_import_loses_nothing),
        cmocka_unit_test(a_run_loses_nothing),
        cmocka_unit_test(an_edit_loses_nothing),
        cmocka_unit_test(an_adjustment_loses_nothing),
        cmocka_unit_test(a_submission_loses_nothing),
        cmocka_unit_test(an_export_loses_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
