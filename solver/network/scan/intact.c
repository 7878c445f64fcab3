#include "solver/network/scan/intact.h"

#include <math.h>

#include "core/run/flows.h"
#include "solver/network/case_flows.h"

static void read_hour(struct intact_flows *flows, const struct cycle *cycle, int slot,
                      const struct factor_set *set, const struct series *fixed_mw, int branch_count)
{
    int hour = flows->hours[slot];
    double *sum_mw = NEW(double, branch_count);
    for (int run = 0; run < RUN_COUNT; run++) {
        const struct run *result = &cycle->runs[run];
        if (!result->done) {
            continue;
        }
        flows_in_hour(sum_mw, set->factor, branch_count, &result->problem,
                      &result->solution.schedule, hour);
        double *readings = &flows->flow_mw[run * flows->hour_count + slot];
        for (int branch = 0; branch < branch_count; branch++) {
            readings[(size_t)branch * (size_t)flows->reading_count] =
                fixed_mw[branch].at[hour] + sum_mw[branch];
        }
    }
    free(sum_mw);
}

static void find_ranges(struct intact_flows *flows, int branch_count)
{
    flows->lowest_mw = NEW(double, branch_count);
    flows->highest_mw = NEW(double, branch_count);
    for (int branch = 0; branch < branch_count; branch++) {
        const double *readings = intact_flows_of(flows, branch);
        flows->lowest_mw[branch] = flows->highest_mw[branch] = readings[0];
        for (int at = 1; at < flows->reading_count; at++) {
            flows->lowest_mw[branch] = fmin(flows->lowest_mw[branch], readings[at]);
            flows->highest_mw[branch] = fmax(flows->highest_mw[branch], readings[at]);
        }
    }
}

void intact_flows_find(struct intact_flows *flows, struct topology *topology,
                       const struct cycle *cycle, const struct savecase *savecases,
                       const bool *members)
{
    const struct week *week = &cycle->study->week;
    int branch_count = topology->grid.savecase->branch_count;
    *flows = (struct intact_flows){0};
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        if (members[week->case_of_hour[hour]]) {
            flows->hours[flows->hour_count++] = hour;
        }
    }
    flows->reading_count = RUN_COUNT * flows->hour_count;
    flows->flow_mw = NEW(double, (size_t)branch_count *(size_t)flows->reading_count);
    topology_add_branches(topology);
    /* These were all told when the week's network was built. */
    struct findings repeated = {0};
    struct case_report report = {.week = week};
    struct paths paths;
    paths_list(&paths, week, &cycle->study->validation, &repeated);
    struct series *fixed_mw = NEW(struct series, branch_count);
    for (int index = 0; index < week->submission->case_file_count; index++) {
        if (!members[index]) {
            continue;
        }
        struct factor_set set =
            case_flows_add(fixed_mw, topology, savecases, index, &paths, &report);
        for (int slot = 0; slot < flows->hour_count; slot++) {
            if (week->case_of_hour[flows->hours[slot]] == index) {
                read_hour(flows, cycle, slot, &set, fixed_mw, branch_count);
            }
        }
        free(set.factor);
        free(set.islanded);
    }
    find_ranges(flows, branch_count);
    free(fixed_mw);
    paths_free(&paths);
    case_report_finish(&report, &repeated);
    findings_free(&repeated);
}

const double *intact_flows_of(const struct intact_flows *flows, int branch)
{
    return &flows->flow_mw[(size_t)branch * (size_t)flows->reading_count];
}

void intact_flows_free(struct intact_flows *flows)
{
    free(flows->flow_mw);
    free(flows->lowest_mw);
    free(flows->highest_mw);
    *flows = (struct intact_flows){0};
}
