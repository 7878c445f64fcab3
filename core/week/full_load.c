#include "core/week/full_load.h"

#include <math.h>

/* Nuclear and oil-fired units lie about this far on either side of a gas fleet. */
#define OUTLIER_FACTOR 5.0

double full_load_cost(const struct week *week, const struct resource *resource)
{
    double dearest = -INFINITY;
    for (int day = 0; day < week->calendar.days && resource->pmax > 0; day++) {
        dearest = fmax(dearest, resource_hourly_cost(resource, day, resource->pmax));
    }
    return isfinite(dearest) ? dearest / resource->pmax : 0;
}

static int compare_costs(const void *left, const void *right)
{
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

double full_load_median(const struct week *week, bool of_offers)
{
    double *costs = NEW(double, week->resource_count);
    int count = 0;
    for (int index = 0; index < week->resource_count; index++) {
        costs[count] = full_load_cost(week, &week->resources[index]);
        count += costs[count] > 0 && week->resources[index].is_offer == of_offers;
    }
    qsort(costs, (size_t)count, sizeof *costs, compare_costs);
    double median = count > 0 ? costs[count / 2] : 0;
    free(costs);
    return median;
}

bool full_load_outlier(double cost, double median)
{
    return median > 0 && cost != 0 &&
           (cost < median / OUTLIER_FACTOR || cost > median * OUTLIER_FACTOR);
}
