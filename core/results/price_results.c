/* The prices of one run's final dispatch. */
#include "core/results/results.h"

void results_prices(const struct cycle *cycle, enum run_id run, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    listing_start(listing, "participant,#hour,#marginal_cost,#agc_up,#agc_down,#reserve_intra,#"
                           "reserve_hourly,#flex_intra,#flex_hourly,#flex_daily");
    for (int at = 0; cycle->runs[run].done && at < week->participant_count; at++) {
        const struct participant_prices *prices =
            &cycle->runs[run].solution.prices.participants[at];
        for (int hour = 0; cycle->study->validation.takes_part[at] && hour < week->calendar.hours;
             hour++) {
            listing_text(listing, week->participants[at].name);
            listing_number(listing, hour + 1, 0);
            listing_number(listing, prices->marginal_cost.at[hour], PRICE_DECIMALS);
            for (int service = 0; service < SERVICE_COUNT; service++) {
                listing_number(listing, prices->service[service].at[hour], PRICE_DECIMALS);
            }
        }
    }
}

static void list_binding(struct listing *listing, const char *kind, const char *subject,
                         const struct series *price, int hours)
{
    for (int hour = 0; hour < hours; hour++) {
        if (price->at[hour] != 0) {
            listing_text(listing, kind);
            listing_text(listing, subject);
            listing_number(listing, hour + 1, 0);
            listing_number(listing, price->at[hour], PRICE_DECIMALS);
        }
    }
}

void results_shadow_prices(const struct cycle *cycle, enum run_id run, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    const struct prices *prices = &cycle->runs[run].solution.prices;
    int hours = week->calendar.hours;
    listing_start(listing, "kind,subject,#hour,#shadow_price");
    if (!cycle->runs[run].done) {
        return;
    }
    for (int at = 0; at < week->flowgate_count; at++) {
        list_binding(listing, "flowgate", week->flowgates[at].name, &prices->flowgate[at], hours);
    }
    for (int at = 0; at < week->pocket_count; at++) {
        list_binding(listing, "pocket", week->pockets[at].name, &prices->pocket[at], hours);
    }
    for (int at = 0; at < week->source_count; at++) {
        list_binding(listing, "plant", week->sources[at].name, &prices->plant[at], hours);
    }
}

bool results_prices_are_private(const struct cycle *cycle)
{
    int taking_part = 0;
    for (int at = 0; at < cycle->study->week.participant_count; at++) {
        taking_part += cycle->study->validation.takes_part[at] ? 1 : 0;
    }
    int binding = 0;
    for (enum run_id run = 0; run < RUN_COUNT; run++) {
        struct listing shadow_prices;
        results_shadow_prices(cycle, run, &shadow_prices);
        binding += listing_rows(&shadow_prices);
        listing_free(&shadow_prices);
    }
    return taking_part < 2 || binding == 0;
}

void results_source_values(const struct cycle *cycle, enum run_id run, struct listing *listing)
{
    const struct study *study = cycle->study;
    const struct week *week = &study->week;
    listing_start(listing, "source,participant,#hour,#marginal_value");
    bool *listed = NEW(bool, week->source_count * week->participant_count);
    for (int index = 0; cycle->runs[run].done && index < week->resource_count; index++) {
        const struct resource *resource = &week->resources[index];
        bool *pair = &listed[resource->source * week->participant_count + resource->participant];
        if (*pair || !study->validation.takes_part[resource->participant]) {
            continue;
        }
        *pair = true;
        struct series value;
        prices_value(&cycle->runs[run].solution.prices, week, &study->network, index, &value);
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            listing_text(listing, week->sources[resource->source].name);
            listing_text(listing, week->participants[resource->participant].name);
            listing_number(listing, hour + 1, 0);
            listing_number(listing, value.at[hour], PRICE_DECIMALS);
        }
    }
    free(listed);
}
