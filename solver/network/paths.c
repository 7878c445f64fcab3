#include "solver/network/paths.h"

#include <math.h>
#include <string.h>

/* Oldest first. Of a Non-PNC's that were queued together, the lower number serves its load first;
 * in edition 1, the earlier row. The rest keep the week's order, so that their sum does. */
static int compare_age(const void *left_path, const void *right_path, void *rules)
{
    const struct path *left = left_path;
    const struct path *right = right_path;
    const struct reservation *own = left->reservation;
    const struct reservation *other = right->reservation;
    if (own->time_queued != other->time_queued) {
        return own->time_queued < other->time_queued ? -1 : 1;
    }
    int order = left->customer - right->customer;
    if (order == 0 && left->customer != NONE) {
        order = *(const int *)rules < 2 ? own->row - other->row
                                        : strverscmp(own->assignment_ref, other->assignment_ref);
    }
    return order != 0 ? order : (int)(own - other);
}

struct place path_place(const struct path *path, const struct week *week, const char *column)
{
    return sheet_place(&week->submission->sheets[TABLE_RESERVATIONS], path->reservation->row,
                       column);
}

/* False if the reservation is no part of the fixed flow. */
static bool find_path(struct path *path, const struct week *week,
                      const struct validation *validation)
{
    const struct reservation *reservation = path->reservation;
    if (!reservation->confirmed || reservation->first_hour >= reservation->end_hour) {
        return false;
    }
    path->source = names_find(&week->point_names, reservation->source);
    if (text_equal(reservation->ts_type, "POINT_TO_POINT")) {
        path->sink = names_find(&week->point_names, reservation->sink);
        return true;
    }
    path->customer = names_find(&week->participant_names, reservation->customer_code);
    if (path->customer == NONE || validation->takes_part[path->customer]) {
        return false;
    }
    path->sink = week->participants[path->customer].sink;
    return path->sink != NONE;
}

void paths_list(struct paths *paths, const struct week *week, const struct validation *validation,
                struct findings *findings)
{
    *paths = (struct paths){NEW(struct path, week->reservation_count), 0};
    for (int at = 0; at < week->reservation_count; at++) {
        const struct reservation *reservation = &week->reservations[at];
        struct path path = {.reservation = reservation, .customer = NONE};
        if (!find_path(&path, week, validation)) {
            continue;
        }
        if (path.source != NONE && path.sink != NONE) {
            paths->items[paths->count++] = path;
            continue;
        }
        const char *end = path.source == NONE ? "source" : "sink";
        findings_add(findings, SEVERITY_WARNING, path_place(&path, week, end),
                     "reservation %s is left out of the fixed flow: its %s \"%s\" is no point",
                     reservation->assignment_ref, end,
                     path.source == NONE ? reservation->source : reservation->sink);
    }
    int rules = week->rules;
    qsort_r(paths->items, (size_t)paths->count, sizeof(struct path), compare_age, &rules);
}

static bool connected(const struct path *path, const int *island_of)
{
    return island_of[path->source] == island_of[path->sink];
}

static bool in_force(const struct path *path, int hour)
{
    return hour >= path->reservation->first_hour && hour < path->reservation->end_hour;
}

bool path_in_hours(const struct path *path, const struct case_hours *hours)
{
    return in_force(path, case_hours_next(hours, path->reservation->first_hour));
}

/* The MW that they inject at each point, which the caller frees. */
static double *inject(const struct paths *paths, const struct week *week, const int *island_of,
                      int hour)
{
    double *injection_mw = NEW(double, week->point_count);
    double *served_mw = NEW(double, week->participant_count);
    for (int at = 0; at < paths->count; at++) {
        const struct path *path = &paths->items[at];
        if (!in_force(path, hour) || !connected(path, island_of)) {
            continue;
        }
        double mw = path->reservation->capacity_granted;
        if (path->customer != NONE) {
            double load_mw = week->participants[path->customer].needs.load_mw.at[hour];
            mw = fmin(mw, load_mw - served_mw[path->customer]);
            served_mw[path->customer] += mw;
        }
        injection_mw[path->source] += mw;
        injection_mw[path->sink] -= mw;
    }
    free(served_mw);
    return injection_mw;
}

static void report_cut_paths(const struct paths *paths, const int *island_of,
                             struct case_report *report)
{
    for (int at = 0; at < paths->count; at++) {
        const struct path *path = &paths->items[at];
        if (!connected(path, island_of) && island_of[path->source] != NONE &&
            island_of[path->sink] != NONE && path_in_hours(path, &report->hours)) {
            case_report_add(report, SEVERITY_WARNING, path_place(path, report->week, "source"),
                            "reservation %s is left out of the fixed flow: its source and its sink "
                            "are on different islands",
                            path->reservation->assignment_ref);
        }
    }
}

void paths_add_flows(struct series *fixed_mw, int flowgate_count, const struct paths *paths,
                     const struct factor_set *set, const int *island_of, struct case_report *report)
{
    const struct week *week = report->week;
    report_cut_paths(paths, island_of, report);
    for (int hour = case_hours_next(&report->hours, 0); hour != NONE;
         hour = case_hours_next(&report->hours, hour + 1)) {
        double *injection_mw = inject(paths, week, island_of, hour);
        for (int point = 0; point < week->point_count; point++) {
            const double *factor = &set->factor[(size_t)point * (size_t)flowgate_count];
            for (int at = 0; injection_mw[point] != 0 && at < flowgate_count; at++) {
                fixed_mw[at].at[hour] += injection_mw[point] * factor[at];
            }
        }
        free(injection_mw);
    }
}

void paths_free(struct paths *paths)
{
    free(paths->items);
    *paths = (struct paths){0};
}
