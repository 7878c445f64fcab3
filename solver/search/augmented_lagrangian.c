#include "solver/search/augmented_lagrangian.h"

#include <math.h>
#include <string.h>

#include "core/base/random.h"

/* A halted run goes through what is left of its plan in about RUSHED_SWEEPS. */
enum {
    RECOUNT_EVERY = 12,
    HALTED_SWEEPS = 24,
    CLOSING_SWEEPS = 3
};

/* Most units soon know their week. One whose states have lasted so many sweeps thinks them over
 * only at every few, and otherwise just moves its output. */
enum {
    SETTLED_SWEEPS = 20,
    SETTLED_EVERY = 4
};

/* After a sweep each multiplier goes this share of the way to its estimate. Whole steps make the
 * prices of one hour, one day and one unit chase each other. */
#define ROW_STEP 0.3
#define RAMP_STEP 0.4
#define ENERGY_LIMIT_STEP 0.3
#define ENERGY_STEP 0.1

/* A rule that stays missed on the same side has its rho raised by so much at each sweep, so that
 * one that cannot be met reaches its penalty. */
#define RHO_FACTOR_GROWTH 0.03
#define RHO_FACTOR_DECAY 0.8
#define MOST_RHO_FACTOR 1000.0
#define STEP_FACTOR_GROWTH 1.05
#define MOST_STEP_FACTOR 1e6

/* Tightening ends where so many MW out of balance cost as much as that penalty. */
#define TIGHT_MW 100.0

/* Of each kind of row's rho. A MW of flow takes several of output to move. Each chain draws
 * its own within a factor of these, so that chains do not all fall into one trap. */
#define WEIGHT_SPREAD 2.5
static const double row_weights[] = {[ROW_BALANCE] = 1, [ROW_SERVICE] = 2,    [ROW_PLANT] = 2,
                                     [ROW_IMPORT] = 2,  [ROW_COMMITMENT] = 1, [ROW_FLOWGATE] = 8};

/* A multiple of each energy price's step, with the sign of the last one. */
struct step_factor {
    double energy[ENERGY_RULES][PERIODS];
};

struct augmented_lagrangian {
    const struct model *model;
    struct iterate *iterate;
    struct subproblem *subproblem;
    struct penalty_term *penalties;  /* [row] */
    struct hourly *shortfall;        /* [row] */
    struct hourly *rho_factor;       /* [row]: of rho, where a row stays unmet */
    struct hourly *taken_mw;         /* [shortfall] */
    struct step_factor *step_factor; /* [unit] */
    int *unchanged_sweeps;           /* [unit] */
    double weights[COUNT_OF(row_weights)];
    double rho; /* $/MWh for each MW */
};

VECTORISED static void set_penalties(struct augmented_lagrangian *lagrangian)
{
    const struct model *model = lagrangian->model;
    for (int row = 0; row < model->row_count; row++) {
        struct penalty_term *penalty = &lagrangian->penalties[row];
        const double *price = lagrangian->iterate->multipliers[row].at;
        const double *shortfall = lagrangian->shortfall[row].at;
        const double *rho_factor = lagrangian->rho_factor[row].at;
        double rho = lagrangian->rho * lagrangian->weights[model->rows[row].kind];
        EACH_HOUR (hour, lagrangian->iterate->active.blocks[row]) {
            double own = rho * (1 + rho_factor[hour]);
            penalty->rho.at[hour] = own;
            penalty->inverse_rho.at[hour] = 1 / own;
            penalty->estimate.at[hour] = price[hour] + own * shortfall[hour];
        }
    }
}

/* Moves each row's multiplier toward its estimate. */
VECTORISED static void update_multipliers(struct augmented_lagrangian *lagrangian)
{
    const struct model *model = lagrangian->model;
    for (int row = 0; row < model->row_count; row++) {
        const struct penalty_term *penalty = &lagrangian->penalties[row];
        double *price = lagrangian->iterate->multipliers[row].at;
        double *shortfall = lagrangian->shortfall[row].at;
        double *rho_factor = lagrangian->rho_factor[row].at;
        double floor = model->rows[row].floor;
        double cap = model->rows[row].cap;
        EACH_HOUR (hour, lagrangian->iterate->active.blocks[row]) {
            double left =
                (penalty->estimate.at[hour] - price[hour]) * penalty->inverse_rho.at[hour];
            double next = clamp(penalty->estimate.at[hour], floor, cap);
            double lasting = left * shortfall[hour] > 1e-4 ? fabs(next - price[hour]) : 0;
            double old = rho_factor[hour];
            rho_factor[hour] = lasting > 1e-9
                                   ? lesser(old + RHO_FACTOR_GROWTH * (1 + old), MOST_RHO_FACTOR)
                                   : old * RHO_FACTOR_DECAY;
            shortfall[hour] = left;
            price[hour] += ROW_STEP * (next - price[hour]);
        }
    }
}

static bool is_active(const struct augmented_lagrangian *lagrangian, int row, int hour)
{
    return (lagrangian->iterate->active.blocks[row] & block_of(hour)) != 0;
}

