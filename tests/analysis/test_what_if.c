/* One Saturday. X holds WEST's offer to 60 MW, DEAR is refused, and OVER is removed for its Pmax.
 */
#include "core/analysis/adjustment.h"
#include "core/analysis/difference.h"
#include "core/analysis/what_if.h"
#include "solver/solver.h"
#include "tests/support/check.h"
#include "tests/support/solved.h"
#include "tui/actions/inputs/load.h"

static int set_up(void **state)
{
    *state = solved_from(SAMPLE(
        24, SAMPLE_GRID, "flowgate_limits.csv\nflowgate,ttc_mw\nX,40",
        "load.csv\nparticipant,hour,load_mw\nA,*,200",
        "resources.csv\nresource,participant,source,pmax,energy_price\nG,A,CITY,300,40",
        "offers.csv\noffer,participant,source,pmin,pmax,energy_price\n"
        "WINS,A,WEST,0,90,20\nDEAR,A,CITY,10,10,45\nOVER,A,FULL,0,20,10",
        "plants.csv\nsource,pmax_mw\nFULL,15", "points.csv\npoint,bus\nWEST,1\nCITY,3\nFULL,3"));
    return 0;
}

static int tear_down(void **state)
{
    solved_free(*state);
    return 0;
}

struct effect {
    enum status status;
    struct error error;
    struct difference difference;
    double run0_change;
    double held_change;
    int solves;
    int warm_solves;
    bool cancels;
    const struct solved *official;
};

/* Counts the solves, and those that start with WINS at its official output. */
static enum status watched_solve(const struct solve_request *request, struct solution *solution,
                                 struct error *error)
{
    struct effect *effect = request->settings.context;
    int wins = sample_resource(effect->official->study, "WINS");
    effect->solves++;
    effect->warm_solves += request->start && request->start->schedule.resources[wins].mw[11] > 59;
    return solver_solve(request, solution, error);
}

static bool carry_on(void *context, const struct solve_progress *progress)
{
    (void)progress;
    return !((const struct effect *)context)->cancels;
}

static struct effect try_change(const struct solved *solved, struct change change, bool cancels)
{
    struct effect effect = {.official = solved, .cancels = cancels};
    struct submission copy;
    submission_copy(&copy, &solved->study->submission);
    effect.status = what_if_edit(&copy, &solved->cycle, &change, 1, &effect.error);
    struct study study = {.submission = copy};
    study_build_like(&study, &solved->study->week);
    load_network(&study);
    struct variant variant;
    struct cycle_driver driver = {.solve = watched_solve,
                                  .settings = {.progress = carry_on, .context = &effect}};
    if (effect.status == STATUS_OK) {
        effect.status = what_if_run(&variant, &study, &solved->cycle, &change, 1, &driver,
                                    solver_dispatch, &effect.error);
    }
    if (effect.status == STATUS_OK) {
        effect.difference = difference_of(&solved->cycle, &variant.cycle);
        effect.run0_change = variant.cycle.runs[RUN_0].evaluation.objective -
                             solved->cycle.runs[RUN_0].evaluation.objective;
        effect.held_change =
            variant.held_objective - solved->cycle.runs[RUN_1].evaluation.objective;
        cycle_free(&variant.cycle);
    }
    study_free(&study);
    return effect;
}

static struct effect expect_cost(void **state, struct change change, double cost)
{
    struct effect effect = try_change(*state, change, false);
    assert_string_equal(effect.error.message, "");
    assert_near(effect.difference.production_cost, cost, 0.01);
    return effect;
}

TEST(a_change_of_offers_keeps_run_0_and_starts_from_run_1)
{
    struct effect effect =
        expect_cost(state, (struct change){CHANGE_PRICE, "DEAR", .value = "$35.00"}, -5 * 10 * 16);
    assert_near(effect.held_change, -5 * 10 * 16, 0.01);
    assert_int_equal(effect.solves, 1);
    assert_int_equal(effect.warm_solves, 1);
}

TEST(a_limit_changes_in_its_hours)
{
    expect_cost(state, (struct change){CHANGE_LIMIT, "X", .value = "50"}, -15 * 20 * 16);
    expect_cost(state, (struct change){CHANGE_LIMIT, "X", "20", .from_hour = 10, .to_hour = 11},
                30 * 20 * 2);
}

