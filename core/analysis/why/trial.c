#include "core/analysis/why/trial.h"

#include <math.h>

/* What an hour on would bring. */
struct earning {
    double price;
    double mw;
    double dollars;
};

/* A stretch of another resource's present output, and what giving it up would save. */
struct slice {
    double mw;
    double price;
};

static bool makes_way(const struct appraisal *appraisal, int resource, int hour)
{
    const struct run *run = appraisal->run;
    return run->problem.resources[resource].participant == appraisal->offer->participant &&
           run->solution.schedule.resources[resource].on[hour];
}

double trial_room_mw(const struct appraisal *appraisal, int hour)
{
    const struct run *run = appraisal->run;
    double room = 0;
    for (int resource = 0; resource < appraisal->week->resource_count; resource++) {
        if (makes_way(appraisal, resource, hour)) {
            room += run->solution.schedule.resources[resource].mw[hour] -
                    resource_lo(&run->problem.resources[resource], hour);
        }
    }
    return fmax(room, 0);
}

static int dearest_first(const void *left, const void *right)
{
    double a = ((const struct slice *)left)->price;
    double b = ((const struct slice *)right)->price;
    return (a < b) - (a > b);
}

static struct slice *slices_of(const struct appraisal *appraisal, int hour, int *count)
{
    struct slice *slices = NULL;
    for (int index = 0; index < appraisal->week->resource_count; index++) {
        if (!makes_way(appraisal, index, hour)) {
            continue;
        }
        const struct resource *resource = &appraisal->run->problem.resources[index];
        double output = appraisal->run->solution.schedule.resources[index].mw[hour];
        double mw = resource_lo(resource, hour);
        while (mw < output) {
            struct cost_step step =
                cost_step_above(resource, appraisal->week->calendar.day[hour], mw);
            double top = fmin(output, step.to_mw);
            *APPEND(struct slice, slices, *count) =
                (struct slice){top - mw, fmin(step.price, appraisal->value.at[hour])};
            mw = top;
        }
    }
    if (slices) {
        qsort(slices, (size_t)*count, sizeof *slices, dearest_first);
    }
    return slices;
}

/* The offer takes over the dearest output first: down to its own minimum, then while that pays. */
static struct earning earn_by_displacing(const struct appraisal *appraisal, int hour)
{
    int count = 0;
    struct slice *slices = slices_of(appraisal, hour, &count);
    struct earning earning = {.price = appraisal->value.at[hour]};
    for (int i = 0; i < count; i++) {
        double wanted_mw = appraisal_best_mw(appraisal, hour, slices[i].price) - earning.mw;
        if (wanted_mw <= 0) {
            break;
        }
        double mw = fmin(wanted_mw, slices[i].mw);
        earning.mw += mw;
        earning.dollars += mw * slices[i].price;
    }
    free(slices);
    double surplus_mw = fmax(0, resource_lo(appraisal->offer, hour) - earning.mw);
    earning.mw += surplus_mw;
    earning.dollars -= surplus_mw * appraisal->week->penalty[CONSTRAINT_LOAD_BALANCE];
    return earning;
}

static struct earning earn(const struct appraisal *appraisal, int hour, enum trial_price price)
{
    struct earning earning = {.price = appraisal->value.at[hour]};
    if (price == TRIAL_DISPLACED) {
        earning = earn_by_displacing(appraisal, hour);
    } else {
        earning.price += price == TRIAL_UNCONGESTED ? appraisal->congestion.at[hour] : 0;
        earning.mw = appraisal_best_mw(appraisal, hour, earning.price);
        earning.dollars = earning.price * earning.mw;
    }
    earning.dollars -=
        resource_hourly_cost(appraisal->offer, appraisal->week->calendar.day[hour], earning.mw);
    return earning;
}

/* The loss from raising the run's output to the minimum take, the least costly MWh first. */
static double cost_of_take(const struct appraisal *appraisal, const struct earning *earnings,
                           int first_hour, int last_hour)
{
    const struct resource *offer = appraisal->offer;
    double mw[WEEK_HOURS];
    double short_mwh = offer->daily.min_mwh;
    for (int hour = first_hour; hour <= last_hour; hour++) {
        mw[hour] = earnings[hour].mw;
        short_mwh -= mw[hour];
    }
    double loss = 0;
    while (short_mwh > TOLERANCE_MW) {
        int best = NONE;
        struct cost_step least = {.price = INFINITY};
        for (int hour = first_hour; hour <= last_hour; hour++) {
            struct cost_step step =
                cost_step_above(offer, appraisal->week->calendar.day[hour], mw[hour]);
            step.price -= earnings[hour].price;
            step.to_mw = fmin(step.to_mw, resource_hi(offer, hour));
            if (step.to_mw > mw[hour] && step.price < least.price) {
                best = hour;
                least = step;
            }
        }
        if (best == NONE) {
            return INFINITY;
        }
        loss += fmax(least.price, 0) * fmin(short_mwh, least.to_mw - mw[best]);
        short_mwh -= least.to_mw - mw[best];
        mw[best] = least.to_mw;
    }
    return loss;
}

static bool long_enough(const struct appraisal *appraisal, int first_hour, int last_hour)
{
    int hours = last_hour - first_hour + 1;
    bool ends_the_week = last_hour == appraisal->week->calendar.hours - 1;
    return (hours >= appraisal->offer->min_up || ends_the_week) &&
           hours >= appraisal->offer->daily.min_hours;
}

struct trial_run trial_best(const struct appraisal *appraisal, int day, enum trial_price price,
                            enum trial_terms terms)
{
    const struct resource *offer = appraisal->offer;
    const struct calendar *calendar = &appraisal->week->calendar;
    int day_end = calendar->day_start[day + 1];
    /* Where the on-peak period goes round the clock, a minimum up time may pass midnight. */
    int end = (int)fmin(calendar->hours, day_end - 1.0 + offer->min_up);
    struct earning earnings[WEEK_HOURS] = {0};
    for (int hour = calendar->day_start[day]; hour < end; hour++) {
        if (resource_available(offer, hour)) {
            earnings[hour] = earn(appraisal, hour, price);
        }
    }
    struct trial_run best = {.first_hour = NONE, .last_hour = NONE, .gain = -INFINITY};
    for (int first = calendar->day_start[day]; first < day_end; first++) {
        double start_cost = dispatch_start_cost(appraisal->dispatch, offer, first);
        double sum = -start_cost;
        for (int last = first; last < end && resource_available(offer, last); last++) {
            sum += earnings[last].dollars;
            if (sum <= best.gain || (terms != TERMS_NONE && !long_enough(appraisal, first, last))) {
                continue;
            }
            double gain =
                terms == TERMS_ALL ? sum - cost_of_take(appraisal, earnings, first, last) : sum;
            if (gain > best.gain) {
                best = (struct trial_run){first, last, start_cost, gain};
            }
        }
    }
    return best;
}
