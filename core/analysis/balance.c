#include "core/analysis/balance.h"

#include "core/results/cells.h"

enum {
    DECIMALS = 2
};

struct balance {
    double load_mw;
    double owned_mw;
    double bought_mw;
    double capacity_mw;
    double required_mw[SERVICE_COUNT];
    double held_mw[SERVICE_COUNT];
};

static void add_resource(struct balance *hours, const struct run *run, int index)
{
    const struct week *week = run->problem.week;
    const struct resource *resource = &run->problem.resources[index];
    const struct dispatch *dispatch = &run->solution.schedule.resources[index];
    const struct thresholds *thresholds = &week->participants[resource->participant].thresholds;
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        struct balance *balance = &hours[hour];
        *(resource->is_offer ? &balance->bought_mw : &balance->owned_mw) += dispatch->mw[hour];
        balance->capacity_mw += dispatch->on[hour] ? resource_hi(resource, hour) : 0;
        for (int service = 0; service < HELD_SERVICES; service++) {
            balance->held_mw[service] += dispatch->held_mw[service][hour];
        }
        if (resource_daily_flexible(resource, thresholds, dispatch->on, hour)) {
            balance->held_mw[SERVICE_FLEX_DAILY] += dispatch->mw[hour];
        }
    }
}

static void add_needs(struct balance *hours, const struct needs *needs)
{
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        hours[hour].load_mw += needs->load_mw.at[hour];
        for (int service = 0; service < SERVICE_COUNT; service++) {
            hours[hour].required_mw[service] += needs->service_mw[service].at[hour];
        }
    }
}

static double with_intra(const double *amounts, int service)
{
    return amounts[service] + (service == SERVICE_RESERVE_HOURLY ? amounts[SERVICE_RESERVE_INTRA]
                               : service == SERVICE_FLEX_HOURLY  ? amounts[SERVICE_FLEX_INTRA]
                                                                 : 0);
}

static void list_hours(const struct balance *hours, const struct week *week,
                       struct listing *listing)
{
    struct buffer header = {0};
    buffer_print(&header, "#hour,time,#load_mw,#supply_mw,#owned_mw,#bought_mw,#capacity_mw");
    for (int service = 0; service < SERVICE_COUNT; service++) {
        buffer_print(&header, ",#%s_required,#%s_held", service_names[service],
                     service_names[service]);
    }
    listing_start(listing, header.bytes);
    buffer_free(&header);
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        const struct balance *balance = &hours[hour];
        cells_hour_and_time(listing, week, hour);
        listing_number(listing, balance->load_mw, DECIMALS);
        listing_number(listing, balance->owned_mw + balance->bought_mw, DECIMALS);
        listing_number(listing, balance->owned_mw, DECIMALS);
        listing_number(listing, balance->bought_mw, DECIMALS);
        listing_number(listing, balance->capacity_mw, DECIMALS);
        for (int service = 0; service < SERVICE_COUNT; service++) {
            listing_number(listing, with_intra(balance->required_mw, service), DECIMALS);
            listing_number(listing, with_intra(balance->held_mw, service), DECIMALS);
        }
    }
}

static bool counts(const struct run *run, int chosen, int participant)
{
    return run->problem.takes_part[participant] && (chosen == NONE || chosen == participant);
}

void balance_list(const struct cycle *cycle, enum run_id run, int participant,
                  struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    const struct run *done = &cycle->runs[run];
    struct balance *hours = NEW(struct balance, WEEK_HOURS);
    for (int at = 0; at < week->participant_count; at++) {
        if (counts(done, participant, at)) {
            add_needs(hours, &done->problem.needs[at]);
        }
    }
    for (int at = 0; at < week->resource_count; at++) {
        if (counts(done, participant, week->resources[at].participant)) {
            add_resource(hours, done, at);
        }
    }
    list_hours(hours, week, listing);
    free(hours);
}
