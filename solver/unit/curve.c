#include "solver/unit/curve.h"

#include <assert.h>

/* Small enough to move no result, and it spares a division by 0. */
#define LEAST_CURVATURE 1e-14

VECTORISED void curve_start(struct curve *curve, const struct unit *unit)
{
    int most_kinks = unit->heat_step_count + unit->term_count;
    if (curve->kinks == NULL || most_kinks > curve->kink_capacity) {
        free(curve->kinks);
        curve->kinks = NEW_ALIGNED(struct kink, most_kinks);
        curve->kink_capacity = most_kinks;
    }
    const double *fuel = unit->fuel_price;
    double no_load_cost = unit->resource->no_load_cost;
    double energy_price = unit->resource->energy_price;
    double base_heat = unit->base_heat;
    double base_rate = unit->base_rate;
    EACH_HOUR (hour, unit->blocks) {
        curve->base.at[hour] = no_load_cost + fuel[hour] * base_heat;
        curve->slope.at[hour] = energy_price + fuel[hour] * base_rate;
        curve->curvature.at[hour] = LEAST_CURVATURE;
    }
    curve->kink_count = unit->heat_step_count;
    for (int at = 0; at < unit->heat_step_count; at++) {
        struct heat_step step = unit->heat_steps[at];
        struct kink *kink = &curve->kinks[at];
        EACH_HOUR (hour, unit->blocks) {
            kink->mw.at[hour] = step.mw;
            kink->rise.at[hour] = fuel[hour] * step.rise;
        }
    }
}

VECTORISED struct kink *curve_add_kink(struct curve *curve)
{
    assert(curve->kink_count < curve->kink_capacity);
    struct kink *kink = &curve->kinks[curve->kink_count++];
#pragma omp simd
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        kink->mw.at[hour] = VAST;
        kink->rise.at[hour] = 0;
    }
    return kink;
}

VECTORISED void curve_cost(const struct curve *curve, const struct unit *unit, int kink_count,
                           const double *base, const double *slope, const double *mw, double *cost)
{
    EACH_HOUR (hour, unit->blocks) {
        cost[hour] = base[hour] + slope[hour] * mw[hour];
    }
    for (int at = 0; at < kink_count; at++) {
        const struct kink *kink = &curve->kinks[at];
        EACH_HOUR (hour, unit->blocks) {
            cost[hour] += kink->rise.at[hour] * greater(0, mw[hour] - kink->mw.at[hour]);
        }
    }
}

/* Each kink rules out the output above both itself and the point where the slope just past it
 * would turn. The least of these is the minimum, so the kinks need no sorting. */
VECTORISED void curve_minimise(const struct curve *curve, const struct unit *unit, double *mw)
{
    struct hourly reach;
    struct hourly best;
    struct hourly heat_slope;
    struct hourly slope;
    const double *lo = unit->lo;
    const double *hi = unit->hi;
    EACH_HOUR (hour, unit->blocks) {
        reach.at[hour] = 1 / curve->curvature.at[hour];
        best.at[hour] = mw[hour] - curve->slope.at[hour] * reach.at[hour];
        heat_slope.at[hour] = curve->slope.at[hour];
    }
    for (int at = 0; at < curve->kink_count; at++) {
        const struct kink *kink = &curve->kinks[at];
        bool heat_step = at < unit->heat_step_count;
        if (heat_step) {
            EACH_HOUR (hour, unit->blocks) {
                heat_slope.at[hour] += kink->rise.at[hour];
                slope.at[hour] = heat_slope.at[hour];
            }
        } else {
            slope = curve->slope;
        }
        for (int index = heat_step ? unit->heat_step_count : 0; index < curve->kink_count;
             index++) {
            const struct kink *other = &curve->kinks[index];
            EACH_HOUR (hour, unit->blocks) {
                double rise = other->rise.at[hour];
                slope.at[hour] += other->mw.at[hour] <= kink->mw.at[hour] ? rise : 0;
            }
        }
        EACH_HOUR (hour, unit->blocks) {
            double turn = mw[hour] - slope.at[hour] * reach.at[hour];
            best.at[hour] = lesser(best.at[hour], greater(kink->mw.at[hour], turn));
        }
    }
    EACH_HOUR (hour, unit->blocks) {
        mw[hour] = clamp(best.at[hour], lo[hour], hi[hour]);
    }
}

void curve_free(struct curve *curve)
{
    free(curve->kinks);
}
