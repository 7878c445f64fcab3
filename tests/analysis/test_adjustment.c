/* One Saturday. The offer BLOCK saves $900 in each of the hours 7 to 22, and costs $5,000 to start.
 */
#include "core/analysis/remedy.h"
#include "core/run/awards.h"
#include "solver/solver.h"
#include "tests/support/check.h"
#include "tests/support/solved.h"

#define FLAT_LOAD "load.csv\nparticipant,hour,load_mw\nA,*,100"
#define FLEXIBLE_UNIT                                                                              \
    "resources.csv\nresource,participant,source,pmax,energy_price,notice_down\nG,A,CITY,300,40,0"
#define BLOCK(columns, cells)                                                                      \
    "offers.csv\noffer,participant,source,pmin,pmax,energy_price,start_cost" columns               \
    "\nBLOCK,A,M,30,30,10,5000" cells

/* With BLOCK on, hour 10 has 70 MW of flexibility. Each MW short costs only $20. */
#define SHORT_IN_HOUR_10(need)                                                                     \
    "load.csv\nparticipant,hour,load_mw,flex_intra\nA,*,100,0\nA,10,100," need,                    \
        "penalties.csv\nconstraint,price\nflex_intra,20", FLEXIBLE_UNIT

/* Hours count from 1 here, and 0 leaves one open. */
static struct adjustment off(const struct solved *solved, enum adjustment_kind kind,
                             const char *name, int from_hour, int to_hour)
{
    return (struct adjustment){kind, sample_resource(solved->study, name), from_hour - 1,
                               to_hour - 1};
}

static void expect_refusal(struct study *study, enum adjustment_kind kind, const char *name,
                           int from_hour, int to_hour, const char *words)
{
    struct solved *solved = solved_from(study);
    struct adjustment adjustment = off(solved, kind, name, from_hour, to_hour);
    struct cycle adjusted;
    struct error error;
    assert_int_equal(
        adjustment_apply(&adjusted, &solved->cycle, &adjustment, solver_dispatch, &error),
        STATUS_REFUSED);
    assert_contains(error.message, words);
    solved_free(solved);
}

TEST(each_kind_costs_its_hours_and_starts)
{
    struct solved *solved = solved_from(SAMPLE(24, FLAT_LOAD, FLEXIBLE_UNIT, BLOCK("", "")));
    struct {
        struct adjustment adjustment;
        double cost;
        double mwh;
    } cases[] = {
        {off(solved, ADJUSTMENT_DELAY_START, "BLOCK", 0, 8), 1800, -60},
        {off(solved, ADJUSTMENT_SHUT_DOWN, "BLOCK", 20, 0), 2700, -90},
        {off(solved, ADJUSTMENT_CYCLE, "BLOCK", 10, 10), 5900, -30},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        struct cycle adjusted;
        struct error error;
        assert_int_equal(adjustment_apply(&adjusted, &solved->cycle, &cases[i].adjustment,
                                          solver_dispatch, &error),
                         STATUS_OK);
        struct difference difference = difference_of(&solved->cycle, &adjusted);
        assert_near(difference.production_cost, cases[i].cost, 0.01);
        assert_near(difference.bought_mwh, cases[i].mwh, 0.01);
        assert_near(adjusted.tests[0].run1_cost - solved->cycle.tests[0].run1_cost, cases[i].cost,
                    0.01);
        assert_int_equal(adjusted.pass_count, solved->cycle.pass_count + 1);
        assert_contains(adjusted.passes[adjusted.pass_count - 2].note, "operational adjustment");
        cycle_free(&adjusted);
    }
    solved_free(solved);
}

#define WITH_TERM(column, cell) SAMPLE(24, FLAT_LOAD, FLEXIBLE_UNIT, BLOCK("," column, "," cell))

TEST(a_refusal_names_the_rule_or_the_term)
{
    expect_refusal(WITH_TERM("min_up", "4"), ADJUSTMENT_CYCLE, "BLOCK", 9, 10,
                   "minimum up time of 4 hours, and would run for 2 before it stops");
    expect_refusal(WITH_TERM("min_up", "4"), ADJUSTMENT_DELAY_START, "BLOCK", 0, 19,
                   "would run for 3 after it starts");
    expect_refusal(WITH_TERM("min_down", "3"), ADJUSTMENT_CYCLE, "BLOCK", 9, 10,
                   "minimum down time of 3 hours");
    expect_refusal(WITH_TERM("min_daily_hours", "15"), ADJUSTMENT_SHUT_DOWN, "BLOCK", 21, 0,
                   "daily minimum run time of 15 hours, and would run for 14 on Sat");
    expect_refusal(WITH_TERM("min_weekly_mwh", "470"), ADJUSTMENT_SHUT_DOWN, "BLOCK", 22, 0,
                   "weekly minimum take of 470 MWh, and could deliver only 450");
    expect_refusal(WITH_TERM("max_daily_starts", "1"), ADJUSTMENT_CYCLE, "BLOCK", 9, 10,
                   "daily maximum of 1 start, and would make 2");
    expect_refusal(SAMPLE(24, FLAT_LOAD, FLEXIBLE_UNIT, "schedules.csv\nresource,kind\nG,TMR"),
                   ADJUSTMENT_CYCLE, "G", 9, 10, "must run in Sat HE09");
}

TEST(it_has_to_fit_the_commitment)
{
    expect_refusal(WITH_TERM("min_up", "1"), ADJUSTMENT_CYCLE, "BLOCK", 3, 4, "already off");
    expect_refusal(WITH_TERM("min_up", "1"), ADJUSTMENT_CYCLE, "BLOCK", 20, 23,
                   "within BLOCK's run");
    expect_refusal(WITH_TERM("min_up", "1"), ADJUSTMENT_CYCLE, "BLOCK", 7, 8, "a delayed start");
    expect_refusal(WITH_TERM("min_up", "1"), ADJUSTMENT_SHUT_DOWN, "BLOCK", 25, 0, "from 1 to 24");
}

