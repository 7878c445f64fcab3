/* resources.csv and offers.csv: who and where each one is, and how it may operate. */
#include <math.h>

#include "core/input/usual.h"
#include "core/week/build/builder.h"

static int whole_hours(double hours)
{
    return hours > 1 ? (int)ceil(hours) : 1;
}

static void read_operation(struct resource *resource, const struct entry *entry)
{
    resource->pmin = entry_number(entry, "pmin");
    resource->pmax = entry_number(entry, "pmax");
    if (usual_a_hair_above(resource->pmin, resource->pmax)) {
        entry_warning(entry, "pmin", "%s's pmin, %.12g MW, is taken as its pmax, %.12g MW",
                      resource->name, resource->pmin, resource->pmax);
        resource->pmin = resource->pmax;
    }
    resource->min_up = whole_hours(entry_number(entry, "min_up"));
    resource->min_down = whole_hours(entry_number(entry, "min_down"));
    resource->ramp_up = entry_limit(entry, "ramp_up");
    resource->ramp_down = entry_limit(entry, "ramp_down");
    resource->startup_mw = entry_limit(entry, "startup_mw");
    resource->shutdown_mw = entry_limit(entry, "shutdown_mw");
    resource->initial_hours = entry_integer(entry, "initial_hours");
    if (resource->initial_hours > 0) {
        resource->initial_mw = sheet_number(entry->sheet, entry->row, "initial_mw", resource->pmin);
    }
    resource->daily = (struct period_limits){
        .min_mwh = entry_number(entry, "min_daily_mwh"),
        .max_mwh = entry_limit(entry, "max_daily_mwh"),
        .min_hours = entry_number(entry, "min_daily_hours"),
        .max_starts = entry_limit(entry, "max_daily_starts"),
    };
    resource->weekly = (struct period_limits){
        .min_mwh = entry_number(entry, "min_weekly_mwh"),
        .max_mwh = entry_limit(entry, "max_weekly_mwh"),
        .min_hours = entry_number(entry, "min_weekly_hours"),
        .max_starts = entry_limit(entry, "max_weekly_starts"),
    };
    resource->agc_mw = entry_number(entry, "agc_mw");
    resource->agc_min = entry_number(entry, "agc_min");
    resource->reserves = entry_flag(entry, "reserves");
    resource->start_minutes = entry_limit(entry, "start_minutes");
    resource->notice_down = entry_limit(entry, "notice_down");
    resource->decommit_notice = entry_limit(entry, "decommit_notice");
}

static void lay_out_hours(struct resource *resource, const struct entry *entry)
{
    const struct calendar *calendar = &entry->builder->week->calendar;
    bool offered[WEEK_DAYS];
    build_days(resource->is_offer ? entry_text(entry, "days") : "", offered);
    for (int hour = 0; hour < calendar->hours; hour++) {
        resource->floor_mw[hour] = resource->pmin;
        resource->ceiling_mw[hour] = resource->pmax;
        resource->in_service[hour] =
            !resource->is_offer || (calendar->on_peak[hour] && offered[calendar->day[hour]]);
    }
}

static void check_range(const struct resource *resource, const struct entry *entry)
{
    if (resource->pmin > resource->pmax) {
        entry_error(entry, "pmin", "%s's pmin, %.10g MW, is above its pmax, %.10g MW",
                    resource->name, resource->pmin, resource->pmax);
    }
    if (resource->agc_mw > 0 && resource->agc_min > resource->pmax) {
        entry_error(entry, "agc_min", "%s's agc_min, %.10g MW, is above its pmax, %.10g MW",
                    resource->name, resource->agc_min, resource->pmax);
    }
    if (resource->daily.min_mwh > resource->daily.max_mwh) {
        entry_warning(entry, "min_daily_mwh",
                      "%s's minimum take is above its max_daily_mwh, so it misses one of them on "
                      "any day that it runs",
                      resource->name);
    }
    if (resource->weekly.min_mwh > resource->weekly.max_mwh) {
        entry_warning(
            entry, "min_weekly_mwh",
            "%s's minimum take is above its max_weekly_mwh, so it misses one of them if it runs",
            resource->name);
    }
}