/* Takes more of a shared shortfall where its rows together are priced above its penalty. */
static void adjust_shortfall(struct augmented_lagrangian *lagrangian, int index)
{
    const struct shared_shortfall *shared = &lagrangian->model->shortfalls[index];
    double *taken_mw = lagrangian->taken_mw[index].at;
    struct hourly price = {{0}};
    struct hourly rho = {{0}};
    for (int at = 0; at < shared->row_count; at++) {
        const struct penalty_term *penalty = &lagrangian->penalties[shared->rows[at]];
        double cap = lagrangian->model->rows[shared->rows[at]].cap;
        EACH_HOUR (hour, lagrangian->iterate->active.blocks[shared->rows[at]]) {
            price.at[hour] += clamp(penalty->estimate.at[hour], 0, cap);
            rho.at[hour] += penalty->rho.at[hour];
        }
    }
    for (int hour = 0; hour < lagrangian->model->hours; hour++) {
        if (rho.at[hour] == 0 || (price.at[hour] <= shared->penalty && taken_mw[hour] == 0)) {
            continue;
        }
        double more_mw = clamp((price.at[hour] - shared->penalty) / rho.at[hour], -taken_mw[hour],
                               shared->most_mw[hour] - taken_mw[hour]);
        taken_mw[hour] += more_mw;
        for (int at = 0; at < shared->row_count; at++) {
            struct penalty_term *penalty = &lagrangian->penalties[shared->rows[at]];
            if (is_active(lagrangian, shared->rows[at], hour)) {
                penalty->estimate.at[hour] -= penalty->rho.at[hour] * more_mw;
            }
        }
    }
}

/* Counts every row afresh, to find those that have come near their limits. */
static void recount(struct augmented_lagrangian *lagrangian)
{
    const struct model *model = lagrangian->model;
    rows_count(model, lagrangian->iterate->trajectories, lagrangian->shortfall);
    iterate_activate(lagrangian->iterate, model, lagrangian->shortfall);
    for (int index = 0; index < model->shortfall_count; index++) {
        const struct shared_shortfall *shared = &model->shortfalls[index];
        for (int at = 0; at < shared->row_count; at++) {
            for (int hour = 0; hour < model->hours; hour++) {
                lagrangian->shortfall[shared->rows[at]].at[hour] -=
                    lagrangian->taken_mw[index].at[hour];
            }
        }
    }
}

/* A price step of the curvature times the excess would just undo it in one hour; two hours share
 * each ramp, and each hour has two. */
VECTORISED static void move_ramp_multipliers(struct own_constraints *prices,
                                             const struct own_constraints *excess,
                                             const struct unit *unit, const double *curvature)
{
    EACH_HOUR (hour, unit->blocks) {
        double step = RAMP_STEP * curvature[hour];
        prices->rise.at[hour] = greater(0, prices->rise.at[hour] + step * excess->rise.at[hour]);
        prices->fall.at[hour] = greater(0, prices->fall.at[hour] + step * excess->fall.at[hour]);
    }
}

/* Where a limit turns on the hours that the unit runs, a sudden price would throw it on and off, so
 * only an energy-limited unit's price heads straight for the one that keeps the limit. */
static void move_energy_multipliers(struct augmented_lagrangian *lagrangian, int index,
                                    const struct own_constraints *excess)
{
    const struct model *model = lagrangian->model;
    const struct trajectory *trajectory = &lagrangian->iterate->trajectories[index];
    const double *curvature = lagrangian->subproblem->curve.curvature.at;
    const double *energy_limited = lagrangian->subproblem->energy_multipliers;
    double cap = model->problem->week->penalty[CONSTRAINT_PLANT_GENERATION];
    for (int rule = 0; rule < ENERGY_RULES; rule++) {
        for (int at = 0; at < PERIODS; at++) {
            double *price = &lagrangian->iterate->own_multipliers[index].energy[rule][at];
            double *step_factor = &lagrangian->step_factor[index].energy[rule][at];
            double mwh = excess->energy[rule][at];
            if (rule == MAXIMUM_ENERGY && model->units[index].energy_limited) {
                *price += ENERGY_LIMIT_STEP * (energy_limited[at] - *price);
                continue;
            }
            if (mwh == 0 || (mwh < 0 && *price == 0)) {
                continue;
            }
            struct limit_period period = unit_period(&model->units[index], model->calendar, at);
            double give = 0;
            for (int hour = period.first; hour < period.end; hour++) {
                give += trajectory->states[hour] ? 1 / curvature[hour] : 0;
            }
            *step_factor = *step_factor * mwh > 0 ? clamp(*step_factor * STEP_FACTOR_GROWTH,
                                                          -MOST_STEP_FACTOR, MOST_STEP_FACTOR)
                                                  : copysign(1, mwh);
            *price = clamp(*price + ENERGY_STEP * fabs(*step_factor) * mwh / give, 0, cap);
        }
    }
}

