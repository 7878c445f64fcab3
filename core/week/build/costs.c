/* What a resource costs: its prices and start costs, curves.csv and fuel_prices.csv. */
#include <math.h>

#include "core/input/usual.h"
#include "core/week/build/builder.h"

#define BTU_PER_KWH_IN_MMBTU_PER_MWH 1000.0

/* Rates that were computed from a cost curve can differ by this share where they are equal. */
#define RATE_ROUNDING 1e-9

/* $/MWh. An energy price below this is one for operation and maintenance, beside a cost of fuel. */
#define MOST_VARIABLE_COST 10.0

static const char no_curve[] = "has a fuel price but no row in curves.csv, so it burns no fuel";

/* Reads a warm or a cold start, which may cost no less than the one before it. */
static void read_start_step(const struct entry *entry, const struct resource *resource,
                            const char *after, const char *cost, double cost_before)
{
    if (!entry_has(entry, after)) {
        if (entry_number(entry, cost) > 0) {
            entry_warning(entry, cost, "%s has no %s, so this cost never applies", resource->name,
                          after);
        }
    } else if (!entry_has(entry, cost) && cost_before > 0) {
        entry_error(entry, cost, "%s has a %s, so it needs this cost too", resource->name, after);
    } else if (entry_number(entry, cost) < cost_before) {
        entry_error(entry, cost, "%s's start cost falls from $%s to $%s after more hours off",
                    resource->name, text_grouped(cost_before, 2).text,
                    text_grouped(entry_number(entry, cost), 2).text);
    }
}

static void read_start_costs(struct resource *resource, const struct entry *entry)
{
    resource->start_cost = entry_number(entry, "start_cost");
    resource->warm_after = entry_limit(entry, "warm_after");
    resource->warm_start_cost = entry_number(entry, "warm_start_cost");
    resource->cold_after = entry_limit(entry, "cold_after");
    resource->cold_start_cost = entry_number(entry, "cold_start_cost");
    bool has_warm = isfinite(resource->warm_after);
    read_start_step(entry, resource, "warm_after", "warm_start_cost", resource->start_cost);
    read_start_step(entry, resource, "cold_after", "cold_start_cost",
                    has_warm ? fmax(resource->warm_start_cost, resource->start_cost)
                             : resource->start_cost);
    if (has_warm && resource->cold_after < resource->warm_after) {
        entry_error(entry, "cold_after",
                    "%s would be cold after %.10g hours, before it is warm after %.10g",
                    resource->name, resource->cold_after, resource->warm_after);
    }
}

/* A gas index's price, which is reported once if it is missing or 0. */
static double index_price(const struct entry *entry, const char *setting, struct names *reported)
{
    struct week_builder *builder = entry->builder;
    const char *price = submission_setting(builder->week->submission, setting);
    if (price[0] == '\0' && !builder->damaged[TABLE_WEEK] && names_add(reported, setting, 0)) {
        builder_error(builder, TABLE_WEEK, "the setting %s is missing, and %s names that fuel",
                      setting, entry->sheet->rows[entry->row].cells[0]);
    }
    if (text_equal(price, "0") && names_add(reported, setting, 0)) {
        entry_warning(entry, "fuel", "the setting %s is 0, so that fuel is free", setting);
    }
    return strtod(price, NULL);
}

static void read_prices(struct resource *resource, const struct entry *entry,
                        struct names *reported)
{
    const char *fuel = entry_text(entry, "fuel");
    double price = entry_number(entry, "fuel_price");
    if (!text_equal(fuel, "USER")) {
        bool henry_hub = text_equal(fuel, "HENRY_HUB");
        price = index_price(entry, henry_hub ? "henry_hub" : "houston_ship_channel", reported);
    }
    for (int day = 0; day < WEEK_DAYS; day++) {
        resource->fuel_price[day] = price + entry_number(entry, "fuel_adder");
    }
    resource->energy_price = entry_number(entry, "energy_price");
    resource->no_load_cost = entry_number(entry, "no_load_cost");
}

