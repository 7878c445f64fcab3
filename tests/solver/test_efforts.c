/* What the thorough and the probe efforts promise. */
#include <string.h>

#include "core/base/random.h"
#include "core/run/evaluation.h"
#include "solver/model/build.h"
#include "solver/search/sure_offers.h"
#include "solver/search/thorough.h"
#include "solver/solver.h"
#include "tests/support/check.h"
#include "tests/support/sample.h"

enum {
    HOURS = 48,
    UNITS = 22 /* just too many for branch and cut on the whole */
};

struct scored {
    struct solution solution;
    double objective;
};

static struct scored solved(const struct solve_request *request)
{
    struct scored result;
    struct evaluation evaluation;
    struct error error;
    assert_int_equal(solver_solve(request, &result.solution, &error), STATUS_OK);
    evaluation_make(&evaluation, request->problem, &result.solution.schedule);
    assert_int_equal(evaluation.breach_count, 0);
    result.objective = evaluation.objective;
    evaluation_free(&evaluation);
    return result;
}

/* Units whose narrow ranges fit the load badly. `offers` is a file, or NULL. */
static struct study *lumpy_week(const char *offers)
{
    struct random random = {1};
    struct buffer units = {0};
    struct buffer load = {0};
    buffer_print(&units, "resources.csv\nresource,participant,source,pmin,pmax,energy_price,"
                         "start_cost,min_up");
    for (int unit = 0; unit < UNITS; unit++) {
        int pmax = 100 + random_below(&random, 200);
        int price = 20 + random_below(&random, 30);
        buffer_print(&units, "\nG%d,A,S,%d,%d,%d,%d,%d", unit, pmax * 9 / 10, pmax, price,
                     10 * pmax, 1 + random_below(&random, 5));
    }
    buffer_print(&load, "load.csv\nparticipant,hour,load_mw");
    for (int hour = 1; hour <= HOURS; hour++) {
        buffer_print(&load, "\nA,%d,%d", hour, 400 + 70 * abs(hour % 24 - 12));
    }
    struct study *study = SAMPLE(HOURS, units.bytes, load.bytes, offers);
    buffer_free(&units);
    buffer_free(&load);
    return study;
}

static bool never_falls_back(void *context, const struct solve_progress *progress)
{
    struct solve_progress *last = context;
    assert_true(progress->fraction >= last->fraction && progress->fraction <= 1);
    assert_true(progress->objective <= last->objective);
    assert_true(progress->lower_bound >= last->lower_bound);
    *last = *progress;
    return true;
}

struct thorough_result {
    double first_objective;
    double first_bound;
    double bound;
    struct scored_solution best;
    enum outcome outcome;
};

/* From one short chain instead of the quick search, until that share of its gap is left. */
static struct thorough_result thorough(const struct problem *problem,
                                       struct solve_settings settings, double share)
{
    static const struct ascent_plan ascent = {200, 0.2, 0.002, 10, false};
    struct thread_pool pool;
    struct model model;
    struct run_search search;
    struct error error;
    pool_start(&pool, &settings);
    model_build(&model, problem);
    rounds_start(&search, &model, &pool);
    rounds_add_ascent(&search, &ascent);
    rounds_add_chain(&search, CHAIN_SHORT, NULL);
    assert_int_equal(rounds_run(&search, "pricing", 0.05, &error), STATUS_OK);
    struct thorough_result result = {.first_objective = search.best.objective,
                                     .first_bound = search.bound};
    thorough_run(&search, share * rounds_gap(&search));
    result.bound = search.bound;
    result.best = search.best;
    result.outcome = pool.outcome;
    rounds_free(&search);
    pool_free(&pool);
    model_free(&model);
    return result;
}

TEST(a_thorough_run_improves_schedule_and_bound_alike_on_any_number_of_threads)
{
    struct study *study = lumpy_week(NULL);
    struct problem problem;
    problem_start(&problem, study, false);
    struct solve_progress last = {.objective = INFINITY, .lower_bound = -INFINITY};
    struct thorough_result one = thorough(&problem, (struct solve_settings){.threads = 1}, 0.2);
    struct thorough_result three = thorough(
        &problem,
        (struct solve_settings){.threads = 3, .progress = never_falls_back, .context = &last}, 0.2);
    assert_true(one.best.objective < one.first_objective);
    assert_true(one.bound > one.first_bound && one.bound <= one.best.objective);
    assert_true(one.bound == three.bound);
    assert_memory_equal(one.best.solution.schedule.resources,
                        three.best.solution.schedule.resources, UNITS * sizeof(struct dispatch));
    solution_free(&one.best.solution);
    solution_free(&three.best.solution);
    problem_free(&problem);
    sample_free(study);
}

static bool cancel_after_pricing(void *context, const struct solve_progress *progress)
{
    *(struct solve_progress *)context = *progress;
    return progress->fraction <= 0.05;
}

TEST(a_cancelled_thorough_run_keeps_the_best_so_far)
{
    struct study *study = lumpy_week(NULL);
    struct problem problem;
    problem_start(&problem, study, false);
    struct solve_progress last = {0};
    struct thorough_result result = thorough(
        &problem, (struct solve_settings){.progress = cancel_after_pricing, .context = &last}, 0);
    assert_int_equal(result.outcome, OUTCOME_CANCELLED);
    assert_true(result.best.objective <= last.objective && last.objective < INFINITY);
    assert_true(result.bound >= last.lower_bound);
    solution_free(&result.best.solution);
    problem_free(&problem);
    sample_free(study);
}

