/* Warnings about a resource's or an offer's figures that are allowed, but unlikely together. */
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
#define MOST_START_COST_PER_MW 1000.0
#define MOST_COST_BESIDE_FUEL 20.0 /* $/MWh, for operation and maintenance */
#define LEAST_CURVE_REACH 0.75     /* of pmax */
#define MOST_TIMES_PMAX 1.5
#define LEAST_SHARE_OF_PMAX 0.015
#define HOURS_IN_LONGEST_DAY 25

/* A resource's rows of curves.csv. */
struct curve_outline {
    int row_count;
    struct entry lowest;
    struct entry highest;
    struct entry unfired; /* one with a heat rate of 0, if it has a sheet */
    double sum_mw;
};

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
    double per_mw = resource->start_cost / resource->pmax;
    if (per_mw == 0 || entry_has_cost_curve(entry)) {
        return;
    }
    if (per_mw < LEAST_START_COST_PER_MW) {
        entry_warning(entry, "start_cost",
                      "$%.10g is very little for a start of %s's %.10g MW; is it in thousands of "
                      "dollars, or for each MW?",
                      resource->start_cost, resource->name, resource->pmax);
    } else if (per_mw > MOST_START_COST_PER_MW && resource->pmax >= LARGE_MW &&
               usual_holds(&usual_cost, resource->start_cost)) {
        entry_warning(entry, "start_cost",
                      "$%.10g is very much for a start of %s's %.10g MW; is it in cents?",
                      resource->start_cost, resource->name, resource->pmax);
    }
}

/* A spreadsheet shows 0 for a blank that a formula has copied. Here the two are opposites. */
static void check_zero_limits(const struct entry *entry, const struct resource *resource)
{
    const struct {
        const char *column;
        bool binds;
        const char *effect;
    } limits[] = {
        {"ramp_up", resource->pmin < resource->pmax, "can never raise its output"},
        {"ramp_down", resource->pmin < resource->pmax, "can never lower its output"},
        {"max_daily_mwh", true, "may make no energy"},
        {"max_weekly_mwh", true, "may make no energy"},
        {"max_daily_starts", resource->initial_hours < 0, "may never start"},
        {"max_weekly_starts", resource->initial_hours < 0, "may never start"},
    };
    for (int at = 0; at < COUNT_OF(limits); at++) {
        if (limits[at].binds && entry_limit(entry, limits[at].column) == 0) {
            entry_warning(entry, limits[at].column, "with 0, %s %s; for no limit, leave it blank",
                          resource->name, limits[at].effect);
        }
    }
}