/* Gives which days of which resources have a price there, for the caller to free. */
static bool *read_daily_prices(struct week_builder *builder)
{
    struct week *week = builder->week;
    bool *seen = NEW(bool, WEEK_DAYS * week->resource_count);
    for (struct entry entry = entries(builder, TABLE_FUEL_PRICES); entry_next(&entry);) {
        int index = entry_refer(&entry, "resource", &week->resource_names, TABLE_RESOURCES);
        if (index == NONE) {
            continue;
        }
        struct resource *resource = &week->resources[index];
        struct entry own = entry_of_resource(builder, resource);
        int day = entry_integer(&entry, "day") - 1;
        if (seen[index * WEEK_DAYS + day]) {
            entry_error(&entry, "day", "a duplicate: %s has a price for day %d already",
                        resource->name, day + 1);
        } else if (!text_equal(entry_text(&own, "fuel"), "USER")) {
            entry_warning(&entry, "price", "%s's fuel is %s; this price takes its place on day %d",
                          resource->name, entry_text(&own, "fuel"), day + 1);
        }
        seen[index * WEEK_DAYS + day] = true;
        resource->fuel_price[day] =
            entry_number(&entry, "price") + entry_number(&own, "fuel_adder");
    }
    return seen;
}

/* Each resource's rows of curves.csv as a linked list, in order of MW. */
struct curve_rows {
    int *first; /* [resource] */
    int *next;  /* [row] */
};

struct curve_row {
    int resource;
    int row;
    double mw;
};

static int compare_curve_rows(const void *left_row, const void *right_row)
{
    const struct curve_row *left = left_row;
    const struct curve_row *right = right_row;
    return left->resource != right->resource ? left->resource - right->resource
           : left->mw != right->mw           ? (left->mw > right->mw) - (left->mw < right->mw)
                                             : left->row - right->row;
}

/* Rows may come in any order, but one out of order may be a slip, so the first is pointed out. */
static struct curve_rows link_curve_rows(struct week_builder *builder)
{
    const struct week *week = builder->week;
    int most = week->submission->sheets[TABLE_CURVES].row_count;
    struct curve_row *sorted = NEW(struct curve_row, most);
    int count = 0;
    for (struct entry entry = entries(builder, TABLE_CURVES); entry_next(&entry);) {
        int index = entry_refer(&entry, "resource", &week->resource_names, TABLE_RESOURCES);
        if (index != NONE) {
            sorted[count++] = (struct curve_row){index, entry.row, entry_number(&entry, "mw")};
        }
    }
    qsort(sorted, (size_t)count, sizeof *sorted, compare_curve_rows);
    struct curve_rows rows = {NEW(int, week->resource_count), NEW(int, most)};
    for (int index = 0; index < week->resource_count; index++) {
        rows.first[index] = NONE;
    }
    bool told = false;
    for (int at = count - 1; at >= 0; at--) {
        const struct curve_row *own = &sorted[at];
        int next = rows.next[own->row] = rows.first[own->resource];
        rows.first[own->resource] = own->row;
        if (next != NONE && next < own->row && !told) {
            struct entry entry = entry_at(builder, TABLE_CURVES, own->row);
            entry_warning(&entry, "mw",
                          "%s's row at %.10g MW follows one at %.10g MW; every curve's rows are "
                          "taken in order of MW",
                          week->resources[own->resource].name, own->mw, sorted[at + 1].mw);
            told = true;
        }
    }
    free(sorted);
    return rows;
}

static void tell_taken_as_pmin(const struct entry *entry, const struct resource *resource,
                               double mw)
{
    entry_warning(entry, "mw", "%s's point at %.12g MW is taken as its pmin, %.12g MW",
                  resource->name, mw, resource->pmin);
}

/* Whether a curve's first point misses pmin only by rounding. `next` is the row after it. */
static bool is_meant_as_pmin(const struct entry *first, const struct entry *next,
                             const struct resource *resource)
{
    double mw = entry_number(first, "mw");
    return first->builder->week->rules > 1 && resource->pmin > 0 && mw > 0 &&
           (usual_a_hair_above(mw, resource->pmin) || usual_a_hair_above(resource->pmin, mw)) &&
           entry_number(next, "mw") > fmax(mw, resource->pmin) &&
           !usual_a_hair_above(entry_number(next, "mw"), resource->pmin) &&
           entry_number(next, "heat_rate") != entry_number(first, "heat_rate");
}

/* Above pmin a heat rate may not fall from one block to the next. Where rounding is all that makes
 * it, in the rate or in a point that is meant to be pmin, that is mended. */
