#include "solver/network/points.h"

#include <string.h>

static const double least_share = 1e-9;

struct spreader {
    const struct savecase *savecase;
    const struct islands *islands;
    struct case_report *report;
    double *share;     /* [bus] */
    double *on_island; /* [bus]: the shares on the island whose reference it is */
};

static bool add_part(const struct spreader *spreader, const struct point *point,
                     const struct point_part *part)
{
    const struct savecase *savecase = spreader->savecase;
    const struct sheet *sheet = &spreader->report->week->submission->sheets[TABLE_POINTS];
    if (sheet->rows[part->row].damaged || (part->bus == NONE && part->area == NONE)) {
        return false;
    }
    bool found = false;
    if (part->area == NONE) {
        int bus = savecase_find_bus(savecase, part->bus);
        found = bus != NONE;
        spreader->share[found ? bus : 0] += found ? part->share : 0;
        if (found && savecase->buses[bus].split) {
            case_report_add(spreader->report, SEVERITY_WARNING,
                            sheet_place(sheet, part->row, "bus"),
                            "point %s: open breakers split bus %d; the point stands on the section "
                            "with load or generation that has most branches",
                            point->name, part->bus);
        }
    }
    for (int bus = 0; part->area != NONE && bus < savecase->bus_count; bus++) {
        if (savecase->buses[bus].area == part->area) {
            spreader->share[bus] += savecase->buses[bus].load_mw;
            found = true;
        }
    }
    if (!found) {
        const char *column = part->area == NONE ? "bus" : "area";
        case_report_add(spreader->report, SEVERITY_ERROR, sheet_place(sheet, part->row, column),
                        "point %s: the savecase has no %s %d", point->name, column,
                        part->area == NONE ? part->bus : part->area);
    }
    return found;
}

/* The island with most of the shares. A bus on its own is chosen only for want of any other. */
static int choose_island(const struct spreader *spreader)
{
    const struct islands *islands = spreader->islands;
    if (islands->count == 1) {
        return islands->largest;
    }
    memset(spreader->on_island, 0, (size_t)spreader->savecase->bus_count * sizeof(double));
    for (int bus = 0; bus < spreader->savecase->bus_count; bus++) {
        bool alone = islands->link_starts[bus] == islands->link_starts[bus + 1];
        spreader->on_island[islands->reference_of[bus]] +=
            spreader->share[bus] * (alone ? least_share : 1);
    }
    int best = islands->largest;
    for (int at = 0; at < islands->count; at++) {
        int island = islands->references[at];
        best = spreader->on_island[island] > spreader->on_island[best] ? island : best;
    }
    return best;
}

/* Leaves one MW spread over the buses, and gives its island, or NONE. */
static int spread(const struct spreader *spreader, const struct point *point)
{
    int bus_count = spreader->savecase->bus_count;
    memset(spreader->share, 0, (size_t)bus_count * sizeof(double));
    bool whole = point->part_count > 0;
    for (int at = 0; at < point->part_count; at++) {
        whole = add_part(spreader, point, &point->parts[at]) && whole;
    }
    if (!whole) {
        return NONE;
    }
    int island = choose_island(spreader);
    int stray = NONE;
    double total = 0;
    for (int bus = 0; bus < bus_count; bus++) {
        if (spreader->share[bus] != 0 && spreader->islands->reference_of[bus] != island) {
            stray = stray == NONE ? bus : stray;
            spreader->share[bus] = 0;
        }
        total += spreader->share[bus];
    }
    struct place place = sheet_place(&spreader->report->week->submission->sheets[TABLE_POINTS],
                                     point->parts[0].row, NULL);
    if (total < least_share) {
        case_report_add(spreader->report, SEVERITY_ERROR, place,
                        "point %s has no share above 0 and no load in service", point->name);
        return NONE;
    }
    if (stray != NONE) {
        case_report_add(
            spreader->report, SEVERITY_WARNING, place,
            "point %s: buses that are cut off from the rest of it, such as %d, are left out",
            point->name, spreader->savecase->buses[stray].number);
    }
    for (int bus = 0; bus < bus_count; bus++) {
        spreader->share[bus] *= 1 / total;
    }
    return island;
}

void points_find_factors(struct factor_set *set, int *island_of, const struct topology *topology,
                         const struct savecase *savecase, struct case_report *report)
{
    const struct week *week = report->week;
    size_t flowgates = (size_t)topology->flowgate_count;
    struct spreader spreader = {savecase, &topology->grid.islands, report,
                                NEW(double, savecase->bus_count), NEW(double, savecase->bus_count)};
    set->factor = NEW(double, (size_t)week->point_count *flowgates);
    set->islanded = NEW(bool, flowgates);
    for (size_t flowgate = 0; flowgate < flowgates; flowgate++) {
        set->islanded[flowgate] = topology->lodfs[flowgate].islanded;
    }
    for (int point = 0; point < week->point_count; point++) {
        island_of[point] = spread(&spreader, &week->points[point]);
        if (island_of[point] != NONE) {
            topology_flows(topology, spreader.share, &set->factor[(size_t)point * flowgates]);
        }
    }
    free(spreader.share);
    free(spreader.on_island);
}

static bool ever_available(const struct resource *resource, const struct case_report *report)
{
    int hour = case_hours_next(&report->hours, 0);
    while (hour != NONE && !resource_available(resource, hour)) {
        hour = case_hours_next(&report->hours, hour + 1);
    }
    return hour != NONE;
}

void points_check_paths(const int *island_of, struct case_report *report)
{
    const struct week *week = report->week;
    for (int at = 0; at < week->resource_count; at++) {
        const struct resource *resource = &week->resources[at];
        if (resource->source == NONE || resource->participant == NONE) {
            continue;
        }
        int source = week->sources[resource->source].point;
        int sink = week->participants[resource->participant].sink;
        if (source == NONE || sink == NONE || island_of[source] == NONE ||
            island_of[sink] == NONE || island_of[source] == island_of[sink] ||
            !ever_available(resource, report)) {
            continue;
        }
        const struct sheet *sheet =
            &week->submission->sheets[resource->is_offer ? TABLE_OFFERS : TABLE_RESOURCES];
        case_report_add(report, SEVERITY_ERROR, sheet_place(sheet, resource->row, "source"),
                        "%s is available, but its source %s is isolated or on another island than "
                        "the sink %s; mend the savecase, or schedule an OUTAGE",
                        resource->name, week->points[source].name, week->points[sink].name);
    }
}
