/* Warnings about values that are allowed but unlikely (4.4): each against its column's usual range,
 * a resource's against each other, and loads and offers against the fleet. */
#include <math.h>

#include "core/input/usual.h"
#include "core/week/build/builder.h"
#include "core/week/full_load.h"

/* Shares of pmax a minute. A unit that must stay on for hours is a steam unit. */
#define FASTEST_STEAM_RAMP 0.15
#define FASTEST_LARGE_RAMP 0.35
#define SLOWEST_RAMP 0.0008
#define STEAM_MIN_UP 4
#define LARGE_MW 20.0
#define UNLIMITED_MW_PER_HOUR 10000.0 /* how benchmark fleets write "no limit" */

#define MOST_CENTS_PER_KWH 10.0 /* that an offer is likely to cost */
#define LEAST_START_COST_PER_MW 0.2
#define LEAST_SHARE_OF_PMAX 0.015
#define HOURS_IN_LONGEST_DAY 25
#define MOST_TIMES_LOAD 3.0
#define SCALE_APART 50.0 /* more than any real difference, and less than a unit's prefix makes */

/* With a fuel price of exactly 1, heat rates are a way to give costs, and may have any size. */
static bool has_cost_curve(const struct entry *entry)
{
    return text_equal(entry_text(entry, "fuel"), "USER") && entry_number(entry, "fuel_price") == 1;
}

static void check_ramp(const struct entry *entry, const struct resource *resource,
                       const char *column)
{
    double ramp = entry_number(entry, column);
    double share = ramp / resource->pmax;
    if (ramp < usual_ramp.least || ramp > usual_ramp.most || usual_is_nines(ramp) ||
        fabs(MINUTES_PER_HOUR * ramp - UNLIMITED_MW_PER_HOUR) < 2 || resource->pmax < LARGE_MW) {
        return;
    }
    if (share > (resource->min_up >= STEAM_MIN_UP ? FASTEST_STEAM_RAMP : FASTEST_LARGE_RAMP)) {
        entry_warning(entry, column,
                      "at %.10g MW/minute %s would cross its %.10g MW in %.2g minutes; is it in "
                      "MW/hour? For no limit, leave it blank",
                      ramp, resource->name, resource->pmax, 1 / share);
    } else if (share < SLOWEST_RAMP) {
        entry_warning(entry, column,
                      "at %.10g MW/minute %s would take %.0f hours to cross its %.10g MW; is it a "
                      "fraction of pmax, or in MW/second?",
                      ramp, resource->name, 1 / share / MINUTES_PER_HOUR, resource->pmax);
    }
}

static void check_fraction(const struct entry *entry, const struct resource *resource,
                           const char *column)
{
    double mw = entry_number(entry, column);
    if (resource->pmax >= LARGE_MW && mw >= usual_unit_mw.least &&
        mw < fmin(1, LEAST_SHARE_OF_PMAX * resource->pmax)) {
        entry_warning(entry, column,
                      "%.10g MW is very little for %s's %.10g MW; is it a fraction of pmax?", mw,
                      resource->name, resource->pmax);
    }
}

static void check_outputs(const struct entry *entry, const struct resource *resource)
{
    static const char *const columns[] = {"pmin",       "agc_mw",     "agc_min",
                                          "initial_mw", "startup_mw", "shutdown_mw"};
    for (int at = 0; at < COUNT_OF(columns); at++) {
        check_fraction(entry, resource, columns[at]);
    }
    if (resource->agc_mw > resource->pmax && resource->agc_mw <= usual_unit_mw.most) {
        entry_warning(entry, "agc_mw", "%.10g MW is above %s's pmax, %.10g MW; is it in kW?",
                      resource->agc_mw, resource->name, resource->pmax);
    }
    if (resource->startup_mw < resource->pmin && resource->startup_mw > 0.99 * resource->pmin) {
        entry_warning(entry, "startup_mw",
                      "%.10g MW is just below %s's pmin, %.10g MW, so it can never start; is one "
                      "of them rounded?",
                      resource->startup_mw, resource->name, resource->pmin);
    }
}

