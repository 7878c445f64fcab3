#include "solver/network/dc_flows.h"

static bool holds_bus(const struct point *point, const struct bus *bus)
{
    for (int at = 0; at < point->part_count; at++) {
        const struct point_part *part = &point->parts[at];
        if (part->area == NONE ? part->bus == bus->number : part->area == bus->area) {
            return true;
        }
    }
    return false;
}

static void report_twins(const struct savecase *savecase, const struct dc_line *line,
                         const struct paths *paths, struct case_report *report)
{
    const struct week *week = report->week;
    const struct bus *from = &savecase->buses[line->from];
    const struct bus *to = &savecase->buses[line->to];
    for (int at = 0; at < paths->count; at++) {
        const struct path *path = &paths->items[at];
        const struct point *source = &week->points[path->source];
        const struct point *sink = &week->points[path->sink];
        bool same_ends = (holds_bus(source, from) && holds_bus(sink, to)) ||
                         (holds_bus(source, to) && holds_bus(sink, from));
        if (same_ends && path_in_hours(path, &report->hours)) {
            case_report_add(report, SEVERITY_WARNING, path_place(path, week, "source"),
                            "reservation %s has the same ends as DC line %s, so it may count that "
                            "line's MW a second time; if it does, remove it or set dc_lines to no",
                            path->reservation->assignment_ref, line->name);
        }
    }
}

void dc_flows_add(struct series *fixed_mw, const struct topology *topology,
                  const struct savecase *savecase, const struct paths *paths,
                  struct case_report *report)
{
    const struct submission *submission = report->week->submission;
    const int *island_of = topology->grid.islands.reference_of;
    double *injection_mw = NEW(double, savecase->bus_count);
    double *flow_mw = NEW(double, topology->flowgate_count);
    for (int at = 0; at < savecase->dc_line_count; at++) {
        const struct dc_line *line = &savecase->dc_lines[at];
        if (island_of[line->from] != island_of[line->to]) {
            case_report_add(report, SEVERITY_WARNING,
                            (struct place){.file = submission->sheets[TABLE_CASES].file},
                            "DC line %s is left out of the fixed flow: its ends are on different "
                            "islands; enter its MW as a reservation from or to its converter",
                            line->name);
            continue;
        }
        injection_mw[line->from] -= line->mw;
        injection_mw[line->to] += line->mw;
        report_twins(savecase, line, paths, report);
    }
    topology_flows(topology, injection_mw, flow_mw);
    for (int flowgate = 0; flowgate < topology->flowgate_count; flowgate++) {
        for (int hour = 0; hour < WEEK_HOURS; hour++) {
            fixed_mw[flowgate].at[hour] += report->hours.at[hour] ? flow_mw[flowgate] : 0;
        }
    }
    free(injection_mw);
    free(flow_mw);
}
