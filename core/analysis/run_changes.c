#include "core/analysis/run_changes.h"

#include <math.h>
#include <stdio.h>

#include "core/analysis/phrase.h"
#include "core/run/awards.h"

enum side {
    BEFORE,
    AFTER,
    SIDE_COUNT
};

/* One figure on both sides; it is 0 on a side that lacks it. */
struct figure_pair {
    const char *subject;
    const char *item;
    struct figure time;
    double value[SIDE_COUNT];
    const char *state[SIDE_COUNT]; /* a word that goes with it, or NULL */
    int position;
};

struct figure_pairs {
    struct figure_pair *items;
    int count;
    struct names keys;
    enum side side; /* that is being gathered */
};

static void gather(struct figure_pairs *pairs, const char *subject, const char *item,
                   struct figure time, double value, const char *state)
{
    char *key = text_format("%s\n%s\n%s", subject, item, time.text);
    int position = pairs->count;
    if (names_add(&pairs->keys, key, position)) {
        *APPEND(struct figure_pair, pairs->items, pairs->count) = (struct figure_pair){
            .subject = subject, .item = item, .time = time, .position = position};
    }
    struct figure_pair *pair = &pairs->items[names_find(&pairs->keys, key)];
    pair->value[pairs->side] += value;
    pair->state[pairs->side] = state;
    free(key);
}

static const struct figure all_week = {""};

static void gather_costs(struct figure_pairs *pairs, struct compared_run of)
{
    const struct week *week = &of.cycle->study->week;
    const struct evaluation *evaluation = &of.cycle->runs[of.run].evaluation;
    bool tested = of.run == RUN_1 && cycle_complete(of.cycle);
    gather(pairs, "everyone", "objective", all_week, evaluation->objective, NULL);
    gather(pairs, "everyone", "production_cost", all_week, evaluation->production_cost, NULL);
    gather(pairs, "everyone", "savings", all_week,
           tested ? savings_of(of.cycle).production_cost : 0, NULL);
    for (int at = 0; at < week->participant_count; at++) {
        gather(pairs, week->participants[at].name, "production_cost", all_week,
               evaluation->participant_cost[at],
               tested && of.cycle->tests[at].failed ? "fails Hold Harmless" : NULL);
    }
}

static void gather_awards(struct figure_pairs *pairs, struct compared_run of)
{
    const struct week *week = &of.cycle->study->week;
    for (int offer = week->owned_count; of.run == RUN_1 && offer < week->resource_count; offer++) {
        const char *name = week->resources[offer].name;
        struct award award = award_of(of.cycle, offer);
        gather(pairs, name, "bought_mwh", all_week, award.mwh, offer_status_names[award.status]);
        for (int day = 0; day < week->calendar.days; day++) {
            struct figure time = {""};
            snprintf(time.text, sizeof time.text, "%s", weekday_names[day]);
            gather(pairs, name, "granted_mw", time, award.grant_mw[day], NULL);
        }
    }
}

static void gather_violations(struct figure_pairs *pairs, struct compared_run of)
{
    const struct week *week = &of.cycle->study->week;
    const struct evaluation *evaluation = &of.cycle->runs[of.run].evaluation;
    for (int at = 0; at < evaluation->violation_count; at++) {
        const struct violation *violation = &evaluation->violations[at];
        if (violation_reported(violation)) {
            gather(pairs, violation_subject(week, violation),
                   constraint_names[violation->constraint],
                   calendar_label(&week->calendar, violation->hour), violation->amount, NULL);
        }
    }
}

static int compare_sizes(const void *left_item, const void *right_item)
{
    const struct figure_pair *left = left_item;
    const struct figure_pair *right = right_item;
    double order = fabs(right->value[AFTER] - right->value[BEFORE]) -
                   fabs(left->value[AFTER] - left->value[BEFORE]);
    return order > 0 ? 1 : order < 0 ? -1 : left->position - right->position;
}

static void add_pair(struct listing *listing, const char *part, const struct figure_pair *pair)
{
    const char *was = pair->state[BEFORE];
    const char *now = pair->state[AFTER];
    double change = pair->value[AFTER] - pair->value[BEFORE];
    bool same_state = was == NULL || now == NULL ? was == now : text_equal(was, now);
    if (same_state && fabs(change) <= REPORTED_AMOUNT) {
        return;
    }
    listing_text(listing, part);
    listing_text(listing, pair->subject);
    listing_text(listing, pair->item);
    listing_text(listing, pair->time.text);
    listing_number(listing, pair->value[BEFORE], 2);
    listing_number(listing, pair->value[AFTER], 2);
    listing_number(listing, change, 2);
    if (same_state) {
        listing_text(listing, "");
    } else if (was != NULL && now != NULL) {
        listing_print(listing, "%s to %s", was, now);
    } else {
        listing_print(listing, "%s: %s", now != NULL ? "after" : "before", now != NULL ? now : was);
    }
}

/* Lists the pairs that differ, and frees them all. */
static void add_part(struct listing *listing, const char *part, struct figure_pairs *pairs)
{
    if (pairs->count > 0) {
        qsort(pairs->items, (size_t)pairs->count, sizeof *pairs->items, compare_sizes);
    }
    for (int at = 0; at < pairs->count; at++) {
        add_pair(listing, part, &pairs->items[at]);
    }
    free(pairs->items);
    names_free(&pairs->keys);
}

static bool is_on(struct compared_run of, int resource, int hour)
{
    return resource != NONE && hour < of.cycle->study->week.calendar.hours &&
           of.cycle->runs[of.run].solution.schedule.resources[resource].on[hour];
}

/* Each stretch of hours in which a resource is on here, and not in the other run. */
static void gather_commitments(struct figure_pairs *pairs, struct compared_run of,
                               struct compared_run other)
{
    const struct week *week = &of.cycle->study->week;
    for (int index = 0; index < week->resource_count; index++) {
        const char *name = week->resources[index].name;
        int same = names_find(&other.cycle->study->week.resource_names, name);
        int first = 0;
        for (int hour = 0; hour <= week->calendar.hours; hour++) {
            if (is_on(of, index, hour) && !is_on(other, same, hour)) {
                continue;
            }
            if (hour > first) {
                gather(pairs, name, "hours_on", phrase_hours(&week->calendar, first, hour - 1),
                       hour - first, NULL);
            }
            first = hour + 1;
        }
    }
}

static void add_gathered(struct listing *listing, const char *part,
                         void (*gather_side)(struct figure_pairs *, struct compared_run),
                         struct compared_run before, struct compared_run after)
{
    struct figure_pairs pairs = {.side = BEFORE};
    gather_side(&pairs, before);
    pairs.side = AFTER;
    gather_side(&pairs, after);
    add_part(listing, part, &pairs);
}

void run_changes_add(struct compared_run before, struct compared_run after, struct listing *listing)
{
    add_gathered(listing, "costs", gather_costs, before, after);
    add_gathered(listing, "awards", gather_awards, before, after);
    struct figure_pairs commitments = {.side = BEFORE};
    gather_commitments(&commitments, before, after);
    commitments.side = AFTER;
    gather_commitments(&commitments, after, before);
    add_part(listing, "commitments", &commitments);
    add_gathered(listing, "violations", gather_violations, before, after);
}
