/* Units that share out a maximum energy, such as hydro, keep it during the search. */
#include "solver/model/build.h"
#include "solver/search/augmented_lagrangian.h"
#include "tests/support/check.h"
#include "tests/support/sample.h"

enum {
    HOURS = 72,
    DAY_HOURS = 24,
    DAYS = HOURS / DAY_HOURS,
};

/* How near to a limit the search must be while its prices are still moving, as a share of it. */
#define NEAR 0.01

/* HYDRO costs nothing and could serve all the load. The second day's load is the highest, so its
 * energy is worth most there. */
static struct study *week_with(const char *pmin, const char *daily_mwh, const char *weekly_mwh)
{
    struct buffer load = {0};
    buffer_print(&load, "load.csv\nparticipant,hour,load_mw");
    for (int hour = 0; hour < HOURS; hour++) {
        buffer_print(&load, "\nA,%d,%d", hour + 1, hour / DAY_HOURS == 1 ? 300 : 120);
    }
    struct buffer resources = {0};
    buffer_print(&resources,
                 "resources.csv\n"
                 "resource,participant,source,pmax,pmin,energy_price,max_daily_mwh,max_weekly_mwh\n"
                 "HYDRO,A,S,300,%s,0,%s,%s\nSTEAM,A,T,150,0,30,,\nPEAK,A,U,300,0,90,,",
                 pmin, daily_mwh, weekly_mwh);
    struct study *study = SAMPLE(HOURS, load.bytes, resources.bytes);
    buffer_free(&load);
    buffer_free(&resources);
    assert_int_equal(findings_errors(&study->findings), 0);
    return study;
}

struct searched {
    bool energy_limited;
    double mwh[DAYS];
};

static struct searched search_for(struct study *study, int sweeps)
{
    struct problem problem;
    struct model model;
    struct iterate iterate;
    struct thread_pool pool;
    problem_start(&problem, study, false);
    model_build(&model, &problem);
    iterate_start(&iterate, &model);
    pool_start(&pool, &(struct solve_settings){0});
    augmented_lagrangian_run(
        &model, &iterate, &(struct penalty_schedule){sweeps, 0, 1, 1, CHOOSE_COMMITMENT, 1}, &pool);
    struct searched searched = {.energy_limited = model.units[0].energy_limited};
    const struct trajectory *trajectory = &iterate.trajectories[0];
    for (int hour = 0; hour < HOURS; hour++) {
        searched.mwh[hour / DAY_HOURS] += trajectory->on.at[hour] * trajectory->mw.at[hour];
    }
    pool_free(&pool);
    iterate_free(&iterate);
    model_free(&model);
    problem_free(&problem);
    sample_free(study);
    return searched;
}

TEST(a_daily_maximum_is_kept_after_a_few_sweeps)
{
    struct searched searched = search_for(week_with("0", "1000", ""), 15);
    for (int day = 0; day < DAYS; day++) {
        assert_near(searched.mwh[day], 1000, NEAR * 1000);
    }
}

TEST(a_weekly_maximum_goes_where_the_daily_one_lets_it_be_worth_most)
{
    struct searched searched = search_for(week_with("0", "2000", "2600"), 60);
    assert_near(searched.mwh[1], 2000, NEAR * 2000);
    assert_near(searched.mwh[0] + searched.mwh[2], 600, NEAR * 2600);
}

TEST(a_maximum_that_does_not_bind_holds_nothing_back)
{
    struct searched searched = search_for(week_with("0", "8000", "20000"), 200);
    assert_near(searched.mwh[0], 120 * DAY_HOURS, NEAR * 120 * DAY_HOURS);
    assert_near(searched.mwh[1], 300 * DAY_HOURS, NEAR * 300 * DAY_HOURS);
}

TEST(a_unit_that_must_stop_to_keep_its_maximum_is_not_energy_limited)
{
    assert_true(search_for(week_with("40", "1000", ""), 1).energy_limited);
    assert_false(search_for(week_with("50", "1000", ""), 1).energy_limited);
    assert_false(search_for(week_with("40", "1000", "2000"), 1).energy_limited);
    assert_false(search_for(week_with("0", "", ""), 1).energy_limited);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_daily_maximum_is_kept_after_a_few_sweeps),
        cmocka_unit_test(a_weekly_maximum_goes_where_the_daily_one_lets_it_be_worth_most),
        cmocka_unit_test(a_maximum_that_does_not_bind_holds_nothing_back),
        cmocka_unit_test(a_unit_that_must_stop_to_keep_its_maximum_is_not_energy_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
