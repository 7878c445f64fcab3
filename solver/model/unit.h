/* A resource that the solver is free to schedule, with its own rules worked out in advance. */
#ifndef SOLVER_MODEL_UNIT_H
#define SOLVER_MODEL_UNIT_H

#include "core/run/problem.h"
#include "solver/model/hourly.h"

enum {
    MAX_STEPS = 8, /* hours of a start's or a stop's ramp that are charged to it */
    MAX_TIERS = 3, /* hot, warm and cold */
    WHOLE_WEEK = WEEK_DAYS,
    PERIODS = WEEK_DAYS + 1, /* the days, then the week */
};

/* What a unit gives to a row: min(limit, offset + slope * mw) when on, and `off` when off. */
struct term {
    int row;
    bool kinked; /* the limit can bind; the slope is then 1 or -1 */
    const double *limit;
    const double *offset;
    const double *slope;
    const double *off;

    /* For so many hours from a start the unit is young: its minimum up time keeps it from
     * de-committing, and it gives less, by this limit and offset. */
    int young_hours;
    const double *young_limit;
    const double *young_offset;
};

/* The term of a young unit. */
INLINED struct term term_young(const struct term *term)
{
    struct term young = *term;
    young.limit = term->young_limit;
    young.offset = term->young_offset;
    young.kinked = true;
    return young;
}

INLINED double term_on(const struct term *term, int hour, double mw)
{
    return lesser(term->limit[hour], term->offset[hour] + term->slope[hour] * mw);
}

/* What a unit withholds from the row by being young. It is least at the least output. */
INLINED double term_youth_loss(const struct term *term, int hour, double mw)
{
    struct term young = term_young(term);
    return term_on(term, hour, mw) - term_on(&young, hour, mw);
}

/* A kinked term is flat on one side of this output. */
INLINED double term_kink_mw(const struct term *term, int hour)
{
    return (term->limit[hour] - term->offset[hour]) * term->slope[hour];
}

/* `on` may be a fraction. */
INLINED double term_supply(const struct term *term, int hour, double on, double mw)
{
    return on * term_on(term, hour, mw) + (1 - on) * term->off[hour];
}

/* Where the heat rate steps up. */
struct heat_step {
    double mw;
    double rise;
};

/* The cost of a start after fewer than `below_hours` off. The last tier has no such limit. */
struct start_tier {
    int below_hours;
    double cost;
};

/* The most output in each of the first hours of a run, or of the last, counted from that end. */
struct ramp_profile {
    double cap_mw[MAX_STEPS];
    int steps;
};

struct unit {
    const struct resource *resource;
    int index; /* of the resource in the week */
    int source_point;
    int sink_point;

    uint32_t blocks;  /* in which it is ever available */
    const double *lo; /* both are 0 in an hour in which it is not */
    const double *hi;
    const double *fuel_price;
    bool available[WEEK_HOURS];
    double size_mw; /* its highest hi */

    /* Above pmin, heat is base_heat + base_rate * mw, plus each step's rise times the MW past it.
     */
    double base_heat;
    double base_rate;
    struct heat_step *heat_steps;
    int heat_step_count;

    struct start_tier tiers[MAX_TIERS];
    int tier_count;

    double rise_mw; /* in an hour; VAST for no limit */
    double fall_mw;
    bool ramped; /* one of the two can bind */
    struct ramp_profile startup;
    struct ramp_profile shutdown;
    const double *initial_lo; /* the range while the run from before the week goes on, */
    const double *initial_hi;
    int initial_steps; /* which is narrower in no more than this many hours */

    /* A run is the hours from a start to before an end. Some output fits it exactly if it ends by
     * last_end[start] and starts from first_start[end]. Ending with the week is no stop. */
    uint8_t last_end[WEEK_HOURS];
    uint8_t first_start[WEEK_HOURS + 1];
    bool initial_may_end[WEEK_HOURS + 1];
    bool regular; /* those two say no more than availability and each end's own hour do */
    uint8_t after_must[WEEK_HOURS + 1]; /* one past the last must-run hour before this, or 0 */

    bool has_energy_limit;
    bool has_take;
    bool energy_limited; /* it has a maximum energy, and can keep it by output alone, however long
                            on */

    struct term *terms; /* in every row but the flowgates' */
    int term_count;
};

void unit_build(struct unit *unit, const struct problem *problem, int resource,
                struct hourly_cache *cache);
void unit_free(struct unit *unit);

/* Dollars for each further MWh at that output. */
double unit_marginal_cost(const struct unit *unit, int hour, double mw);

/* The term as it stands in one hour under the states `on`. */
struct term term_in_hour(const struct term *term, const struct unit *unit, const bool *on,
                         int hour);

/* The same for every hour. The result may point into `scratch`. */
struct term_scratch {
    struct hourly limit;
    struct hourly offset;
};

struct term term_in_week(const struct term *term, const struct unit *unit, const bool *on,
                         struct term_scratch *scratch);

/* The hours and limits of one of the PERIODS. A day past the week's end has no hours. */
struct limit_period {
    int first;
    int end;
    const struct period_limits *limits;
};

struct limit_period unit_period(const struct unit *unit, const struct calendar *calendar,
                                int period);

/* Moves `mw` as little as it can in each hour to meet the ranges and ramps of the states `on`, and
 * zeroes it where off. Returns NONE, or an hour in which no output fits. */
int unit_fit_output(const struct unit *unit, int hours, const bool *on, double *mw);

/* The range of an hour on, narrowed by a start, a stop or the output before the week. */
struct range {
    double lo;
    double hi;
};

struct range unit_range(const struct unit *unit, int hours, const bool *on, int hour);

#endif
