/* participants.csv and load.csv. */
#include "core/week/build/builder.h"

static int read_sink(const struct entry *entry)
{
    const struct names *points = &entry->builder->week->point_names;
    if (!entry->builder->has_cases) {
        return names_find(points, entry_text(entry, "sink"));
    }
    if (!entry_has(entry, "sink")) {
        entry_error(entry, "sink", "%s needs a sink, since the week has savecases",
                    entry_text(entry, "participant"));
        return NONE;
    }
    return entry_refer(entry, "sink", points, TABLE_POINTS);
}

static void read_participant(struct participant *participant, const struct entry *entry)
{
    participant->name = entry_text(entry, "participant");
    participant->row = entry->row;
    participant->sink = read_sink(entry);
    participant->participating = entry_flag(entry, "participating");
    participant->attested = entry_flag(entry, "attested");
    participant->thresholds = (struct thresholds){
        .intra_minutes = entry_number(entry, "intra_minutes"),
        .hourly_minutes = entry_number(entry, "hourly_minutes"),
        .daily_minutes = entry_number(entry, "daily_minutes"),
    };
    participant->flex_tolerance_mw = entry_number(entry, "flex_tolerance_mw");
}

static void read_load(struct week_builder *builder)
{
    struct week *week = builder->week;
    bool *seen = NEW(bool, WEEK_HOURS * week->participant_count);
    for (struct entry entry = entries(builder, TABLE_LOAD); entry_next(&entry);) {
        int index =
            entry_refer(&entry, "participant", &week->participant_names, TABLE_PARTICIPANTS);
        if (index == NONE) {
            continue;
        }
        struct participant *participant = &week->participants[index];
        int hour = entry_hour(&entry, participant->name, &seen[index * WEEK_HOURS]);
        if (hour == NONE) {
            continue;
        }
        participant->needs.load_mw.at[hour] = entry_number(&entry, "load_mw");
        for (int service = 0; service < SERVICE_COUNT; service++) {
            participant->needs.service_mw[service].at[hour] =
                entry_number(&entry, service_names[service]);
        }
    }
    for (int index = 0; index < week->participant_count; index++) {
        builder_require_hours(builder, TABLE_LOAD, week->participants[index].name,
                              &seen[index * WEEK_HOURS]);
    }
    free(seen);
}

void build_participants(struct week_builder *builder)
{
    struct week *week = builder->week;
    for (struct entry entry = entries(builder, TABLE_PARTICIPANTS); entry_next(&entry);) {
        if (entry_define(&entry, "participant", &week->participant_names,
                         week->participant_count)) {
            read_participant(
                APPEND(struct participant, week->participants, week->participant_count), &entry);
        }
    }
    if (week->participant_count == 0 && !builder->damaged[TABLE_PARTICIPANTS]) {
        builder_error(builder, TABLE_PARTICIPANTS, "there is no participant");
        builder->nameless[TABLE_PARTICIPANTS] = true;
    }
    read_load(builder);
}
