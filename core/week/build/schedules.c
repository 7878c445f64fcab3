/* schedules.csv, and whether each resource can keep all of its own hard rules. */
#include <math.h>
#include <string.h>

#include "core/week/build/builder.h"
#include "core/week/feasibility.h"

static bool kind_must_run(const char *kind)
{
    return !text_equal(kind, "OUTAGE") && !text_equal(kind, "LIMIT");
}

static void check_order(const struct entry *entry, const struct resource *resource)
{
    const char *kind = entry_text(entry, "kind");
    if (text_equal(kind, "LIMIT") && !entry_has(entry, "min_mw") && !entry_has(entry, "max_mw")) {
        entry_warning(entry, "max_mw", "a LIMIT without min_mw or max_mw has no effect on %s",
                      resource->name);
    }
    if (text_equal(kind, "OUTAGE") && entry_number(entry, "max_mw") > 0) {
        entry_warning(entry, "max_mw", "an OUTAGE turns %s off, whatever this says; is it a LIMIT?",
                      resource->name);
    }
    if (text_equal(kind, "LIMIT") && entry_number(entry, "min_mw") > entry_limit(entry, "max_mw")) {
        entry_warning(entry, "min_mw",
                      "this is above max_mw, so %s is off in these hours; are the two exchanged?",
                      resource->name);
    }
    if (kind_must_run(kind) && resource->is_offer) {
        entry_warning(entry, "kind",
                      "the offer %s is made to run, so Run 1 may cost more than Run 0",
                      resource->name);
    }
    if (text_equal(kind, "TMR") && !entry_has(entry, "note")) {
        entry_warning(entry, "note",
                      "the TMR of %s does not name its limiting constraint (Attachment 5)",
                      resource->name);
    }
    if (text_equal(kind, "GMR") && !entry_has(entry, "note")) {
        entry_warning(entry, "note",
                      "the GMR of %s does not say what kind of test it is (Attachment 5)",
                      resource->name);
    }
    if (text_equal(entry_text(entry, "ict_recommendation"), "DISAGREE")) {
        entry_warning(
            entry, "ict_recommendation",
            "the ICT recommends against this %s of %s; it is modelled as long as it stands", kind,
            resource->name);
    }
}

static void apply_row(const struct entry *entry, int index)
{
    struct resource *resource = &entry->builder->week->resources[index];
    struct hour_range span = entry_span(entry);
    if (entry_damaged(entry)) {
        entry->builder->unsound[index] = true;
        return;
    }
    check_order(entry, resource);
    bool outage = text_equal(entry_text(entry, "kind"), "OUTAGE");
    bool must_run = kind_must_run(entry_text(entry, "kind"));
    double min_mw = entry_number(entry, "min_mw");
    double max_mw = entry_limit(entry, "max_mw");
    for (int hour = span.first; hour < span.end; hour++) {
        resource->floor_mw[hour] = fmax(resource->floor_mw[hour], min_mw);
        resource->ceiling_mw[hour] = fmin(resource->ceiling_mw[hour], max_mw);
        resource->in_service[hour] &= !outage;
        resource->must_run[hour] |= must_run;
    }
}

/* Reports a row that has its resource run in an hour in which it cannot. */
static void check_must_run(const struct entry *entry, int index)
{
    const struct calendar *calendar = &entry->builder->week->calendar;
    const struct resource *resource = &entry->builder->week->resources[index];
    int first = sheet_integer(entry->sheet, entry->row, "from_hour", 1) - 1;
    int end = sheet_integer(entry->sheet, entry->row, "to_hour", WEEK_HOURS);
    for (int hour = first; hour < end && hour < calendar->hours; hour++) {
        if (resource_available(resource, hour)) {
            continue;
        }
        if (resource->in_service[hour]) {
            entry_error(entry, "kind",
                        "%s must run in hour %d (%s), but its minimum then, %.10g MW, is above its "
                        "maximum, %.10g MW",
                        resource->name, hour + 1, calendar_label(calendar, hour).text,
                        resource_lo(resource, hour), resource_hi(resource, hour));
        } else {
            entry_error(entry, "kind", "%s must run in hour %d (%s), but %s then", resource->name,
                        hour + 1, calendar_label(calendar, hour).text,
                        resource->is_offer ? "it is not offered" : "it has an outage");
        }
        entry->builder->unsound[index] = true;
        return;
    }
}

static void check_own_rules(struct week_builder *builder, const struct resource *resource)
{
    const struct calendar *calendar = &builder->week->calendar;
    struct entry entry = entry_of_resource(builder, resource);
    if (!feasibility_holds(resource, calendar)) {
        /* Naming the rules takes eight more searches, which is wasted on a finding not kept. */
        bool kept = findings_errors(builder->findings) < FINDINGS_KEPT;
        char *rules = kept ? feasibility_culprits(resource, calendar) : text_copy("");
        entry_error(&entry, NULL,
                    "%s cannot keep all of its own rules: its initial state and its schedules "
                    "conflict with %s",
                    resource->name,
                    rules[0] != '\0'
                        ? rules
                        : "several of its minimum times and ramp, start-up and shut-down limits");
        free(rules);
        return;
    }
    bool always_regulates =
        resource->agc_mw > 0 && memchr(resource->agc_idle, true, WEEK_HOURS) == NULL;
    double least_mw = fmax(resource->pmin, always_regulates ? resource->agc_min : 0);
    if (resource->startup_mw < least_mw) {
        entry_warning(&entry, "startup_mw",
                      "%s can never start: %.10g MW is below its least output, %.10g MW",
                      resource->name, resource->startup_mw, least_mw);
    }
    if (resource->shutdown_mw < least_mw) {
        entry_warning(&entry, "shutdown_mw",
                      "%s can never stop: %.10g MW is below its least output, %.10g MW",
                      resource->name, resource->shutdown_mw, least_mw);
    }
}

/* In edition 1 of the rules a resource with AGC always regulates, and its age does not count. */
static void apply_edition(const struct week *week, struct resource *resource)
{
    resource->released_by_age = week->rules > 1;
    if (week->rules == 1 || resource->participant == NONE) {
        return;
    }
    const struct series *required = week->participants[resource->participant].needs.service_mw;
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        resource->agc_idle[hour] =
            required[SERVICE_AGC_UP].at[hour] + required[SERVICE_AGC_DOWN].at[hour] <= 0;
    }
}

void build_schedules(struct week_builder *builder)
{
    struct week *week = builder->week;
    for (int index = 0; index < week->resource_count; index++) {
        apply_edition(week, &week->resources[index]);
    }
    for (struct entry entry = entries(builder, TABLE_SCHEDULES); entry_next(&entry);) {
        int index = entry_refer(&entry, "resource", &week->resource_names, TABLE_RESOURCES);
        if (index != NONE) {
            apply_row(&entry, index);
        }
    }
    for (struct entry entry = entries(builder, TABLE_SCHEDULES); entry_next(&entry);) {
        int index = names_find(&week->resource_names, entry_text(&entry, "resource"));
        if (index != NONE && !builder->unsound[index] &&
            kind_must_run(entry_text(&entry, "kind"))) {
            check_must_run(&entry, index);
        }
    }
    for (int index = 0; index < week->resource_count; index++) {
        if (!builder->unsound[index] && builder->hours_known) {
            check_own_rules(builder, &week->resources[index]);
        }
    }
}
