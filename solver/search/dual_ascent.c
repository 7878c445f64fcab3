#include "solver/search/dual_ascent.h"

#include <string.h>

#include "solver/search/step_size.h"

enum {
    RECOUNT_EVERY = 10,
    SPREAD_GROUPS = 8
};

/* The size of each kind of price, in typical marginal costs, for its step size. */
#define RAMP_SCALE 0.3
#define ENERGY_SCALE 2.0
#define CUT_SCALE 0.1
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

/* Every so many of the units, which one task solves. */
struct unit_group {
    struct subproblem *subproblem;
    struct hourly *shortfall; /* [row]: less what they supply */
    double cost;
};

struct dual_ascent {
    const struct model *model;
    struct iterate *iterate;
    struct cut_prices *cuts;
    struct trajectory *average; /* [unit] */
    struct unit_group groups[SPREAD_GROUPS];
    int group_count;
    struct unit_earnings *earnings;  /* [unit], from the cuts; NULL without any */
    struct hourly *shortfall;        /* [row] */
    struct moments *moments;         /* [row] */
    struct own_moments *own_moments; /* [unit] */
    double length;
    double memory; /* of the average */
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

static void move_own_multipliers(struct dual_ascent *ascent, int index)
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
static double take_shortfall(struct dual_ascent *ascent, const struct shared_shortfall *shared)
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

static void solve_group(void *context, int first)
{
    struct dual_ascent *ascent = context;
    const struct model *model = ascent->model;
    struct iterate *iterate = ascent->iterate;
    struct unit_group *group = &ascent->groups[first];
    for (int row = 0; row < model->row_count; row++) {
        if (iterate->active.blocks[row] != 0) {
            memset(&group->shortfall[row], 0, sizeof(struct hourly));
        }
    }
    double cost = 0;
    for (int index = first; index < model->unit_count; index += ascent->group_count) {
        const struct unit *unit = &model->units[index];
        cost +=
            subproblem_solve_lagrangian(group->subproblem, unit, &iterate->active,
                                        iterate->multipliers, &iterate->own_multipliers[index],
                                        ascent->earnings != NULL ? &ascent->earnings[index] : NULL,
                                        &iterate->trajectories[index], group->shortfall);
        blend(&ascent->average[index], &iterate->trajectories[index], unit->blocks, ascent->memory);
        move_own_multipliers(ascent, index);
    }
    group->cost = cost;
}

/* Sums the groups' shortfalls in a row, and returns what its need is worth. */
VECTORISED static double count_row(struct dual_ascent *ascent, int row)
{
    const double *need = ascent->model->rows[row].need;
    double *shortfall = ascent->shortfall[row].at;
    memcpy(shortfall, need, sizeof(struct hourly));
    for (int group = 0; group < ascent->group_count; group++) {
        const double *own = ascent->groups[group].shortfall[row].at;
        EACH_HOUR (hour, ascent->iterate->active.blocks[row]) {
            shortfall[hour] += own[hour];
        }
    }
    double worth = 0;
    for (int hour = 0; hour < ascent->model->hours; hour++) {
        worth += ascent->iterate->multipliers[row].at[hour] * need[hour];
    }
    return worth;
}

/* The bound at the present prices. It leaves the rows' shortfalls, and moves the units' own
 * multipliers. */
static double take_bound(struct dual_ascent *ascent, struct thread_pool *pool)
{
    const struct model *model = ascent->model;
    double bound = model->fixed_cost;
    if (ascent->cuts->count > 0) {
        cut_prices_limit(ascent->cuts, model, ascent->iterate->multipliers, ascent->shortfall);
        bound += cut_prices_offer(ascent->cuts, model, ascent->earnings);
    }
    if (ascent->group_count > 1) {
        pool_run(pool, ascent->group_count, solve_group, ascent);
    } else {
        solve_group(ascent, 0);
    }
    for (int group = 0; group < ascent->group_count; group++) {
        bound += ascent->groups[group].cost;
    }
    for (int row = 0; row < model->row_count; row++) {
        bound += ascent->iterate->active.blocks[row] != 0 ? count_row(ascent, row) : 0;
    }
    for (int at = 0; at < model->shortfall_count; at++) {
        bound += take_shortfall(ascent, &model->shortfalls[at]);
    }
    return bound;
}

static void move_multipliers(struct dual_ascent *ascent)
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
    cut_prices_move(ascent->cuts, iterate->trajectories,
                    (struct step_size){ascent->length, CUT_SCALE * iterate->price_scale, 0, VAST});
}

static void start_ascent(struct dual_ascent *ascent)
{
    const struct model *model = ascent->model;
    ascent->shortfall = NEW_ALIGNED(struct hourly, model->row_count);
    ascent->moments = NEW_ALIGNED(struct moments, model->row_count);
    ascent->own_moments = NEW_ALIGNED(struct own_moments, model->unit_count);
    if (ascent->cuts->count > 0) {
        ascent->earnings = NEW_ALIGNED(struct unit_earnings, model->unit_count);
    }
    for (int group = 0; group < ascent->group_count; group++) {
        ascent->groups[group] = (struct unit_group){
            subproblem_new(model), NEW_ALIGNED(struct hourly, model->row_count), 0};
    }
    rows_count(model, ascent->iterate->trajectories, ascent->shortfall);
    iterate_activate(ascent->iterate, model, ascent->shortfall);
}

static void free_ascent(struct dual_ascent *ascent)
{
    for (int group = 0; group < ascent->group_count; group++) {
        subproblem_free(ascent->groups[group].subproblem);
        free(ascent->groups[group].shortfall);
    }
    free(ascent->earnings);
    free(ascent->shortfall);
    free(ascent->moments);
    free(ascent->own_moments);
}

double dual_ascent_with_cuts(const struct model *model, struct iterate *iterate,
                             const struct ascent_plan *plan, struct cut_prices *cuts,
                             struct trajectory *average, struct thread_pool *pool)
{
    struct dual_ascent ascent = {.model = model,
                                 .iterate = iterate,
                                 .cuts = cuts,
                                 .average = average,
                                 .group_count = plan->spread ? SPREAD_GROUPS : 1};
    start_ascent(&ascent);
    double best = -INFINITY;
    int step = 0;
    do {
        double done = (double)step / plan->steps;
        ascent.length =
            plan->first_step_size * pow(plan->last_step_size / plan->first_step_size, done);
        ascent.memory = 1 - 1 / lesser(plan->averaged_steps, step + 1);
        double bound = take_bound(&ascent, pool);
        best = greater(best, bound);
        move_multipliers(&ascent);
        if (step % RECOUNT_EVERY == 0) {
            rows_count(model, average, ascent.shortfall);
            iterate_activate(iterate, model, ascent.shortfall);
        }
    } while (++step < plan->steps && pool_step(pool));
    free_ascent(&ascent);
    return best;
}

double dual_ascent_run(const struct model *model, struct iterate *iterate,
                       const struct ascent_plan *plan, struct thread_pool *pool)
{
    struct cut_prices none = {0};
    struct trajectory *average = NEW_ALIGNED(struct trajectory, model->unit_count);
    double bound = dual_ascent_with_cuts(model, iterate, plan, &none, average, pool);
    free(average);
    return bound;
}
