#include "core/analysis/difference.h"

#include <math.h>

#include "core/analysis/phrase.h"
#include "core/run/awards.h"

/* Smaller changes of dollars, MW or MWh are left out of the listing. */
#define LEAST_CHANGE 0.05

enum {
    DECIMALS = 2
};

/* A violation of either cycle, with its amount in both. */
struct shift {
    const struct violation *violation;
    const struct week *week;
    double before;
    double after;
};

struct shifts {
    struct shift *items;
    int count;
    struct names keys;
};

static void gather_shifts(struct shifts *shifts, const struct cycle *cycle, bool is_after)
{
    const struct week *week = &cycle->study->week;
    const struct evaluation *evaluation = &cycle->runs[RUN_1].evaluation;
    for (int i = 0; i < evaluation->violation_count; i++) {
        const struct violation *violation = &evaluation->violations[i];
        if (!violation_reported(violation)) {
            continue;
        }
        char *key = text_format("%d %d %d %s", violation->constraint, violation->kind,
                                violation->hour, violation_subject(week, violation));
        if (names_add(&shifts->keys, key, shifts->count)) {
            *APPEND(struct shift, shifts->items, shifts->count) =
                (struct shift){.violation = violation, .week = week};
        }
        struct shift *shift = &shifts->items[names_find(&shifts->keys, key)];
        *(is_after ? &shift->after : &shift->before) = violation->amount;
        free(key);
    }
}

static struct shifts shifts_between(const struct cycle *before, const struct cycle *after)
{
    struct shifts shifts = {0};
    gather_shifts(&shifts, before, false);
    gather_shifts(&shifts, after, true);
    names_free(&shifts.keys);
    return shifts;
}

/* The same participant or resource in the earlier week, or NONE. */
static int earlier_participant(const struct cycle *before, const struct cycle *after, int index)
{
    return names_find(&before->study->week.participant_names,
                      after->study->week.participants[index].name);
}

static int earlier_resource(const struct cycle *before, const struct cycle *after, int index)
{
    return names_find(&before->study->week.resource_names,
                      after->study->week.resources[index].name);
}

struct difference difference_of(const struct cycle *before, const struct cycle *after)
{
    const struct evaluation *was = &before->runs[RUN_1].evaluation;
    const struct evaluation *now = &after->runs[RUN_1].evaluation;
    struct difference difference = {
        .production_cost = now->production_cost - was->production_cost,
        .objective = now->objective - was->objective,
        .bought_mwh = savings_of(after).bought_mwh - savings_of(before).bought_mwh,
    };
    struct shifts shifts = shifts_between(before, after);
    for (int i = 0; i < shifts.count; i++) {
        difference.cleared += shifts.items[i].after == 0;
        difference.made += shifts.items[i].after > shifts.items[i].before + REPORTED_AMOUNT;
    }
    free(shifts.items);
    for (int index = 0; index < after->study->week.participant_count; index++) {
        int earlier = earlier_participant(before, after, index);
        difference.failed +=
            after->tests[index].failed && (earlier == NONE || !before->tests[earlier].failed);
    }
    return difference;
}

struct line {
    const char *item;
    const char *subject;
    const char *time;
    double before;
    double after;
    const char *note;
};

static void list_line(struct listing *listing, struct line line, int hour)
{
    listing_text(listing, line.item);
    listing_text(listing, line.subject);
    listing_number(listing, hour == NONE ? NAN : hour + 1.0, 0);
    listing_text(listing, line.time);
    listing_number(listing, line.before, DECIMALS);
    listing_number(listing, line.after, DECIMALS);
    listing_number(listing, line.after - line.before, DECIMALS);
    listing_text(listing, line.note);
}

static void list_if_changed(struct listing *listing, struct line line)
{
    if (line.note || fabs(line.after - line.before) >= LEAST_CHANGE) {
        list_line(listing, line, NONE);
    }
}

static void list_totals(const struct cycle *before, const struct cycle *after,
                        struct listing *listing)
{
    const struct evaluation *was = &before->runs[RUN_1].evaluation;
    const struct evaluation *now = &after->runs[RUN_1].evaluation;
    struct savings saved = savings_of(before);
    struct savings saves = savings_of(after);
    const struct line totals[] = {
        {"production_cost", "run1", NULL, was->production_cost, now->production_cost, NULL},
        {"objective", "run1", NULL, was->objective, now->objective, NULL},
        {"savings", "run1", NULL, saved.production_cost, saves.production_cost, NULL},
        {"bought_mwh", "run1", NULL, saved.bought_mwh, saves.bought_mwh, NULL},
    };
    for (int i = 0; i < COUNT_OF(totals); i++) {
        list_line(listing, totals[i], NONE);
    }
    list_if_changed(listing, (struct line){"objective", "run0", NULL,
                                           before->runs[RUN_0].evaluation.objective,
                                           after->runs[RUN_0].evaluation.objective, NULL});
}

