/* What OASIS and the registry supply: plants.csv, ties.csv and reservations.csv. */
#include <math.h>

#include "core/week/build/builder.h"

int build_source(struct week *week, const char *name)
{
    if (names_add(&week->source_names, name, week->source_count)) {
        struct source *source = APPEND(struct source, week->sources, week->source_count);
        source->name = name;
        source->point = names_find(&week->point_names, name);
        source->plant_row = NONE;
        source->pmax_mw = INFINITY;
    }
    return names_find(&week->source_names, name);
}

static void read_ties(struct week_builder *builder)
{
    struct week *week = builder->week;
    for (struct entry entry = entries(builder, TABLE_TIES); entry_next(&entry);) {
        if (entry_define(&entry, "control_area", &week->tie_names, week->tie_count)) {
            *APPEND(struct tie, week->ties, week->tie_count) = (struct tie){
                .control_area = entry_text(&entry, "control_area"),
                .row = entry.row,
                .export_mw = entry_limit(&entry, "export_mw"),
                .import_mw = entry_limit(&entry, "import_mw"),
            };
        }
    }
}

void build_plants(struct week_builder *builder)
{
    struct week *week = builder->week;
    struct names seen = {0};
    for (struct entry entry = entries(builder, TABLE_PLANTS); entry_next(&entry);) {
        if (entry_define(&entry, "source", &seen, entry.row)) {
            int index = build_source(week, entry_text(&entry, "source"));
            week->sources[index].plant_row = entry.row;
            week->sources[index].pmax_mw = entry_number(&entry, "pmax_mw");
            week->sources[index].nris_mw = entry_number(&entry, "nris_mw");
        }
    }
    names_free(&seen);
    read_ties(builder);
}

/* The lists are open, but a slip of the keys must not drop a reservation in silence. */
static void check_code(const struct entry *entry, const char *column)
{
    const char *code = entry_text(entry, column);
    if (sheet_keyword(entry->sheet, entry->row, column) == NONE) {
        entry_warning(entry, column, "%s is not a known %s, so reservation %s does not count", code,
                      column, entry_text(entry, "assignment_ref"));
    }
}

static int hour_within(const struct calendar *calendar, int64_t seconds)
{
    int64_t hour = seconds / SECONDS_PER_HOUR;
    return hour < 0 ? 0 : hour > calendar->hours ? calendar->hours : (int)hour;
}

static bool is_approved_agc(const struct reservation *reservation)
{
    return text_equal(reservation->ts_subclass, "AGC") &&
           (text_equal(reservation->status, "ACCEPTED") ||
            text_equal(reservation->status, "COUNTEROFFER") ||
            text_equal(reservation->status, "CONFIRMED"));
}

static struct reservation read_reservation(const struct entry *entry)
{
    const struct calendar *calendar = &entry->builder->week->calendar;
    struct reservation read = {
        .row = entry->row,
        .assignment_ref = entry_text(entry, "assignment_ref"),
        .status = entry_text(entry, "status"),
        .ts_class = entry_text(entry, "ts_class"),
        .ts_type = entry_text(entry, "ts_type"),
        .ts_subclass = entry_text(entry, "ts_subclass"),
        .service_increment = entry_text(entry, "service_increment"),
        .customer_code = entry_text(entry, "customer_code"),
        .source = entry_text(entry, "source"),
        .sink = entry_text(entry, "sink"),
        .point_of_receipt = entry_text(entry, "point_of_receipt"),
        .point_of_delivery = entry_text(entry, "point_of_delivery"),
        .start_time = sheet_instant(entry->sheet, entry->row, "start_time", 0),
        .stop_time = sheet_instant(entry->sheet, entry->row, "stop_time", 0),
        .time_queued = sheet_instant(entry->sheet, entry->row, "time_queued", INT64_MAX),
        .capacity_granted = entry_number(entry, "capacity_granted"),
    };
    if (read.start_time < read.stop_time) {
        read.first_hour = hour_within(calendar, read.start_time - calendar->start);
        read.end_hour =
            hour_within(calendar, read.stop_time - calendar->start + SECONDS_PER_HOUR - 1);
    }
    read.confirmed =
        text_equal(read.status, "CONFIRMED") && text_equal(read.ts_class, "FIRM") &&
        (text_equal(read.ts_type, "NETWORK") || text_equal(read.ts_type, "POINT_TO_POINT")) &&
        !text_equal(read.ts_subclass, "WPP") && !text_equal(read.ts_subclass, "AGC");
    read.covers_agc = is_approved_agc(&read) &&
                      (entry->builder->week->rules < 2 ||
                       (text_equal(read.ts_class, "FIRM") && text_equal(read.ts_type, "NETWORK")));
    return read;
}