TEST(an_offer_goes_out_or_comes_in)
{
    expect_cost(state, (struct change){CHANGE_OUT, .subject = "WINS"}, 60 * 20 * 16);
    expect_cost(state, (struct change){CHANGE_IN, .subject = "OVER"}, -15 * 30 * 16);
    expect_cost(state, (struct change){CHANGE_IN, .subject = "DEAR"}, 10 * 5 * 16);
}

TEST(any_cell_changes_and_run_0_follows)
{
    struct effect effect = expect_cost(
        state, (struct change){CHANGE_CELL, "A", "210", "load", "load_mw", 3, 4}, 10 * 40 * 2);
    assert_near(effect.run0_change, 10 * 40 * 2, 0.01);
    expect_cost(state, (struct change){CHANGE_CELL, "#1", "30", "offers", .column = "pmax"},
                30 * 20 * 16);
    expect_cost(state, (struct change){CHANGE_CELL, "on_peak_to", "21", "week", .column = "value"},
                60 * 20);
}

TEST(a_gain_that_is_not_the_changes_is_left_out)
{
    /* These official runs are worse than they could be: WINS starts an hour late. */
    const struct solved *solved = *state;
    struct solved late = {.study = solved->study};
    struct adjustment delay = {ADJUSTMENT_DELAY_START, sample_resource(solved->study, "WINS"), NONE,
                               6};
    struct error error;
    assert_int_equal(adjustment_apply(&late.cycle, &solved->cycle, &delay, solver_dispatch, &error),
                     STATUS_OK);
    struct effect effect =
        try_change(&late, (struct change){CHANGE_PRICE, "DEAR", .value = "44"}, false);
    assert_int_equal(effect.status, STATUS_OK);
    assert_near(effect.difference.objective, 0, 0.01);
    cycle_free(&late.cycle);
}

TEST(a_bad_change_is_refused_with_its_cause)
{
    const struct {
        struct change change;
        const char *words;
    } cases[] = {
        {{CHANGE_PRICE, "NOBODY", .value = "1"}, "no offer or resource NOBODY"},
        {{CHANGE_PRICE, "DEAR", .value = "cheap"}, "cheap"},
        {{CHANGE_PRICE, .subject = "DEAR"}, "give the new price"},
        {{CHANGE_PRICE, "DEAR", "1", .from_hour = 3}, "whole week"},
        {{CHANGE_LIMIT, "Y", .value = "1"}, "no flowgate or pocket Y"},
        {{CHANGE_OUT, "WINS", .from_hour = 9, .to_hour = 8}, "from 1 to 24"},
        {{CHANGE_IN, "DEAR", .from_hour = 1, .to_hour = 2}, "not available"},
        {{CHANGE_CELL, "WINS", "1", "bids", .column = "pmax"}, "no input table bids"},
        {{CHANGE_CELL, "WINS", "1", "offers", .column = "size"}, "no column size"},
        {{CHANGE_CELL, "#9", "1", "offers", .column = "pmax"}, "no row"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        struct effect effect = try_change(*state, cases[i].change, false);
        assert_int_equal(effect.status, STATUS_REFUSED);
        assert_contains(effect.error.message, cases[i].words);
    }
}

TEST(a_cancel_gives_no_result)
{
    struct effect effect =
        try_change(*state, (struct change){CHANGE_LIMIT, "X", .value = "50"}, true);
    assert_int_equal(effect.status, STATUS_FAILED);
    assert_contains(effect.error.message, "cancelled");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_of_offers_keeps_run_0_and_starts_from_run_1),
        cmocka_unit_test(a_limit_changes_in_its_hours),
        cmocka_unit_test(an_offer_goes_out_or_comes_in),
        cmocka_unit_test(any_cell_changes_and_run_0_follows),
        cmocka_unit_test(a_gain_that_is_not_the_changes_is_left_out),
        cmocka_unit_test(a_bad_change_is_refused_with_its_cause),
        cmocka_unit_test(a_cancel_gives_no_result),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
