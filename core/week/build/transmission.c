/* What the AFC process supplies about the grid: savecases, points, flowgates and interchange. */
#include <math.h>

#include "core/base/limits.h"
#include "core/week/build/builder.h"

static void fill(struct series *series, struct hour_range span, double value)
{
    for (int hour = span.first; hour < span.end; hour++) {
        series->at[hour] = value;
    }
}

static const struct hour_range all_hours = {0, WEEK_HOURS};

static void read_cases(struct week_builder *builder)
{
    struct week *week = builder->week;
    const struct submission *submission = week->submission;
    struct names files = {0};
    for (int at = 0; at < submission->case_file_count; at++) {
        names_add(&files, submission->case_files[at].name, at);
    }
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        week->case_of_hour[hour] = NONE;
    }
    bool covered[WEEK_HOURS] = {false};
    for (struct entry entry = entries(builder, TABLE_CASES); entry_next(&entry);) {
        int file = names_find(&files, entry_text(&entry, "file"));
        if (file == NONE) {
            entry_error(&entry, "file", "the savecase %s is missing", entry_text(&entry, "file"));
        }
        struct hour_range span = entry_span(&entry);
        for (int hour = span.first; hour < span.end; hour++) {
            week->case_of_hour[hour] = file;
            covered[hour] = true;
        }
    }
    builder->has_cases = submission->sheets[TABLE_CASES].row_count > 0;
    if (builder->has_cases && !builder->damaged[TABLE_CASES]) {
        builder_require_hours(builder, TABLE_CASES, "the list of savecases", covered);
    }
    names_free(&files);
}

/* The index of what the row belongs to, which is `count` if it is the first row of it. NONE, after
 * an error, if that would be one too many. */
static int group_of(const struct entry *entry, const char *column, struct names *names, int count,
                    int limit)
{
    const char *name = entry_text(entry, column);
    int index = names_find(names, name);
    if (index != NONE) {
        return index;
    }
    if (count == limit) {
        builder_error(entry->builder, entry->table, "there are more than the limit of %d %ss",
                      limit, column);
        entry->builder->nameless[entry->table] = true;
        entry->builder->oversized[entry->table] = true;
        return NONE;
    }
    names_add(names, name, count);
    return count;
}

static void add_part(struct point *point, const struct entry *entry)
{
    if (entry_has(entry, "bus") == entry_has(entry, "area")) {
        entry_error(entry, "bus", "a row of %s needs either a bus or an area, and not both",
                    point->name);
        entry->builder->damaged[TABLE_POINTS] = true;
        return;
    }
    *APPEND(struct point_part, point->parts, point->part_count) = (struct point_part){
        .row = entry->row,
        .bus = entry_integer(entry, "bus"),
        .area = entry_integer(entry, "area"),
        .share = entry_number(entry, "share"),
    };
}

static void check_shares(struct week_builder *builder, const struct point *point)
{
    for (int at = 0; at < point->part_count; at++) {
        if (point->parts[at].share > 0 || point->parts[at].area != NONE) {
            return;
        }
    }
    if (point->part_count > 0 && !builder->damaged[TABLE_POINTS]) {
        struct entry entry = entry_at(builder, TABLE_POINTS, point->parts[0].row);
        entry_error(&entry, "share", "the shares of %s add up to 0", point->name);
    }
}

static void read_points(struct week_builder *builder)
{
    struct week *week = builder->week;
    for (struct entry entry = entries(builder, TABLE_POINTS); entry_next(&entry);) {
        int index = group_of(&entry, "point", &week->point_names, week->point_count, LIMIT_BUSES);
        if (index == week->point_count) {
            APPEND(struct point, week->points, week->point_count)->name =
                entry_text(&entry, "point");
        }
        if (index != NONE) {
            add_part(&week->points[index], &entry);
        }
    }
    for (int point = 0; point < week->point_count; point++) {
        check_shares(builder, &week->points[point]);
    }
}