static void check_initial_state(const struct resource *resource, const struct entry *entry)
{
    if (resource->initial_hours == 0) {
        entry_error(entry, "initial_hours",
                    "0 does not say whether %s is on (positive) or off (negative)", resource->name);
    } else if (resource->initial_hours > 0 && resource->is_offer) {
        entry_error(entry, "initial_hours", "%s is an offer, and offers start the week off",
                    resource->name);
    } else if (resource->initial_hours < 0 && entry_number(entry, "initial_mw") > 0) {
        entry_warning(entry, "initial_mw",
                      "%s starts the week off, so this counts as 0; give it positive initial_hours "
                      "if it is on",
                      resource->name);
    } else if (resource->initial_mw > resource->pmax && resource->pmin <= resource->pmax) {
        entry_warning(entry, "initial_mw",
                      "%s starts the week at %.10g MW, above its pmax, %.10g MW", resource->name,
                      resource->initial_mw, resource->pmax);
    }
}

/* An offer's point of receipt or delivery. Edition 1 leaves a blank one blank. */
static const char *read_point(const struct entry *entry, const char *column)
{
    const struct week *week = entry->builder->week;
    return entry_has(entry, column) || week->rules < 2 ? entry_text(entry, column)
                                                       : week->control_area;
}

/* FERC Order 890 asks for these of an off-system network resource. */
static void check_off_system(const struct entry *entry)
{
    static const char *const columns[] = {"firm_transmission", "operating_restrictions",
                                          "variable_cost"};
    for (int at = 0; entry_flag(entry, "off_system") && at < COUNT_OF(columns); at++) {
        if (!entry_has(entry, columns[at])) {
            entry_warning(entry, columns[at], "the off-system offer %s leaves this blank (4.7)",
                          entry_text(entry, "offer"));
        }
    }
}

static void read_resource(const struct entry *entry, bool is_offer)
{
    struct week_builder *builder = entry->builder;
    struct week *week = builder->week;
    const char *name_column = is_offer ? "offer" : "resource";
    int errors = findings_errors(builder->findings);
    int participant =
        entry_refer(entry, "participant", &week->participant_names, TABLE_PARTICIPANTS);
    int source = build_source(week, entry_text(entry, "source"));
    if (builder->has_cases) {
        entry_refer(entry, "source", &week->point_names, TABLE_POINTS);
    }
    struct resource resource = {
        .name = entry_text(entry, name_column),
        .is_offer = is_offer,
        .row = entry->row,
        .participant = participant,
        .source = source,
        .supplier = is_offer ? entry_text(entry, "supplier") : "",
        .por = is_offer ? read_point(entry, "por") : "",
        .pod = is_offer ? read_point(entry, "pod") : "",
    };
    read_operation(&resource, entry);
    lay_out_hours(&resource, entry);
    check_range(&resource, entry);
    check_initial_state(&resource, entry);
    if (is_offer) {
        check_off_system(entry);
    }
    if (participant == NONE ||
        !entry_define(entry, name_column, &week->resource_names, week->resource_count)) {
        names_add(&builder->left_out[entry->table], resource.name, entry->row);
        builder->damaged[entry->table] = true;
        return;
    }
    builder->unsound[week->resource_count] =
        entry_damaged(entry) || findings_errors(builder->findings) > errors;
    week->resources[week->resource_count++] = resource;
}

static int rows_read(const struct week_builder *builder, enum table_id table)
{
    return builder->oversized[table] ? 0 : builder->week->submission->sheets[table].row_count;
}

void build_resources(struct week_builder *builder)
{
    struct week *week = builder->week;
    int most = rows_read(builder, TABLE_RESOURCES) + rows_read(builder, TABLE_OFFERS);
    week->resources = NEW(struct resource, most);
    builder->unsound = NEW(bool, most);
    for (struct entry entry = entries(builder, TABLE_RESOURCES); entry_next(&entry);) {
        read_resource(&entry, false);
    }
    week->owned_count = week->resource_count;
    if (week->owned_count == 0 && !builder->damaged[TABLE_RESOURCES]) {
        builder_error(builder, TABLE_RESOURCES, "there is no resource");
        builder->nameless[TABLE_RESOURCES] = true;
    }
    for (struct entry entry = entries(builder, TABLE_OFFERS); entry_next(&entry);) {
        read_resource(&entry, true);
    }
}
