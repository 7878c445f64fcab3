/* Each part of the solver against the true optimum of tiny random weeks. */
#include "core/base/random.h"
#include "core/run/evaluation.h"
#include "solver/exact/commitment_program.h"
#include "solver/mip/tree.h"
#include "solver/model/build.h"
#include "solver/search/bound_tree.h"
#include "solver/search/recombination.h"
#include "solver/solver.h"
#include "tests/support/check.h"
#include "tests/support/exact.h"
#include "tests/support/random_week.h"
#include "tests/support/sample.h"

enum {
    WEEKS = 24,
    CUT_ROUNDS = 6,
    SPLIT_ROUNDS = 3,
    RANDOM_SCHEDULES = 200
};

/* The evaluation forgives misses of TOLERANCE_MW, which a few penalties can make this much. */
#define TOLERANCE_DOLLARS 1.0

struct known_week {
    int seed;
    struct study *study;
    struct problem problem;
    struct model model;
    struct schedule states;
    double optimum;
};

static void free_week(struct known_week *week)
{
    model_free(&week->model);
    schedule_free(&week->states);
    problem_free(&week->problem);
    sample_free(week->study);
}

/* False if the seed gives no week to solve. */
static bool make_week(struct known_week *week, int seed)
{
    *week = (struct known_week){.seed = seed, .study = random_week((uint64_t)seed)};
    if (findings_errors(&week->study->findings) > 0 || !week->study->validation.takes_part[0]) {
        sample_free(week->study);
        return false;
    }
    problem_start(&week->problem, week->study, seed % 2 == 0);
    model_build(&week->model, &week->problem);
    week->optimum = exact_optimum(&week->problem, &week->states);
    if (week->optimum == INFINITY) {
        free_week(week);
        return false;
    }
    return true;
}

/* FIRST_SEED in the environment gives other weeks. */
static int make_weeks(void **state)
{
    struct known_week *weeks = *state = NEW(struct known_week, WEEKS);
    const char *chosen = getenv("FIRST_SEED");
    int first = chosen != NULL ? (int)strtol(chosen, NULL, 10) : 0;
    for (int seed = first, made = 0; made < WEEKS; seed++) {
        made += make_week(&weeks[made], seed);
    }
    return 0;
}

static int free_weeks(void **state)
{
    struct known_week *weeks = *state;
    for (int at = 0; at < WEEKS; at++) {
        free_week(&weeks[at]);
    }
    free(weeks);
    return 0;
}

static void assert_between(const struct known_week *week, double value, double low, double high)
{
    if (!(value >= low - TOLERANCE_DOLLARS && value <= high + TOLERANCE_DOLLARS)) {
        fail_msg("seed %d: %.2f is not from %.2f to %.2f", week->seed, value, low, high);
    }
}

static void assert_optimum(const struct known_week *week, double value)
{
    assert_between(week, value, week->optimum, week->optimum);
}

static double objective_of(const struct problem *problem, const struct solution *solution)
{
    struct evaluation evaluation;
    evaluation_make(&evaluation, problem, &solution->schedule);
    assert_int_equal(evaluation.breach_count, 0);
    double objective = evaluation.objective;
    evaluation_free(&evaluation);
    return objective;
}

static void the_optimal_states_dispatch_at_the_optimum(void **state)
{
    const struct known_week *weeks = *state;
    for (const struct known_week *week = weeks; week < weeks + WEEKS; week++) {
        struct error error;
        struct solution solution;
        assert_int_equal(solver_dispatch(&week->problem, &week->states, &solution, &error),
                         STATUS_OK);
        assert_optimum(week, objective_of(&week->problem, &solution));
        solution_free(&solution);
    }
}

static void a_tiny_week_is_proven_optimal_at_quick_effort(void **state)
{
    const struct known_week *weeks = *state;
    for (const struct known_week *week = weeks; week < weeks + WEEKS; week++) {
        struct error error;
        struct solution solution;
        struct solve_request request = {.problem = &week->problem};
        assert_int_equal(solver_solve(&request, &solution, &error), STATUS_OK);
        assert_optimum(week, objective_of(&week->problem, &solution));
        assert_optimum(week, solution.lower_bound);
        solution_free(&solution);
    }
}

