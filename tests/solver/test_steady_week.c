/* The proofs that spare a unit its dynamic program, against that program. */
#include "core/base/random.h"
#include "solver/model/build.h"
#include "solver/unit/commitment.h"
#include "solver/unit/steady_week.h"
#include "tests/support/check.h"
#include "tests/support/random_week.h"
#include "tests/support/sample.h"

enum {
    WEEKS = 30,
    DRAWS = 200
};

/* A cost for running at all sends every week through the program. */
#define TRIFLE 1e-7

struct proofs_seen {
    int off;
    int on;
};

static void draw_costs(struct commitment_costs *costs, const struct unit *unit, int hours,
                       struct random *random)
{
    double size = unit->tiers[0].cost + 1;
    double lean = random_between(random, -size, size);
    *costs = (struct commitment_costs){0};
    for (int hour = 0; hour < hours; hour++) {
        costs->on.at[hour] = lean + random_between(random, -size, size);
        costs->start.at[hour] = size * random_between(random, -0.3, 0.3);
        costs->stop.at[hour] = size * random_between(random, -0.3, 0.3);
        costs->initial.at[hour] = size * random_between(random, 0, 0.3);
        for (int step = 0; step < MAX_STEPS; step++) {
            costs->startup[step].at[hour] = size * random_between(random, 0, 0.1);
            costs->shutdown[step].at[hour] = size * random_between(random, 0, 0.1);
        }
    }
}

static void check_unit(const struct model *model, const struct unit *unit, struct random *random,
                       struct proofs_seen *seen)
{
    struct commitment_table table = {0};
    struct commitment_costs *costs = NEW_ALIGNED(struct commitment_costs, 1);
    for (int draw = 0; draw < DRAWS; draw++) {
        bool on[WEEK_HOURS];
        struct run_costs runs;
        draw_costs(costs, unit, model->hours, random);
        run_costs_sum(&runs, unit, costs, model->hours);
        bool off = steady_week_off(unit, costs, model->hours);
        seen->off += off;
        seen->on += steady_week_on(&runs);
        double cost = off ? 0 : commitment_choose(&table, model, unit, costs, on);
        costs->used[WHOLE_WEEK] = TRIFLE;
        assert_near(cost, commitment_choose(&table, model, unit, costs, on), 2 * TRIFLE);
    }
    free(costs);
    commitment_table_free(&table);
}

TEST(a_week_that_is_proven_steady_costs_what_the_best_week_does)
{
    struct proofs_seen seen = {0};
    for (uint64_t seed = 0; seed < WEEKS; seed++) {
        struct study *study = random_week(seed);
        if (findings_errors(&study->findings) == 0) {
            struct random random = {seed};
            struct problem problem;
            struct model model;
            problem_start(&problem, study, true);
            model_build(&model, &problem);
            for (int unit = 0; unit < model.unit_count; unit++) {
                check_unit(&model, &model.units[unit], &random, &seen);
            }
            model_free(&model);
            problem_free(&problem);
        }
        sample_free(study);
    }
    assert_true(seen.off > DRAWS && seen.on > DRAWS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_week_that_is_proven_steady_costs_what_the_best_week_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
