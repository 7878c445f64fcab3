/* Warnings about loads and requirements that are allowed, but unlikely beside each other. */
#include <math.h>

#include "core/input/usual.h"
#include "core/week/build/builder.h"

#define MOST_TIMES_LOAD 3.0
#define SCALE_APART 50.0 /* more than any real difference, and less than a unit's prefix makes */
#define SPIKE_FACTOR 1.5 /* from the hours on either side */

enum {
    MOST_SLIPS = 3, /* a load with more spikes than this is one that jumps */
    DAY_HOURS = 24, /* a shorter week is a study, whose load may have any shape */
};

static double peak_of(const struct week *week, const struct series *mw)
{
    double peak_mw = 0;
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        peak_mw = fmax(peak_mw, mw->at[hour]);
    }
    return peak_mw;
}

/* `mw` is one of `subject`'s figures that is a part of a load. */
static void check_part(struct week_builder *builder, struct place place, const char *subject,
                       double mw, double peak_load_mw)
{
    if (peak_load_mw > 0 && mw > MOST_TIMES_LOAD * peak_load_mw) {
        findings_add(builder->findings, SEVERITY_WARNING, place,
                     "%s has %.10g MW here, against a peak load of %.10g MW; is it in kW?", subject,
                     mw, peak_load_mw);
    }
}

static void check_parts_of_load(struct week_builder *builder)
{
    const struct week *week = builder->week;
    const struct sheet *sheets = week->submission->sheets;
    double all_mw = 0;
    for (int index = 0; index < week->participant_count; index++) {
        const struct participant *own = &week->participants[index];
        double peak_mw = peak_of(week, &own->needs.load_mw);
        all_mw += peak_mw;
        for (int service = 0; service < SERVICE_COUNT; service++) {
            check_part(builder, (struct place){sheets[TABLE_LOAD].file, 0, service_names[service]},
                       own->name, peak_of(week, &own->needs.service_mw[service]), peak_mw);
        }
        check_part(builder, sheet_place(&sheets[TABLE_PARTICIPANTS], own->row, "flex_tolerance_mw"),
                   own->name, own->flex_tolerance_mw, peak_mw);
    }
    for (int index = 0; index < week->pocket_count; index++) {
        const struct pocket *pocket = &week->pockets[index];
        check_part(builder, (struct place){sheets[TABLE_POCKET_LOAD].file, 0, "load_mw"},
                   pocket->name, peak_of(week, &pocket->load_mw), all_mw);
    }
}

static void check_scale(struct week_builder *builder)
{
    const struct week *week = builder->week;
    double *owned_mw = NEW(double, week->participant_count);
    for (int index = 0; index < week->owned_count; index++) {
        owned_mw[week->resources[index].participant] += week->resources[index].pmax;
    }
    for (int index = 0; index < week->participant_count; index++) {
        const struct participant *participant = &week->participants[index];
        double peak_mw = peak_of(week, &participant->needs.load_mw);
        if (fmin(peak_mw, owned_mw[index]) > 0 &&
            fmax(peak_mw / owned_mw[index], owned_mw[index] / peak_mw) > SCALE_APART) {
            struct place place = {week->submission->sheets[TABLE_LOAD].file, 0, "load_mw"};
            findings_add(builder->findings, SEVERITY_WARNING, place,
                         "%s's peak load is %.10g MW, and it owns %.10g MW; is one of them in kW "
                         "or GW?",
                         participant->name, peak_mw, owned_mw[index]);
        }
    }
    free(owned_mw);
}

/* The first and the last hour have neighbours on one side only, so they may differ twice as much.
 */
static bool is_spike(const struct series *mw, int hour, int hours)
{
    double before = mw->at[hour > 0 ? hour - 1 : hour + 2];
    double after = mw->at[hour + 1 < hours ? hour + 1 : hour - 2];
    double least = fmin(before, after);
    double most = fmax(before, after);
    double factor = hour > 0 && hour + 1 < hours ? SPIKE_FACTOR : 2 * SPIKE_FACTOR;
    return least >= usual_load.least && most < SPIKE_FACTOR * least &&
           (mw->at[hour] > factor * most || factor * mw->at[hour] < least);
}

static int count_spikes(const struct series *mw, int hours)
{
    int count = 0;
    for (int hour = 0; hour < hours; hour++) {
        count += is_spike(mw, hour, hours);
    }
    return count;
}

/* A wrong digit in one hour is too small for the usual range, but stands out from the hours around
 * it. `mw` is the load of `subject`, which the row gives for one hour. */
static void check_spike(const struct entry *entry, const char *subject, const struct series *mw)
{
    int hours = entry->builder->week->calendar.hours;
    int hour = entry_integer(entry, "hour") - 1;
    if (hours >= DAY_HOURS && hour < hours && is_spike(mw, hour, hours) &&
        count_spikes(mw, hours) <= MOST_SLIPS &&
        !findings_mention(entry->builder->findings,
                          sheet_place(entry->sheet, entry->row, "load_mw"))) {
        entry_warning(entry, "load_mw",
                      "%s has %.10g MW in hour %d, and %.10g MW an hour away; is a digit wrong?",
                      subject, mw->at[hour], hour + 1, mw->at[hour > 0 ? hour - 1 : 1]);
    }
}

static void check_spikes(struct week_builder *builder)
{
    const struct week *week = builder->week;
    for (struct entry entry = entries(builder, TABLE_LOAD); entry_next(&entry);) {
        int index = names_find(&week->participant_names, entry_text(&entry, "participant"));
        check_spike(&entry, week->participants[index].name,
                    &week->participants[index].needs.load_mw);
    }
    for (struct entry entry = entries(builder, TABLE_POCKET_LOAD); entry_next(&entry);) {
        int index = names_find(&week->pocket_names, entry_text(&entry, "pocket"));
        check_spike(&entry, week->pockets[index].name, &week->pockets[index].load_mw);
    }
}

void build_check_load_slips(struct week_builder *builder)
{
    if (builder_is_sound(builder)) {
        check_scale(builder);
        check_parts_of_load(builder);
        check_spikes(builder);
    }
}
