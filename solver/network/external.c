#include "solver/network/external.h"

#include <math.h>

static const double tolerance_mw = 0.01;

struct area {
    bool present;
    bool home;
    double load_mw; /* these two on the largest island */
    double generation_mw;
    bool scheduled;
    double scale; /* of its generators, in the hour at hand */
};

/* Areas are kept by number. */
struct outside {
    const struct savecase *savecase;
    const struct islands *islands;
    struct case_report *report;
    struct area *areas;
    int area_count;
};

static struct area *find_area(const struct outside *outside, int number)
{
    bool known = number >= 0 && number < outside->area_count && outside->areas[number].present;
    return known ? &outside->areas[number] : NULL;
}

static struct place case_place(const struct outside *outside)
{
    return (struct place){.file = outside->report->week->submission->sheets[TABLE_CASES].file};
}

static void mark_home_areas(const struct outside *outside)
{
    const struct week *week = outside->report->week;
    for (int number = 0; number < outside->area_count; number++) {
        outside->areas[number].home = week->home_area_count == 0;
    }
    for (int at = 0; at < week->home_area_count; at++) {
        struct area *area = find_area(outside, week->home_areas[at]);
        if (area != NULL) {
            area->home = true;
            continue;
        }
        const struct sheet *sheet = &week->submission->sheets[TABLE_WEEK];
        case_report_add(
            outside->report, SEVERITY_ERROR,
            sheet_place(sheet, sheet_find(sheet, "setting", "home_areas"), "home_areas"),
            "the savecase has no area %d", week->home_areas[at]);
    }
}

static void survey_areas(struct outside *outside)
{
    const struct savecase *savecase = outside->savecase;
    for (int bus = 0; bus < savecase->bus_count; bus++) {
        int count = savecase->buses[bus].area + 1;
        outside->area_count = count > outside->area_count ? count : outside->area_count;
    }
    outside->areas = NEW(struct area, outside->area_count);
    for (int bus = 0; bus < savecase->bus_count; bus++) {
        outside->areas[savecase->buses[bus].area].present = true;
    }
    mark_home_areas(outside);
    bool warned = false;
    for (int at = 0; at < savecase->bus_count; at++) {
        const struct bus *bus = &savecase->buses[at];
        struct area *area = &outside->areas[bus->area];
        if (outside->islands->reference_of[at] == outside->islands->largest) {
            area->load_mw += bus->load_mw;
            area->generation_mw += bus->generation_mw;
        } else if (!warned && !area->home && (bus->load_mw != 0 || bus->generation_mw != 0)) {
            case_report_add(outside->report, SEVERITY_WARNING, case_place(outside),
                            "external loads and generators on an island apart from the main "
                            "network, such as at bus %d, are left out of the fixed flow",
                            bus->number);
            warned = true;
        }
    }
}

/* The scale at which generators meet their load and a net export. */
static double find_scale(const struct outside *outside, const struct area *area, double export_mw,
                         struct place place, const char *subject)
{
    double needed_mw = area->load_mw + export_mw;
    if (fabs(area->generation_mw) < tolerance_mw) {
        if (fabs(needed_mw) > tolerance_mw) {
            case_report_add(outside->report, SEVERITY_ERROR, place,
                            "no generation is in service in %s to meet the load and net export",
                            subject);
        }
        return 0;
    }
    if (needed_mw < -tolerance_mw) {
        case_report_add(outside->report, SEVERITY_WARNING, place,
                        "the import into %s is above the load, so generation is scaled below 0",
                        subject);
    }
    return needed_mw / area->generation_mw;
}

/* Returns the sum of their net exports. */
static double scale_scheduled_areas(const struct outside *outside, int hour)
{
    const struct week *week = outside->report->week;
    double total_mw = 0;
    for (int at = 0; at < week->interchange_count; at++) {
        const struct interchange *interchange = &week->interchanges[at];
        struct area *area = find_area(outside, interchange->area);
        struct place place =
            sheet_place(&week->submission->sheets[TABLE_INTERCHANGE], interchange->row, "area");
        double export_mw = interchange->net_export_mw.at[hour];
        if (area == NULL && !isnan(export_mw)) {
            case_report_add(outside->report, SEVERITY_ERROR, place, "the savecase has no area %d",
                            interchange->area);
        } else if (area != NULL && !area->home) {
            area->scheduled = !isnan(export_mw);
            area->scale =
                area->scheduled ? find_scale(outside, area, export_mw, place, "this area") : 0;
            total_mw += area->scheduled ? export_mw : 0;
        }
    }
    return total_mw;
}

static bool flows_freely(const struct area *area)
{
    return area->present && !area->home && !area->scheduled;
}

static void scale_free_areas(const struct outside *outside, double export_mw)
{
    struct area together = {0};
    for (int number = 0; number < outside->area_count; number++) {
        if (flows_freely(&outside->areas[number])) {
            together.present = true;
            together.load_mw += outside->areas[number].load_mw;
            together.generation_mw += outside->areas[number].generation_mw;
        }
    }
    struct place place = {.file =
                              outside->report->week->submission->sheets[TABLE_INTERCHANGE].file};
    if (!together.present && fabs(export_mw) > tolerance_mw) {
        case_report_add(outside->report, SEVERITY_ERROR, place,
                        "the net exports add up to %s MW; with no free-flow area to balance them, "
                        "they must add up to 0",
                        text_grouped(-export_mw, 2).text);
    } else if (together.present) {
        double scale = find_scale(outside, &together, export_mw, place, "the free-flow areas");
        for (int number = 0; number < outside->area_count; number++) {
            struct area *area = &outside->areas[number];
            area->scale = flows_freely(area) ? scale : area->scale;
        }
    }
}

static void inject(const struct outside *outside, double *injection_mw)
{
    for (int at = 0; at < outside->savecase->bus_count; at++) {
        const struct bus *bus = &outside->savecase->buses[at];
        const struct area *area = &outside->areas[bus->area];
        bool counts =
            !area->home && outside->islands->reference_of[at] == outside->islands->largest;
        injection_mw[at] = counts ? area->scale * bus->generation_mw - bus->load_mw : 0;
    }
}

void external_add_flows(struct series *fixed_mw, const struct topology *topology,
                        const struct savecase *savecase, struct case_report *report)
{
    struct outside outside = {
        .savecase = savecase, .islands = &topology->grid.islands, .report = report};
    survey_areas(&outside);
    double *injection_mw = NEW(double, savecase->bus_count);
    double *flow_mw = NEW(double, topology->flowgate_count);
    /* A finding below is about one hour, not about all those of the savecase. */
    struct case_hours all = report->hours;
    for (int hour = case_hours_next(&all, 0); hour != NONE;
         hour = case_hours_next(&all, hour + 1)) {
        report->hours = (struct case_hours){{false}};
        report->hours.at[hour] = true;
        scale_free_areas(&outside, -scale_scheduled_areas(&outside, hour));
        inject(&outside, injection_mw);
        topology_flows(topology, injection_mw, flow_mw);
        for (int flowgate = 0; flowgate < topology->flowgate_count; flowgate++) {
            fixed_mw[flowgate].at[hour] += flow_mw[flowgate] + topology->shift_mw[flowgate];
        }
    }
    report->hours = all;
    free(injection_mw);
    free(flow_mw);
    free(outside.areas);
}