static void check_reservation(const struct entry *entry, const struct reservation *reservation)
{
    int errors = findings_errors(entry->builder->findings);
    check_code(entry, "status");
    check_code(entry, "ts_class");
    check_code(entry, "ts_type");
    if (reservation->stop_time <= reservation->start_time) {
        entry_error(entry, "stop_time", "reservation %s does not stop after it starts",
                    reservation->assignment_ref);
    }
    if (reservation->confirmed && !entry_has(entry, "capacity_granted")) {
        entry_error(entry, "capacity_granted", "reservation %s is confirmed, so it needs its MW",
                    reservation->assignment_ref);
    }
    entry->builder->damaged[TABLE_RESERVATIONS] |=
        findings_errors(entry->builder->findings) > errors;
}

/* Attachment 2 asks for weekly firm network service, requested by Tuesday 15:00. */
static void check_agc(const struct entry *entry, const struct reservation *reservation)
{
    enum {
        TUESDAY_BEFORE = -4, /* days from the week's Saturday */
        LAST_HOUR = 15,
    };
    const char *increment = reservation->service_increment;
    int64_t due = central_instant(
        date_plus(entry->builder->week->calendar.saturday, TUESDAY_BEFORE), LAST_HOUR, 0, 0);
    if (!reservation->covers_agc) {
        entry_warning(entry, text_equal(reservation->ts_class, "FIRM") ? "ts_type" : "ts_class",
                      "AGC reservation %s is not FIRM NETWORK service, so it covers no offer",
                      reservation->assignment_ref);
    }
    if (increment[0] != '\0' && !text_equal(increment, "WEEKLY")) {
        entry_warning(entry, "service_increment", "AGC reservation %s is %s, and should be WEEKLY",
                      reservation->assignment_ref, increment);
    }
    if (entry_has(entry, "time_queued") && reservation->time_queued > due) {
        entry_warning(entry, "time_queued", "AGC reservation %s was queued after Tuesday 15:00, %s",
                      reservation->assignment_ref, central_text(due).text);
    }
}

/* The rows of a profile share a number, but a row given twice would count twice. */
static void check_repeat(const struct entry *entry, struct names *seen)
{
    char *key = text_format("%s\n%s\n%s", entry_text(entry, "assignment_ref"),
                            entry_text(entry, "start_time"), entry_text(entry, "stop_time"));
    if (!names_add(seen, key, entry->row)) {
        entry_error(entry, "assignment_ref", "%s is a duplicate: an earlier row has the same times",
                    entry_text(entry, "assignment_ref"));
    }
    free(key);
}

void build_reservations(struct week_builder *builder)
{
    struct week *week = builder->week;
    struct names seen = {0};
    struct names agc_seen = {0};
    for (struct entry entry = entries(builder, TABLE_RESERVATIONS); entry_next(&entry);) {
        struct reservation reservation = read_reservation(&entry);
        check_reservation(&entry, &reservation);
        check_repeat(&entry, &seen);
        if (is_approved_agc(&reservation) && reservation.first_hour < reservation.end_hour &&
            names_add(&agc_seen, reservation.assignment_ref, entry.row)) {
            check_agc(&entry, &reservation);
        }
        *APPEND(struct reservation, week->reservations, week->reservation_count) = reservation;
    }
    names_free(&agc_seen);
    names_free(&seen);
}

void build_sales(struct week *week)
{
    for (int at = 0; at < week->reservation_count; at++) {
        const struct reservation *sale = &week->reservations[at];
        int source = names_find(&week->source_names, sale->source);
        if (source == NONE || !sale->confirmed || !text_equal(sale->ts_type, "POINT_TO_POINT")) {
            continue;
        }
        for (int hour = sale->first_hour; hour < sale->end_hour; hour++) {
            week->sources[source].sold_mw.at[hour] += sale->capacity_granted;
        }
    }
}
