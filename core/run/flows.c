#include "core/run/flows.h"

#include <string.h>

/* Adds up what the resources put in and take out at each point in the hour. */
static void inject(double *injection_mw, const struct problem *problem,
                   const struct schedule *schedule, int hour)
{
    const struct week *week = problem->week;
    for (int index = 0; index < week->resource_count; index++) {
        const struct resource *resource = &week->resources[index];
        int from = week->sources[resource->source].point;
        int to = week->participants[resource->participant].sink;
        if (problem->lineup[index] != LINEUP_OUT && from != NONE && to != NONE) {
            injection_mw[from] += schedule->resources[index].mw[hour];
            injection_mw[to] -= schedule->resources[index].mw[hour];
        }
    }
}

static void add_scaled(double *restrict sum, const double *restrict factor, double mw, size_t count)
{
#pragma omp simd
    for (size_t at = 0; at < count; at++) {
        sum[at] += mw * factor[at];
    }
}

void flows_in_hour(double *flow_mw, const double *factor, int count, const struct problem *problem,
                   const struct schedule *schedule, int hour)
{
    size_t lines = (size_t)count;
    size_t points = (size_t)problem->network->point_count;
    double *injection_mw = NEW(double, points);
    memset(flow_mw, 0, lines * sizeof(double));
    inject(injection_mw, problem, schedule, hour);
    for (size_t point = 0; point < points; point++) {
        if (injection_mw[point] != 0) {
            add_scaled(flow_mw, factor + point * lines, injection_mw[point], lines);
        }
    }
    free(injection_mw);
}

struct series *flows_of(const struct problem *problem, const struct schedule *schedule)
{
    const struct network *network = problem->network;
    struct series *flow_mw = NEW(struct series, problem->week->flowgate_count);
    int flowgates = network->flowgate_count;
    if (network->set_count == 0 || flowgates == 0) {
        return flow_mw;
    }
    double *sum_mw = NEW(double, flowgates);
    for (int hour = 0; hour < problem->week->calendar.hours; hour++) {
        flows_in_hour(sum_mw, network->sets[network->set_of_hour[hour]].factor, flowgates, problem,
                      schedule, hour);
        for (int flowgate = 0; flowgate < flowgates; flowgate++) {
            flow_mw[flowgate].at[hour] = network->fixed_mw[flowgate].at[hour] + sum_mw[flowgate];
        }
    }
    free(sum_mw);
    return flow_mw;
}
