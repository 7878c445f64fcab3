/* Runs as processes: what is stored, who sees them, and how they end. */
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "solver/solver.h"
#include "tests/support/fixture.h"
#include "tests/support/sample.h"
#include "tui/actions/decision/decide.h"
#include "tui/actions/runs/run.h"

enum {
    PAUSE_MICROSECONDS = 20000,
    MOST_PAUSES = 3000,
};

struct interlude {
    const char *path;
    void (*act)(const char *path);
};

static bool act_once(void *context, const struct solve_progress *progress)
{
    struct interlude *interlude = context;
    if (interlude->act != NULL && text_equal(progress->stage, "held up")) {
        interlude->act(interlude->path);
        interlude->act = NULL;
    }
    return true;
}

static enum status solve_after_interlude(const struct solve_request *request,
                                         struct solution *solution, struct error *error)
{
    struct solve_progress progress = {"held up", 0.25, INFINITY, -INFINITY, 1};
    request->settings.progress(request->settings.context, &progress);
    return solver_solve(request, solution, error);
}

/* A solver that has nothing better to do until it is told to stop. */
static enum status solve_until_cancelled(const struct solve_request *request,
                                         struct solution *solution, struct error *error)
{
    struct solve_progress progress = {"held up", 0.25, INFINITY, -INFINITY, 1};
    for (int pause = 0; request->settings.progress(request->settings.context, &progress); pause++) {
        assert_true(pause < MOST_PAUSES);
        usleep(PAUSE_MICROSECONDS);
    }
    enum status status = solver_solve(request, solution, error);
    solution->outcome = OUTCOME_CANCELLED;
    return status;
}

/* Runs river as operator1, and acts once while Run 0 is going on. */
static void run_with_interlude(struct fixture *fixture, const char *path, solve_function solve,
                               void (*act)(const char *path))
{
    struct interlude interlude = {path, act};
    struct launch launch = {.settings = {.progress = act_once, .context = &interlude},
                            .automatic = true};
    fixture_open(fixture, path, "operator1");
    assert_done(fixture, run_here(&fixture->week, &launch, solve, &fixture->error));
    assert_null(interlude.act);
}

TEST(a_stored_cycle_is_the_one_that_was_solved)
{
    const char *path = fixture_imported();
    const char *folder = scratch_folder();
    struct shell_result result =
        scratch_shell("export WPP_DB='%s'; \"$WPP\" solve %s --out '%s/solved' && cd '%s' && "
                      "\"$WPP\" run river &&"
                      " \"$WPP\" export river --out stored && \"$WPP\" verify stored && diff -r "
                      "solved/run0 stored/run0 &&"
                      " diff -r solved/run1 stored/run1 &&"
                      " diff -r -I ^rules, solved/inputs stored/inputs &&"
                      " for file in offers grants hold_harmless; do diff solved/$file.csv "
                      "stored/$file.csv || exit; done",
                      path, SAMPLE_FOLDER, folder, folder);
    assert_contains(result.output, "not yet approved");
    assert_int_equal(result.status, 0);
}

TEST(the_headline_needs_no_evaluation_and_agrees_with_one)
{
    struct fixture fixture;
    fixture_open(&fixture, fixture_solved(), "operator1");
    const struct headline *stored = &fixture.week.state.headline;
    struct headline evaluated = headline_of(fixture.week.cycle);
    assert_near(stored->runs[RUN_0].objective, 846000, 0.5);
    assert_near(stored->runs[RUN_1].objective, evaluated.runs[RUN_1].objective, 0);
    assert_near(stored->savings.least, evaluated.savings.least, 0);
    assert_int_equal(stored->runs[RUN_0].violations, 2);
    assert_int_equal(stored->offers_selected, 1);
    assert_int_equal(stored->hold_harmless_failures, 1);
    fixture_close(&fixture);
}

TEST(run_1_carries_on_from_a_stored_run_0)
{
    const char *path = fixture_imported();
    const char *passes = "show river passes --csv | cut -d, -f1-4,9-";
    assert_contains(fixture_command(path, "run river --only run1").output,
                    "needs a finished Run 0");
    assert_int_equal(
        fixture_command(path, "run river --only run0 --threads 1 --time-limit 600").status, 0);
    assert_contains(fixture_command(path, "weeks --csv").output, "run0,run0");
    for (int repeat = 0; repeat < 2; repeat++) {
        assert_int_equal(fixture_command(path, "run river --only run1").status, 0);
        assert_string_equal(fixture_command(path, passes).output,
                            fixture_command(fixture_solved(), passes).output);
    }
    assert_int_equal(fixture_command(path, "edit river week henry_hub=3").status, 0);
    assert_contains(fixture_command(path, "run river --only run1").output, "stale");
}