static void list_participants(const struct cycle *before, const struct cycle *after,
                              struct listing *listing)
{
    for (int index = 0; index < after->study->week.participant_count; index++) {
        int earlier = earlier_participant(before, after, index);
        struct line line = {
            .item = "production_cost",
            .subject = after->study->week.participants[index].name,
            .before =
                earlier == NONE ? 0 : before->runs[RUN_1].evaluation.participant_cost[earlier],
            .after = after->runs[RUN_1].evaluation.participant_cost[index],
        };
        bool failed = after->tests[index].failed;
        if (failed != (earlier != NONE && before->tests[earlier].failed)) {
            line.note = failed ? "fails Hold Harmless" : "passes Hold Harmless";
        }
        list_if_changed(listing, line);
    }
}

static void list_violations(const struct cycle *before, const struct cycle *after,
                            struct listing *listing)
{
    struct shifts shifts = shifts_between(before, after);
    for (int i = 0; i < shifts.count; i++) {
        const struct shift *shift = &shifts.items[i];
        if (fabs(shift->after - shift->before) <= REPORTED_AMOUNT) {
            continue;
        }
        const struct violation *violation = shift->violation;
        struct figure time = calendar_label(&shift->week->calendar, violation->hour);
        const char *note = shift->after > shift->before
                               ? (shift->before == 0 ? "made" : "worse")
                               : (shift->after == 0 ? "cleared" : "reduced");
        list_line(listing,
                  (struct line){constraint_names[violation->constraint],
                                violation_subject(shift->week, violation), time.text, shift->before,
                                shift->after, note},
                  violation->hour);
    }
    free(shifts.items);
}

static void list_offer(const struct cycle *before, const struct cycle *after, int offer,
                       struct listing *listing)
{
    const char *name = after->study->week.resources[offer].name;
    int earlier = earlier_resource(before, after, offer);
    struct award was = {.status = OFFER_REFUSED};
    if (earlier != NONE) {
        was = award_of(before, earlier);
    }
    struct award now = award_of(after, offer);
    char *reasons = removal_words(now.reasons);
    char *note = was.status == now.status && was.reasons == now.reasons
                     ? NULL
                     : text_format("%s to %s%s%s", offer_status_names[was.status],
                                   offer_status_names[now.status], *reasons ? ": " : "", reasons);
    list_if_changed(listing, (struct line){"offer_mwh", name, NULL, was.mwh, now.mwh, note});
    for (int day = 0; day < WEEK_DAYS; day++) {
        list_if_changed(listing, (struct line){"grant_mw", name, weekday_names[day],
                                               was.grant_mw[day], now.grant_mw[day], NULL});
    }
    free(note);
    free(reasons);
}

static double energy_mwh(const struct cycle *cycle, int resource)
{
    const struct schedule *schedule = &cycle->runs[RUN_1].solution.schedule;
    return resource != NONE ? dispatch_mwh(&schedule->resources[resource]) : 0;
}

void difference_list(const struct cycle *before, const struct cycle *after, struct listing *listing)
{
    const struct week *week = &after->study->week;
    listing_start(listing, "item,subject,#hour,time,#before,#after,#change,note");
    list_totals(before, after, listing);
    list_participants(before, after, listing);
    list_violations(before, after, listing);
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        list_offer(before, after, offer, listing);
    }
    for (int index = 0; index < week->owned_count; index++) {
        double was = energy_mwh(before, earlier_resource(before, after, index));
        list_if_changed(listing, (struct line){"resource_mwh", week->resources[index].name, NULL,
                                               was, energy_mwh(after, index), NULL});
    }
}

char *difference_text(const struct difference *difference)
{
    const double half_cent = 0.005;
    struct buffer text = {0};
    if (fabs(difference->production_cost) < half_cent) {
        buffer_print(&text, "Run 1's production cost stays the same");
    } else {
        buffer_print(&text, "Run 1's production cost %s by %s",
                     difference->production_cost > 0 ? "rises" : "falls",
                     phrase_price(fabs(difference->production_cost)).text);
    }
    if (fabs(difference->objective - difference->production_cost) >= half_cent) {
        buffer_print(&text, "; with penalties, the objective %s by %s",
                     difference->objective > 0 ? "rises" : "falls",
                     phrase_price(fabs(difference->objective)).text);
    }
    buffer_print(&text, ". Violations: %d cleared, %d made or worse.", difference->cleared,
                 difference->made);
    if (difference->failed > 0) {
        buffer_print(&text, " %d %s Hold Harmless, which removes %s offers.", difference->failed,
                     difference->failed == 1 ? "participant then fails" : "participants then fail",
                     difference->failed == 1 ? "its" : "their");
    }
    return buffer_take(&text);
}
