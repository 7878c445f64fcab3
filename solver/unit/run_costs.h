/* The cost of any run of hours on, from running sums. */
#ifndef SOLVER_UNIT_RUN_COSTS_H
#define SOLVER_UNIT_RUN_COSTS_H

#include "solver/unit/commitment_costs.h"

struct run_costs {
    const struct unit *unit;
    const struct commitment_costs *costs;
    int hours;
    double before[WEEK_HOURS + 1];   /* the cost of being on in every earlier hour */
    double initial[WEEK_HOURS + 1];  /* likewise, as the run from before the week */
    double startup[WEEK_HOURS + 1];  /* the extras of a start in that hour */
    double shutdown[WEEK_HOURS + 1]; /* and of a stop, by the first hour off */
};

void run_costs_sum(struct run_costs *runs, const struct unit *unit,
                   const struct commitment_costs *costs, int hours);

/* The run from a start to before `end`, without the start cost. */
INLINED double run_cost(const struct run_costs *runs, int start, int end)
{
    const struct unit *unit = runs->unit;
    const struct commitment_costs *costs = runs->costs;
    double cost = runs->before[end] - runs->before[start];
    if (end == runs->hours || end - start >= unit->startup.steps + unit->shutdown.steps) {
        return cost + runs->startup[start] + runs->shutdown[end];
    }
    for (int hour = start; hour < end; hour++) {
        int after = hour - start;
        int ahead = end - 1 - hour;
        cost += greater(after < unit->startup.steps ? costs->startup[after].at[hour] : 0,
                        ahead < unit->shutdown.steps ? costs->shutdown[ahead].at[hour] : 0);
    }
    return cost + costs->start.at[start] + costs->stop.at[end];
}

/* The run from before the week to before `end`. */
INLINED double initial_run_cost(const struct run_costs *runs, int end)
{
    const struct unit *unit = runs->unit;
    double cost = runs->initial[end] + runs->shutdown[end];
    int first = end > unit->shutdown.steps ? end - unit->shutdown.steps : 0;
    for (int hour = first; hour < end && hour < unit->initial_steps && end < runs->hours; hour++) {
        cost -=
            lesser(runs->costs->initial.at[hour], runs->costs->shutdown[end - 1 - hour].at[hour]);
    }
    return cost;
}

#endif
