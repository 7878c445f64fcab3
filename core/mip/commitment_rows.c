/* States, starts and stops, minimum up and down times, and what a start costs. */
#include "core/mip/resource_part.h"

static void add_binaries(struct resource_part *part, int hour)
{
    const struct resource *resource = part->resource;
    const struct dispatch *dispatch = part->dispatch;
    bool began_on = resource->initial_hours > 0;
    bool could_be_on = hour > 0 ? part->on[hour - 1] != NONE : began_on;
    double least_before_mw = hour > 0 ? resource_lo(resource, hour - 1) : resource->initial_mw;
    if (could_be_on && least_before_mw <= resource->shutdown_mw + TOLERANCE_MW) {
        part->stop[hour] =
            mip_binary(part->mip, part_name(part, "stop", hour), 0,
                       dispatch_was_on(dispatch, resource, hour) && !dispatch->on[hour]);
    }
    if (!resource_available(resource, hour)) {
        return;
    }
    double lo = resource_lo(resource, hour);
    double cost = resource_hourly_cost(resource, part->week->calendar.day[hour], lo);
    part->on[hour] = mip_binary(part->mip, part_name(part, "on", hour), cost, dispatch->on[hour]);
    bool bound =
        hour + abs(resource->initial_hours) < (began_on ? resource->min_up : resource->min_down);
    part->mip->columns[part->on[hour]].fixed_on = resource->must_run[hour] || (bound && began_on);
    part->mip->columns[part->on[hour]].fixed_off = bound && !began_on;
    if ((hour > 0 || !began_on) && lo <= resource->startup_mw + TOLERANCE_MW) {
        part->start[hour] = mip_binary(part->mip, part_name(part, "start", hour),
                                       resource_start_cost(resource, INT_MAX),
                                       dispatch_starts(dispatch, resource, hour));
    }
}

/* Adds the columns of the `hours` up to and with this one. */
static void add_recent(struct mip *mip, const int *columns, int hour, int hours)
{
    for (int at = hour; at >= 0 && at > hour - hours; at--) {
        mip_term(mip, 1, columns[at]);
    }
}

static void add_transitions(const struct resource_part *part, int hour)
{
    struct mip *mip = part->mip;
    const struct resource *resource = part->resource;
    int before = hour > 0 ? part->on[hour - 1] : NONE;
    if (part->on[hour] == NONE && before == NONE && part->stop[hour] == NONE) {
        return;
    }
    mip_row(mip, part_name(part, "state", hour), MIP_EQUAL,
            hour == 0 && resource->initial_hours > 0 ? 1 : 0);
    mip_term(mip, 1, part->on[hour]);
    mip_term(mip, -1, before);
    mip_term(mip, -1, part->start[hour]);
    mip_term(mip, 1, part->stop[hour]);
    mip_row(mip, part_name(part, "min_up", hour), MIP_AT_MOST, 0);
    add_recent(mip, part->start, hour, resource->min_up);
    mip_term(mip, -1, part->on[hour]);
    mip_row(mip, part_name(part, "min_down", hour), MIP_AT_MOST, 1);
    add_recent(mip, part->stop, hour, resource->min_down);
    mip_term(mip, 1, part->on[hour]);
}

/* A start costs what the coldest does. This column earns the difference to `cost` back, if the
 * resource stopped so long before. Gives the column, or NONE if that would earn nothing. */
static int add_warmer_start(const struct resource_part *part, int hour, double cost,
                            const char *kind, const char *row_kind)
{
    const struct resource *resource = part->resource;
    double coldest = resource_start_cost(resource, INT_MAX);
    if (cost >= coldest) {
        return NONE;
    }
    bool taken = dispatch_starts(part->dispatch, resource, hour) &&
                 dispatch_start_cost(part->dispatch, resource, hour) == cost;
    int column = mip_amount(part->mip, part_name(part, kind, hour), cost - coldest, taken ? 1 : 0);
    bool from_last_week = resource->initial_hours < 0 &&
                          resource_start_cost(resource, hour - resource->initial_hours) == cost;
    mip_row(part->mip, part_name(part, row_kind, hour), MIP_AT_MOST, from_last_week ? 1 : 0);
    mip_term(part->mip, 1, column);
    for (int hours_off = resource->min_down; hours_off <= hour; hours_off++) {
        if (resource_start_cost(resource, hours_off) == cost) {
            mip_term(part->mip, -1, part->stop[hour - hours_off]);
        }
    }
    return column;
}

static void add_start_costs(const struct resource_part *part, int hour)
{
    const struct resource *resource = part->resource;
    int hot = add_warmer_start(part, hour, resource->start_cost, "hot_start", "hot_after_stop");
    int warm = resource->warm_start_cost > resource->start_cost
                   ? add_warmer_start(part, hour, resource->warm_start_cost, "warm_start",
                                      "warm_after_stop")
                   : NONE;
    if (hot != NONE || warm != NONE) {
        mip_row(part->mip, part_name(part, "kind_of_start", hour), MIP_AT_MOST, 0);
        mip_term(part->mip, 1, hot);
        mip_term(part->mip, 1, warm);
        mip_term(part->mip, -1, part->start[hour]);
    }
}

void part_add_commitment(struct resource_part *part)
{
    for (int hour = 0; hour < part->week->calendar.hours; hour++) {
        add_binaries(part, hour);
        add_transitions(part, hour);
        if (part->start[hour] != NONE) {
            add_start_costs(part, hour);
        }
    }
}
