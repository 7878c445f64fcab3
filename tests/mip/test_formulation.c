/* The program that `wpp model` writes, as GLPK reads it, against the evaluation and true optima. */
#include <glpk.h>

#include "core/mip/formulation.h"
#include "solver/solver.h"
#include "store/formats/mps.h"
#include "tests/support/check.h"
#include "tests/support/exact.h"
#include "tests/support/random_week.h"
#include "tests/support/scratch.h"
#include "tests/support/solved.h"

static double optimum_of_file(const char *path)
{
    glp_term_out(GLP_OFF);
    glp_prob *program = glp_create_prob();
    assert_int_equal(glp_read_mps(program, GLP_MPS_FILE, NULL, path), 0);
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.presolve = GLP_ON;
    settings.br_tech = GLP_BR_PCH;
    assert_int_equal(glp_intopt(program, &settings), 0);
    assert_int_equal(glp_mip_status(program), GLP_OPT);
    double optimum = glp_mip_obj_val(program);
    glp_delete_prob(program);
    glp_free_env();
    return optimum;
}

static double optimum_of(const struct mip *mip)
{
    struct buffer text = {0};
    mps_write(&text, mip, "test");
    const char *path = scratch_write(scratch_folder(), "run.mps", text.bytes);
    buffer_free(&text);
    return optimum_of_file(path);
}

static void assert_start_fits(const struct mip *mip)
{
    for (const struct mip_row *row = mip->rows; row < mip->rows + mip->row_count; row++) {
        double over = row->at_start - row->limit;
        if ((row->sense != MIP_AT_LEAST && over > TOLERANCE_MW) ||
            (row->sense != MIP_AT_MOST && -over > TOLERANCE_MW)) {
            fail_msg("the start misses %s[%s,%d] by %g", row->name.kind, row->name.subject,
                     row->name.time, over);
        }
    }
    for (int at = 0; at < mip->column_count; at++) {
        const struct mip_column *column = &mip->columns[at];
        assert_false(column->start > 0 ? column->fixed_off : column->fixed_on);
    }
}

static void check_run(const struct problem *problem, const struct schedule *states, double exact)
{
    struct solution best = {0};
    struct evaluation evaluation;
    struct error error;
    struct mip mip;
    assert_int_equal(solver_dispatch(problem, states, &best, &error), STATUS_OK);
    evaluation_make(&evaluation, problem, &best.schedule);
    formulation_make(&mip, problem, &best.schedule, 0);
    assert_start_fits(&mip);
    assert_near(mip_start_objective(&mip), evaluation.objective, 0.05);
    assert_near(optimum_of(&mip), exact, 0.01 + 1e-6 * fabs(exact));
    mip_free(&mip);
    evaluation_free(&evaluation);
    solution_free(&best);
}

/* False for a week that cannot be run. */
static bool check_week(const struct study *study)
{
    if (findings_errors(&study->findings) > 0 || !study->validation.takes_part[0]) {
        return false;
    }
    struct problem problem;
    struct schedule states = {0};
    problem_start(&problem, study, true);
    double exact = exact_optimum(&problem, &states);
    if (isfinite(exact)) {
        check_run(&problem, &states, exact);
    }
    schedule_free(&states);
    problem_free(&problem);
    return isfinite(exact);
}

TEST(random_weeks_have_the_true_optimum_and_take_our_schedule)
{
    for (uint64_t seed = 1, checked = 0; checked < 12; seed++) {
        struct study *study = random_week(seed);
        checked += check_week(study) ? 1 : 0;
        sample_free(study);
        assert_true(seed < 200);
    }
}

TEST(names_that_mps_cannot_hold_stay_apart)
{
    struct solved *solved =
        solved_from(SAMPLE(2, "load.csv\nparticipant,hour,load_mw\nA,*,50",
                           "resources.csv\nresource,participant,source,pmax,energy_price\n"
                           "Unit 1,A,S,30,10\nUnit_1,A,S,10,20\n\"Unit,1\",A,S,30,30"));
    const struct run *run = &solved->cycle.runs[RUN_0];
    struct mip mip;
    formulation_make(&mip, &run->problem, &run->solution.schedule, 0);
    assert_near(optimum_of(&mip), 2 * (300 + 200 + 300), 1e-6);
    mip_free(&mip);
    solved_free(solved);
}

static struct shell_result model(const char *folder, const char *options)
{
    return scratch_shell("week=$PWD/" SAMPLE_FOLDER " && cd %s && $WPP model $week %s", folder,
                         options);
}

TEST(the_command_writes_the_program_and_both_starts)
{
    const char *folder = scratch_folder();
    assert_int_equal(
        scratch_shell("$WPP solve " SAMPLE_FOLDER " --only run0 --out %s/package", folder).status,
        0);
    assert_contains(model(folder, "--run run0 --out r.mps --start package").output, "$846,000.00");
    assert_near(optimum_of_file(scratch_path(folder, "r.mps")), 846000, 0.01);
    assert_contains(scratch_read(folder, "r.mps"), " L flow[RIVER,30]\n");
    assert_contains(scratch_read(folder, "r.sol"), "\nover_flow[RIVER,30] ");
    assert_contains(scratch_read(folder, "r.mst"), " over_flow[RIVER,30] ");

    assert_int_equal(model(folder, "--run run0 --out few.mps --start package --loaded 100").status,
                     0);
    assert_contains(scratch_read(folder, "few.mps"), " L flow[RIVER,30]\n");
    assert_true(strlen(scratch_read(folder, "few.mps")) < strlen(scratch_read(folder, "r.mps")));

    assert_int_equal(model(folder, "--run run0 --out r.mps").status, STATUS_REFUSED);
    assert_int_equal(model(folder, "--run run2 --out s.mps").status, STATUS_USAGE);
    assert_int_equal(model(folder, "--run run0 --out s.mps --loaded 90").status, STATUS_USAGE);
    assert_contains(model(folder, "--run run1 --out s.mps --start package").output, "has no run1");
    assert_contains(model(folder, "--run run1 --out s.mps --start .").output, "is no package");
    assert_int_equal(scratch_shell("test -e %s/s.mps", folder).status, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_weeks_have_the_true_optimum_and_take_our_schedule),
        cmocka_unit_test(names_that_mps_cannot_hold_stay_apart),
        cmocka_unit_test(the_command_writes_the_program_and_both_starts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
