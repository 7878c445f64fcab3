#include "solver/search/dual_ascent.h"

#include <string.h>

#include "solver/search/step_size.h"

enum {
    RECOUNT_EVERY = 10
};

#define AVERAGE_MEMORY 0.9

/* The size of each kind of price, in typical marginal costs, for its step size. */
#define RAMP_SCALE 0.3
#define ENERGY_SCALE 2.0
static const double row_scales[] = {[ROW_BALANCE] = 0.3, [ROW_SERVICE] = 1,    [ROW_PLANT] = 1,
                                    [ROW_IMPORT] = 1,    [ROW_COMMITMENT] = 1, [ROW_FLOWGATE] = 5};

struct moments {
    struct hourly mean;
    struct hourly square;
    struct hourly acceleration;
};

struct own_moments {
    struct moments rise;
    struct moments fall;
    double mean[ENERGY_RULES][PERIODS];
    double square[ENERGY_RULES][PERIODS];
    double acceleration[ENERGY_RULES][PERIODS];
};

struct ascent {
    const struct model *model;
    struct iterate *iterate;
    struct subproblem *subproblem;
    struct hourly *shortfall;        /* [row] */
    struct moments *moments;         /* [row] */
    struct own_moments *own_moments; /* [unit] */
    struct trajectory *average;      /* [unit]; its mw is the mean over the hours on */
    double length;
    int step;
};

VECTORISED static void move_hours(struct step_size step_size, struct hourly *prices,
                                  const struct hourly *excess, struct moments *moments,
                                  uint32_t blocks)
{
    struct momentum momentum = {moments->mean.at, moments->square.at, moments->acceleration.at};
    EACH_HOUR (hour, blocks) {
        prices->at[hour] =
            step_multiplier(step_size, prices->at[hour], excess->at[hour], momentum, hour);
    }
}

static void move_own_multipliers(struct ascent *ascent, int index)
{
    const struct model *model = ascent->model;
    const struct unit *unit = &model->units[index];
    struct own_constraints *prices = &ascent->iterate->own_multipliers[index];
    struct own_moments *moments = &ascent->own_moments[index];
    struct own_constraints excess;
    own_constraints_excess(model, unit, &ascent->iterate->trajectories[index], &excess);
    struct step_size step_size = {ascent->length, RAMP_SCALE * ascent->iterate->price_scale, 0,
                                  VAST};
    if (unit->ramped) {
        move_hours(step_size, &prices->rise, &excess.rise, &moments->rise, unit->blocks);
        move_hours(step_size, &prices->fall, &excess.fall, &moments->fall, unit->blocks);
    }
    step_size.scale = ENERGY_SCALE * ascent->iterate->price_scale;
    step_size.cap = model->problem->week->penalty[CONSTRAINT_PLANT_GENERATION];
    for (int rule = 0; rule < ENERGY_RULES && unit->has_energy_limit; rule++) {
        struct momentum momentum = {moments->mean[rule], moments->square[rule],
                                    moments->acceleration[rule]};
        for (int period = 0; period < PERIODS; period++) {
            double *price = &prices->energy[rule][period];
            *price =
                step_multiplier(step_size, *price, excess.energy[rule][period], momentum, period);
        }
    }
}

VECTORISED static void blend(struct trajectory *average, const struct trajectory *trajectory,
                             uint32_t blocks, double memory)
{
    EACH_HOUR (hour, blocks) {
        double old = memory * average->on.at[hour];
        double new = (1 - memory) * trajectory->on.at[hour] + 1e-12;
        average->mw.at[hour] =
            (old * average->mw.at[hour] + new * trajectory->mw.at[hour]) / (old + new);
        average->on.at[hour] = old + new;
    }
}

/* Where a shortfall's rows are priced above its penalty, taking all of it pays. Returns that gain
 * (below 0), and takes more off the rows than they lack, which turns their prices back down. */
