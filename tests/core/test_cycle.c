/* The cycle with a solver that follows a script, so that each step is tried alone. */
#include "core/results/results.h"
#include "core/run/awards.h"
#include "tests/support/check.h"
#include "tests/support/sample.h"

enum {
    MOST_PASSES = 6,
    SCRIPTED = 6,
    ON_PEAK = 6 /* the hour in which the script's outputs apply */
};

#define TWO_PARTICIPANTS                                                                           \
    "participants.csv\nparticipant\nA\nB",                                                         \
        "load.csv\nparticipant,hour,load_mw\nA,*,0\nB,*,0\nA,7,100\nB,7,100",                      \
        "resources.csv\nresource,participant,source,pmax,energy_price\nGA,A,S,100,30\nGB,B,S,100," \
        "30",                                                                                      \
        "offers.csv\noffer,participant,source,pmax,energy_price,max_daily_mwh\n"                   \
        "CHEAP,A,S,100,10,\nTIGHT,A,S,100,5,20\nDEAR,B,S,100,31,\nNARROW,B,S,100,5,20"

enum {
    GA,
    GB,
    CHEAP,
    TIGHT,
    DEAR,
    NARROW
};

struct script {
    int hour;
    double mw[MOST_PASSES][SCRIPTED];
    int cancel_at; /* a pass, from 1 */
    int made;
    bool had_start[MOST_PASSES];
    bool had_baseline[MOST_PASSES];
    bool told_to_stop[MOST_PASSES];
    enum lineup lineup[MOST_PASSES][SCRIPTED];
};

static enum status follow_script(const struct solve_request *request, struct solution *solution,
                                 struct error *error)
{
    struct script *script = request->settings.context;
    const struct week *week = request->problem->week;
    int pass = script->made++;
    if (pass == MOST_PASSES) {
        return FAIL(error, STATUS_FAILED, "the script has ended");
    }
    script->had_start[pass] = request->start != NULL;
    script->had_baseline[pass] = request->baseline != NULL;
    script->told_to_stop[pass] = request->settings.progress != NULL &&
                                 !request->settings.progress(script, &(struct solve_progress){0});
    *solution = (struct solution){.lower_bound = 1000,
                                  .outcome = script->made == script->cancel_at ? OUTCOME_CANCELLED
                                                                               : OUTCOME_CONVERGED};
    schedule_start(&solution->schedule, week->resource_count);
    prices_start(&solution->prices, week);
    for (int index = 0; index < week->resource_count; index++) {
        script->lineup[pass][index] = request->problem->lineup[index];
        solution->schedule.resources[index].mw[script->hour] = script->mw[pass][index];
        solution->schedule.resources[index].on[script->hour] = script->mw[pass][index] > 0;
    }
    return STATUS_OK;
}

static void play(struct cycle *cycle, const struct study *study, enum cycle_scope scope,
                 struct script *script)
{
    struct error error = {""};
    struct cycle_driver driver = {.solve = follow_script, .settings.context = script};
    cycle_start(cycle, study, scope);
    cycle_run(cycle, &driver, &error);
    assert_string_equal(error.message, "");
}

static void finish(struct cycle *cycle, struct study *study)
{
    cycle_free(cycle);
    sample_free(study);
}

TEST(the_example_of_5_2_2_raises_200_mw_to_211_in_hour_64_only)
{
    struct study *study = SAMPLE(72, SAMPLE_GRID, "flowgate_limits.csv\nflowgate,ttc_mw\nX,200",
                                 "load.csv\nparticipant,hour,load_mw\nA,*,0\nA,64,315",
                                 "resources.csv\nresource,participant,source,pmax\nG,A,WEST,400");
    struct script script = {.hour = 63, .mw = {{315}, {315}}};
    struct cycle cycle;
    play(&cycle, study, CYCLE_WHOLE, &script);
    for (int hour = 0; hour < 72; hour++) {
        assert_near(cycle.runs[RUN_1].problem.flowgate_limit_mw[0].at[hour], hour == 63 ? 211 : 200,
                    1e-9);
    }
    assert_int_equal(cycle.pass_count, 2);
    assert_int_equal(cycle.runs[RUN_0].evaluation.violation_count, 1);
    assert_int_equal(cycle.runs[RUN_1].evaluation.violation_count, 0);
    assert_near(savings_of(&cycle).relaxed, 10 * 2000, 1e-6);
    finish(&cycle, study);
}