TEST(a_run_outlives_whoever_launched_it)
{
    const char *path = fixture_imported();
    pid_t launcher = fork();
    if (launcher == 0) {
        struct fixture fixture;
        setpgid(0, 0);
        fixture_open(&fixture, path, "operator1");
        run_launch(&fixture.week, &(struct launch){.automatic = true}, &fixture.error);
        kill(-getpid(), SIGKILL);
    }
    assert_int_equal(waitpid(launcher, NULL, 0), launcher);
    assert_contains(fixture_command(path, "watch river").output, "802,800");
    assert_contains(fixture_command(path, "show river jobs --csv").output, "operator1,whole,done");
}

static void launch_again_and_read(const char *path)
{
    struct shell_result second = fixture_command(path, "run river");
    assert_int_equal(second.status, STATUS_REFUSED);
    assert_contains(second.output, "already going on, launched by operator1");
    assert_contains(fixture_command(path, "edit river week henry_hub=3").output,
                    "already going on");
    assert_contains(fixture_command(path, "run-job river").output, "no run of river is waiting");
    struct shell_result readers =
        scratch_shell("for reader in $(seq 10); do \"$WPP\" --db '%s' "
                      "status river & done | grep -c 'Run 0.*launched by operator1'",
                      path);
    assert_string_equal(readers.output, "10\n");
    assert_int_equal(scratch_shell("\"$WPP\" --db '%s' backup '%s.copy'", path, path).status, 0);
    assert_contains(scratch_shell("\"$WPP\" --db '%s.copy' weeks", path).output, "dead");
}

TEST(everyone_sees_a_run_and_no_one_starts_a_second)
{
    struct fixture fixture;
    run_with_interlude(&fixture, fixture_solved(), solve_after_interlude, launch_again_and_read);
    assert_int_equal(fixture.week.state.job.state, JOB_DONE);
    fixture_close(&fixture);
}

TEST(ten_readers_always_get_a_whole_answer_while_runs_come_and_go)
{
    const char *path = fixture_solved();
    struct shell_result result = scratch_shell(
        "export WPP_DB='%s'; { for run in 1 2 3; do \"$WPP\" run river >/dev/null 2>&1; done &"
        " for reader in $(seq 10); do for look in 1 2 3; do \"$WPP\" show river grants --csv | "
        "cksum;"
        " \"$WPP\" weeks --csv | grep dead; done & done; wait; } 2>&1 | uniq -c",
        path);
    assert_contains(result.output, " 30 ");
    assert_contains(result.output, fixture_command(path, "show river grants --csv | cksum").output);
    assert_contains(fixture_command(path, "show river cycles --csv").output, "\n4,");
}

TEST(of_launches_at_once_none_overlap)
{
    const char *path = fixture_imported();
    struct shell_result result =
        scratch_shell("export WPP_DB='%s'; for launch in 1 2 3 4 5 6; do"
                      " { \"$WPP\" run river >/dev/null 2>&1; echo $?; } & done | grep -v '^[03]$';"
                      " \"$WPP\" audit river --csv | cut -d, -f6 | tail -n +3 | paste - - | uniq",
                      path);
    assert_string_equal(result.output, "run\trun-end\n");
    fixture_assert_sound(path);
}

TEST(first_imports_at_once_share_one_database)
{
    const char *path = scratch_path(scratch_folder(), "wpp.db");
    struct shell_result result = scratch_shell(
        "export WPP_DB='%s'; for name in a b c d e f; do \"$WPP\" import %s --name $name 2>&1 &"
        " done | grep wpp:; \"$WPP\" weeks --names | xargs",
        path, SAMPLE_FOLDER);
    assert_string_equal(result.output, "a b c d e f\n");
    fixture_assert_sound(path);
}

static void cancel_as_another(const char *path)
{
    struct fixture fixture;
    fixture_open(&fixture, path, "reviewer1");
    assert_refused(&fixture, run_cancel(&fixture.week, &fixture.error), "is for an operator");
    fixture_close(&fixture);
    fixture_open(&fixture, path, "operator2");
    assert_done(&fixture, run_cancel(&fixture.week, &fixture.error));
    fixture_close(&fixture);
}

