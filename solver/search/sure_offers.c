#include "solver/search/sure_offers.h"

#include <math.h>

#include "solver/model/build.h"

/* An offer is sure if its surplus is this share of the objective, or more. */
#define LEAST_SURPLUS_SHARE 2e-4

/* A round admits the offers that have this share of its best merit. */
#define MERIT_SHARE 0.7

enum {
    MOST_ADMISSION_ROUNDS = 16
};

static const struct ascent_plan admission_ascent = {400, 0.2, 0.001, 10, true};

struct offer_admission {
    const struct model *model; /* with every offer */
    struct problem *sure;
    double *surplus;      /* [unit]: what its best week earns above its cost */
    double least_surplus; /* of a sure offer */
};

static bool is_same_row(const struct row *left, const struct row *right)
{
    return left->kind == right->kind && left->subject == right->subject &&
           left->services == right->services;
}

/* Both models have their rows in one order, but a further offer can bring further rows. Those stay
 * without a price. */
static void carry_prices(struct iterate *to, const struct model *model, const struct iterate *from,
                         const struct model *fewer)
{
    int next = 0;
    for (int row = 0; row < model->row_count; row++) {
        bool shared = next < fewer->row_count && is_same_row(&model->rows[row], &fewer->rows[next]);
        to->multipliers[row] = shared ? from->multipliers[next++] : (struct hourly){{0}};
    }
    struct hourly *no_shortfall = NEW_ALIGNED(struct hourly, model->row_count);
    iterate_activate(to, model, no_shortfall);
    free(no_shortfall);
}

static void price_offers(struct offer_admission *admission, struct iterate *iterate)
{
    const struct model *model = admission->model;
    struct subproblem *subproblem = subproblem_new(model);
    struct hourly *shortfall = NEW_ALIGNED(struct hourly, model->row_count);
    for (int at = 0; at < model->unit_count; at++) {
        if (model->units[at].resource->is_offer) {
            admission->surplus[at] = -subproblem_solve_lagrangian(
                subproblem, &model->units[at], &iterate->active, iterate->multipliers,
                &iterate->own_multipliers[at], NULL, &iterate->trajectories[at], shortfall);
        }
    }
    free(shortfall);
    subproblem_free(subproblem);
}

/* At the prices of the problem with the offers admitted so far. */
static void find_surpluses(struct offer_admission *admission, struct thread_pool *pool)
{
    struct model fewer;
    struct iterate priced;
    struct iterate carried;
    model_build(&fewer, admission->sure);
    iterate_start(&priced, &fewer);
    double bound = dual_ascent_run(&fewer, &priced, &admission_ascent, pool);
    admission->least_surplus = LEAST_SURPLUS_SHARE * fabs(bound);
    iterate_start(&carried, admission->model);
    carry_prices(&carried, admission->model, &priced, &fewer);
    price_offers(admission, &carried);
    iterate_free(&carried);
    iterate_free(&priced);
    model_free(&fewer);
}

/* The surplus for each MW of an offer that waits and would be sure, or else 0. */
static double merit_of(const struct offer_admission *admission, int at)
{
    const struct unit *unit = &admission->model->units[at];
    bool waits = admission->sure->lineup[unit->index] == LINEUP_OUT;
    return waits && admission->surplus[at] > admission->least_surplus
               ? admission->surplus[at] / unit->size_mw
               : 0;
}

/* False if no offer is left to admit. */
static bool admit_best(struct offer_admission *admission)
{
    const struct model *model = admission->model;
    double best = 0;
    for (int at = 0; at < model->unit_count; at++) {
        best = greater(best, merit_of(admission, at));
    }
    for (int at = 0; at < model->unit_count && best > 0; at++) {
        if (merit_of(admission, at) >= MERIT_SHARE * best) {
            admission->sure->lineup[model->units[at].index] = LINEUP_FREE;
        }
    }
    return best > 0;
}

void sure_offers_choose(struct problem *sure, const struct model *model, struct thread_pool *pool,
                        double fraction_after)
{
    struct offer_admission admission = {model, sure, NEW(double, model->unit_count), 0};
    problem_copy(sure, model->problem);
    for (const struct unit *unit = model->units; unit < model->units + model->unit_count; unit++) {
        sure->lineup[unit->index] = unit->resource->is_offer ? LINEUP_OUT : LINEUP_FREE;
    }
    pool_announce(pool, "admitting offers", MOST_ADMISSION_ROUNDS * admission_ascent.steps,
                  fraction_after);
    for (int round = 0; round < MOST_ADMISSION_ROUNDS && !atomic_load(&pool->halted); round++) {
        find_surpluses(&admission, pool);
        if (!admit_best(&admission)) {
            break;
        }
    }
    free(admission.surplus);
}
