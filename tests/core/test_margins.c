/* Margins, close calls and break-even prices, against figures worked by hand and the true optima of
 * tiny random weeks. */
#include <stdatomic.h>
#include <string.h>

#include "core/results/results.h"
#include "core/run/awards.h"
#include "solver/solver.h"
#include "tests/support/check.h"
#include "tests/support/exact.h"
#include "tests/support/random_week.h"
#include "tests/support/solved.h"

enum {
    WEEKS = 4
};

#define TOLERANCE_DOLLARS 1.0

/* 100 MW of load in hours 7 and 8, which G serves at $30. */
#define TWO_HOURS                                                                                  \
    "load.csv\nparticipant,hour,load_mw\nA,*,0\nA,7,100\nA,8,100",                                 \
        "resources.csv\nresource,participant,source,pmax,energy_price\nG,A,S,100,30"

#define FIVE_OFFERS                                                                                \
    "offers.csv\noffer,participant,source,pmin,pmax,energy_price,start_cost,min_up\n"              \
    "CHEAP,A,S,40,40,20,100,1\nDEAR,A,S,50,50,35,200,2\nHOPELESS,A,S,10,10,10,5000,1\n"            \
    "LONG,A,S,10,10,1,0,1\nNEAR,A,S,5,5,30,0,1"

/* The solver's first round alone, which keeps these tests short. */
static enum status brief_solve(const struct solve_request *request, struct solution *solution,
                               struct error *error)
{
    struct solve_request brief = *request;
    brief.settings.effort = EFFORT_QUICK;
    brief.settings.gap_percent = 100;
    return solver_solve(&brief, solution, error);
}

static void make(struct cycle *cycle, const struct study *study, enum cycle_scope scope,
                 struct cycle_driver driver)
{
    struct error error = {""};
    driver.solve = driver.solve != NULL ? driver.solve : brief_solve;
    driver.settings.effort = EFFORT_THOROUGH;
    cycle_start(cycle, study, scope);
    cycle_run(cycle, &driver, &error);
    assert_string_equal(error.message, "");
}

static struct margin margin_of(const struct cycle *cycle, const char *offer)
{
    struct margin margin = award_of(cycle, sample_resource(cycle->study, offer)).margin;
    assert_true(margin.sought);
    return margin;
}

TEST(margins_and_prices_are_those_worked_by_hand)
{
    struct study *study = SAMPLE(8, TWO_HOURS, FIVE_OFFERS);
    struct cycle cycle;
    make(&cycle, study, CYCLE_WHOLE, (struct cycle_driver){0});
    assert_near(margin_of(&cycle, "CHEAP").dollars, 80 * 10 - 100, 0.01);
    assert_near(margin_of(&cycle, "LONG").dollars, 20 * 29, 0.01);
    assert_near(margin_of(&cycle, "DEAR").dollars, 50 * 5 + 200, 0.01);
    assert_near(margin_of(&cycle, "DEAR").break_even, 30 - 200 / 100.0, 0.02);
    assert_near(margin_of(&cycle, "NEAR").dollars, 0, 0.01);
    assert_true(margin_of(&cycle, "NEAR").close_call);
    struct listing offers;
    results_offers(&cycle, &offers);
    assert_string_equal(cell_where(&offers, "offer", "CHEAP", "close_call"), "no");
    assert_string_equal(cell_where(&offers, "offer", "CHEAP", "can_win"), "");
    assert_string_equal(cell_where(&offers, "offer", "HOPELESS", "margin"), "4600.00");
    assert_string_equal(cell_where(&offers, "offer", "HOPELESS", "can_win"), "no");
    assert_string_equal(cell_where(&offers, "offer", "HOPELESS", "break_even"), "");
    assert_false(awards_lack_margins(&cycle));
    listing_free(&offers);
    cycle_free(&cycle);
    sample_free(study);
}

/* A search that overlooks CHEAP, except in a probe. */
static enum status overlook(const struct solve_request *request, struct solution *solution,
                            struct error *error)
{
    struct problem problem;
    struct solve_request changed = *request;
    problem_copy(&problem, request->problem);
    if (request->settings.effort != EFFORT_PROBE) {
        problem.lineup[names_find(&problem.week->resource_names, "CHEAP")] = LINEUP_OUT;
    }
    changed.problem = &problem;
    enum status status = brief_solve(&changed, solution, error);
    solution->lower_bound = 0;
    problem_free(&problem);
    return status;
}