/* No schedule is given, so a row or a cut that is too tight cannot hide behind one. */
static void branch_and_cut_alone_finds_the_optimum(void **state)
{
    const struct known_week *weeks = *state;
    atomic_bool abandon = false;
    for (const struct known_week *week = weeks; week < weeks + WEEKS; week++) {
        for (int rounds = 0; rounds <= CUT_ROUNDS; rounds += CUT_ROUNDS) {
            struct formulation formulation;
            struct mip_tree tree;
            formulation_build(&formulation, &week->model,
                              &(struct neighbourhood){.hours.end = week->model.hours});
            tree_start(&tree, &formulation.program, &abandon);
            formulation_tighten(&formulation, &tree.relaxation, 2 * week->optimum, rounds);
            tree_add_root(&tree);
            tree_search(&tree, INFINITY);
            assert_optimum(week, tree.best_cost);
            assert_optimum(week, tree_bound(&tree));
            tree_free(&tree);
            formulation_free(&formulation);
        }
    }
}

static void draw_schedule(const struct model *model, struct random *random,
                          struct trajectory *trajectories)
{
    for (int index = 0; index < model->unit_count; index++) {
        const struct unit *unit = &model->units[index];
        bool on[WEEK_HOURS] = {false};
        for (int hour = 0; hour < model->hours; hour++) {
            on[hour] = unit->available[hour] && random_below(random, 3) > 0;
            double share = clamp(random_between(random, -1, 2), 0, 1);
            trajectories[index].mw.at[hour] =
                unit->lo[hour] + share * (unit->hi[hour] - unit->lo[hour]);
        }
        trajectory_set_states(&trajectories[index], on);
    }
}

static void assert_cuts_hold(const struct known_week *week, const struct cut_prices *cuts)
{
    const struct model *model = &week->model;
    struct random random = {(uint64_t)week->seed};
    struct trajectory *point = NEW_ALIGNED(struct trajectory, model->unit_count);
    struct hourly *shortfall = NEW_ALIGNED(struct hourly, model->row_count);
    for (int draw = 0; draw < RANDOM_SCHEDULES; draw++) {
        draw_schedule(model, &random, point);
        rows_count(model, point, shortfall);
        for (int index = 0; index < cuts->count; index++) {
            const struct cut *cut = &cuts->cuts[index].cut;
            double sum = 0;
            for (const struct cut_term *term = cut->terms; term < cut->terms + cut->term_count;
                 term++) {
                sum += point[term->unit].on.at[cut->hour] *
                       (term->on + term->slope * point[term->unit].mw.at[cut->hour]);
            }
            for (int at = 0; at < cut->row_count; at++) {
                sum += fmax(0, cut->rows[at].weight * shortfall[cut->rows[at].row].at[cut->hour]);
            }
            assert_true(sum >= cut->need - 1e-7);
        }
    }
    free(point);
    free(shortfall);
}

/* The objective is set far above the optimum, so that it caps no bound. */
static void cuts_and_branches_raise_the_bound_but_never_past_the_optimum(void **state)
{
    const struct ascent_plan plan = {120, 0.1, 0.002, 40, false};
    const struct known_week *weeks = *state;
    double gaps[3] = {0};
    for (const struct known_week *week = weeks; week < weeks + WEEKS; week++) {
        struct thread_pool pool;
        struct run_search search;
        struct bound_tree tree = {.leaf_count = 1};
        pool_start(&pool, &(struct solve_settings){.threads = 1});
        rounds_start(&search, &week->model, &pool);
        search.best.objective = 2 * week->optimum;
        relax_and_cut_start(&tree.leaves->state, &search);
        for (int round = 0; round < 2 * CUT_ROUNDS; round++) {
            gaps[0] += round == CUT_ROUNDS ? 1 - search.bound / week->optimum : 0;
            rounds_prove(&search, relax_and_cut_round(&tree.leaves->state, &pool, &plan,
                                                      round < CUT_ROUNDS ? 0 : 8));
            assert_cuts_hold(week, &tree.leaves->state.cuts);
        }
        gaps[1] += 1 - search.bound / week->optimum;
        tree.leaves->bound = search.bound;
        for (int round = 0; round < SPLIT_ROUNDS; round++) {
            bound_tree_round(&tree, &search, &plan, 2);
        }
        gaps[2] += 1 - search.bound / week->optimum;
        assert_between(week, search.bound, -INFINITY, week->optimum);
        bound_tree_free(&tree);
        rounds_free(&search);
        pool_free(&pool);
    }
    assert_true(gaps[1] < 0.8 * gaps[0]);
    assert_true(gaps[2] < 0.9 * gaps[1]);
}

