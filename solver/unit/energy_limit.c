#include "solver/unit/energy_limit.h"

#include <math.h>

/* A price is looked for by halving, on a scale that is logarithmic on either side of the old price
 * down to the finest step ($/MWh). The last two trials are then joined by a straight line. */
enum {
    HALVINGS = 8
};
#define FINEST_STEP 1e-3

struct multiplier_trial {
    double place; /* on that scale */
    double price;
    double excess_mwh; /* NAN until it has been tried */
};

struct bracket {
    double old_price;
    struct multiplier_trial low; /* the limit is exceeded here, and kept at `high` */
    struct multiplier_trial high;
};

static struct bracket bracket_of(double old_price, double cap)
{
    return (struct bracket){old_price,
                            {asinh(-old_price / FINEST_STEP), 0, NAN},
                            {asinh((cap - old_price) / FINEST_STEP), cap, NAN}};
}

static struct multiplier_trial bracket_middle(const struct bracket *bracket)
{
    double place = (bracket->low.place + bracket->high.place) / 2;
    return (struct multiplier_trial){place, bracket->old_price + FINEST_STEP * sinh(place), NAN};
}

static void bracket_halve(struct bracket *bracket, struct multiplier_trial middle,
                          double excess_mwh)
{
    middle.excess_mwh = excess_mwh;
    *(excess_mwh > 0 ? &bracket->low : &bracket->high) = middle;
}

static double bracket_answer(const struct bracket *bracket)
{
    struct multiplier_trial low = bracket->low;
    struct multiplier_trial high = bracket->high;
    if (isnan(low.excess_mwh) || isnan(high.excess_mwh)) {
        return isnan(low.excess_mwh) ? low.price : high.price;
    }
    return low.price +
           (high.price - low.price) * low.excess_mwh / (low.excess_mwh - high.excess_mwh);
}

struct energy_limiting {
    const struct calendar *calendar;
    const struct unit *unit;
    struct curve *curve;
    const struct hourly *centre;
    struct trajectory *trajectory;
    double cap;
    double charged[WEEK_DAYS]; /* in the curve's slope, for the day and the week together */
    double mwh[WEEK_DAYS];
};

VECTORISED static void count_energy(struct energy_limiting *limiting)
{
    const struct calendar *calendar = limiting->calendar;
    const struct trajectory *trajectory = limiting->trajectory;
    for (int day = 0; day < calendar->days; day++) {
        double mwh = 0;
        for (int hour = calendar->day_start[day]; hour < calendar->day_start[day + 1]; hour++) {
            mwh += trajectory->on.at[hour] * trajectory->mw.at[hour];
        }
        limiting->mwh[day] = mwh;
    }
}

VECTORISED static void try_prices(struct energy_limiting *limiting, const double *prices)
{
    const struct calendar *calendar = limiting->calendar;
    for (int day = 0; day < calendar->days; day++) {
        double more = prices[day] + prices[WHOLE_WEEK] - limiting->charged[day];
        limiting->charged[day] += more;
        for (int hour = calendar->day_start[day]; hour < calendar->day_start[day + 1]; hour++) {
            limiting->curve->slope.at[hour] += more;
        }
    }
    limiting->trajectory->mw = *limiting->centre;
    curve_minimise(limiting->curve, limiting->unit, limiting->trajectory->mw.at);
    count_energy(limiting);
}

/* A day that is over its own limit will be priced down to it, so it counts as no more. */
static double week_excess_mwh(const struct energy_limiting *limiting)
{
    const struct resource *resource = limiting->unit->resource;
    double mwh = 0;
    for (int day = 0; day < limiting->calendar->days; day++) {
        mwh += lesser(limiting->mwh[day], resource->daily.max_mwh);
    }
    return mwh - resource->weekly.max_mwh;
}

static void price_week(struct energy_limiting *limiting, double *prices)
{
    struct bracket bracket = bracket_of(prices[WHOLE_WEEK], limiting->cap);
    double tried[PERIODS] = {0};
    for (int halving = 0; halving < HALVINGS; halving++) {
        struct multiplier_trial middle = bracket_middle(&bracket);
        tried[WHOLE_WEEK] = middle.price;
        try_prices(limiting, tried);
        bracket_halve(&bracket, middle, week_excess_mwh(limiting));
    }
    prices[WHOLE_WEEK] = bracket_answer(&bracket);
}

/* Given the week's price the days are apart, so one trial serves them all. */
static void price_days(struct energy_limiting *limiting, double *prices)
{
    int days = limiting->calendar->days;
    struct bracket brackets[WEEK_DAYS];
    for (int day = 0; day < days; day++) {
        brackets[day] = bracket_of(prices[day], limiting->cap);
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
        struct multiplier_trial middles[WEEK_DAYS];
        for (int day = 0; day < days; day++) {
            middles[day] = bracket_middle(&brackets[day]);
            prices[day] = middles[day].price;
        }
        try_prices(limiting, prices);
        for (int day = 0; day < days; day++) {
            bracket_halve(&brackets[day], middles[day],
                          limiting->mwh[day] - limiting->unit->resource->daily.max_mwh);
        }
    }
    for (int day = 0; day < days; day++) {
        prices[day] = bracket_answer(&brackets[day]);
    }
}

void energy_limit_keep(const struct model *model, const struct unit *unit, struct curve *curve,
                       const struct hourly *centre, double *prices, struct trajectory *trajectory)
{
    const struct resource *resource = unit->resource;
    struct energy_limiting limiting = {
        .calendar = model->calendar,
        .unit = unit,
        .curve = curve,
        .centre = centre,
        .trajectory = trajectory,
        .cap = model->problem->week->penalty[CONSTRAINT_PLANT_GENERATION],
    };
    count_energy(&limiting);
    bool binds = week_excess_mwh(&limiting) > 0;
    for (int day = 0; day < model->calendar->days; day++) {
        limiting.charged[day] = prices[day] + prices[WHOLE_WEEK];
        binds |= limiting.charged[day] > 0 || limiting.mwh[day] > resource->daily.max_mwh;
    }
    if (!binds) {
        return;
    }
    if (isfinite(resource->weekly.max_mwh)) {
        price_week(&limiting, prices);
    }
    if (isfinite(resource->daily.max_mwh)) {
        price_days(&limiting, prices);
    }
    try_prices(&limiting, prices);
}