#define OFFERS "offers.csv\noffer,participant,source,pmin,pmax,energy_price\n"

/* CHEAP leaves 50 MW of the load to NEXT. LATE would pay only against the owned unit. */
TEST(an_offer_is_sure_if_it_pays_after_the_better_ones)
{
    struct study *study = SAMPLE(
        HOURS, "load.csv\nparticipant,hour,load_mw\nA,*,150",
        "resources.csv\nresource,participant,source,pmax,energy_price\nG,A,S,200,60",
        OFFERS "LATE,A,T,0,100,52\nDEAR,A,T,0,100,70\nNEXT,A,T,0,100,40\nCHEAP,A,T,0,100,20");
    struct problem problem;
    struct problem sure;
    struct model model;
    struct thread_pool pool;
    problem_start(&problem, study, true);
    model_build(&model, &problem);
    pool_start(&pool, &(struct solve_settings){0});
    sure_offers_choose(&sure, &model, &pool, 1);
    assert_int_equal(sure.lineup[sample_resource(study, "G")], LINEUP_FREE);
    assert_int_equal(sure.lineup[sample_resource(study, "CHEAP")], LINEUP_FREE);
    assert_int_equal(sure.lineup[sample_resource(study, "NEXT")], LINEUP_FREE);
    assert_int_equal(sure.lineup[sample_resource(study, "LATE")], LINEUP_OUT);
    assert_int_equal(sure.lineup[sample_resource(study, "DEAR")], LINEUP_OUT);
    pool_free(&pool);
    model_free(&model);
    problem_free(&sure);
    problem_free(&problem);
    sample_free(study);
}

static struct scored awarded(const char *offers, int threads)
{
    struct study *study = lumpy_week(offers);
    struct problem problem;
    struct solve_progress last = {.objective = INFINITY, .lower_bound = -INFINITY};
    problem_start(&problem, study, true);
    struct scored result = solved(
        &(struct solve_request){.problem = &problem,
                                .settings = {EFFORT_THOROUGH, .threads = threads,
                                             .progress = never_falls_back, .context = &last}});
    assert_true(result.solution.lower_bound <= result.objective);
    problem_free(&problem);
    sample_free(study);
    return result;
}

TEST(a_loser_has_no_say_in_a_thorough_award)
{
    struct scored with = awarded(OFFERS "WINS,A,T,135,150,15\nLOSES,A,T,270,300,55", 1);
    struct scored without = awarded(OFFERS "WINS,A,T,135,150,15", 3);
    assert_non_null(memchr(with.solution.schedule.resources[UNITS].on, true, HOURS));
    assert_null(memchr(with.solution.schedule.resources[UNITS + 1].on, true, HOURS));
    assert_near(with.objective, without.objective, 0.01);
    for (int unit = 0; unit <= UNITS; unit++) {
        assert_memory_equal(with.solution.schedule.resources[unit].on,
                            without.solution.schedule.resources[unit].on, HOURS);
    }
    solution_free(&with.solution);
    solution_free(&without.solution);
}

/* The start has the offer on for one of its three hours at least, and nothing else changed. */
TEST(a_probe_mends_its_start_and_fits_the_others_around_it)
{
    struct study *study =
        SAMPLE(HOURS, "load.csv\nparticipant,hour,load_mw\nA,*,150",
               "resources.csv\nresource,participant,source,pmin,pmax,energy_price,initial_hours\n"
               "BASE,A,S,0,100,10,9\nMID,A,S,50,60,20,9",
               "offers.csv\noffer,participant,source,pmin,pmax,energy_price,min_up\n"
               "DEAR,A,T,50,50,30,3");
    struct problem problem;
    problem_start(&problem, study, true);
    struct scored best = solved(&(struct solve_request){.problem = &problem});
    int offer = sample_resource(study, "DEAR");
    problem.resources[offer].must_run[12] = true;
    best.solution.schedule.resources[offer].on[12] = true;
    struct scored probed = solved(&(struct solve_request){
        .problem = &problem, .settings.effort = EFFORT_PROBE, .start = &best.solution});
    assert_near(probed.objective - best.objective, 3 * 50 * (30 - 20), 0.01);
    solution_free(&best.solution);
    solution_free(&probed.solution);
    problem_free(&problem);
    sample_free(study);
}

TEST(two_lumpy_units_are_proven_optimal_at_either_effort)
{
    struct study *study = sample_folder("tests/data/cases/proofs/two-units");
    struct problem problem;
    problem_start(&problem, study, false);
    for (enum effort effort = EFFORT_QUICK; effort <= EFFORT_THOROUGH; effort++) {
        struct scored result =
            solved(&(struct solve_request){.problem = &problem, .settings.effort = effort});
        assert_near(result.objective, 8000, 0.001);
        assert_near(result.solution.lower_bound, 8000, 0.005);
        solution_free(&result.solution);
    }
    problem_free(&problem);
    sample_free(study);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_thorough_run_improves_schedule_and_bound_alike_on_any_number_of_threads),
        cmocka_unit_test(a_cancelled_thorough_run_keeps_the_best_so_far),
        cmocka_unit_test(an_offer_is_sure_if_it_pays_after_the_better_ones),
        cmocka_unit_test(a_loser_has_no_say_in_a_thorough_award),
        cmocka_unit_test(a_probe_mends_its_start_and_fits_the_others_around_it),
        cmocka_unit_test(two_lumpy_units_are_proven_optimal_at_either_effort),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
