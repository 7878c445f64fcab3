#include "core/week/build/builder.h"

#include <math.h>
#include <string.h>

#include "core/base/limits.h"
#include "core/base/spelling.h"

/* Tables whose every row becomes something with hourly data. The others are bound by LIMIT_ROWS. */
static const int row_limits[TABLE_COUNT] = {
    [TABLE_PARTICIPANTS] = LIMIT_PARTICIPANTS,
    [TABLE_RESOURCES] = LIMIT_RESOURCES,
    [TABLE_OFFERS] = LIMIT_RESOURCES,
    [TABLE_PLANTS] = LIMIT_RESOURCES,
    [TABLE_POCKETS] = LIMIT_FLOWGATES,
    [TABLE_NOMOGRAMS] = LIMIT_FLOWGATES,
    [TABLE_TIES] = LIMIT_FLOWGATES,
};

enum {
    MOST_SPANS_LISTED = 6,
    MOST_HINTS = 20, /* each looks at every name */
};

static bool row_complete(const struct sheet *sheet, int row)
{
    for (int column = 0; column < sheet->spec->column_count; column++) {
        if (sheet->spec->columns[column].required && sheet->rows[row].cells[column] == NULL) {
            return false;
        }
    }
    return true;
}

static void survey_rows(struct week_builder *builder, enum table_id table)
{
    const struct sheet *sheet = &builder->week->submission->sheets[table];
    for (int row = 0; row < sheet->row_count; row++) {
        builder->damaged[table] |= sheet->rows[row].damaged;
        if (row_complete(sheet, row)) {
            continue;
        }
        struct entry entry = entry_at(builder, table, row);
        entry_error(&entry, NULL, "a required cell is blank");
        builder->damaged[table] = true;
        const char *name = sheet->rows[row].cells[0];
        if (name != NULL) {
            names_add(&builder->left_out[table], name, row);
        } else {
            builder->nameless[table] = true;
        }
    }
}

void builder_survey(struct week_builder *builder)
{
    const struct sheet *sheets = builder->week->submission->sheets;
    for (enum table_id table = 0; table < TABLE_COUNT; table++) {
        int rows = sheets[table].row_count;
        if (table == TABLE_OFFERS && !builder->oversized[TABLE_RESOURCES]) {
            rows += sheets[TABLE_RESOURCES].row_count;
        }
        if (week_tables[table].required && !sheets[table].present) {
            builder_error(builder, table, "this file is required, and is missing");
        } else if (row_limits[table] > 0 && rows > row_limits[table]) {
            builder_error(builder, table, "%d rows%s are more than the limit of %d", rows,
                          table == TABLE_OFFERS ? ", with the resources," : "", row_limits[table]);
            builder->oversized[table] = true;
        } else {
            survey_rows(builder, table);
            continue;
        }
        builder->damaged[table] = true;
        builder->nameless[table] = true;
    }
}

void builder_free(struct week_builder *builder)
{
    for (int table = 0; table < TABLE_COUNT; table++) {
        names_free(&builder->left_out[table]);
    }
    free(builder->unsound);
}

PRINTS(4, 0)
static void report(struct week_builder *builder, enum severity severity, struct place place,
                   const char *format, va_list values)
{
    char *cause = text_vformat(format, values);
    findings_add(builder->findings, severity, place, "%s", cause);
    free(cause);
}

void builder_error(struct week_builder *builder, enum table_id table, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    struct place place = {.file = builder->week->submission->sheets[table].file};
    report(builder, SEVERITY_ERROR, place, format, values);
    va_end(values);
}

void builder_require_hours(struct week_builder *builder, enum table_id table, const char *subject,
                           const bool seen[WEEK_HOURS])
{
    if (!builder->hours_known || builder->nameless[table] ||
        names_find(&builder->left_out[table], subject) != NONE) {
        return;
    }
    int hours = builder->week->calendar.hours;
    struct buffer list = {0};
    int spans = 0;
    int missing = 0;
    for (int hour = 0; hour < hours; hour++) {
        if (seen[hour]) {
            continue;
        }
        missing++;
        bool begins = hour == 0 || seen[hour - 1];
        bool ends = hour == hours - 1 || seen[hour + 1];
        spans += begins ? 1 : 0;
        if (spans <= MOST_SPANS_LISTED && (begins || ends)) {
            buffer_print(&list, "%s%d", begins ? (spans > 1 ? ", " : "") : " to ", hour + 1);
        }
    }
    if (missing > 0) {
        builder_error(builder, table, "%s has no row for hour%s %s%s", subject,
                      missing > 1 ? "s" : "", list.bytes,
                      spans > MOST_SPANS_LISTED ? " and more" : "");
    }
    buffer_free(&list);
}

bool builder_may_have_refused(const struct week_builder *builder, enum table_id target,
                              const char *name)
{
    return builder->nameless[target] || names_find(&builder->left_out[target], name) != NONE;
}

struct entry entry_at(struct week_builder *builder, enum table_id table, int row)
{
    return (struct entry){builder, table, &builder->week->submission->sheets[table], row};
}

struct entry entry_of_resource(struct week_builder *builder, const struct resource *resource)
{
    return entry_at(builder, resource->is_offer ? TABLE_OFFERS : TABLE_RESOURCES, resource->row);
}

struct entry entries(struct week_builder *builder, enum table_id table)
{
    return entry_at(builder, table, NONE);
}