TEST(flexibility_and_pocket_imports_are_relaxed_but_reserves_are_not)
{
    struct study *study = SAMPLE(
        1,
        "load.csv\nparticipant,hour,load_mw,flex_intra,flex_hourly,flex_daily,reserve_intra\nA,1,"
        "50,5,0.005,80,9",
        "resources.csv\nresource,participant,source,pmax,decommit_notice\nG,A,S,400,600",
        "pockets.csv\npocket,import_mw\nP,20", "pocket_load.csv\npocket,hour,load_mw\nP,1,26");
    struct script script = {.mw = {{50}, {50}}};
    struct cycle cycle;
    play(&cycle, study, CYCLE_WHOLE, &script);
    const struct run *run = &cycle.runs[RUN_1];
    assert_int_equal(cycle.relaxation_count, 4);
    assert_near(run->problem.needs[0].service_mw[SERVICE_FLEX_DAILY].at[0], 50, 1e-9);
    assert_near(run->problem.pocket_limit_mw[0].at[0], 27, 1e-9);
    assert_int_equal(run->evaluation.violation_count, 1);
    assert_int_equal(run->evaluation.violations[0].constraint, CONSTRAINT_RESERVE_INTRA);
    finish(&cycle, study);
}

static bool fails_when_buying(double dear_mw)
{
    struct study *study =
        SAMPLE(8, TWO_PARTICIPANTS,
               "offers.csv\noffer,participant,source,pmax,energy_price\nO,B,S,100,30.001");
    struct script script = {.hour = ON_PEAK,
                            .mw = {{100, 100}, {100, 100 - dear_mw, dear_mw}, {100, 100}}};
    struct cycle cycle;
    play(&cycle, study, CYCLE_WHOLE, &script);
    bool failed = cycle.tests[1].failed;
    assert_false(cycle.tests[0].failed);
    assert_int_equal(cycle.pass_count, failed ? 3 : 2);
    finish(&cycle, study);
    return failed;
}

TEST(the_test_of_9_2_fails_a_cost_that_rises_by_more_than_a_cent)
{
    assert_false(fails_when_buying(0));
    assert_false(fails_when_buying(9));
    assert_true(fails_when_buying(11));
}

static const struct script alternating = {
    .hour = ON_PEAK,
    .mw = {{100, 100},
           {[GA] = 100, [GB] = 70, [NARROW] = 30},
           {[CHEAP] = 100, [GB] = 50, [DEAR] = 50},
           {[TIGHT] = 100, [GB] = 100},
           {[GA] = 40, [CHEAP] = 60, [GB] = 100}},
};

TEST(the_two_kinds_of_repeat_can_alternate)
{
    struct study *study = SAMPLE(8, TWO_PARTICIPANTS);
    struct script script = alternating;
    struct cycle cycle;
    play(&cycle, study, CYCLE_WHOLE, &script);
    assert_int_equal(cycle.pass_count, 5);
    assert_contains(cycle.passes[1].note, "NARROW");
    assert_contains(cycle.passes[2].note,
                    "B fails Hold Harmless: its cost rises from $3,000.00 to $3,050.00");
    assert_contains(cycle.passes[3].note, "TIGHT");
    assert_string_equal(cycle.passes[4].note, "");
    assert_int_equal(cycle.removed[NARROW], 1U << REMOVAL_OFFER_PARAMETER);
    assert_int_equal(cycle.removed[DEAR], 1U << REMOVAL_HOLD_HARMLESS);
    assert_int_equal(script.lineup[0][CHEAP], LINEUP_OUT);
    assert_int_equal(script.lineup[2][GB], LINEUP_FREE);
    assert_int_equal(script.lineup[4][GB], LINEUP_FIXED);
    assert_false(script.had_start[0] || script.had_baseline[0]);
    assert_true(script.had_start[1] && script.had_baseline[4]);
    assert_near(cycle.tests[1].run1_cost, 3050, 1e-9);
    assert_near(cycle.tests[0].run1_cost, 1800, 1e-9);
    finish(&cycle, study);
}

TEST(awards_and_savings_survive_a_copy_and_a_rejection_refuses_all)
{
    struct study *study = SAMPLE(8, TWO_PARTICIPANTS);
    struct script script = alternating;
    struct cycle first;
    struct cycle cycle;
    play(&first, study, CYCLE_WHOLE, &script);
    cycle_copy(&cycle, &first);
    cycle_free(&first);
    assert_int_equal(cycle.runs[RUN_1].problem.lineup[GB], LINEUP_FIXED);
    assert_int_equal(award_of(&cycle, CHEAP).status, OFFER_CONFIRMED);
    assert_near(award_of(&cycle, CHEAP).grant_mw[SATURDAY], 60, 0);
    assert_int_equal(award_of(&cycle, TIGHT).status, OFFER_REMOVED);
    struct savings savings = savings_of(&cycle);
    assert_near(savings.production_cost, 1200, 1e-9);
    assert_near(savings.least, 1000 - 4800, 1e-9);
    assert_near(savings.most, 6000 - 1000, 1e-9);

    cycle.rejected = true;
    struct listing grants;
    results_grants(&cycle, &grants);
    assert_int_equal(listing_rows(&grants), 0);
    listing_free(&grants);
    for (int offer = CHEAP; offer <= NARROW; offer++) {
        assert_int_equal(award_of(&cycle, offer).status, OFFER_REFUSED);
    }
    finish(&cycle, study);
}