static void level_fall(const struct entry *entry, const struct resource *resource,
                       struct heat_block *before, struct heat_block *block)
{
    double from = before->mmbtu_per_mwh * BTU_PER_KWH_IN_MMBTU_PER_MWH;
    double to = entry_number(entry, "heat_rate");
    if (resource->pmin > 0 && usual_a_hair_above(before->to_mw, resource->pmin)) {
        tell_taken_as_pmin(entry, resource, before->to_mw);
        before->to_mw = resource->pmin;
    } else if (usual_falls_by_rounding(from, to)) {
        entry_warning(entry, "heat_rate",
                      "%s's heat rate falls from %.10g to %.10g at %.10g MW, which is taken as "
                      "rounding and levelled",
                      resource->name, from, to, before->to_mw);
        block->mmbtu_per_mwh = before->mmbtu_per_mwh;
    } else {
        entry_error(entry, "heat_rate",
                    "%s's heat rate falls from %.10g to %.10g at %.10g MW, above its pmin",
                    resource->name, from, to, before->to_mw);
    }
}

/* Moves the last block's top, if it is at `from_mw`, and drops blocks that are left with no width.
 * Returns how many remain. */
static int lower_top(struct heat_block *blocks, int count, double from_mw, double to_mw)
{
    if (count == 0 || blocks[count - 1].to_mw != from_mw) {
        return count;
    }
    while (count > 1 && blocks[count - 2].to_mw >= to_mw) {
        count--;
    }
    blocks[count - 1].to_mw = to_mw;
    return count;
}

/* Fills `blocks` from 0 MW to pmax, and returns how many there are. */
static int read_curve(struct week_builder *builder, int index, const struct curve_rows *rows,
                      struct heat_block *blocks)
{
    const struct resource *resource = &builder->week->resources[index];
    bool sound = !builder->unsound[index] &&
                 !builder_may_have_refused(builder, TABLE_CURVES, resource->name) &&
                 names_find(&builder->left_out[TABLE_RESOURCES], resource->name) == NONE;
    int count = 0;
    struct heat_block before = {0};
    for (int row = rows->first[index]; row != NONE; row = rows->next[row]) {
        struct entry entry = entry_at(builder, TABLE_CURVES, row);
        struct heat_block block = {entry_number(&entry, "mw"), entry_number(&entry, "heat_rate") /
                                                                   BTU_PER_KWH_IN_MMBTU_PER_MWH};
        bool last = rows->next[row] == NONE;
        struct entry next = entry_at(builder, TABLE_CURVES, last ? row : rows->next[row]);
        if (sound && row == rows->first[index] && is_meant_as_pmin(&entry, &next, resource)) {
            tell_taken_as_pmin(&entry, resource, block.to_mw);
            block.to_mw = resource->pmin;
        }
        if (row != rows->first[index] && block.to_mw <= before.to_mw) {
            entry_error(&entry, "mw", "%s's blocks must rise in MW, but two end at %.10g",
                        resource->name, block.to_mw);
            break;
        }
        if (fabs(block.mmbtu_per_mwh - before.mmbtu_per_mwh) <=
            RATE_ROUNDING * before.mmbtu_per_mwh) {
            block.mmbtu_per_mwh = before.mmbtu_per_mwh;
        }
        if (sound && before.to_mw > resource->pmin && block.mmbtu_per_mwh < before.mmbtu_per_mwh) {
            double top_mw = before.to_mw;
            level_fall(&entry, resource, &before, &block);
            count = lower_top(blocks, count, top_mw, before.to_mw);
        }
        if (before.to_mw < resource->pmax && (block.to_mw > 0 || last)) {
            blocks[count++] = block;
        }
        before = block;
    }
    count = count > 0 ? count : 1;
    blocks[count - 1].to_mw = resource->pmax;
    return count;
}

static bool rises_above_pmin(const struct resource *resource)
{
    for (int at = 1; at < resource->block_count; at++) {
        const struct heat_block *before = &resource->blocks[at - 1];
        if (before->to_mw > resource->pmin &&
            resource->blocks[at].mmbtu_per_mwh > before->mmbtu_per_mwh) {
            return true;
        }
    }
    return false;
}

static bool burns_fuel(const struct resource *resource)
{
    return resource->blocks[0].mmbtu_per_mwh > 0 ||
           resource->blocks[resource->block_count - 1].mmbtu_per_mwh > 0;
}

/* The first day on which it is available and nothing gives its fuel a price, or NONE. */
static int day_without_fuel_price(const struct entry *entry, const struct resource *resource,
                                  const bool priced[WEEK_DAYS])
{
    const struct calendar *calendar = &entry->builder->week->calendar;
    if (entry_has(entry, "fuel_price") || !text_equal(entry_text(entry, "fuel"), "USER")) {
        return NONE;
    }
    for (int hour = 0; hour < calendar->hours; hour++) {
        if (resource->in_service[hour] && !priced[calendar->day[hour]]) {
            return calendar->day[hour];
        }
    }
    return NONE;
}

