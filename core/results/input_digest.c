#include "core/results/input_digest.h"

#include <math.h>

#include "core/week/full_load.h"

enum {
    MOST_OUTLIERS = 8
};

/* One participant's owned resources, or its offers. */
struct fleet_digest {
    int count;
    double mw;
    double cheapest;
    double dearest;
};

static struct fleet_digest sum_fleet(const struct week *week, int participant, bool offers)
{
    struct fleet_digest fleet = {.cheapest = INFINITY, .dearest = -INFINITY};
    for (int index = 0; index < week->resource_count; index++) {
        const struct resource *resource = &week->resources[index];
        if (resource->participant == participant && resource->is_offer == offers) {
            fleet.count++;
            fleet.mw += resource->pmax;
            fleet.cheapest = fmin(fleet.cheapest, full_load_cost(week, resource));
            fleet.dearest = fmax(fleet.dearest, full_load_cost(week, resource));
        }
    }
    return fleet;
}

static void add_fleet(struct buffer *text, struct fleet_digest fleet, const char *noun)
{
    if (fleet.count == 0) {
        buffer_print(text, "    no %ss\n", noun);
        return;
    }
    buffer_print(text, "    %d %s%s, %s MW, at %s", fleet.count, noun, fleet.count > 1 ? "s" : "",
                 text_grouped(fleet.mw, 0).text, text_grouped(fleet.cheapest, 2).text);
    if (fleet.dearest > fleet.cheapest) {
        buffer_print(text, " to %s", text_grouped(fleet.dearest, 2).text);
    }
    buffer_print(text, " $/MWh\n");
}

static void add_participant(struct buffer *text, const struct week *week, int index)
{
    const double *load_mw = week->participants[index].needs.load_mw.at;
    int peak = 0;
    for (int hour = 1; hour < week->calendar.hours; hour++) {
        peak = load_mw[hour] > load_mw[peak] ? hour : peak;
    }
    buffer_print(text, "  %s: peak load %s MW in hour %d (%s)\n", week->participants[index].name,
                 text_grouped(load_mw[peak], 0).text, peak + 1,
                 calendar_label(&week->calendar, peak).text);
    add_fleet(text, sum_fleet(week, index, false), "owned resource");
    add_fleet(text, sum_fleet(week, index, true), "offer");
}

/* Offers come first, since a slip in one moves the award. Then the farthest from the median. */
static double oddity(const struct week *week, const struct resource *resource, double median)
{
    double cost = full_load_cost(week, resource);
    if (!full_load_outlier(cost, median) && !(resource->is_offer && cost == 0)) {
        return 0;
    }
    double distance = cost > 0 ? fabs(log(cost / median)) : INFINITY;
    return (resource->is_offer ? 2 : 1) + atan(distance) / M_PI;
}

static void add_outliers(struct buffer *text, const struct week *week)
{
    double median = full_load_median(week, false);
    double *oddities = NEW(double, week->resource_count);
    int count = 0;
    for (int index = 0; index < week->resource_count; index++) {
        oddities[index] = oddity(week, &week->resources[index], median);
        count += oddities[index] > 0;
    }
    buffer_print(text, "  The owned resources' median is %s $/MWh. %s\n",
                 text_grouped(median, 2).text,
                 count > 0 ? "These lie far from it:" : "No cost lies far from it.");
    for (int told = 0; told < count && told < MOST_OUTLIERS; told++) {
        int oddest = 0;
        for (int index = 1; index < week->resource_count; index++) {
            oddest = oddities[index] > oddities[oddest] ? index : oddest;
        }
        oddities[oddest] = 0;
        const struct resource *resource = &week->resources[oddest];
        buffer_print(text, "    %s %s of %s, at %s $/MWh\n",
                     resource->is_offer ? "offer" : "resource", resource->name,
                     week->participants[resource->participant].name,
                     text_grouped(full_load_cost(week, resource), 2).text);
    }
    if (count > MOST_OUTLIERS) {
        buffer_print(text, "    and %d more\n", count - MOST_OUTLIERS);
    }
    free(oddities);
}

char *input_digest_text(const struct week *week)
{
    struct buffer text = {0};
    buffer_print(&text, "%s: %d hours from %s, with costs at full load\n", week->name,
                 week->calendar.hours, date_text(week->calendar.saturday).text);
    for (int index = 0; index < week->participant_count; index++) {
        add_participant(&text, week, index);
    }
    add_outliers(&text, week);
    return buffer_take(&text);
}