TEST(without_offers_run_1_is_reported_but_not_solved_again)
{
    struct study *study = SAMPLE(8, TWO_PARTICIPANTS, "offers.csv\noffer,participant,source,pmax");
    struct script script = {.hour = ON_PEAK, .mw = {{100, 100}}};
    struct cycle cycle;
    play(&cycle, study, CYCLE_WHOLE, &script);
    assert_int_equal(script.made, 1);
    assert_int_equal(cycle.pass_count, 2);
    assert_near(cycle.passes[1].objective, 6000, 1e-9);
    finish(&cycle, study);
}

TEST(a_study_of_run_1_repeats_nothing)
{
    struct study *study = SAMPLE(8, TWO_PARTICIPANTS);
    struct script script = {.hour = ON_PEAK, .mw = {{[TIGHT] = 100, [DEAR] = 100}}};
    struct cycle cycle;
    play(&cycle, study, CYCLE_ONLY_RUN_1, &script);
    assert_int_equal(cycle.pass_count, 1);
    assert_false(cycle.runs[RUN_0].done || script.had_baseline[0]);
    assert_int_equal(award_of(&cycle, TIGHT).status, OFFER_CONFIRMED);
    finish(&cycle, study);
}

TEST(a_cancel_ends_run_0_and_cuts_run_1s_repeats_short)
{
    struct study *study = SAMPLE(8, TWO_PARTICIPANTS);
    struct script script = alternating;
    struct cycle cycle;
    script.cancel_at = 1;
    play(&cycle, study, CYCLE_WHOLE, &script);
    assert_int_equal(cycle.pass_count, 1);
    cycle_free(&cycle);

    script = alternating;
    script.cancel_at = 2;
    play(&cycle, study, CYCLE_WHOLE, &script);
    assert_true(script.told_to_stop[2] && script.told_to_stop[4]);
    assert_int_equal(cycle.runs[RUN_1].solution.outcome, OUTCOME_CANCELLED);
    finish(&cycle, study);
}

TEST(a_schedule_that_breaks_a_hard_rule_is_never_a_result)
{
    struct study *study = SAMPLE(8, TWO_PARTICIPANTS);
    struct script script = {.hour = ON_PEAK, .mw = {{101, 100}}};
    struct cycle cycle;
    struct error error;
    cycle_start(&cycle, study, CYCLE_WHOLE);
    struct cycle_driver driver = {.solve = follow_script, .settings.context = &script};
    assert_int_equal(cycle_run(&cycle, &driver, &error), STATUS_FAILED);
    assert_contains(error.message, "GA in hour 7: maximum output");
    assert_false(cycle.runs[RUN_0].done);
    finish(&cycle, study);
}

TEST(a_rise_is_the_difference_of_the_published_costs)
{
    struct hold_harmless test = {.run0_cost = 100.984, .run1_cost = 103.196};
    assert_string_equal(text_fixed(hold_harmless_rise(&test), 2).text, "2.22");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rise_is_the_difference_of_the_published_costs),
        cmocka_unit_test(the_example_of_5_2_2_raises_200_mw_to_211_in_hour_64_only),
        cmocka_unit_test(flexibility_and_pocket_imports_are_relaxed_but_reserves_are_not),
        cmocka_unit_test(the_test_of_9_2_fails_a_cost_that_rises_by_more_than_a_cent),
        cmocka_unit_test(the_two_kinds_of_repeat_can_alternate),
        cmocka_unit_test(awards_and_savings_survive_a_copy_and_a_rejection_refuses_all),
        cmocka_unit_test(without_offers_run_1_is_reported_but_not_solved_again),
        cmocka_unit_test(a_study_of_run_1_repeats_nothing),
        cmocka_unit_test(a_cancel_ends_run_0_and_cuts_run_1s_repeats_short),
        cmocka_unit_test(a_schedule_that_breaks_a_hard_rule_is_never_a_result),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