/* An offer's missing price is an error, unless the week was stored with it. An owned resource's is
 * its owner's affair. */
static void report_unpriced(const struct entry *entry, const struct resource *resource,
                            const char *column, const char *cause)
{
    struct sheet *offers = entry->builder->offers;
    if (resource->is_offer && offers->stored) {
        offers->rows[entry->row].excused = true;
    }
    if (resource->is_offer && !offers->rows[entry->row].excused) {
        entry_error(entry, column, "%s %s", resource->name, cause);
    } else {
        entry_warning(entry, column, "%s %s", resource->name, cause);
    }
}

static void check_fuel(struct week_builder *builder, const struct resource *resource,
                       bool has_curve, const bool priced[WEEK_DAYS])
{
    struct entry entry = entry_of_resource(builder, resource);
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (int day = 0; day < builder->week->calendar.days; day++) {
        lowest = fmin(lowest, resource->fuel_price[day]);
        highest = fmax(highest, resource->fuel_price[day]);
    }
    if (builder_may_have_refused(builder, TABLE_CURVES, resource->name) ||
        builder->damaged[TABLE_WEEK]) {
        return;
    }
    int day = day_without_fuel_price(&entry, resource, priced);
    bool priced_by_the_hour = resource->no_load_cost != 0 && resource->pmin == resource->pmax;
    /* With a fuel price of 1 a curve gives costs, and one point of it is the cost of an hour. */
    if (!has_curve && entry_number(&entry, "fuel_price") == 1 && lowest == 1 && highest == 1 &&
        resource->pmin == resource->pmax && entry_has(&entry, "no_load_cost")) {
        return;
    }
    if (lowest < 0 && rises_above_pmin(resource)) {
        entry_error(
            &entry, "fuel_price",
            "%s's fuel price with its adder is below 0, so its cost would fall along its curve",
            resource->name);
    } else if (!has_curve && highest > 0 && resource->energy_price >= MOST_VARIABLE_COST) {
        entry_warning(&entry, "fuel", "%s %s", resource->name, no_curve);
    } else if (!has_curve && highest > 0) {
        report_unpriced(&entry, resource, "fuel", no_curve);
    } else if (burns_fuel(resource) && day != NONE && !builder->damaged[TABLE_FUEL_PRICES]) {
        char *cause =
            text_format("has a heat rate but no fuel price on %s, so its fuel is free; "
                        "give a fuel_price, even if it is 0, or name an index as its fuel",
                        weekday_names[day]);
        report_unpriced(&entry, resource, "fuel_price", cause);
        free(cause);
    } else if (resource->is_offer && !has_curve && !entry_has(&entry, "energy_price") &&
               !priced_by_the_hour) {
        report_unpriced(&entry, resource, "energy_price",
                        "has no price, so its energy is free; give an energy_price, even if it is "
                        "0, or a fuel and a heat rate in curves.csv");
    }
}

static void read_curves(struct week_builder *builder, const bool *priced)
{
    struct week *week = builder->week;
    struct curve_rows rows = link_curve_rows(builder);
    week->heat_blocks = NEW(
        struct heat_block, week->resource_count + week->submission->sheets[TABLE_CURVES].row_count);
    struct heat_block *blocks = week->heat_blocks;
    for (int index = 0; index < week->resource_count; index++) {
        struct resource *resource = &week->resources[index];
        resource->blocks = blocks;
        resource->block_count = read_curve(builder, index, &rows, blocks);
        blocks += resource->block_count;
        check_fuel(builder, resource, rows.first[index] != NONE, &priced[index * WEEK_DAYS]);
    }
    free(rows.first);
    free(rows.next);
}

void build_costs(struct week_builder *builder)
{
    struct week *week = builder->week;
    struct names reported = {0};
    for (int index = 0; index < week->resource_count; index++) {
        struct entry entry = entry_of_resource(builder, &week->resources[index]);
        read_prices(&week->resources[index], &entry, &reported);
        read_start_costs(&week->resources[index], &entry);
    }
    names_free(&reported);
    bool *priced = read_daily_prices(builder);
    read_curves(builder, priced);
    free(priced);
}
