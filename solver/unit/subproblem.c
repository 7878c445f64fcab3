#include "solver/unit/subproblem.h"

#include <math.h>
#include <string.h>

#include "solver/model/flowgate_rows.h"
#include "solver/unit/energy_limit.h"
#include "solver/unit/steady_week.h"

/* Tips a tie toward on where the minimum is 0, which leaves the dispatch the most room. */
#define IDLING_BONUS 1e-6

/* Of an hour that is not as it is forced. A week that is as forced pays nothing, so the bound holds
 * for all such weeks. */
#define FORCING_COST 1e8

struct subproblem *subproblem_new(const struct model *model)
{
    int most_terms = 0;
    for (int at = 0; at < model->unit_count; at++) {
        int count = model->units[at].term_count;
        most_terms = count > most_terms ? count : most_terms;
    }
    int flowgates = model->row_count - model->first_flowgate_row;
    struct subproblem *subproblem = NEW_ALIGNED(struct subproblem, 1);
    subproblem->model = model;
    subproblem->terms = NEW(struct active_term, most_terms + flowgates);
    subproblem->flowgate_slopes = NEW_ALIGNED(struct hourly, flowgates);
    return subproblem;
}

void subproblem_free(struct subproblem *subproblem)
{
    curve_free(&subproblem->curve);
    commitment_table_free(&subproblem->table);
    free(subproblem->terms);
    free(subproblem->flowgate_slopes);
    free(subproblem);
}

/* False if the unit has no effect on the flowgate. */
INLINED bool fill_flowgate_slope(const struct model *model, const struct unit *unit, int row,
                                 uint32_t blocks, double *slopes)
{
    bool any = false;
    for (const struct factor_span *span = model->spans; span < model->spans + model->span_count;
         span++) {
        uint32_t within = blocks & (2 * block_of(span->end - 1) - block_of(span->first));
        if (within == 0) {
            continue;
        }
        double slope = flowgate_slope(model, unit, &model->rows[row], span->set);
        const double *numbers = model->hour_numbers;
        double first = span->first;
        any |= slope != 0;
        EACH_HOUR (hour, within) {
            double earlier = slopes[hour];
            slopes[hour] = numbers[hour] >= first ? slope : earlier;
        }
    }
    return any;
}

VECTORISED static void gather_terms(struct subproblem *subproblem, const struct active_set *active)
{
    const struct model *model = subproblem->model;
    const struct unit *unit = subproblem->unit;
    int count = 0;
    for (int at = 0; at < unit->term_count; at++) {
        uint32_t blocks = active->blocks[unit->terms[at].row] & unit->blocks;
        if (blocks != 0) {
            subproblem->terms[count++] = (struct active_term){unit->terms[at], blocks};
        }
    }
    struct hourly *slopes = subproblem->flowgate_slopes;
    for (int at = 0; at < active->flowgate_count; at++) {
        int row = active->flowgate_rows[at];
        uint32_t blocks = active->blocks[row] & unit->blocks;
        if (blocks != 0 && fill_flowgate_slope(model, unit, row, blocks, slopes->at)) {
            struct term term = {.row = row,
                                .limit = model->unlimited,
                                .offset = model->zeros,
                                .slope = slopes->at,
                                .off = model->zeros};
            subproblem->terms[count++] = (struct active_term){term, blocks};
            slopes++;
        }
    }
    subproblem->term_count = count;
}

VECTORISED static void begin(struct subproblem *subproblem, const struct unit *unit,
                             const struct active_set *active,
                             const struct own_constraints *own_multipliers)
{
    struct commitment_costs *costs = &subproblem->costs;
    struct curve *curve = &subproblem->curve;
    subproblem->unit = unit;
    gather_terms(subproblem, active);
    curve_start(curve, unit);
    memset(costs->used, 0, sizeof costs->used);
    EACH_HOUR (hour, subproblem->model->blocks) {
        costs->on.at[hour] = 0;
        costs->start.at[hour] = 0;
        costs->stop.at[hour] = 0;
        subproblem->off_cost.at[hour] = 0;
    }
    own_constraints_charge(subproblem->model, unit, own_multipliers, curve->slope.at, costs);
    const double *lo = unit->lo;
    EACH_HOUR (hour, unit->blocks) {
        curve->base.at[hour] += costs->on.at[hour] - (lo[hour] == 0 ? IDLING_BONUS : 0);
        subproblem->own_slope.at[hour] = curve->slope.at[hour];
    }
}