TEST(another_operator_cancels_and_the_best_so_far_is_kept)
{
    struct fixture fixture;
    run_with_interlude(&fixture, fixture_imported(), solve_until_cancelled, cancel_as_another);
    assert_int_equal(fixture.week.state.job.state, JOB_CANCELLED);
    assert_string_equal(fixture.week.state.job.cancelled_by, "operator2");
    assert_int_equal(fixture.week.cycle->runs[RUN_0].solution.outcome, OUTCOME_CANCELLED);
    assert_refused(
        &fixture,
        decide_submit(&fixture.week, &(struct assessment){.feasible = true}, &fixture.error),
        "Run 0 was cancelled");
    assert_refused(&fixture, run_cancel(&fixture.week, &fixture.error), "no run of river");
    fixture_close(&fixture);
}

static void cancel_the_week(const char *path)
{
    assert_int_equal(fixture_command(path, "cancel-week river --reason storm").status, 0);
}

TEST(cancelling_the_week_stops_its_run_and_stores_nothing)
{
    struct fixture fixture;
    run_with_interlude(&fixture, fixture_imported(), solve_until_cancelled, cancel_the_week);
    assert_int_equal(fixture.week.state.stage, STAGE_CANCELLED);
    assert_null(fixture.week.cycle);
    fixture_close(&fixture);
}

static void stop_self(const char *path)
{
    (void)path;
    raise(SIGSTOP);
}

TEST(a_killed_run_shows_as_dead_and_can_be_repeated)
{
    struct fixture fixture;
    const char *path = fixture_solved();
    pid_t worker = fork();
    if (worker == 0) {
        run_with_interlude(&fixture, path, solve_after_interlude, stop_self);
        _exit(1);
    }
    assert_int_equal(waitpid(worker, NULL, WUNTRACED), worker);
    fixture_open(&fixture, path, "operator2");
    enum job_state while_stopped = fixture.week.state.job.state;
    kill(worker, SIGKILL);
    assert_int_equal(waitpid(worker, NULL, 0), worker);
    assert_int_equal(while_stopped, JOB_RUNNING);

    assert_done(&fixture, opened_week_refresh(&fixture.week, NULL, &fixture.error));
    assert_int_equal(fixture.week.state.job.state, JOB_DEAD);
    assert_int_equal(fixture.week.state.cycle_id, 1);
    assert_int_equal(fixture_command(path, "watch river").status, STATUS_FAILED);
    fixture_run(&fixture);
    assert_int_equal(fixture.week.state.cycle_id, 2);
    assert_contains(fixture_records(&fixture, records_jobs), "operator1,whole,dead");
    fixture_close(&fixture);
}

static enum status fail_to_solve(const struct solve_request *request, struct solution *solution,
                                 struct error *error)
{
    (void)request;
    (void)solution;
    return FAIL(error, STATUS_FAILED, "a singular basis");
}

TEST(a_failure_is_on_record_and_leaves_the_runs_in_force)
{
    struct fixture fixture;
    fixture_open(&fixture, fixture_solved(), "operator1");
    const struct launch launch = {.automatic = true};
    assert_int_equal(run_here(&fixture.week, &launch, fail_to_solve, &fixture.error),
                     STATUS_FAILED);
    assert_int_equal(fixture.week.state.job.state, JOB_FAILED);
    assert_string_equal(fixture.week.state.job.message, "a singular basis");
    fixture.session.program = "/nowhere/wpp";
    assert_int_equal(run_launch(&fixture.week, &launch, &fixture.error), STATUS_FAILED);
    assert_contains(fixture.error.message, "cannot start");
    assert_int_equal(fixture.week.state.job.state, JOB_DEAD);
    assert_int_equal(fixture.week.state.cycle_id, 1);
    fixture_close(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stored_cycle_is_the_one_that_was_solved),
        cmocka_unit_test(the_headline_needs_no_evaluation_and_agrees_with_one),
        cmocka_unit_test(run_1_carries_on_from_a_stored_run_0),
        cmocka_unit_test(a_run_outlives_whoever_launched_it),
        cmocka_unit_test(everyone_sees_a_run_and_no_one_starts_a_second),
        cmocka_unit_test(ten_readers_always_get_a_whole_answer_while_runs_come_and_go),
        cmocka_unit_test(of_launches_at_once_none_overlap),
        cmocka_unit_test(first_imports_at_once_share_one_database),
        cmocka_unit_test(another_operator_cancels_and_the_best_so_far_is_kept),
        cmocka_unit_test(cancelling_the_week_stops_its_run_and_stores_nothing),
        cmocka_unit_test(a_killed_run_shows_as_dead_and_can_be_repeated),
        cmocka_unit_test(a_failure_is_on_record_and_leaves_the_runs_in_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
