#include "solver/unit/run_costs.h"

VECTORISED void run_costs_sum(struct run_costs *runs, const struct unit *unit,
                              const struct commitment_costs *costs, int hours)
{
    runs->unit = unit;
    runs->costs = costs;
    runs->hours = hours;
    double sum = 0;
    double extra = 0;
    for (int hour = 0; hour < hours; hour++) {
        runs->before[hour] = sum;
        runs->initial[hour] = sum + extra;
        sum += unit->available[hour] ? costs->on.at[hour] : 0;
        extra += hour < unit->initial_steps ? costs->initial.at[hour] : 0;
    }
    runs->before[hours] = sum;
    runs->initial[hours] = sum + extra;
    for (int hour = 0; hour < hours; hour++) {
        runs->startup[hour] = costs->start.at[hour];
        runs->shutdown[hour] = costs->stop.at[hour];
    }
    runs->shutdown[hours] = 0;
    for (int step = 0; step < unit->startup.steps; step++) {
        for (int hour = 0; hour < hours - step; hour++) {
            runs->startup[hour] += costs->startup[step].at[hour + step];
        }
    }
    for (int step = 0; step < unit->shutdown.steps; step++) {
        for (int end = step + 1; end < hours; end++) {
            runs->shutdown[end] += costs->shutdown[step].at[end - 1 - step];
        }
    }
}