TEST(a_cheaper_reversal_is_adopted_as_a_further_pass)
{
    struct study *study = SAMPLE(8, TWO_HOURS, FIVE_OFFERS);
    struct cycle cycle;
    make(&cycle, study, CYCLE_WHOLE, (struct cycle_driver){.solve = overlook});
    assert_int_equal(cycle.pass_count, 3);
    assert_non_null(strstr(cycle.passes[1].note, "$700.00 cheaper"));
    assert_true(margin_of(&cycle, "CHEAP").won);
    assert_near(margin_of(&cycle, "CHEAP").dollars, 700, 0.01);
    assert_near(cycle.tests[0].run1_cost, 6000 - 700 - 580, 0.01);
    assert_near(cycle.noise, 700, 0.01);
    cycle_free(&cycle);
    sample_free(study);
}

struct progress_seen {
    double fraction;
    double at_pass[2 * RUN_COUNT]; /* the first that was reported in each */
    int passes;
};

static void note_pass(void *context, enum run_id run, int number)
{
    (void)run;
    (void)number;
    struct progress_seen *seen = context;
    seen->at_pass[seen->passes++] = NAN;
}

static bool note_progress(void *context, const struct solve_progress *progress)
{
    struct progress_seen *seen = context;
    assert_true(progress->fraction >= seen->fraction && progress->fraction <= 1);
    seen->fraction = progress->fraction;
    seen->at_pass[seen->passes - 1] = fmin(seen->at_pass[seen->passes - 1], progress->fraction);
    return true;
}

TEST(the_progress_is_that_of_the_whole_cycle_and_never_falls_back)
{
    struct study *study = SAMPLE(8, TWO_HOURS, FIVE_OFFERS);
    struct cycle cycle;
    struct progress_seen seen = {0};
    make(&cycle, study, CYCLE_WHOLE,
         (struct cycle_driver){.solve = overlook,
                               .settings = {.progress = note_progress, .context = &seen},
                               .announce = note_pass});
    assert_int_equal(seen.passes, 3);
    assert_near(seen.at_pass[0], 0, 0);
    assert_near(seen.at_pass[1], 0.4, 1e-9);
    assert_true(seen.at_pass[2] > 0.8);
    cycle_free(&cycle);
    sample_free(study);
}

static bool stop_at_margins(void *context, const struct solve_progress *progress)
{
    (void)context;
    return !text_equal(progress->stage, "margins");
}

TEST(a_cancel_in_the_search_for_margins_keeps_the_award)
{
    struct study *study = SAMPLE(8, TWO_HOURS, FIVE_OFFERS);
    struct cycle cycle;
    make(&cycle, study, CYCLE_WHOLE, (struct cycle_driver){.settings.progress = stop_at_margins});
    assert_true(cycle_complete(&cycle));
    assert_int_equal(award_of(&cycle, sample_resource(study, "CHEAP")).status, OFFER_CONFIRMED);
    assert_true(awards_lack_margins(&cycle));
    cycle_free(&cycle);
    sample_free(study);
}

TEST(a_failure_says_what_load_run_0_left_unserved)
{
    struct study *study = SAMPLE(
        8, TWO_HOURS, "schedules.csv\nresource,kind,from_hour,to_hour,max_mw\nG,LIMIT,8,8,90",
        "offers.csv\noffer,participant,source,pmax,energy_price\nFILL,A,S,10,50");
    struct cycle cycle;
    make(&cycle, study, CYCLE_WHOLE, (struct cycle_driver){0});
    assert_true(cycle.tests[0].failed);
    assert_near(cycle.tests[0].served_mwh, 10, 1e-6);
    assert_non_null(strstr(cycle.passes[1].note, "10.0 MWh of load that Run 0 left unserved"));
    assert_false(cycle_verdict_close(&cycle, &cycle.tests[0]));
    cycle_free(&cycle);
    sample_free(study);
}

/* The solver with no proof, so that the noise is not cut to the gap. It counts the probes. */
static atomic_int probes_made;

static enum status unproven(const struct solve_request *request, struct solution *solution,
                            struct error *error)
{
    enum status status = brief_solve(request, solution, error);
    solution->lower_bound = 0;
    probes_made += request->settings.effort == EFFORT_PROBE ? 1 : 0;
    return status;
}

TEST(a_verdict_within_the_noise_gets_more_search_and_is_marked)
{
    struct study *study = SAMPLE(
        8, TWO_HOURS, "offers.csv\noffer,participant,source,pmax,energy_price\nSLIM,A,S,10,29.99");
    struct cycle cycle;
    make(&cycle, study, CYCLE_WHOLE, (struct cycle_driver){.solve = unproven, .no_margins = true});
    assert_near(cycle.tests[0].run0_cost - cycle.tests[0].run1_cost, 0.2, 1e-6);
    assert_true(probes_made > 0);
    assert_true(cycle_verdict_close(&cycle, &cycle.tests[0]));
    cycle_free(&cycle);
    sample_free(study);
}

