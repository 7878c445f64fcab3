/* A participant's owned capacity at a source against the plant and its reservations (4.4). */
#include "core/week/build/builder.h"
#include "core/week/reserved.h"

/* What one participant owns at one source. */
struct owned_capacity {
    const struct resource *first;
    double pmax_mw;
    struct series available_mw;
};

static void check_holding(struct week_builder *builder, const struct owned_capacity *holding,
                          const struct series *reserved_mw)
{
    const struct week *week = builder->week;
    const struct source *source = &week->sources[holding->first->source];
    const char *participant = week->participants[holding->first->participant].name;
    struct entry entry = entry_of_resource(builder, holding->first);
    if (holding->pmax_mw > source->pmax_mw + SAME_MW) {
        entry_error(&entry, "pmax",
                    "%s owns %.10g MW at %s, above the plant's Pmax of %.10g MW in plants.csv",
                    participant, holding->pmax_mw, source->name, source->pmax_mw);
    }
    if (!week->submission->sheets[TABLE_RESERVATIONS].present ||
        builder->damaged[TABLE_RESERVATIONS] || !builder->start_known || !builder->hours_known) {
        return;
    }
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        if (holding->available_mw.at[hour] > reserved_mw->at[hour] + SAME_MW) {
            entry_error(&entry, "pmax",
                        "%s has %.10g MW available at %s in hour %d (%s), above its %.10g MW of "
                        "confirmed NETWORK reservations from there",
                        participant, holding->available_mw.at[hour], source->name, hour + 1,
                        calendar_label(&week->calendar, hour).text, reserved_mw->at[hour]);
            return;
        }
    }
}

void build_check_capacity(struct week_builder *builder)
{
    const struct week *week = builder->week;
    struct reserved reserved = {0};
    struct owned_capacity *holdings = NEW(struct owned_capacity, week->owned_count);
    for (int index = 0; index < week->owned_count; index++) {
        const struct resource *resource = &week->resources[index];
        if (builder->unsound[index] ||
            builder_may_have_refused(builder, TABLE_SCHEDULES, resource->name)) {
            continue;
        }
        struct owned_capacity *holding =
            &holdings[reserved_open(&reserved, week->sources[resource->source].name,
                                    week->participants[resource->participant].name)];
        holding->first = holding->first != NULL ? holding->first : resource;
        holding->pmax_mw += resource->pmax;
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            holding->available_mw.at[hour] +=
                resource_available(resource, hour) ? resource->pmax : 0;
        }
    }
    for (int at = 0; at < week->reservation_count; at++) {
        const struct reservation *reservation = &week->reservations[at];
        if (reservation->confirmed && text_equal(reservation->ts_type, "NETWORK")) {
            reserved_add(&reserved, reservation->source, reservation->customer_code, reservation);
        }
    }
    for (int at = 0; at < reserved.count; at++) {
        check_holding(builder, &holdings[at], &reserved.mw[at]);
    }
    free(holdings);
    reserved_free(&reserved);
}
