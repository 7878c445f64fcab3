#include "solver/unit/steady_week.h"

#include <math.h>

/* The most that a start and a stop could earn, as amounts of 0 or more. */
struct rebates {
    double start;
    double stop;
};

static struct rebates rebates_of(const struct commitment_costs *costs, int hours)
{
    struct rebates most = {0};
    for (int hour = 0; hour < hours; hour++) {
        most.start = greater(most.start, -costs->start.at[hour]);
        most.stop = greater(most.stop, -costs->stop.at[hour]);
    }
    return most;
}

bool steady_week_off(const struct unit *unit, const struct commitment_costs *costs, int hours)
{
    if (unit->resource->initial_hours > 0 || unit->after_must[hours] > 0 ||
        unit->has_energy_limit) {
        return false;
    }
    double gain = 0; /* of the best run that ends in this hour */
    double most = 0;
    for (int hour = 0; hour < hours; hour++) {
        gain = unit->available[hour] ? greater(0, gain - costs->on.at[hour]) : 0;
        most = greater(most, gain);
        if (most > unit->tiers[0].cost) {
            return false;
        }
    }
    struct rebates rebates = rebates_of(costs, hours);
    return most + rebates.start + rebates.stop <= unit->tiers[0].cost;
}

bool steady_week_on(const struct run_costs *runs)
{
    const struct unit *unit = runs->unit;
    int hours = runs->hours;
    if (!unit->initial_may_end[hours]) {
        return false;
    }
    double least = INFINITY; /* of the sums before each earlier hour */
    double most = 0;         /* that a stretch off could save */
    for (int hour = 0; hour < hours; hour++) {
        least = lesser(least, runs->before[hour]);
        most = greater(most, runs->before[hour + 1] - least);
    }
    struct rebates rebates = rebates_of(runs->costs, hours);
    double beside = runs->initial[hours] - runs->before[hours] + rebates.stop;
    /* A stretch off that reaches the week's end needs no start. */
    return runs->before[hours] - least + beside < 0 &&
           most + beside + rebates.start <= unit->tiers[0].cost;
}