/* A price that is given in two ways is either added to the other, or gives way to it. */
static void check_prices(const struct entry *entry, const struct resource *resource)
{
    const char *fuel = entry_text(entry, "fuel");
    if (!text_equal(fuel, "USER") && entry_number(entry, "fuel_price") != 0) {
        entry_warning(entry, "fuel_price",
                      "%s's fuel is %s, so this price is not used; is its fuel USER, or is this "
                      "its fuel_adder?",
                      resource->name, fuel);
    }
    double fuel_cost = full_load_cost(entry->builder->week, resource) - resource->energy_price -
                       resource->no_load_cost / resource->pmax;
    if (fuel_cost > usual_energy_price.least && !entry_has_cost_curve(entry) &&
        resource->energy_price > fmax(MOST_COST_BESIDE_FUEL, fuel_cost / 2) &&
        usual_holds(&usual_energy_price, resource->energy_price)) {
        entry_warning(entry, "energy_price",
                      "%.10g $/MWh is added to %s's fuel cost of %s; is it the whole price, or in "
                      "cents?",
                      resource->energy_price, resource->name, text_grouped(fuel_cost, 2).text);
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
    check_prices(&entry, resource);
    check_zero_limits(&entry, resource);
    if (resource->weekly.max_mwh > 0 && resource->weekly.max_mwh < resource->daily.max_mwh &&
        isfinite(resource->daily.max_mwh) && !usual_is_nines(resource->daily.max_mwh)) {
        entry_warning(&entry, "max_weekly_mwh",
                      "%s may make less in the week than in a day; are the two exchanged?",
                      resource->name);
    }
}

/* One for each resource. The caller frees them. */
static struct curve_outline *outline_curves(struct week_builder *builder)
{
    const struct week *week = builder->week;
    struct curve_outline *curves = NEW(struct curve_outline, week->resource_count);
    for (struct entry entry = entries(builder, TABLE_CURVES); entry_next(&entry);) {
        struct curve_outline *curve =
            &curves[names_find(&week->resource_names, entry_text(&entry, "resource"))];
        double mw = entry_number(&entry, "mw");
        bool first = curve->row_count++ == 0;
        curve->lowest = first || mw < entry_number(&curve->lowest, "mw") ? entry : curve->lowest;
        curve->highest = first || mw > entry_number(&curve->highest, "mw") ? entry : curve->highest;
        curve->unfired = mw > 0 && entry_number(&entry, "heat_rate") == 0 ? entry : curve->unfired;
        curve->sum_mw += mw;
    }
    return curves;
}

static const char *short_curve_cause(const struct resource *resource,
                                     const struct curve_outline *curve)
{
    double top_mw = entry_number(&curve->highest, "mw");
    if (top_mw <= 1) {
        return "are its points fractions of pmax?";
    }
    if (fabs(curve->sum_mw - resource->pmax) < 1) {
        return "are its points the blocks' widths, not their tops?";
    }
    return top_mw == 100 ? "are its points percentages of pmax?" : "is a row missing?";
}

/* Any points make a curve, since the last block reaches to pmax and those above it are dropped. */
static void check_curve(const struct resource *resource, const struct curve_outline *curve)
{
    if (curve->row_count < 2 || resource->pmax == 0 || resource->pmax > usual_unit_mw.most) {
        return;
    }
    double low_mw = entry_number(&curve->lowest, "mw");
    double top_mw = entry_number(&curve->highest, "mw");
    struct entry own = entry_of_resource(curve->lowest.builder, resource);
    if (low_mw > resource->pmax && low_mw <= usual_unit_limit.most) {
        entry_warning(&curve->lowest, "mw",
                      "%s's curve begins above its pmax, %.10g MW, so only this row counts; is it "
                      "in another unit?",
                      resource->name, resource->pmax);
    } else if (top_mw < LEAST_CURVE_REACH * resource->pmax && top_mw >= usual_unit_limit.least) {
        entry_warning(&curve->highest, "mw", "%s's curve ends far below its pmax, %.10g MW; %s",
                      resource->name, resource->pmax, short_curve_cause(resource, curve));
    } else if (low_mw == 0 && entry_number(&curve->lowest, "heat_rate") > 0 && resource->pmin > 0) {
        entry_warning(&curve->lowest, "mw",
                      "this heat rate of %s is not used, since a row gives the top of its block; "
                      "do the rows give the blocks' beginnings?",
                      resource->name);
    }
    if (curve->unfired.sheet != NULL && resource->is_offer && !entry_has(&own, "no_load_cost") &&
        entry_number(&curve->highest, "heat_rate") > 0) {
        entry_warning(&curve->unfired, "heat_rate",
                      "this block of %s burns no fuel; is its heat rate or a no_load_cost missing?",
                      resource->name);
    }
}

static void check_curves(struct week_builder *builder)
{
    struct curve_outline *curves = outline_curves(builder);
    for (int index = 0; index < builder->week->resource_count; index++) {
        check_curve(&builder->week->resources[index], &curves[index]);
    }
    free(curves);
}

/* An offer far below the owned resources may be a surplus. Its unit is in doubt if it is as far
 * below the other offers too, or if all of its participant's are as cheap. */
static void check_offer_costs(struct week_builder *builder)
{
    const struct week *week = builder->week;
    double median = full_load_median(week, false);
    double offers_median = full_load_median(week, true);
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
        bool in_doubt =
            !has_usual_offer[offer->participant] || full_load_outlier(cost, offers_median);
        if (cost < 0) {
            entry_warning(
                &entry, "energy_price",
                "%s costs %s $/MWh at full load, so its supplier would pay; is the sign meant?",
                offer->name, text_grouped(cost, 2).text);
        } else if (full_load_outlier(cost, median) &&
                   (cost > median || (cost < MOST_CENTS_PER_KWH && in_doubt))) {
            entry_warning(&entry, "energy_price",
                          "%s costs %s $/MWh at full load, against the owned resources' median of "
                          "%s; is a price or a heat rate in another unit, such as cents/kWh?",
                          offer->name, text_grouped(cost, 2).text, text_grouped(median, 2).text);
        }
    }
    free(has_usual_offer);
}

static void check_scheduled_mw(const struct entry *entry, const struct resource *resource,
                               const char *column)
{
    double mw = entry_number(entry, column);
    check_fraction(entry, resource, column);
    if (resource->pmax > 0 && mw > MOST_TIMES_PMAX * resource->pmax && mw <= usual_unit_mw.most &&
        !usual_is_nines(mw)) {
        entry_warning(entry, column,
                      "%.10g MW is far above %s's pmax, %.10g MW; is it a percentage, or the whole "
                      "plant's?",
                      mw, resource->name, resource->pmax);
    }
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
            check_scheduled_mw(&largest[index], &week->resources[index], column);
        }
    }
    free(largest);
}

void build_check_resource_slips(struct week_builder *builder)
{
    const struct week *week = builder->week;
    for (int index = 0; index < week->resource_count; index++) {
        const struct resource *resource = &week->resources[index];
        if (!builder->unsound[index] && resource->pmax > 0 &&
            resource->pmax <= usual_unit_mw.most) {
            check_resource(builder, resource);
        }
    }
    if (builder_is_sound(builder)) {
        check_curves(builder);
        check_offer_costs(builder);
        check_schedules(builder, "min_mw");
        check_schedules(builder, "max_mw");
    }
}
