#include "core/analysis/scan/scan_flowgates.h"

#include <string.h>
#include <strings.h>

static struct line_name monitored_name(const struct scan *scan, const struct scan_finding *finding)
{
    const struct line_name *forward = &scan->lines[finding->overload.line].name;
    struct line_name name = *forward;
    if (scan_direction(finding) < 0) {
        name.from_bus = forward->to_bus;
        name.to_bus = forward->from_bus;
    }
    return name;
}

static bool names_line(const struct element *element, const struct line_name *name)
{
    bool forward = element->from_bus == name->from_bus && element->to_bus == name->to_bus;
    bool backward = element->from_bus == name->to_bus && element->to_bus == name->from_bus;
    return (forward || (backward && element->contingent)) &&
           strcasecmp(element->circuit, name->circuit) == 0;
}

static bool has_its_lines(const struct flowgate *flowgate, const struct scan *scan,
                          const struct scan_finding *finding)
{
    int outage = finding->overload.outage;
    struct line_name monitored = monitored_name(scan, finding);
    bool same = flowgate->element_count == (outage != NONE ? 2 : 1);
    for (int at = 0; same && at < flowgate->element_count; at++) {
        const struct element *element = &flowgate->elements[at];
        same = element->contingent
                   ? outage != NONE && names_line(element, &scan->lines[outage].name)
                   : names_line(element, &monitored);
    }
    return same;
}

int scan_flowgate_of(const struct scan *scan, const struct scan_finding *finding,
                     const struct week *week)
{
    int hour = finding->overload.worsened.hour;
    int tightest = NONE;
    for (int at = 0; at < week->flowgate_count; at++) {
        const struct flowgate *flowgate = &week->flowgates[at];
        if (has_its_lines(flowgate, scan, finding) &&
            (tightest == NONE ||
             flowgate->ttc_mw.at[hour] < week->flowgates[tightest].ttc_mw.at[hour])) {
            tightest = at;
        }
    }
    return tightest;
}

static enum status check_present(const struct scan *scan, int line, struct error *error)
{
    const struct week *week = &scan->cycle->study->week;
    for (int hour = 0; line != NONE && hour < week->calendar.hours; hour++) {
        int file = week->case_of_hour[hour];
        if (!scan->lines[line].ratings[file].present) {
            return FAIL(error, STATUS_REFUSED,
                        "%s lacks %s, and a flowgate's lines must be in every savecase; give it "
                        "there as out of service",
                        week->submission->case_files[file].name, scan->lines[line].title);
        }
    }
    return STATUS_OK;
}

/* FLO is "for the loss of". The caller frees it. */
static char *new_name(const struct scan *scan, const struct scan_finding *finding)
{
    struct buffer name = {0};
    struct line_name line = monitored_name(scan, finding);
    buffer_print(&name, "%d_%d_%s", line.from_bus, line.to_bus, line.circuit);
    if (finding->overload.outage != NONE) {
        line = scan->lines[finding->overload.outage].name;
        buffer_print(&name, "_FLO_%d_%d_%s", line.from_bus, line.to_bus, line.circuit);
    }
    return buffer_take(&name);
}

static void add_element(struct sheet *sheet, const char *flowgate, const char *role,
                        struct line_name line)
{
    int row = sheet_add_row(sheet, 0);
    sheet_set(sheet, row, "flowgate", flowgate);
    sheet_set(sheet, row, "role", role);
    sheet_set(sheet, row, "from_bus", text_fixed(line.from_bus, 0).text);
    sheet_set(sheet, row, "to_bus", text_fixed(line.to_bus, 0).text);
    sheet_set(sheet, row, "circuit", line.circuit);
}

static double rating_at(const struct scan *scan, const struct overload *overload, int hour)
{
    const struct scan_rating *rating =
        &scan->lines[overload->line].ratings[scan->cycle->study->week.case_of_hour[hour]];
    return overload->outage != NONE ? rating->emergency_mw : rating->normal_mw;
}

static void add_limits(struct sheet *sheet, const char *flowgate, const struct scan *scan,
                       const struct overload *overload)
{
    int hours = scan->cycle->study->week.calendar.hours;
    for (int first = 0, end = 0; first < hours; first = end) {
        double rating_mw = rating_at(scan, overload, first);
        while (end < hours && rating_at(scan, overload, end) == rating_mw) {
            end++;
        }
        if (rating_mw > 0) {
            int row = sheet_add_row(sheet, 0);
            char *limit = text_format("%.10g", rating_mw);
            sheet_set(sheet, row, "flowgate", flowgate);
            sheet_set(sheet, row, "ttc_mw", limit);
            sheet_set(sheet, row, "from_hour", first > 0 ? text_fixed(first + 1, 0).text : NULL);
            sheet_set(sheet, row, "to_hour", end < hours ? text_fixed(end, 0).text : NULL);
            free(limit);
        }
    }
}

enum status scan_add_flowgate(struct submission *changed, const struct week *week,
                              const struct scan *scan, const struct scan_finding *finding,
                              struct buffer *names, struct error *error)
{
    const struct overload *overload = &finding->overload;
    if (check_present(scan, overload->line, error) != STATUS_OK ||
        check_present(scan, overload->outage, error) != STATUS_OK) {
        return STATUS_REFUSED;
    }
    int twin = scan_flowgate_of(scan, finding, week);
    if (twin != NONE && week->flowgates[twin].ttc_mw.at[overload->worsened.hour] <=
                            overload->worsened.rating_mw + REPORTED_AMOUNT) {
        return FAIL(error, STATUS_REFUSED, "flowgate %s enforces that rating already",
                    week->flowgates[twin].name);
    }
    struct sheet *flowgates = &changed->sheets[TABLE_FLOWGATES];
    char *name = new_name(scan, finding);
    enum status status = STATUS_OK;
    if (sheet_find(flowgates, "flowgate", name) != NONE) {
        status =
            FAIL(error, STATUS_REFUSED, "there is a flowgate %s already; change its limit", name);
    } else {
        add_element(flowgates, name, "MONITORED", monitored_name(scan, finding));
        if (overload->outage != NONE) {
            add_element(flowgates, name, "CONTINGENT", scan->lines[overload->outage].name);
        }
        add_limits(&changed->sheets[TABLE_FLOWGATE_LIMITS], name, scan, overload);
        buffer_print(names, "%s%s", names->size > 0 ? ", " : "", name);
    }
    free(name);
    return status;
}

int scan_add_flowgates(struct submission *changed, const struct week *week, const struct scan *scan,
                       struct buffer *names)
{
    int added = 0;
    for (int at = 0; at < scan->finding_count; at++) {
        struct error ignored;
        added += scan_add_flowgate(changed, week, scan, &scan->findings[at], names, &ignored) ==
                 STATUS_OK;
    }
    return added;
}
