#include "solver/network/scan/causes.h"

#include "solver/network/points.h"

/* The finding as a flowgate. It reads 0 if that cannot be built. */
static void build_sum(struct lodf *lodf, const struct grid *grid, const struct element_index *index,
                      const struct scan *scan, const struct overload *overload)
{
    int lines[] = {overload->line, overload->outage};
    struct located_element located[COUNT_OF(lines)];
    struct error ignored;
    int count = 0;
    for (; count < COUNT_OF(lines) && lines[count] != NONE; count++) {
        const struct line_name *name = &scan->lines[lines[count]].name;
        struct element element = {NONE, count > 0, name->from_bus, name->to_bus, name->circuit};
        if (element_locate(index, &element, &located[count], &ignored) != STATUS_OK) {
            return;
        }
    }
    lodf_build(lodf, grid, located, count, &ignored);
}

static void blame(struct scan *scan, struct topology *topology, const int *findings, int count)
{
    const struct week *week = &scan->cycle->study->week;
    const struct savecase *savecase = topology->grid.savecase;
    struct element_index index;
    element_index_build(&index, savecase);
    struct case_report report = {.week = week};
    topology->flowgate_count = count;
    topology->lodfs = NEW(struct lodf, count);
    for (int at = 0; at < count; at++) {
        const struct overload *overload = &scan->findings[findings[at]].overload;
        build_sum(&topology->lodfs[at], &topology->grid, &index, scan, overload);
        report.hours.at[overload->worsened.hour] = true;
    }
    struct factor_set set;
    int *island_of = NEW(int, week->point_count);
    points_find_factors(&set, island_of, topology, savecase, &report);
    double *factor = NEW(double, week->point_count);
    for (int at = 0; at < count; at++) {
        for (int point = 0; point < week->point_count; point++) {
            factor[point] = set.factor[(size_t)point * (size_t)count + (size_t)at];
        }
        scan_blame(scan, &scan->findings[findings[at]], factor);
    }
    struct findings repeated = {0};
    case_report_finish(&report, &repeated);
    findings_free(&repeated);
    free(factor);
    free(island_of);
    free(set.factor);
    free(set.islanded);
    element_index_free(&index);
}

void causes_find(struct scan *scan, const struct savecase *savecase, int file)
{
    const struct week *week = &scan->cycle->study->week;
    int *findings = NEW(int, scan->finding_count);
    int count = 0;
    for (int at = 0; at < scan->finding_count; at++) {
        if (week->case_of_hour[scan->findings[at].overload.worsened.hour] == file) {
            findings[count++] = at;
        }
    }
    if (count > 0) {
        struct topology topology = {0};
        struct error ignored;
        if (grid_start(&topology.grid, savecase, &ignored) == STATUS_OK) {
            blame(scan, &topology, findings, count);
        }
        topology_free(&topology);
    }
    free(findings);
}