static void check_energy(const struct entry *entry, const struct resource *resource,
                         const char *least_column, const char *most_column, int hours)
{
    double least = entry_number(entry, least_column);
    double most = entry_number(entry, most_column);
    if (least > resource->pmax * hours && least <= usual_daily_mwh.most) {
        entry_warning(entry, least_column,
                      "%s's %.10g MW cannot make %.10g MWh in that time; is it in kWh, or for a "
                      "longer time?",
                      resource->name, resource->pmax, least);
    }
    if (most >= usual_daily_mwh.least && most < fmax(resource->pmin, resource->pmax / 10)) {
        entry_warning(entry, most_column,
                      "%.10g MWh would not last %s an hour; is it in GWh, or in hours?", most,
                      resource->name);
    }
}

static void check_start_cost(const struct entry *entry, const struct resource *resource)
{
    if (resource->start_cost > 0 && !has_cost_curve(entry) &&
        resource->start_cost < LEAST_START_COST_PER_MW * resource->pmax) {
        entry_warning(entry, "start_cost",
                      "$%.10g is very little for a start of %s's %.10g MW; is it in thousands of "
                      "dollars, or for each MW?",
                      resource->start_cost, resource->name, resource->pmax);
    }
}

static void check_adder(const struct entry *entry, const struct resource *resource)
{
    double adder = entry_number(entry, "fuel_adder");
    double index_price = resource->fuel_price[0] - adder;
    if (!text_equal(entry_text(entry, "fuel"), "USER") && index_price >= usual_gas_price.least &&
        adder >= index_price && usual_holds(&usual_fuel_adder, adder)) {
        entry_warning(
            entry, "fuel_adder",
            "%.10g $/MMBtu is added to %s's gas index of %.10g; is it the delivered price?", adder,
            resource->name, index_price);
    }
}

static void check_resource(struct week_builder *builder, const struct resource *resource)
{
    struct entry entry = entry_of_resource(builder, resource);
    check_ramp(&entry, resource, "ramp_up");
    check_ramp(&entry, resource, "ramp_down");
    check_outputs(&entry, resource);
    check_energy(&entry, resource, "min_daily_mwh", "max_daily_mwh", HOURS_IN_LONGEST_DAY);
    check_energy(&entry, resource, "min_weekly_mwh", "max_weekly_mwh", WEEK_HOURS);
    check_start_cost(&entry, resource);
    check_adder(&entry, resource);
    int last = resource->block_count - 1;
    if (last > 0 && resource->pmax >= LARGE_MW && resource->blocks[last - 1].to_mw < 1 &&
        resource->blocks[last - 1].to_mw < resource->pmin) {
        entry_warning(&entry, "pmax",
                      "%s's curve has its points below 1 MW; are they fractions of pmax?",
                      resource->name);
    }
}

/* One cheap offer may be a surplus. If all of a participant's are cheap, the unit is in doubt. */
static void check_offer_costs(struct week_builder *builder)
{
    const struct week *week = builder->week;
    double median = full_load_median(week);
    bool *has_usual_offer = NEW(bool, week->participant_count);
    for (int index = week->owned_count; index < week->resource_count; index++) {
        double cost = full_load_cost(week, &week->resources[index]);
        has_usual_offer[week->resources[index].participant] |=
            cost > 0 && !full_load_outlier(cost, median);
    }
    for (int index = week->owned_count; index < week->resource_count; index++) {
        const struct resource *offer = &week->resources[index];
        struct entry entry = entry_of_resource(builder, offer);
        double cost = full_load_cost(week, offer);
        bool alone = !has_usual_offer[offer->participant];
        if (cost < 0) {
            entry_warning(
                &entry, "energy_price",
                "%s costs %s $/MWh at full load, so its supplier would pay; is the sign meant?",
                offer->name, text_grouped(cost, 2).text);
        } else if (full_load_outlier(cost, median) &&
                   (cost > median || (cost < MOST_CENTS_PER_KWH && alone))) {
            entry_warning(&entry, "energy_price",
                          "%s costs %s $/MWh at full load, against the owned resources' median of "
                          "%s; is a price or a heat rate in another unit, such as cents/kWh?",
                          offer->name, text_grouped(cost, 2).text, text_grouped(median, 2).text);
        }
    }
    free(has_usual_offer);
}

/* The wind may blow very little in an hour, so only each resource's largest figure is judged. */
static void check_schedules(struct week_builder *builder, const char *column)
{
    const struct week *week = builder->week;
    struct entry *largest = NEW(struct entry, week->resource_count);
    for (struct entry entry = entries(builder, TABLE_SCHEDULES); entry_next(&entry);) {
        int index = names_find(&week->resource_names, entry_text(&entry, "resource"));
        if (index != NONE && entry_has(&entry, column) &&
            (largest[index].sheet == NULL ||
             entry_number(&entry, column) > entry_number(&largest[index], column))) {
            largest[index] = entry;
        }
    }
    for (int index = 0; index < week->resource_count; index++) {
        if (largest[index].sheet != NULL) {
            check_fraction(&largest[index], &week->resources[index], column);
        }
    }
    free(largest);
}

