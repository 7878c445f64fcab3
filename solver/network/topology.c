#include "solver/network/topology.h"

#include <string.h>

static bool same_branch(const struct branch *left, const struct branch *right)
{
    return left->from == right->from && left->to == right->to &&
           left->in_service == right->in_service && left->susceptance == right->susceptance &&
           left->shift_radians == right->shift_radians &&
           memcmp(left->circuit, right->circuit, CIRCUIT_SIZE) == 0;
}

bool topology_same(const struct savecase *left, const struct savecase *right)
{
    bool same = left->bus_count == right->bus_count && left->branch_count == right->branch_count &&
                left->base_mva == right->base_mva &&
                left->sectioned_line_count == right->sectioned_line_count;
    for (int at = 0; same && at < left->sectioned_line_count; at++) {
        same = memcmp(&left->sectioned_lines[at], &right->sectioned_lines[at],
                      sizeof(struct sectioned_line)) == 0;
    }
    for (int at = 0; same && at < left->branch_count; at++) {
        same = same_branch(&left->branches[at], &right->branches[at]);
    }
    for (int at = 0; same && at < left->bus_count; at++) {
        same = left->buses[at].number == right->buses[at].number;
    }
    return same;
}

static void gauge_flowgate(struct lodf *lodf, const struct grid *grid,
                           const struct element_index *index, const struct flowgate *flowgate,
                           struct case_report *report)
{
    const struct sheet *sheet = &report->week->submission->sheets[TABLE_FLOWGATES];
    struct located_element *located = NEW(struct located_element, flowgate->element_count);
    struct error error;
    bool whole = flowgate->element_count > 0;
    for (int at = 0; at < flowgate->element_count; at++) {
        const struct element *element = &flowgate->elements[at];
        if (sheet->rows[element->row].damaged) {
            whole = false;
        } else if (element_locate(index, element, &located[at], &error) != STATUS_OK) {
            case_report_add(report, SEVERITY_ERROR, sheet_place(sheet, element->row, NULL),
                            "flowgate %s: the savecase %s", flowgate->name, error.message);
            whole = false;
        }
    }
    if (whole) {
        struct place place = sheet_place(sheet, flowgate->elements[0].row, NULL);
        if (lodf_build(lodf, grid, located, flowgate->element_count, &error) != STATUS_OK) {
            case_report_add(report, SEVERITY_ERROR, place, "flowgate %s: %s", flowgate->name,
                            error.message);
        } else if (lodf->islanded) {
            case_report_add(report, SEVERITY_WARNING, place,
                            "flowgate %s: its contingency splits the network into islands, so it "
                            "is not enforced",
                            flowgate->name);
        }
    }
    free(located);
}

/* A shift acts as an injection at one end of its branch and a load at the other. */
static void find_shift_flows(struct topology *topology)
{
    const struct savecase *savecase = topology->grid.savecase;
    double *injection_mw = NEW(double, savecase->bus_count);
    for (int at = 0; at < savecase->branch_count; at++) {
        const struct branch *branch = &savecase->branches[at];
        if (branch->in_service) {
            double mw = branch->susceptance * branch->shift_radians * savecase->base_mva;
            injection_mw[branch->from] += mw;
            injection_mw[branch->to] -= mw;
        }
    }
    topology->shift_mw = NEW(double, topology->flowgate_count);
    topology_flows(topology, injection_mw, topology->shift_mw);
    for (int at = 0; at < topology->flowgate_count; at++) {
        topology->shift_mw[at] += topology->lodfs[at].shift_mw;
    }
    free(injection_mw);
}

void topology_add_flowgates(struct topology *topology, struct case_report *report)
{
    const struct week *week = report->week;
    struct element_index index;
    element_index_build(&index, topology->grid.savecase);
    topology->flowgate_count = week->flowgate_count;
    topology->lodfs = NEW(struct lodf, week->flowgate_count);
    for (int at = 0; at < week->flowgate_count; at++) {
        gauge_flowgate(&topology->lodfs[at], &topology->grid, &index, &week->flowgates[at], report);
    }
    element_index_free(&index);
    find_shift_flows(topology);
}

void topology_add_branches(struct topology *topology)
{
    topology->flowgate_count = topology->grid.savecase->branch_count;
    topology->lodfs = NEW(struct lodf, topology->flowgate_count);
    for (int at = 0; at < topology->flowgate_count; at++) {
        struct error impossible;
        lodf_build(&topology->lodfs[at], &topology->grid,
                   &(struct located_element){.branch = at, .direction = 1}, 1, &impossible);
    }
    find_shift_flows(topology);
}

void topology_flows(const struct topology *topology, double *injection_mw, double *flow_mw)
{
    grid_solve(&topology->grid, injection_mw);
    for (int at = 0; at < topology->flowgate_count; at++) {
        flow_mw[at] = lodf_flow(&topology->lodfs[at], injection_mw);
    }
}

void topology_free(struct topology *topology)
{
    for (int at = 0; at < topology->flowgate_count; at++) {
        lodf_free(&topology->lodfs[at]);
    }
    free(topology->lodfs);
    free(topology->shift_mw);
    grid_free(&topology->grid);
    *topology = (struct topology){0};
}
