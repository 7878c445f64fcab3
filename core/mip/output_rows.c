/* Output as the least output plus the blocks of the cost curve above it, and the ramps. */
#include <math.h>

#include "core/mip/resource_part.h"

static double clamp(double mw, double least_mw, double most_mw)
{
    return fmin(fmax(mw, least_mw), most_mw);
}

/* A block is empty while the resource is off, and narrower in the hours of a start and before a
 * stop. One hour can be both only if the minimum up time is an hour. */
static void limit_block(const struct resource_part *part, int hour, int block, double from_mw,
                        double to_mw)
{
    const struct resource *resource = part->resource;
    int start = part->start[hour];
    int stop = hour + 1 < part->week->calendar.hours ? part->stop[hour + 1] : NONE;
    double start_cut = start != NONE ? to_mw - clamp(resource->startup_mw, from_mw, to_mw) : 0;
    double stop_cut = stop != NONE ? to_mw - clamp(resource->shutdown_mw, from_mw, to_mw) : 0;
    double overlap = resource->min_up == 1 ? fmin(start_cut, stop_cut) : 0;
    struct mip_name name = part->mip->columns[block].name;
    for (int side = 0; side < (overlap > 0 ? 2 : 1); side++) {
        name.kind = side == 0 ? "block_limit" : "block_limit_at_stop";
        mip_row(part->mip, name, MIP_AT_MOST, 0);
        mip_term(part->mip, 1, block);
        mip_term(part->mip, from_mw - to_mw, part->on[hour]);
        mip_term(part->mip, start_cut - (side == 1 ? overlap : 0), start);
        mip_term(part->mip, stop_cut - (side == 0 ? overlap : 0), stop);
    }
}

static void add_hour(struct resource_part *part, int hour)
{
    struct mip *mip = part->mip;
    const struct resource *resource = part->resource;
    double lo = resource_lo(resource, hour);
    double mw = part->dispatch->mw[hour];
    double fuel_price = resource->fuel_price[part->week->calendar.day[hour]];
    part->mw[hour] = mip_amount(mip, part_name(part, "mw", hour), 0, mw);
    double from_mw = lo;
    for (int at = 0; at < resource->block_count; at++) {
        double to_mw = fmin(resource->blocks[at].to_mw, resource_hi(resource, hour));
        if (to_mw > from_mw) {
            int block =
                mip_amount(mip, (struct mip_name){"block", resource->name, hour + 1, at + 1},
                           resource->energy_price + fuel_price * resource->blocks[at].mmbtu_per_mwh,
                           clamp(mw, from_mw, to_mw) - from_mw);
            limit_block(part, hour, block, from_mw, to_mw);
            from_mw = to_mw;
        }
    }
    mip_row(mip, part_name(part, "output", hour), MIP_EQUAL, 0);
    mip_term(mip, 1, part->mw[hour]);
    mip_term(mip, -lo, part->on[hour]);
    for (int block = part->mw[hour] + 1; block < mip->column_count; block++) {
        mip_term(mip, -1, block);
    }
}

static void add_first_ramps(const struct resource_part *part)
{
    const struct resource *resource = part->resource;
    double most_mw = resource->initial_mw + MINUTES_PER_HOUR * resource->ramp_up;
    double least_mw = resource->initial_mw - MINUTES_PER_HOUR * resource->ramp_down;
    if (most_mw < resource_hi(resource, 0)) {
        mip_row(part->mip, part_name(part, "ramp_up", 0), MIP_AT_MOST, 0);
        mip_term(part->mip, 1, part->mw[0]);
        mip_term(part->mip, -most_mw, part->on[0]);
    }
    if (least_mw > resource_lo(resource, 0)) {
        mip_row(part->mip, part_name(part, "ramp_down", 0), MIP_AT_MOST, 0);
        mip_term(part->mip, -1, part->mw[0]);
        mip_term(part->mip, least_mw, part->on[0]);
    }
}

/* The output in the hour `high` less that in `low`, one of which is `hour` and the other the one
 * before. It is within the ramp while the resource stays on, which is `on` less `start`. */
static void add_ramp(const struct resource_part *part, int hour, bool up)
{
    const struct resource *resource = part->resource;
    int high = up ? hour : hour - 1;
    int low = up ? hour - 1 : hour;
    double ramp_mw = MINUTES_PER_HOUR * (up ? resource->ramp_up : resource->ramp_down);
    if (ramp_mw >= resource_hi(resource, high) - resource_lo(resource, low)) {
        return;
    }
    double edge_mw = up ? resource->startup_mw : resource->shutdown_mw;
    mip_row(part->mip, part_name(part, up ? "ramp_up" : "ramp_down", hour), MIP_AT_MOST, 0);
    mip_term(part->mip, 1, part->mw[high]);
    mip_term(part->mip, -1, part->mw[low]);
    mip_term(part->mip, -ramp_mw, part->on[hour]);
    mip_term(part->mip, ramp_mw, part->start[hour]);
    mip_term(part->mip, -fmin(edge_mw, resource_hi(resource, high)),
             up ? part->start[hour] : part->stop[hour]);
    mip_term(part->mip, resource_lo(resource, low), up ? part->stop[hour] : part->start[hour]);
}

void part_add_output(struct resource_part *part)
{
    for (int hour = 0; hour < part->week->calendar.hours; hour++) {
        if (part->on[hour] == NONE) {
            continue;
        }
        add_hour(part, hour);
        if (hour == 0 && part->resource->initial_hours > 0) {
            add_first_ramps(part);
        } else if (hour > 0 && part->on[hour - 1] != NONE) {
            add_ramp(part, hour, true);
            add_ramp(part, hour, false);
        }
    }
}
