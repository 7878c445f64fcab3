#include "solver/search/dual_ascent.h"

#include <string.h>

#include "solver/search/step_size.h"

enum {
    RECOUNT_EVERY = 10,
    SPREAD_TASKS = 8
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

/* Some of the hours, whose prices one task moves. */
struct price_band {
    struct hour_band hours;
    struct cut_prices cuts; /* borrowed */
    double cut_worth;       /* of those cuts' needs, at the prices that the units are offered */
    double worth;           /* its part of the latest bound */
};

struct dual_ascent {
    const struct model *model;
    struct iterate *iterate;
    struct trajectory *average; /* [unit] */
    struct unit_group groups[SPREAD_TASKS];
    int group_count;
    struct price_band bands[SPREAD_TASKS];
    int band_count;
    struct unit_earnings *earnings;  /* [unit], from the cuts; NULL without any */
    struct hourly *charged;          /* [row], for the cuts */
    struct hourly *shortfall;        /* [row] */
    struct moments *moments;         /* [row] */
    struct own_moments *own_moments; /* [unit] */
    double length;
    double memory; /* of the average */
    bool recounting;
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
static double take_shortfall(struct dual_ascent *ascent, const struct shared_shortfall *shared,
                             struct hour_band band)
{
    double gain = 0;
    for (int hour = band.first; hour < band.end; hour++) {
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
VECTORISED static double count_row(struct dual_ascent *ascent, int row, struct hour_band band)
{
    const double *need = ascent->model->rows[row].need;
    uint32_t blocks = ascent->iterate->active.blocks[row] & band.blocks;
    double *shortfall = ascent->shortfall[row].at;
    EACH_HOUR (hour, blocks) {
        shortfall[hour] = need[hour];
    }
    for (int group = 0; group < ascent->group_count; group++) {
        const double *own = ascent->groups[group].shortfall[row].at;
        EACH_HOUR (hour, blocks) {
            shortfall[hour] += own[hour];
        }
    }
    double worth = 0;
    for (int hour = band.first; hour < band.end && blocks != 0; hour++) {
        worth += ascent->iterate->multipliers[row].at[hour] * need[hour];
    }
    return worth;
}

static void move_multipliers(struct dual_ascent *ascent, struct price_band *band)
{
    const struct model *model = ascent->model;
    struct iterate *iterate = ascent->iterate;
    for (int index = 0; index < model->row_count; index++) {
        const struct row *row = &model->rows[index];
        struct step_size step_size = {ascent->length, row_scales[row->kind] * iterate->price_scale,
                                      row->floor, row->cap};
        move_hours(step_size, &iterate->multipliers[index], &ascent->shortfall[index],
                   &ascent->moments[index], iterate->active.blocks[index] & band->hours.blocks);
    }
    if (band->cuts.count > 0) {
        cut_prices_move(
            &band->cuts, iterate->trajectories,
            (struct step_size){ascent->length, CUT_SCALE * iterate->price_scale, 0, VAST});
    }
}

static void offer_cuts(struct dual_ascent *ascent, struct price_band *band)
{
    if (ascent->earnings == NULL || band->cuts.count == 0) {
        return;
    }
    size_t bytes = (size_t)(band->hours.end - band->hours.first) * sizeof(double);
    for (int unit = 0; unit < ascent->model->unit_count; unit++) {
        memset(&ascent->earnings[unit].on.at[band->hours.first], 0, bytes);
        memset(&ascent->earnings[unit].mw.at[band->hours.first], 0, bytes);
    }
    cut_prices_limit(&band->cuts, ascent->model, ascent->iterate->multipliers, ascent->charged);
    band->cut_worth = cut_prices_offer(&band->cuts, ascent->earnings);
}

/* Takes the band's part of the bound at the prices that the units have just answered, and then
 * moves those prices. */
static void settle_band(void *context, int index)
{
    struct dual_ascent *ascent = context;
    const struct model *model = ascent->model;
    struct price_band *band = &ascent->bands[index];
    double worth = band->cut_worth;
    for (int row = 0; row < model->row_count; row++) {
        worth += ascent->iterate->active.blocks[row] != 0 ? count_row(ascent, row, band->hours) : 0;
    }
    for (int at = 0; at < model->shortfall_count; at++) {
        worth += take_shortfall(ascent, &model->shortfalls[at], band->hours);
    }
    band->worth = worth;
    move_multipliers(ascent, band);
    offer_cuts(ascent, band);
    if (ascent->recounting) {
        rows_count_band(model, ascent->average, band->hours, ascent->shortfall);
    }
}

/* Returns the bound at the prices before the step. */
static double take_step(struct dual_ascent *ascent, struct thread_pool *pool)
{
    if (ascent->group_count > 1) {
        pool_run_briefly(pool, ascent->group_count, solve_group, ascent);
        pool_run_briefly(pool, ascent->band_count, settle_band, ascent);
    } else {
        solve_group(ascent, 0);
        settle_band(ascent, 0);
    }
    if (ascent->recounting) {
        iterate_activate(ascent->iterate, ascent->model, ascent->shortfall);
    }
    double bound = ascent->model->fixed_cost;
    for (int at = 0; at < ascent->group_count; at++) {
        bound += ascent->groups[at].cost;
    }
    for (int at = 0; at < ascent->band_count; at++) {
        bound += ascent->bands[at].worth;
    }
    return bound;
}

static void start_bands(struct dual_ascent *ascent, const struct cut_prices *cuts)
{
    int hours = ascent->model->hours;
    int length = BLOCK_HOURS * (1 + (hours - 1) / (BLOCK_HOURS * ascent->group_count));
    for (int first = 0; first < hours; first += length) {
        struct price_band *band = &ascent->bands[ascent->band_count++];
        band->hours = band_of(first, first + length < hours ? first + length : hours);
        band->cuts = cut_prices_within(cuts, band->hours);
        offer_cuts(ascent, band);
    }
}

static void start_ascent(struct dual_ascent *ascent, const struct cut_prices *cuts)
{
    const struct model *model = ascent->model;
    ascent->shortfall = NEW_ALIGNED(struct hourly, model->row_count);
    ascent->moments = NEW_ALIGNED(struct moments, model->row_count);
    ascent->own_moments = NEW_ALIGNED(struct own_moments, model->unit_count);
    if (cuts->count > 0) {
        ascent->earnings = NEW_ALIGNED(struct unit_earnings, model->unit_count);
        ascent->charged = NEW_ALIGNED(struct hourly, model->row_count);
    }
    for (int group = 0; group < ascent->group_count; group++) {
        ascent->groups[group] = (struct unit_group){
            subproblem_new(model), NEW_ALIGNED(struct hourly, model->row_count), 0};
    }
    rows_count(model, ascent->iterate->trajectories, ascent->shortfall);
    iterate_activate(ascent->iterate, model, ascent->shortfall);
    start_bands(ascent, cuts);
}

static void free_ascent(struct dual_ascent *ascent)
{
    for (int group = 0; group < ascent->group_count; group++) {
        subproblem_free(ascent->groups[group].subproblem);
        free(ascent->groups[group].shortfall);
    }
    free(ascent->earnings);
    free(ascent->charged);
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
                                 .average = average,
                                 .group_count = plan->spread ? SPREAD_TASKS : 1};
    start_ascent(&ascent, cuts);
    double best = -INFINITY;
    int step = 0;
    do {
        double done = (double)step / plan->steps;
        ascent.length =
            plan->first_step_size * pow(plan->last_step_size / plan->first_step_size, done);
        ascent.memory = 1 - 1 / lesser(plan->averaged_steps, step + 1);
        ascent.recounting = step % RECOUNT_EVERY == 0;
        best = greater(best, take_step(&ascent, pool));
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