VECTORISED static void price_term(struct subproblem *subproblem, const struct active_term *active,
                                  const double *price)
{
    const struct term term = active->term;
    struct curve *curve = &subproblem->curve;
    if (!term.kinked) {
        EACH_HOUR (hour, active->blocks) {
            curve->base.at[hour] -= price[hour] * term.offset[hour];
            curve->slope.at[hour] -= price[hour] * term.slope[hour];
            subproblem->off_cost.at[hour] -= price[hour] * term.off[hour];
        }
        return;
    }
    /* A falling term is flat below its kink, and a rising one above it. */
    struct kink *kink = curve_add_kink(curve);
    EACH_HOUR (hour, active->blocks) {
        curve->base.at[hour] -= price[hour] * lesser(term.limit[hour], term.offset[hour]);
        curve->slope.at[hour] -= price[hour] * greater(term.slope[hour], 0);
        kink->mw.at[hour] = greater(0, term_kink_mw(&term, hour));
        kink->rise.at[hour] = price[hour];
        subproblem->off_cost.at[hour] -= price[hour] * term.off[hour];
    }
}

/* The integral of the price over the shortfall, from where the estimate is 0. */
INLINED double penalty_cost(double estimate, double inverse_rho, double floor, double cap)
{
    double price = clamp(estimate, floor, cap);
    return price * (estimate - 0.5 * price) * inverse_rho;
}

/* Takes the unit out of the row, and bends its curve by the row as it stands at the unit's output.
 */
VECTORISED static void add_penalty(struct subproblem *subproblem, const struct active_term *active,
                                   const struct trajectory *trajectory)
{
    struct term_scratch scratch;
    const struct term term =
        term_in_week(&active->term, subproblem->unit, trajectory->states, &scratch);
    struct penalty_term *penalty = &subproblem->penalties[term.row];
    struct curve *curve = &subproblem->curve;
    double floor = subproblem->model->rows[term.row].floor;
    double cap = subproblem->model->rows[term.row].cap;
    struct hourly price;
    EACH_HOUR (hour, active->blocks) {
        double rho = penalty->rho.at[hour];
        double slope = term.slope[hour];
        double uncapped = term.offset[hour] + slope * trajectory->mw.at[hour];
        double supply = lesser(term.limit[hour], uncapped);
        double off = term.off[hour];
        double without =
            penalty->estimate.at[hour] + rho * (trajectory->on.at[hour] != 0 ? supply : off);
        penalty->estimate.at[hour] = without;
        subproblem->off_cost.at[hour] +=
            penalty_cost(without - rho * off, penalty->inverse_rho.at[hour], floor, cap);
        price.at[hour] = clamp(without - rho * supply, floor, cap);
        double bend = uncapped < term.limit[hour] + 1e-6 ? rho * slope * slope : 0;
        curve->curvature.at[hour] += price.at[hour] != 0 || floor < 0 ? bend : 0;
    }
    if (!term.kinked) {
        EACH_HOUR (hour, active->blocks) {
            curve->slope.at[hour] -= price.at[hour] * term.slope[hour];
        }
        return;
    }
    struct kink *kink = curve_add_kink(curve);
    EACH_HOUR (hour, active->blocks) {
        curve->slope.at[hour] -= price.at[hour] * greater(term.slope[hour], 0);
        kink->mw.at[hour] = term_kink_mw(&term, hour);
        kink->rise.at[hour] = price.at[hour];
    }
}

/* What each hour on at `mw` costs in all. */
VECTORISED static void cost_at(const struct subproblem *subproblem, const double *mw, double *cost)
{
    const struct curve *curve = &subproblem->curve;
    const struct unit *unit = subproblem->unit;
    if (subproblem->penalties == NULL) {
        curve_cost(curve, unit, curve->kink_count, curve->base.at, curve->slope.at, mw, cost);
        return;
    }
    curve_cost(curve, unit, unit->heat_step_count, curve->base.at, subproblem->own_slope.at, mw,
               cost);
    for (int at = 0; at < subproblem->term_count; at++) {
        const struct term term = subproblem->terms[at].term;
        const struct penalty_term *penalty = &subproblem->penalties[term.row];
        double floor = subproblem->model->rows[term.row].floor;
        double cap = subproblem->model->rows[term.row].cap;
        EACH_HOUR (hour, subproblem->terms[at].blocks) {
            double estimate =
                penalty->estimate.at[hour] - penalty->rho.at[hour] * term_on(&term, hour, mw[hour]);
            cost[hour] += penalty_cost(estimate, penalty->inverse_rho.at[hour], floor, cap);
        }
    }
}

