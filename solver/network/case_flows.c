#include "solver/network/case_flows.h"

#include "solver/network/dc_flows.h"
#include "solver/network/external.h"
#include "solver/network/points.h"

struct factor_set case_flows_add(struct series *fixed_mw, const struct topology *topology,
                                 const struct savecase *savecases, int index,
                                 const struct paths *paths, struct case_report *report)
{
    const struct week *week = report->week;
    const struct savecase *savecase = &savecases[index];
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        report->hours.at[hour] = week->case_of_hour[hour] == index;
    }
    struct factor_set set;
    int *island_of = NEW(int, week->point_count);
    points_find_factors(&set, island_of, topology, savecase, report);
    points_check_paths(island_of, report);
    external_add_flows(fixed_mw, topology, savecase, report);
    paths_add_flows(fixed_mw, topology->flowgate_count, paths, &set, island_of, report);
    if (week->dc_lines && savecase->dc_line_count > 0) {
        dc_flows_add(fixed_mw, topology, savecase, paths, report);
    }
    free(island_of);
    return set;
}
