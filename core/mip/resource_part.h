/* One resource's columns, and the steps that add them and the rows among them. */
#ifndef CORE_MIP_RESOURCE_PART_H
#define CORE_MIP_RESOURCE_PART_H

#include "core/mip/mip.h"
#include "core/run/hard_rules.h"

struct resource_part {
    struct mip *mip;
    const struct week *week;
    const struct resource *resource;
    const struct needs *needs;       /* its participant's */
    const struct dispatch *dispatch; /* the start */

    /* Columns by hour; NONE where the quantity can only be 0. */
    int on[WEEK_HOURS];
    int start[WEEK_HOURS];
    int stop[WEEK_HOURS]; /* in its first hour off */
    int mw[WEEK_HOURS];
    int service[SERVICE_COUNT][WEEK_HOURS];
};

/* `hour` counts from 0. */
static inline struct mip_name part_name(const struct resource_part *part, const char *kind,
                                        int hour)
{
    return (struct mip_name){kind, part->resource->name, hour + 1, 0};
}

/* In this order. */
void part_add_commitment(struct resource_part *part);
void part_add_output(struct resource_part *part);
void part_add_services(struct resource_part *part);
void part_add_periods(const struct resource_part *part);

#endif