/* The best schedule is that of a hurried chain. True if that is not the optimum. */
static bool start_hurried(struct run_search *search, struct thread_pool *pool,
                          const struct known_week *week)
{
    struct error error;
    pool_start(pool, &(struct solve_settings){.threads = 1});
    rounds_start(search, &week->model, pool);
    rounds_add_chain(search, CHAIN_REPAIR, NULL);
    assert_int_equal(rounds_run(search, "", 1, &error), STATUS_OK);
    return search->best.objective > week->optimum + TOLERANCE_DOLLARS;
}

/* Only the reduced costs say which states are free. */
static void no_state_of_a_cheaper_schedule_has_a_reduced_cost_above_the_gap(void **state)
{
    const struct ascent_plan plan = {120, 0.1, 0.002, 40, false};
    const struct known_week *weeks = *state;
    int poor = 0;
    for (const struct known_week *week = weeks; week < weeks + WEEKS; week++) {
        struct thread_pool pool;
        struct run_search search;
        struct relax_and_cut bound;
        poor += start_hurried(&search, &pool, week);
        relax_and_cut_start(&bound, &search);
        rounds_prove(&search, relax_and_cut_round(&bound, &pool, &plan, 0));
        const struct neighbourhood_plan whole = {
            .hours = {.end = week->model.hours}, .bound = &bound, .states = 999};
        recombination_round(&search, &whole, 1, INFINITY);
        assert_optimum(week, objective_of(&week->problem, &search.best.solution));
        relax_and_cut_free(&bound);
        solution_free(&search.best.solution);
        rounds_free(&search);
        pool_free(&pool);
    }
    assert_true(poor > 0);
}

/* The guide is every unit half on. */
static void neighbourhoods_take_a_poor_schedule_to_the_optimum(void **state)
{
    const struct known_week *weeks = *state;
    int poor = 0;
    for (const struct known_week *week = weeks; week < weeks + WEEKS; week++) {
        const struct model *model = &week->model;
        struct thread_pool pool;
        struct run_search search;
        poor += start_hurried(&search, &pool, week);
        struct trajectory *half = NEW_ALIGNED(struct trajectory, model->unit_count);
        for (int at = 0; at < model->unit_count * model->hours; at++) {
            half[at / model->hours].on.at[at % model->hours] = 0.5;
        }
        const struct neighbourhood_plan plans[] = {
            {.hours = {.end = 3}, .mean = half, .states = 999},
            {.hours = {.first = 3, .end = model->hours}, .mean = half, .states = 999},
            {.hours = {0, model->hours, 2, 4}, .mean = half, .states = 999},
            {.hours = {.end = model->hours}, .mean = half, .states = 999}};
        recombination_round(&search, plans, 3, INFINITY);
        assert_between(week, search.best.objective, week->optimum, INFINITY);
        recombination_round(&search, plans + 3, 1, INFINITY);
        assert_optimum(week, objective_of(&week->problem, &search.best.solution));
        free(half);
        solution_free(&search.best.solution);
        rounds_free(&search);
        pool_free(&pool);
    }
    assert_true(poor > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_optimal_states_dispatch_at_the_optimum),
        cmocka_unit_test(a_tiny_week_is_proven_optimal_at_quick_effort),
        cmocka_unit_test(branch_and_cut_alone_finds_the_optimum),
        cmocka_unit_test(cuts_and_branches_raise_the_bound_but_never_past_the_optimum),
        cmocka_unit_test(no_state_of_a_cheaper_schedule_has_a_reduced_cost_above_the_gap),
        cmocka_unit_test(neighbourhoods_take_a_poor_schedule_to_the_optimum),
    };
    return cmocka_run_group_tests(tests, make_weeks, free_weeks);
}