static void visit(struct augmented_lagrangian *lagrangian, int index, enum freedom freedom)
{
    const struct unit *unit = &lagrangian->model->units[index];
    struct iterate *iterate = lagrangian->iterate;
    struct own_constraints *prices = &iterate->own_multipliers[index];
    struct trajectory *trajectory = &iterate->trajectories[index];
    int unchanged = ++lagrangian->unchanged_sweeps[index];
    if (unchanged > SETTLED_SWEEPS && (unchanged + index) % SETTLED_EVERY != 0) {
        freedom = KEEP_COMMITMENT;
    }
    if (freedom == KEEP_COMMITMENT && memchr(trajectory->states, true, WEEK_HOURS) == NULL) {
        return;
    }
    bool before[WEEK_HOURS];
    memcpy(before, trajectory->states, sizeof before);
    subproblem_solve_augmented(lagrangian->subproblem, unit, &iterate->active,
                               lagrangian->penalties, prices, freedom, trajectory);
    if (memcmp(before, trajectory->states, sizeof before) != 0) {
        lagrangian->unchanged_sweeps[index] = 0;
    }
    struct own_constraints excess;
    own_constraints_excess(lagrangian->model, unit, trajectory, &excess);
    if (unit->ramped) {
        move_ramp_multipliers(prices, &excess, unit, lagrangian->subproblem->curve.curvature.at);
    }
    if (unit->has_energy_limit) {
        move_energy_multipliers(lagrangian, index, &excess);
    }
}

static double rho_at(const struct augmented_lagrangian *lagrangian,
                     const struct penalty_schedule *plan, int sweep)
{
    const struct model *model = lagrangian->model;
    double scale = lagrangian->iterate->price_scale / model->unit_scale;
    double first = scale * plan->first_rho;
    double last = scale * plan->last_rho;
    if (sweep < plan->sweeps) {
        return first * pow(last / first, (double)sweep / plan->sweeps);
    }
    double tight = greater(last, model->problem->week->penalty[CONSTRAINT_LOAD_BALANCE] / TIGHT_MW);
    return last * pow(tight / last, (double)(sweep - plan->sweeps) / plan->tighten_sweeps);
}

static void sweep_units(struct augmented_lagrangian *lagrangian, const int *order,
                        enum freedom freedom)
{
    const struct model *model = lagrangian->model;
    set_penalties(lagrangian);
    for (int at = 0; at < model->unit_count; at++) {
        visit(lagrangian, order[at], freedom);
    }
    for (int index = 0; index < model->shortfall_count; index++) {
        if (model->shortfalls[index].row_count > 1) {
            adjust_shortfall(lagrangian, index);
        }
    }
    update_multipliers(lagrangian);
}

/* A run in a hurry skips ahead, but never past the last sweeps: those bring the outputs into
 * balance. */
static int next_sweep(struct thread_pool *pool, int sweep, int sweeps)
{
    int skipped = pool_step(pool)               ? 0
                  : atomic_load(&pool->overdue) ? sweeps
                                                : sweeps / HALTED_SWEEPS;
    return (int)greater(sweep + 1, lesser(sweep + 1 + skipped, sweeps - CLOSING_SWEEPS));
}

void augmented_lagrangian_run(const struct model *model, struct iterate *iterate,
                              const struct penalty_schedule *plan, struct thread_pool *pool)
{
    struct augmented_lagrangian lagrangian = {
        .model = model,
        .iterate = iterate,
        .subproblem = subproblem_new(model),
        .penalties = NEW_ALIGNED(struct penalty_term, model->row_count),
        .shortfall = NEW_ALIGNED(struct hourly, model->row_count),
        .rho_factor = NEW_ALIGNED(struct hourly, model->row_count),
        .taken_mw = NEW_ALIGNED(struct hourly, model->shortfall_count),
        .step_factor = NEW(struct step_factor, model->unit_count),
        .unchanged_sweeps = NEW(int, model->unit_count),
    };
    struct random random = {plan->seed};
    for (int kind = 0; kind < COUNT_OF(row_weights); kind++) {
        lagrangian.weights[kind] =
            row_weights[kind] * pow(WEIGHT_SPREAD, random_between(&random, -1, 1));
    }
    int *order = NEW(int, model->unit_count);
    for (int index = 0; index < model->unit_count; index++) {
        order[index] = index;
    }
    int sweeps = plan->sweeps + plan->tighten_sweeps;
    for (int sweep = 0, made = 0; sweep < sweeps; made++) {
        if (made % RECOUNT_EVERY == 0) {
            recount(&lagrangian);
        }
        lagrangian.rho = rho_at(&lagrangian, plan, sweep);
        random_shuffle(&random, order, model->unit_count);
        sweep_units(&lagrangian, order, plan->freedom);
        sweep = next_sweep(pool, sweep, sweeps);
    }
    subproblem_free(lagrangian.subproblem);
    free(order);
    free(lagrangian.penalties);
    free(lagrangian.shortfall);
    free(lagrangian.rho_factor);
    free(lagrangian.taken_mw);
    free(lagrangian.step_factor);
    free(lagrangian.unchanged_sweeps);
}