TEST(at_most_a_fifth_are_marked_and_equals_alike)
{
    static const double dollars[] = {3, 1, 3, 9, 50, 60, 70, 80, 90, 99};
    struct margin margins[COUNT_OF(dollars)];
    for (int at = 0; at < COUNT_OF(dollars); at++) {
        margins[at] = (struct margin){.sought = true, .dollars = dollars[at]};
    }
    close_calls_mark(margins, COUNT_OF(margins), 10);
    for (int at = 0; at < COUNT_OF(dollars); at++) {
        assert_int_equal(margins[at].close_call, at == 1);
    }
}

/* The true optimum with the offer out, or else at that all-in price. */
static double optimum_with(const struct problem *base, int offer, bool out, double price)
{
    struct problem problem;
    struct schedule states;
    problem_copy(&problem, base);
    problem.lineup[offer] = out ? LINEUP_OUT : LINEUP_FREE;
    problem.resources[offer].energy_price = price;
    memset(problem.resources[offer].fuel_price, 0, sizeof problem.resources[offer].fuel_price);
    double optimum = exact_optimum(&problem, &states);
    schedule_free(&states);
    problem_free(&problem);
    return optimum;
}

/* Each figure rests on a schedule, so it may not be better than the truth. Gives whether it is
 * also as good as the truth. */
static bool check_offer(const struct run *run, int offer, struct margin margin)
{
    double objective = run->evaluation.objective;
    if (margin.won) {
        double without = optimum_with(&run->problem, offer, true, 0);
        assert_true(objective + margin.dollars >= without - TOLERANCE_DOLLARS);
        return objective + margin.dollars <= without + TOLERANCE_DOLLARS;
    }
    if (isfinite(margin.break_even)) {
        assert_true(optimum_with(&run->problem, offer, false, margin.break_even) < objective);
    }
    double higher = fmax(margin.break_even + 0.5, 0);
    return optimum_with(&run->problem, offer, false, higher) >= objective - TOLERANCE_DOLLARS;
}

/* The true optimum of whatever it is asked, so that only the choice of probes is on trial. */
static enum status exact_solve(const struct solve_request *request, struct solution *solution,
                               struct error *error)
{
    struct schedule states;
    double optimum = exact_optimum(request->problem, &states);
    enum status status = STATUS_FAILED;
    if (optimum < INFINITY) {
        status = solver_dispatch(request->problem, &states, solution, error);
        solution->lower_bound = optimum;
    }
    schedule_free(&states);
    return status;
}

static bool solvable(const struct study *study)
{
    if (findings_errors(&study->findings) > 0 || !study->validation.takes_part[0]) {
        return false;
    }
    struct problem problem;
    problem_start(&problem, study, true);
    double optimum = optimum_with(&problem, study->week.owned_count, true, 0);
    problem_free(&problem);
    return optimum < INFINITY;
}

TEST(the_figures_hold_against_true_optima_on_any_number_of_threads)
{
    int checked = 0;
    int exact = 0;
    for (int seed = 0, solved = 0; solved < WEEKS; seed++) {
        assert_true(seed < 20 * WEEKS);
        struct study *study = random_week((uint64_t)seed);
        if (solvable(study)) {
            struct cycle cycle;
            struct cycle again;
            make(&cycle, study, CYCLE_ONLY_RUN_1,
                 (struct cycle_driver){.solve = exact_solve, .settings.threads = 3});
            make(&again, study, CYCLE_ONLY_RUN_1,
                 (struct cycle_driver){.solve = exact_solve, .settings.threads = 1});
            for (int offer = study->week.owned_count; offer < study->week.resource_count; offer++) {
                struct margin margin = award_of(&cycle, offer).margin;
                assert_true(margin.dollars == again.margins[offer].dollars);
                checked += margin.sought;
                exact += margin.sought && check_offer(&cycle.runs[RUN_1], offer, margin);
            }
            solved++;
            cycle_free(&cycle);
            cycle_free(&again);
        }
        sample_free(study);
    }
    assert_true(checked >= WEEKS);
    assert_int_equal(exact, checked);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(margins_and_prices_are_those_worked_by_hand),
        cmocka_unit_test(a_cheaper_reversal_is_adopted_as_a_further_pass),
        cmocka_unit_test(the_progress_is_that_of_the_whole_cycle_and_never_falls_back),
        cmocka_unit_test(a_cancel_in_the_search_for_margins_keeps_the_award),
        cmocka_unit_test(a_failure_says_what_load_run_0_left_unserved),
        cmocka_unit_test(a_verdict_within_the_noise_gets_more_search_and_is_marked),
        cmocka_unit_test(at_most_a_fifth_are_marked_and_equals_alike),
        cmocka_unit_test(the_figures_hold_against_true_optima_on_any_number_of_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
