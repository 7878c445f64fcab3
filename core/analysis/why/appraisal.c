#include "core/analysis/why/appraisal.h"

#include <math.h>

static void price_congestion(struct appraisal *appraisal, int hour)
{
    const struct prices *prices = &appraisal->run->solution.prices;
    double largest = prices->plant[appraisal->offer->source].at[hour];
    appraisal->congestion.at[hour] = largest;
    appraisal->flowgate[hour] = NONE;
    for (int flowgate = 0; flowgate < appraisal->week->flowgate_count; flowgate++) {
        double shadow_price = prices->flowgate[flowgate].at[hour];
        if (shadow_price <= 0) {
            continue;
        }
        double charge =
            shadow_price * network_response(appraisal->run->problem.network, appraisal->week,
                                            appraisal->offer, flowgate, hour);
        appraisal->congestion.at[hour] += fmax(charge, 0);
        if (charge > largest && charge > SAME_PRICE) {
            largest = charge;
            appraisal->flowgate[hour] = flowgate;
        }
    }
}

void appraisal_make(struct appraisal *appraisal, const struct cycle *cycle, int offer)
{
    const struct run *run = &cycle->runs[RUN_1];
    const struct resource *resource = &run->problem.resources[offer];
    *appraisal = (struct appraisal){
        .week = &cycle->study->week,
        .run = run,
        .index = offer,
        .offer = resource,
        .dispatch = &run->solution.schedule.resources[offer],
        .prices = &run->solution.prices.participants[resource->participant],
        .award = award_of(cycle, offer),
    };
    const struct calendar *calendar = &appraisal->week->calendar;
    for (int day = 0; day < calendar->days; day++) {
        appraisal->offered_mw[day] = award_offered_mw(resource, calendar, day);
        appraisal->selected_mw[day] = award_selected_mw(appraisal->dispatch, calendar, day);
    }
    prices_value(&run->solution.prices, appraisal->week, run->problem.network, offer,
                 &appraisal->value);
    for (int hour = 0; hour < calendar->hours; hour++) {
        appraisal->flowgate[hour] = NONE;
        if (resource_available(resource, hour)) {
            price_congestion(appraisal, hour);
        }
    }
}

struct cost_step cost_step_above(const struct resource *resource, int day, double mw)
{
    int block = 0;
    while (block < resource->block_count - 1 &&
           resource->blocks[block].to_mw <= mw + TOLERANCE_MW) {
        block++;
    }
    bool last = block == resource->block_count - 1;
    return (struct cost_step){
        .price = resource->energy_price +
                 resource->fuel_price[day] * resource->blocks[block].mmbtu_per_mwh,
        .to_mw = last ? INFINITY : resource->blocks[block].to_mw,
    };
}

double appraisal_average_cost(const struct appraisal *appraisal, int hour)
{
    const struct resource *offer = appraisal->offer;
    int day = appraisal->week->calendar.day[hour];
    double hi = resource_hi(offer, hour);
    double mw = resource_lo(offer, hour);
    double lowest = resource_hourly_cost(offer, day, mw) / mw;
    while (mw < hi) {
        mw = fmin(hi, cost_step_above(offer, day, mw).to_mw);
        lowest = fmin(lowest, resource_hourly_cost(offer, day, mw) / mw);
    }
    return lowest;
}

double appraisal_best_mw(const struct appraisal *appraisal, int hour, double price)
{
    const struct resource *offer = appraisal->offer;
    double hi = resource_hi(offer, hour);
    double mw = resource_lo(offer, hour);
    while (mw < hi) {
        struct cost_step step = cost_step_above(offer, appraisal->week->calendar.day[hour], mw);
        if (step.price >= price) {
            break;
        }
        mw = fmin(hi, step.to_mw);
    }
    return mw;
}

double appraisal_flexibility_price(const struct appraisal *appraisal, int hour)
{
    const struct series *price = appraisal->prices->service;
    double room = fmax(price[SERVICE_FLEX_INTRA].at[hour], price[SERVICE_FLEX_HOURLY].at[hour]);
    return fmax(room, price[SERVICE_AGC_DOWN].at[hour]) + price[SERVICE_FLEX_DAILY].at[hour];
}