static double peak_of(const struct week *week, const struct series *mw)
{
    double peak_mw = 0;
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        peak_mw = fmax(peak_mw, mw->at[hour]);
    }
    return peak_mw;
}

/* `mw` is one of `subject`'s figures that is a part of a load. */
static void check_part(struct week_builder *builder, struct place place, const char *subject,
                       double mw, double peak_load_mw)
{
    if (peak_load_mw > 0 && mw > MOST_TIMES_LOAD * peak_load_mw) {
        findings_add(builder->findings, SEVERITY_WARNING, place,
                     "%s has %.10g MW here, against a peak load of %.10g MW; is it in kW?", subject,
                     mw, peak_load_mw);
    }
}

static void check_parts_of_load(struct week_builder *builder)
{
    const struct week *week = builder->week;
    const struct sheet *sheets = week->submission->sheets;
    double all_mw = 0;
    for (int index = 0; index < week->participant_count; index++) {
        const struct participant *own = &week->participants[index];
        double peak_mw = peak_of(week, &own->needs.load_mw);
        all_mw += peak_mw;
        for (int service = 0; service < SERVICE_COUNT; service++) {
            check_part(builder, (struct place){sheets[TABLE_LOAD].file, 0, service_names[service]},
                       own->name, peak_of(week, &own->needs.service_mw[service]), peak_mw);
        }
        check_part(builder, sheet_place(&sheets[TABLE_PARTICIPANTS], own->row, "flex_tolerance_mw"),
                   own->name, own->flex_tolerance_mw, peak_mw);
    }
    for (int index = 0; index < week->pocket_count; index++) {
        const struct pocket *pocket = &week->pockets[index];
        check_part(builder, (struct place){sheets[TABLE_POCKET_LOAD].file, 0, "load_mw"},
                   pocket->name, peak_of(week, &pocket->load_mw), all_mw);
    }
}

static void check_scale(struct week_builder *builder)
{
    const struct week *week = builder->week;
    double *owned_mw = NEW(double, week->participant_count);
    for (int index = 0; index < week->owned_count; index++) {
        owned_mw[week->resources[index].participant] += week->resources[index].pmax;
    }
    for (int index = 0; index < week->participant_count; index++) {
        const struct participant *participant = &week->participants[index];
        double peak_mw = peak_of(week, &participant->needs.load_mw);
        if (fmin(peak_mw, owned_mw[index]) > 0 &&
            fmax(peak_mw / owned_mw[index], owned_mw[index] / peak_mw) > SCALE_APART) {
            struct place place = {week->submission->sheets[TABLE_LOAD].file, 0, "load_mw"};
            findings_add(builder->findings, SEVERITY_WARNING, place,
                         "%s's peak load is %.10g MW, and it owns %.10g MW; is one of them in kW "
                         "or GW?",
                         participant->name, peak_mw, owned_mw[index]);
        }
    }
    free(owned_mw);
}

void build_check_reasonableness(struct week_builder *builder)
{
    const struct week *week = builder->week;
    struct names cost_curves = {0};
    for (int index = 0; index < week->resource_count; index++) {
        const struct resource *resource = &week->resources[index];
        struct entry entry = entry_of_resource(builder, resource);
        if (has_cost_curve(&entry)) {
            names_add(&cost_curves, resource->name, index);
        }
        if (!builder->unsound[index] && resource->pmax > 0 &&
            resource->pmax <= usual_unit_mw.most) {
            check_resource(builder, resource);
        }
    }
    for (enum table_id table = 0; table < TABLE_COUNT; table++) {
        bool curves = table == TABLE_CURVES;
        if (!builder->oversized[table] && !(curves && builder->damaged[TABLE_RESOURCES])) {
            usual_check(&week->submission->sheets[table], curves ? &cost_curves : NULL,
                        builder->findings);
        }
    }
    names_free(&cost_curves);
    if (findings_errors(builder->findings) == 0) {
        check_offer_costs(builder);
        check_schedules(builder, "min_mw");
        check_schedules(builder, "max_mw");
        check_scale(builder);
        check_parts_of_load(builder);
    }
}