static void check_monitored(struct week_builder *builder, const struct flowgate *flowgate)
{
    for (int at = 0; at < flowgate->element_count; at++) {
        if (!flowgate->elements[at].contingent) {
            return;
        }
    }
    if (!builder_may_have_refused(builder, TABLE_FLOWGATES, flowgate->name)) {
        struct entry entry = entry_at(builder, TABLE_FLOWGATES, flowgate->elements[0].row);
        entry_error(&entry, "role", "%s has no MONITORED element", flowgate->name);
    }
}

static void read_flowgates(struct week_builder *builder)
{
    struct week *week = builder->week;
    for (struct entry entry = entries(builder, TABLE_FLOWGATES); entry_next(&entry);) {
        int index = group_of(&entry, "flowgate", &week->flowgate_names, week->flowgate_count,
                             LIMIT_FLOWGATES);
        if (index == NONE) {
            break;
        }
        if (index == week->flowgate_count) {
            struct flowgate *added = APPEND(struct flowgate, week->flowgates, week->flowgate_count);
            added->name = entry_text(&entry, "flowgate");
            fill(&added->ttc_mw, all_hours, INFINITY);
        }
        struct flowgate *flowgate = &week->flowgates[index];
        *APPEND(struct element, flowgate->elements, flowgate->element_count) = (struct element){
            .row = entry.row,
            .contingent = text_equal(entry_text(&entry, "role"), "CONTINGENT"),
            .from_bus = entry_integer(&entry, "from_bus"),
            .to_bus = entry_integer(&entry, "to_bus"),
            .circuit = entry_text(&entry, "circuit"),
        };
    }
    for (int flowgate = 0; flowgate < week->flowgate_count; flowgate++) {
        check_monitored(builder, &week->flowgates[flowgate]);
    }
}

static void read_flowgate_limits(struct week_builder *builder)
{
    struct week *week = builder->week;
    for (struct entry entry = entries(builder, TABLE_FLOWGATE_LIMITS); entry_next(&entry);) {
        int flowgate = entry_refer(&entry, "flowgate", &week->flowgate_names, TABLE_FLOWGATES);
        struct hour_range span = entry_span(&entry);
        if (flowgate != NONE) {
            fill(&week->flowgates[flowgate].ttc_mw, span, entry_number(&entry, "ttc_mw"));
        }
    }
    const struct sheet *sheets = week->submission->sheets;
    if (week->flowgate_count > 0 && sheets[TABLE_FLOWGATE_LIMITS].row_count == 0) {
        findings_add(builder->findings, SEVERITY_WARNING,
                     (struct place){.file = sheets[TABLE_FLOWGATES].file},
                     "there is no row in flowgate_limits.csv, so no flowgate is enforced");
    }
}

static void read_interchange(struct week_builder *builder)
{
    struct week *week = builder->week;
    struct names areas = {0};
    for (struct entry entry = entries(builder, TABLE_INTERCHANGE); entry_next(&entry);) {
        const char *area = entry_text(&entry, "area");
        if (names_add(&areas, area, week->interchange_count)) {
            struct interchange *added =
                APPEND(struct interchange, week->interchanges, week->interchange_count);
            added->area = entry_integer(&entry, "area");
            added->row = entry.row;
            fill(&added->net_export_mw, all_hours, NAN);
        }
        fill(&week->interchanges[names_find(&areas, area)].net_export_mw, entry_span(&entry),
             entry_number(&entry, "net_export_mw"));
    }
    names_free(&areas);
}

void build_transmission(struct week_builder *builder)
{
    const struct sheet *flowgates = &builder->week->submission->sheets[TABLE_FLOWGATES];
    read_cases(builder);
    if (!builder->has_cases && flowgates->row_count > 0) {
        findings_add(builder->findings, SEVERITY_WARNING, (struct place){.file = flowgates->file},
                     "cases.csv names no savecase, so the system is a copper plate and no flowgate "
                     "is enforced");
    } else {
        read_flowgates(builder);
        read_flowgate_limits(builder);
    }
    read_points(builder);
    read_interchange(builder);
}