/* The extra cost of keeping the best output `mw`, which costs `best`, between two limits. */
VECTORISED static void extra_within(const struct subproblem *subproblem, const double *mw,
                                    const double *best, const double *lo, const double *hi,
                                    double cap_mw, double *extra)
{
    struct hourly kept;
    EACH_HOUR (hour, subproblem->unit->blocks) {
        kept.at[hour] = greater(lo[hour], lesser(mw[hour], lesser(hi[hour], cap_mw)));
    }
    cost_at(subproblem, kept.at, extra);
    EACH_HOUR (hour, subproblem->unit->blocks) {
        extra[hour] = greater(0, extra[hour] - best[hour]);
    }
}

static void cost_ramp_profiles(struct subproblem *subproblem, const double *mw, const double *best)
{
    const struct unit *unit = subproblem->unit;
    struct commitment_costs *costs = &subproblem->costs;
    for (int step = 0; step < unit->startup.steps; step++) {
        extra_within(subproblem, mw, best, unit->lo, unit->hi, unit->startup.cap_mw[step],
                     costs->startup[step].at);
    }
    for (int step = 0; step < unit->shutdown.steps; step++) {
        if (step < unit->startup.steps &&
            unit->startup.cap_mw[step] == unit->shutdown.cap_mw[step]) {
            costs->shutdown[step] = costs->startup[step];
        } else {
            extra_within(subproblem, mw, best, unit->lo, unit->hi, unit->shutdown.cap_mw[step],
                         costs->shutdown[step].at);
        }
    }
    if (unit->initial_steps > 0) {
        extra_within(subproblem, mw, best, unit->initial_lo, unit->initial_hi, VAST,
                     costs->initial.at);
    }
}

/* Charges each start for the hours in which the unit is then young. */
static void charge_youth(struct subproblem *subproblem, const struct term *term,
                         const struct hourly *extra)
{
    double *start = subproblem->costs.start.at;
    double sum = 0;
    for (int hour = subproblem->model->hours - 1; hour >= 0; hour--) {
        int grown = hour + term->young_hours;
        sum += extra->at[hour] - (grown < subproblem->model->hours ? extra->at[grown] : 0);
        start[hour] += sum;
    }
}

/* Charges only the least loss, so that the result is a bound whatever the output. */
VECTORISED static void price_youth(struct subproblem *subproblem, const struct active_term *active,
                                   const double *price)
{
    const struct term term = active->term;
    const double *lo = subproblem->unit->lo;
    struct hourly extra = {{0}};
    EACH_HOUR (hour, active->blocks) {
        extra.at[hour] = price[hour] * term_youth_loss(&term, hour, lo[hour]);
    }
    charge_youth(subproblem, &term, &extra);
}

VECTORISED static void penalise_youth(struct subproblem *subproblem,
                                      const struct active_term *active, const double *mw)
{
    const struct term term = active->term;
    const struct penalty_term *penalty = &subproblem->penalties[term.row];
    double cap = subproblem->model->rows[term.row].cap;
    struct hourly extra = {{0}};
    EACH_HOUR (hour, active->blocks) {
        double rho = penalty->rho.at[hour];
        double grown = penalty->estimate.at[hour] - rho * term_on(&term, hour, mw[hour]);
        double young = grown + rho * term_youth_loss(&term, hour, mw[hour]);
        extra.at[hour] = penalty_cost(young, penalty->inverse_rho.at[hour], 0, cap) -
                         penalty_cost(grown, penalty->inverse_rho.at[hour], 0, cap);
    }
    charge_youth(subproblem, &term, &extra);
}

/* Adds to `left` the losses that price_youth charged. */
static void count_youth(const struct subproblem *subproblem, const struct active_term *active,
                        const bool *on, double *left)
{
    const struct unit *unit = subproblem->unit;
    int age = unit->resource->initial_hours > 0 ? active->term.young_hours : 0;
    for (int hour = 0; hour < subproblem->model->hours; hour++) {
        age = on[hour] ? age + 1 : 0;
        if (age > 0 && age <= active->term.young_hours && (active->blocks & block_of(hour)) != 0) {
            left[hour] += term_youth_loss(&active->term, hour, unit->lo[hour]);
        }
    }
}

/* Chooses the states for the trajectory's outputs, and returns their cost above that of being off.
 */
