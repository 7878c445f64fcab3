/* What the solver promises beside a low objective. */
#include "core/run/evaluation.h"
#include "solver/dispatch/lp.h"
#include "solver/solver.h"
#include "tests/support/check.h"
#include "tests/support/sample.h"

#define CANNED_WEEK "store/training/clean"

static struct solution solved(const struct solve_request *request)
{
    struct solution solution;
    struct evaluation evaluation;
    struct error error;
    assert_int_equal(solver_solve(request, &solution, &error), STATUS_OK);
    evaluation_make(&evaluation, request->problem, &solution.schedule);
    assert_int_equal(evaluation.breach_count, 0);
    assert_true(solution.lower_bound <= evaluation.objective);
    evaluation_free(&evaluation);
    return solution;
}

TEST(the_number_of_threads_changes_nothing)
{
    struct study *study = sample_folder(CANNED_WEEK);
    struct problem problem;
    problem_start(&problem, study, true);
    struct solution one = solved(&(struct solve_request){&problem, {.threads = 1}, NULL, NULL});
    struct solution three = solved(&(struct solve_request){&problem, {.threads = 3}, NULL, NULL});
    assert_memory_equal(one.schedule.resources, three.schedule.resources,
                        (size_t)one.schedule.resource_count * sizeof(struct dispatch));
    assert_true(one.lower_bound == three.lower_bound);
    solution_free(&one);
    solution_free(&three);
    problem_free(&problem);
    sample_free(study);
}

static bool cancel(void *context, const struct solve_progress *progress)
{
    (void)context;
    assert_true(progress->fraction >= 0 && progress->fraction <= 1);
    return false;
}

TEST(a_run_that_is_cut_short_gives_a_valid_schedule_and_says_why)
{
    static const struct {
        struct solve_settings settings;
        enum outcome outcome;
    } cases[] = {
        {{.progress = cancel}, OUTCOME_CANCELLED},
        {{.time_limit_seconds = 1e-9}, OUTCOME_TIME_LIMIT},
        {{.gap_percent = 50}, OUTCOME_GAP_REACHED},
    };
    struct study *study = sample_folder(CANNED_WEEK);
    struct problem problem;
    problem_start(&problem, study, true);
    for (int at = 0; at < COUNT_OF(cases); at++) {
        struct solution solution =
            solved(&(struct solve_request){&problem, cases[at].settings, NULL, NULL});
        assert_int_equal(solution.outcome, cases[at].outcome);
        assert_true(isfinite(solution.lower_bound));
        solution_free(&solution);
    }
    problem_free(&problem);
    sample_free(study);
}

/* WEST can send 90 MW before X is full. A MW of limit lets 1.5 MW at $10 replace as much at $40. */
TEST(prices_are_those_of_the_binding_limits)
{
    struct study *study =
        SAMPLE(2, SAMPLE_GRID, "flowgate_limits.csv\nflowgate,ttc_mw,to_hour\nX,60,1",
               "load.csv\nparticipant,hour,load_mw,agc_up\nA,1,150,\nA,2,200,20",
               "resources.csv\nresource,participant,source,pmax,energy_price,agc_mw\n"
               "FAR,A,WEST,200,10,50\nNEAR,A,CITY,200,40,");
    struct problem problem;
    problem_start(&problem, study, false);
    struct solution solution = solved(&(struct solve_request){.problem = &problem});
    const struct participant_prices *prices = &solution.prices.participants[0];
    struct series value;
    prices_value(&solution.prices, &study->week, &study->network, 0, &value);
    assert_near(solution.schedule.resources[0].mw[0], 90, 1e-6);
    assert_near(prices->marginal_cost.at[0], 40, 1e-6);
    assert_near(solution.prices.flowgate[0].at[0], 45, 1e-6);
    assert_near(value.at[0], 10, 1e-6);
    assert_near(prices->service[SERVICE_AGC_UP].at[1], 30, 1e-6);
    solution_free(&solution);
    problem_free(&problem);
    sample_free(study);
}

/* B's twin units tie, and its offer costs just what they do: any change would be for nothing. */
TEST(a_participant_leaves_run_0_only_for_a_gain)
{
    struct study *study = SAMPLE(
        24, "participants.csv\nparticipant\nA\nB",
        "load.csv\nparticipant,hour,load_mw\nA,*,80\nB,*,70",
        "resources.csv\nresource,participant,source,pmin,pmax,energy_price\n"
        "A1,A,S,0,100,50\nB1,B,T,10,100,30\nB2,B,T,10,100,30",
        "offers.csv\noffer,participant,source,pmax,energy_price\nGOOD,A,U,50,20\nSAME,B,V,50,30");
    struct problem problems[2];
    problem_start(&problems[0], study, false);
    problem_start(&problems[1], study, true);
    struct solution run0 = solved(&(struct solve_request){.problem = &problems[0]});
    struct solution run1 =
        solved(&(struct solve_request){.problem = &problems[1], .baseline = &run0});
    assert_near(run1.schedule.resources[sample_resource(study, "GOOD")].mw[12], 50, 1e-6);
    assert_false(run1.schedule.resources[sample_resource(study, "SAME")].on[12]);
    assert_memory_equal(&run1.schedule.resources[1], &run0.schedule.resources[1],
                        2 * sizeof(struct dispatch));
    solution_free(&run0);
    solution_free(&run1);
    problem_free(&problems[0]);
    problem_free(&problems[1]);
    sample_free(study);
}

TEST(a_commitment_that_breaks_a_rule_is_refused_by_name)
{
    struct study *study =
        SAMPLE(3, "load.csv\nparticipant,hour,load_mw\nA,*,50",
               "resources.csv\nresource,participant,source,pmax,min_up\nG,A,S,100,2");
    struct problem problem;
    struct schedule states;
    struct solution solution;
    struct error error;
    problem_start(&problem, study, false);
    schedule_start(&states, 1);
    states.resources[0].on[0] = true;
    assert_int_equal(solver_dispatch(&problem, &states, &solution, &error), STATUS_REFUSED);
    assert_contains(error.message, "minimum up time");
    schedule_free(&states);
    problem_free(&problem);
    sample_free(study);
}

/* Left to itself, GLPK aborts the program over an entry that is given twice. */
TEST(a_glpk_error_is_a_message_and_glpk_works_afterwards)
{
    struct lp_column column = {.cost = 2, .upper = 10};
    struct lp_row row = {.least = 3, .status = IN_BASIS};
    struct lp_entry entries[] = {{0, 0, 1}, {0, 0, 1}};
    struct lp lp = {&column, 1, &row, 1, entries, 2};
    atomic_bool abandon = false;
    struct error error;
    assert_int_equal(lp_solve(&lp, &abandon, &error), STATUS_FAILED);
    assert_contains(error.message, "duplicate");
    lp.entry_count = 1;
    assert_int_equal(lp_solve(&lp, &abandon, &error), STATUS_OK);
    assert_near(column.value, 3, 1e-9);
    assert_near(row.dual, 2, 1e-9);
    lp_release();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_number_of_threads_changes_nothing),
        cmocka_unit_test(a_run_that_is_cut_short_gives_a_valid_schedule_and_says_why),
        cmocka_unit_test(prices_are_those_of_the_binding_limits),
        cmocka_unit_test(a_participant_leaves_run_0_only_for_a_gain),
        cmocka_unit_test(a_commitment_that_breaks_a_rule_is_refused_by_name),
        cmocka_unit_test(a_glpk_error_is_a_message_and_glpk_works_afterwards),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