bool entry_next(struct entry *entry)
{
    int count = entry->builder->oversized[entry->table] ? 0 : entry->sheet->row_count;
    do {
        entry->row++;
    } while (entry->row < count && !row_complete(entry->sheet, entry->row));
    return entry->row < count;
}

bool entry_damaged(const struct entry *entry)
{
    return entry->sheet->rows[entry->row].damaged;
}

bool entry_has(const struct entry *entry, const char *column)
{
    return sheet_has(entry->sheet, entry->row, column);
}

const char *entry_text(const struct entry *entry, const char *column)
{
    return sheet_text(entry->sheet, entry->row, column);
}

bool entry_flag(const struct entry *entry, const char *column)
{
    return sheet_flag(entry->sheet, entry->row, column);
}

int entry_integer(const struct entry *entry, const char *column)
{
    return sheet_integer(entry->sheet, entry->row, column, NONE);
}

double entry_number(const struct entry *entry, const char *column)
{
    return sheet_number(entry->sheet, entry->row, column, 0);
}

double entry_limit(const struct entry *entry, const char *column)
{
    return sheet_number(entry->sheet, entry->row, column, INFINITY);
}

static struct place place_of(const struct entry *entry, const char *column)
{
    return sheet_place(entry->sheet, entry->row, column);
}

void entry_error(const struct entry *entry, const char *column, const char *format, ...)
{
    if (!entry_damaged(entry)) {
        va_list values;
        va_start(values, format);
        report(entry->builder, SEVERITY_ERROR, place_of(entry, column), format, values);
        va_end(values);
    }
}

void entry_warning(const struct entry *entry, const char *column, const char *format, ...)
{
    if (!entry_damaged(entry)) {
        va_list values;
        va_start(values, format);
        report(entry->builder, SEVERITY_WARNING, place_of(entry, column), format, values);
        va_end(values);
    }
}

bool entry_define(const struct entry *entry, const char *column, struct names *names, int index)
{
    const char *name = entry_text(entry, column);
    if (names_add(names, name, index)) {
        return true;
    }
    findings_add(entry->builder->findings, SEVERITY_ERROR, place_of(entry, column),
                 "%s is a duplicate: an earlier row has that name", name);
    return false;
}

static struct figure nearest_name(struct week_builder *builder, enum table_id target,
                                  const char *name)
{
    struct nearest guess = {.typed = name};
    bool affordable = findings_errors(builder->findings) < MOST_HINTS;
    enum table_id last = target == TABLE_RESOURCES ? TABLE_OFFERS : target;
    for (enum table_id table = target; affordable && table <= last; table++) {
        for (struct entry entry = entries(builder, table); entry_next(&entry);) {
            nearest_offer(&guess, entry.sheet->rows[entry.row].cells[0]);
        }
    }
    return spelling_hint(&guess);
}

int entry_refer(const struct entry *entry, const char *column, const struct names *names,
                enum table_id target)
{
    struct week_builder *builder = entry->builder;
    const char *name = entry_text(entry, column);
    int index = names_find(names, name);
    bool either = target == TABLE_RESOURCES;
    if (index != NONE || builder_may_have_refused(builder, target, name) ||
        (either && builder_may_have_refused(builder, TABLE_OFFERS, name))) {
        return index;
    }
    /* A table of hours would say the same 168 times. */
    bool hourly = table_column(entry->sheet->spec, "hour") != NONE;
    if (!hourly || names_add(&builder->left_out[entry->table], name, entry->row)) {
        findings_add(builder->findings, SEVERITY_ERROR, place_of(entry, column),
                     "%s is not in %s.csv%s%s", name, week_tables[target].name,
                     either ? " or offers.csv" : "", nearest_name(builder, target, name).text);
    }
    return NONE;
}

struct hour_range entry_span(const struct entry *entry)
{
    int hours = entry->builder->week->calendar.hours;
    int from = sheet_integer(entry->sheet, entry->row, "from_hour", 1);
    int to = sheet_integer(entry->sheet, entry->row, "to_hour", WEEK_HOURS);
    if (from > to) {
        entry_error(entry, "to_hour", "%d is before from_hour, %d", to, from);
        entry->builder->damaged[entry->table] = true;
        return (struct hour_range){0};
    }
    if (from > hours) {
        entry_warning(entry, "from_hour", "the week has only %d hours, so this row has no effect",
                      hours);
        return (struct hour_range){0};
    }
    return (struct hour_range){from - 1, to < hours ? to : hours};
}

int entry_hour(const struct entry *entry, const char *subject, bool seen[WEEK_HOURS])
{
    int hours = entry->builder->week->calendar.hours;
    int hour = entry_integer(entry, "hour") - 1;
    if (hour >= hours) {
        /* The first hour past the week stands for all of them. */
        if (!seen[hours]) {
            entry_error(entry, "hour", "%s has rows past the week's %d hours", subject, hours);
        }
        seen[hours] = true;
        return NONE;
    }
    if (seen[hour]) {
        entry_error(entry, "hour", "a duplicate: %s has a row for hour %d already", subject,
                    hour + 1);
        return NONE;
    }
    seen[hour] = true;
    return hour;
}

bool entry_has_cost_curve(const struct entry *entry)
{
    return text_equal(entry_text(entry, "fuel"), "USER") && entry_number(entry, "fuel_price") == 1;
}

bool builder_is_sound(const struct week_builder *builder)
{
    return findings_errors(builder->findings) == 0 &&
           memchr(builder->damaged, true, sizeof builder->damaged) == NULL;
}