VECTORISED static double commit(struct subproblem *subproblem, struct trajectory *trajectory)
{
    struct commitment_costs *costs = &subproblem->costs;
    const double *mw = trajectory->mw.at;
    struct hourly best;
    cost_at(subproblem, mw, best.at);
    EACH_HOUR (hour, subproblem->unit->blocks) {
        costs->on.at[hour] = best.at[hour] - subproblem->off_cost.at[hour];
    }
    double cost = 0;
    for (int hour = 0; hour < WEEK_HOURS && trajectory->any_forced; hour++) {
        costs->on.at[hour] -= FORCING_COST * trajectory->forced[hour];
        cost += trajectory->forced[hour] > 0 ? FORCING_COST : 0;
    }
    bool on[WEEK_HOURS] = {false};
    if (!steady_week_off(subproblem->unit, costs, subproblem->model->hours)) {
        cost_ramp_profiles(subproblem, mw, best.at);
        cost +=
            commitment_choose(&subproblem->table, subproblem->model, subproblem->unit, costs, on);
    }
    trajectory_set_states(trajectory, on);
    return cost;
}

VECTORISED double subproblem_solve_lagrangian(
    struct subproblem *subproblem, const struct unit *unit, const struct active_set *active,
    const struct hourly *prices, const struct own_constraints *own_multipliers,
    const struct unit_earnings *earnings, struct trajectory *trajectory, struct hourly *shortfall)
{
    subproblem->penalties = NULL;
    begin(subproblem, unit, active, own_multipliers);
    if (earnings != NULL) {
        EACH_HOUR (hour, unit->blocks) {
            subproblem->curve.base.at[hour] -= earnings->on.at[hour];
            subproblem->curve.slope.at[hour] -= earnings->mw.at[hour];
        }
    }
    for (int at = 0; at < subproblem->term_count; at++) {
        const struct active_term *term = &subproblem->terms[at];
        price_term(subproblem, term, prices[term->term.row].at);
        if (term->term.young_hours > 0) {
            price_youth(subproblem, term, prices[term->term.row].at);
        }
    }
    curve_minimise(&subproblem->curve, unit, trajectory->mw.at);
    double cost = commit(subproblem, trajectory);
    trajectory_cap_ramps(trajectory, unit, subproblem->model->hours);
    for (int hour = 0; hour < subproblem->model->hours; hour++) {
        cost += subproblem->off_cost.at[hour];
    }
    for (int at = 0; at < subproblem->term_count; at++) {
        const struct term term = subproblem->terms[at].term;
        double *left = shortfall[term.row].at;
        EACH_HOUR (hour, subproblem->terms[at].blocks) {
            left[hour] -=
                term_supply(&term, hour, trajectory->on.at[hour], trajectory->mw.at[hour]);
        }
        if (term.young_hours > 0) {
            count_youth(subproblem, &subproblem->terms[at], trajectory->states, left);
        }
    }
    return cost;
}

VECTORISED void subproblem_solve_augmented(struct subproblem *subproblem, const struct unit *unit,
                                           const struct active_set *active,
                                           struct penalty_term *penalties,
                                           const struct own_constraints *own_multipliers,
                                           enum freedom freedom, struct trajectory *trajectory)
{
    subproblem->penalties = penalties;
    begin(subproblem, unit, active, own_multipliers);
    for (int at = 0; at < subproblem->term_count; at++) {
        add_penalty(subproblem, &subproblem->terms[at], trajectory);
    }
    struct hourly centre = trajectory->mw;
    curve_minimise(&subproblem->curve, unit, trajectory->mw.at);
    if (freedom == CHOOSE_COMMITMENT) {
        for (int at = 0; at < subproblem->term_count; at++) {
            if (subproblem->terms[at].term.young_hours > 0) {
                penalise_youth(subproblem, &subproblem->terms[at], trajectory->mw.at);
            }
        }
        commit(subproblem, trajectory);
    }
    if (unit->energy_limited) {
        memcpy(subproblem->energy_multipliers, own_multipliers->energy[MAXIMUM_ENERGY],
               sizeof subproblem->energy_multipliers);
        energy_limit_keep(subproblem->model, unit, &subproblem->curve, &centre,
                          subproblem->energy_multipliers, trajectory);
    }
    trajectory_cap_ramps(trajectory, unit, subproblem->model->hours);
    for (int at = 0; at < subproblem->term_count; at++) {
        struct term_scratch scratch;
        const struct term term =
            term_in_week(&subproblem->terms[at].term, unit, trajectory->states, &scratch);
        struct penalty_term *penalty = &penalties[term.row];
        EACH_HOUR (hour, subproblem->terms[at].blocks) {
            penalty->estimate.at[hour] -=
                penalty->rho.at[hour] *
                term_supply(&term, hour, trajectory->on.at[hour], trajectory->mw.at[hour]);
        }
    }
}
