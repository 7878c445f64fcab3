#include "solver/unit/own_constraints.h"

#include <math.h>

/* The ramp rules are written so that they hold in every state, with s for a start in the hour and
 * e for a stop:
 *     mw - mw_before <= rise * on + (startup - rise) * s - lo_before * e
 *     mw_before - mw <= fall * on - (fall + lo) * s + shutdown * e
 * A ramp that cannot bind is given the unit's size, so that its price stays 0. */
struct ramps {
    double rise_mw;
    double fall_mw;
    double startup_mw;
    double shutdown_mw;
};

static struct ramps ramps_of(const struct unit *unit)
{
    return (struct ramps){lesser(unit->rise_mw, unit->size_mw),
                          lesser(unit->fall_mw, unit->size_mw),
                          lesser(unit->resource->startup_mw, unit->size_mw),
                          lesser(unit->resource->shutdown_mw, unit->size_mw)};
}

VECTORISED static void charge_ramps(const struct unit *unit, int hours,
                                    const struct own_constraints *prices, double *restrict slope,
                                    struct commitment_costs *restrict costs)
{
    struct ramps ramps = ramps_of(unit);
    const double *rise = prices->rise.at;
    const double *fall = prices->fall.at;
    const double *lo = unit->lo;
#pragma omp simd
    for (int hour = 1; hour < hours; hour++) {
        slope[hour] += rise[hour] - fall[hour];
        costs->on.at[hour] -= rise[hour] * ramps.rise_mw + fall[hour] * ramps.fall_mw;
        costs->start.at[hour] = rise[hour] * (ramps.rise_mw - ramps.startup_mw) +
                                fall[hour] * (ramps.fall_mw + lo[hour]);
        costs->stop.at[hour] = rise[hour] * lo[hour - 1] - fall[hour] * ramps.shutdown_mw;
    }
#pragma omp simd
    for (int hour = 1; hour < hours; hour++) {
        slope[hour - 1] -= rise[hour] - fall[hour];
    }
}

void own_constraints_charge(const struct model *model, const struct unit *unit,
                            const struct own_constraints *prices, double *slope,
                            struct commitment_costs *costs)
{
    if (unit->ramped) {
        charge_ramps(unit, model->hours, prices, slope, costs);
    }
    /* Both limits are charged only in a period in which the unit runs, which is the tighter way. */
    for (int index = 0; index < PERIODS && unit->has_energy_limit; index++) {
        double take = prices->energy[MINIMUM_TAKE][index];
        double most = prices->energy[MAXIMUM_ENERGY][index];
        if (take == 0 && most == 0) {
            continue;
        }
        struct limit_period period = unit_period(unit, model->calendar, index);
        costs->used[index] =
            take * period.limits->min_mwh - (most > 0 ? most * period.limits->max_mwh : 0);
        for (int hour = period.first; hour < period.end; hour++) {
            slope[hour] += most - take;
        }
    }
}

VECTORISED static void ramp_excess(const struct unit *unit, int hours,
                                   const struct trajectory *trajectory,
                                   struct own_constraints *restrict excess)
{
    struct ramps ramps = ramps_of(unit);
    const double *on = trajectory->on.at;
    const double *mw = trajectory->mw.at;
    const double *lo = unit->lo;
#pragma omp simd
    for (int hour = 1; hour < hours; hour++) {
        double change = on[hour] * mw[hour] - on[hour - 1] * mw[hour - 1];
        double start = on[hour] * (1 - on[hour - 1]);
        double stop = on[hour - 1] * (1 - on[hour]);
        excess->rise.at[hour] = change - ramps.rise_mw * (on[hour] - start) -
                                ramps.startup_mw * start + lo[hour - 1] * stop;
        excess->fall.at[hour] = -change - ramps.fall_mw * (on[hour] - start) + lo[hour] * start -
                                ramps.shutdown_mw * stop;
    }
    excess->rise.at[0] = 0;
    excess->fall.at[0] = 0;
    for (int hour = hours; hour < WEEK_HOURS; hour++) {
        excess->rise.at[hour] = 0;
        excess->fall.at[hour] = 0;
    }
}

void own_constraints_excess(const struct model *model, const struct unit *unit,
                            const struct trajectory *trajectory, struct own_constraints *excess)
{
    if (unit->ramped) {
        ramp_excess(unit, model->hours, trajectory, excess);
    }
    for (int index = 0; index < PERIODS && unit->has_energy_limit; index++) {
        struct limit_period period = unit_period(unit, model->calendar, index);
        bool has_take = period.limits->min_mwh > 0;
        bool has_most = isfinite(period.limits->max_mwh);
        double mwh = 0;
        double hours = 0;
        for (int hour = period.first; hour < period.end && (has_take || has_most); hour++) {
            mwh += trajectory->on.at[hour] * trajectory->mw.at[hour];
            hours += trajectory->on.at[hour];
        }
        excess->energy[MINIMUM_TAKE][index] =
            has_take && hours > 0 ? period.limits->min_mwh - mwh : 0;
        excess->energy[MAXIMUM_ENERGY][index] =
            has_most && hours > 0 ? mwh - period.limits->max_mwh : 0;
    }
}