TEST(run_1_may_not_end_up_above_run_0)
{
    expect_refusal(WITH_TERM("min_up", "1"), ADJUSTMENT_CYCLE, "G", 3, 3, "more than Run 0");
}

TEST(whoever_then_fails_hold_harmless_goes_back_to_run_0)
{
    struct solved *solved = solved_from(WITH_TERM("min_up", "1"));
    struct adjustment adjustment = off(solved, ADJUSTMENT_DELAY_START, "BLOCK", 0, 20);
    struct cycle adjusted;
    struct error error;
    assert_int_equal(
        adjustment_apply(&adjusted, &solved->cycle, &adjustment, solver_dispatch, &error),
        STATUS_OK);
    assert_int_equal(difference_of(&solved->cycle, &adjusted).failed, 1);
    assert_near(adjusted.tests[0].run1_cost - adjusted.tests[0].run0_cost, 5000 - 2 * 900, 0.01);
    assert_int_equal(award_of(&adjusted, adjustment.resource).reasons, 1U << REMOVAL_HOLD_HARMLESS);
    assert_near(savings_of(&adjusted).production_cost, 0, 0.01);

    adjustment = off(solved, ADJUSTMENT_CYCLE, "G", 3, 3);
    assert_int_equal(adjustment_check(&adjustment, &adjusted, &error), STATUS_REFUSED);
    assert_contains(error.message, "fixed at its Run 0 schedule");
    cycle_free(&adjusted);
    solved_free(solved);
}

static struct remedies search(const struct solved *solved, progress_function progress)
{
    int count = 0;
    struct flexibility_shortfall *shortfalls = shortfalls_find(&solved->cycle, &count);
    assert_int_equal(count, 1);
    struct remedies remedies;
    struct error error;
    struct remedy_search how = {.dispatch = solver_dispatch, .progress = progress};
    assert_int_equal(remedies_find(&remedies, &solved->cycle, shortfalls, &how, &error), STATUS_OK);
    free(shortfalls);
    return remedies;
}

static void expect_summary(const struct solved *solved, const char *words)
{
    struct remedies remedies = search(solved, NULL);
    char *summary = remedies_summary(&remedies, &solved->study->week);
    assert_contains(summary, words);
    free(summary);
    remedies_free(&remedies);
}

TEST(remedies_are_ranked_by_cost)
{
    struct solved *solved = solved_from(SAMPLE(24, SHORT_IN_HOUR_10("85"), BLOCK("", "")));
    struct remedies remedies = search(solved, NULL);
    assert_near(remedies.shortfall.worst_mw, 15, 0.01);
    assert_true(remedies.count >= 3);
    assert_int_equal(remedies.items[0].adjustment.kind, ADJUSTMENT_DELAY_START);
    assert_near(remedies.items[0].difference.production_cost, 4 * 900, 0.01);
    assert_int_equal(remedies.items[0].difference.cleared, 1);
    assert_int_equal(remedies.items[1].adjustment.kind, ADJUSTMENT_CYCLE);
    assert_near(remedies.items[1].difference.production_cost, 5900, 0.01);
    assert_true(remedies.promising < remedies.allowed);
    remedies_free(&remedies);
    solved_free(solved);
}

TEST(a_violation_within_the_tolerance_is_no_shortfall)
{
    struct solved *solved =
        solved_from(SAMPLE(24, SHORT_IN_HOUR_10("85"), BLOCK("", ""),
                           "participants.csv\nparticipant,flex_tolerance_mw\nA,15"));
    int count = 1;
    assert_int_equal(solved->cycle.runs[RUN_1].evaluation.violation_count, 1);
    assert_null(shortfalls_find(&solved->cycle, &count));
    assert_int_equal(count, 0);
    solved_free(solved);
}

TEST(the_search_says_when_none_clears_it)
{
    struct solved *solved =
        solved_from(SAMPLE(24, SHORT_IN_HOUR_10("85"), BLOCK("", ""),
                           "schedules.csv\nresource,kind,from_hour,to_hour\nBLOCK,MUST_TAKE,7,22"));
    expect_summary(solved, "Found no adjustment that clears it.");
    solved_free(solved);

    solved = solved_from(SAMPLE(24, SHORT_IN_HOUR_10("85"), BLOCK("", "\nTWIN,A,M,30,30,10,5000")));
    expect_summary(solved, "that reduce it: apply one and search again");
    solved_free(solved);
}

static bool cancel(void *context, const struct solve_progress *progress)
{
    (void)context;
    (void)progress;
    return false;
}

TEST(a_search_can_be_cancelled)
{
    struct solved *solved = solved_from(SAMPLE(24, SHORT_IN_HOUR_10("85"), BLOCK("", "")));
    struct remedies remedies = search(solved, cancel);
    assert_int_equal(remedies.redispatched, 0);
    assert_true(remedies.cancelled);
    remedies_free(&remedies);
    solved_free(solved);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_costs_its_hours_and_starts),
        cmocka_unit_test(a_refusal_names_the_rule_or_the_term),
        cmocka_unit_test(it_has_to_fit_the_commitment),
        cmocka_unit_test(run_1_may_not_end_up_above_run_0),
        cmocka_unit_test(whoever_then_fails_hold_harmless_goes_back_to_run_0),
        cmocka_unit_test(remedies_are_ranked_by_cost),
        cmocka_unit_test(a_violation_within_the_tolerance_is_no_shortfall),
        cmocka_unit_test(the_search_says_when_none_clears_it),
        cmocka_unit_test(a_search_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