static double take_shortfall(struct ascent *ascent, const struct shared_shortfall *shared)
{
    double gain = 0;
    for (int hour = 0; hour < ascent->model->hours; hour++) {
        double price = 0;
        double mw = 0;
        for (int at = 0; at < shared->row_count; at++) {
            double row_price = ascent->iterate->multipliers[shared->rows[at]].at[hour];
            price += row_price;
            mw = row_price > 0 ? greater(mw, ascent->shortfall[shared->rows[at]].at[hour]) : mw;
        }
        if (price > shared->penalty) {
            gain += (shared->penalty - price) * shared->most_mw[hour];
            for (int at = 0; at < shared->row_count; at++) {
                ascent->shortfall[shared->rows[at]].at[hour] -=
                    lesser(2 * mw, shared->most_mw[hour]);
            }
        }
    }
    return gain;
}

/* The bound at the present prices. It leaves the rows' shortfalls, and moves the units' own
 * multipliers.
 */
static double take_bound(struct ascent *ascent)
{
    const struct model *model = ascent->model;
    struct iterate *iterate = ascent->iterate;
    double bound = model->fixed_cost;
    for (int row = 0; row < model->row_count; row++) {
        if (iterate->active.blocks[row] != 0) {
            memcpy(&ascent->shortfall[row], model->rows[row].need, sizeof(struct hourly));
            for (int hour = 0; hour < model->hours; hour++) {
                bound += iterate->multipliers[row].at[hour] * model->rows[row].need[hour];
            }
        }
    }
    for (int index = 0; index < model->unit_count; index++) {
        const struct unit *unit = &model->units[index];
        bound += subproblem_solve_lagrangian(ascent->subproblem, unit, &iterate->active,
                                             iterate->multipliers, &iterate->own_multipliers[index],
                                             &iterate->trajectories[index], ascent->shortfall);
        blend(&ascent->average[index], &iterate->trajectories[index], unit->blocks,
              lesser(AVERAGE_MEMORY, 1 - 1.0 / (ascent->step + 1)));
        move_own_multipliers(ascent, index);
    }
    for (int at = 0; at < model->shortfall_count; at++) {
        bound += take_shortfall(ascent, &model->shortfalls[at]);
    }
    return bound;
}

static void move_multipliers(struct ascent *ascent)
{
    const struct model *model = ascent->model;
    struct iterate *iterate = ascent->iterate;
    for (int index = 0; index < model->row_count; index++) {
        const struct row *row = &model->rows[index];
        struct step_size step_size = {ascent->length, row_scales[row->kind] * iterate->price_scale,
                                      row->floor, row->cap};
        move_hours(step_size, &iterate->multipliers[index], &ascent->shortfall[index],
                   &ascent->moments[index], iterate->active.blocks[index]);
    }
}

double dual_ascent_run(const struct model *model, struct iterate *iterate,
                       const struct ascent_plan *plan, struct thread_pool *pool)
{
    struct ascent ascent = {
        .model = model,
        .iterate = iterate,
        .subproblem = subproblem_new(model),
        .shortfall = NEW_ALIGNED(struct hourly, model->row_count),
        .moments = NEW_ALIGNED(struct moments, model->row_count),
        .own_moments = NEW_ALIGNED(struct own_moments, model->unit_count),
        .average = NEW_ALIGNED(struct trajectory, model->unit_count),
    };
    double best = -INFINITY;
    rows_count(model, iterate->trajectories, ascent.shortfall);
    iterate_activate(iterate, model, ascent.shortfall);
    do {
        double done = (double)ascent.step / plan->steps;
        ascent.length =
            plan->first_step_size * pow(plan->last_step_size / plan->first_step_size, done);
        double bound = take_bound(&ascent);
        best = greater(best, bound);
        move_multipliers(&ascent);
        if (ascent.step % RECOUNT_EVERY == 0) {
            rows_count(model, ascent.average, ascent.shortfall);
            iterate_activate(iterate, model, ascent.shortfall);
        }
    } while (++ascent.step < plan->steps && pool_step(pool));
    subproblem_free(ascent.subproblem);
    free(ascent.shortfall);
    free(ascent.moments);
    free(ascent.own_moments);
    free(ascent.average);
    return best;
}
