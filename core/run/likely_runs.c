#include "core/run/likely_runs.h"

#include <math.h>

#include "core/week/feasibility.h"

/* Puts a run that is too short for the offer's terms behind every one that is long enough. */
#define TOO_SHORT_DOLLARS 1e12

/* Its cost is convex, so the best output is at a limit or at the end of a block. */
static double best_gain(const struct resource *offer, int day, int hour, double value)
{
    double lo = resource_lo(offer, hour);
    double gain = value * lo - resource_hourly_cost(offer, day, lo);
    for (int block = 0; block < offer->block_count; block++) {
        double mw = fmin(fmax(offer->blocks[block].to_mw, lo), resource_hi(offer, hour));
        gain = fmax(gain, value * mw - resource_hourly_cost(offer, day, mw));
    }
    return gain;
}

/* `gain` is -INFINITY in an hour that no run may have. */
static struct likely_run best_run(const struct resource *offer, const double *gain, int hours)
{
    double least_hours = fmax(offer->daily.min_hours, offer->daily.min_mwh / fmax(offer->pmax, 1));
    struct likely_run best = {NONE, NONE, NONE};
    double best_sum = -INFINITY;
    for (int first = 0; first < hours; first++) {
        double sum = 0;
        int best_hour = first;
        for (int last = first; last < hours && isfinite(gain[last]); last++) {
            int length = last - first + 1;
            bool enough = length >= least_hours && (length >= offer->min_up || last == hours - 1);
            sum += gain[last];
            best_hour = gain[last] > gain[best_hour] ? last : best_hour;
            double score = enough ? sum : sum - TOO_SHORT_DOLLARS;
            if (score > best_sum) {
                best = (struct likely_run){first, last, best_hour};
                best_sum = score;
            }
        }
    }
    return best;
}

static bool can_run_in(const struct resource *offer, const struct calendar *calendar, int hour)
{
    struct resource forced = *offer;
    forced.must_run[hour] = true;
    return feasibility_holds(&forced, calendar);
}

int likely_runs_find(struct likely_run *runs, int most, const struct problem *problem,
                     const struct prices *prices, int offer)
{
    const struct resource *resource = &problem->resources[offer];
    const struct calendar *calendar = &problem->week->calendar;
    struct series value;
    double gain[WEEK_HOURS] = {0};
    prices_value(prices, problem->week, problem->network, offer, &value);
    for (int hour = 0; hour < calendar->hours; hour++) {
        gain[hour] = resource_available(resource, hour)
                         ? best_gain(resource, calendar->day[hour], hour, value.at[hour])
                         : -INFINITY;
    }
    int count = 0;
    while (count < most) {
        struct likely_run run = best_run(resource, gain, calendar->hours);
        if (run.best_hour == NONE) {
            break;
        }
        gain[run.best_hour] = -INFINITY;
        if (can_run_in(resource, calendar, run.best_hour)) {
            for (int hour = run.first_hour; hour <= run.last_hour; hour++) {
                gain[hour] = -INFINITY;
            }
            runs[count++] = run;
        }
    }
    return count;
}
