/* The counts that a unit's daily and weekly rules need remembered along its week. Each combination
 * of counts is a layer of the dynamic program, so a count is kept only once its rule has bound. */
#ifndef SOLVER_UNIT_COUNTERS_H
#define SOLVER_UNIT_COUNTERS_H

#include <math.h>

#include "solver/model/model.h"

enum counter {
    DAILY_STARTS,
    DAILY_HOURS,
    WEEKLY_STARTS,
    WEEKLY_HOURS,
    COUNTS
};

struct counters {
    int of[COUNTS]; /* the daily ones are for the day of the coming hour */
};

struct counter_rules {
    const struct calendar *calendar;
    const double *used_cost; /* [PERIODS] */
    double start_penalty;
    bool kept[COUNTS];
    int top[COUNTS]; /* a count stays here; 0 if it is not kept */
};

/* Keeps only the counts that `used_cost` needs. */
struct counter_rules counter_rules_start(const struct model *model, const double *used_cost);

/* Keeps the counts of the rules that the states `on` break. False if there are none to add. */
bool counter_rules_tighten(struct counter_rules *rules, const struct unit *unit, const bool *on);
int counter_layers(const struct counter_rules *rules);
struct counters counters_of_layer(const struct counter_rules *rules, int layer);

INLINED int counters_layer(const struct counter_rules *rules, const struct counters *counters)
{
    int layer = 0;
    for (int count = COUNTS - 1; count >= 0; count--) {
        layer = layer * (rules->top[count] + 1) + counters->of[count];
    }
    return layer;
}

/* Counts a start, and returns its penalty. */
INLINED double counters_start(const struct counter_rules *rules, struct counters *counters)
{
    double cost = 0;
    for (int count = DAILY_STARTS; count < COUNTS; count += WEEKLY_STARTS - DAILY_STARTS) {
        if (counters->of[count] < rules->top[count]) {
            counters->of[count]++;
        } else if (rules->kept[count]) {
            cost += rules->start_penalty;
        }
    }
    return cost;
}

INLINED double counters_add_hours(const struct counter_rules *rules, struct counters *counters,
                                  enum counter count, int hours, int period)
{
    double cost = rules->kept[count] && counters->of[count] == 0 ? rules->used_cost[period] : 0;
    hours += counters->of[count];
    counters->of[count] = hours < rules->top[count] ? hours : rules->top[count];
    return cost;
}

/* Whether the period may end: it ran in none of its hours, or in enough. */
INLINED bool counters_may_close(const struct counter_rules *rules, const struct counters *counters,
                                enum counter count)
{
    return counters->of[count] == 0 || counters->of[count] == rules->top[count];
}

/* Goes through the hours from `first` to before `end`, all on or all off, and returns what that
 * costs: INFINITY if a day ends short of its run time. */
INLINED double counters_pass(const struct counter_rules *rules, struct counters *counters,
                             int first, int end, bool on)
{
    const struct calendar *calendar = rules->calendar;
    double cost = 0;
    if (on && end > first) {
        cost += counters_add_hours(rules, counters, WEEKLY_HOURS, end - first, WHOLE_WEEK);
    }
    while (first < end && (rules->kept[DAILY_HOURS] || rules->kept[DAILY_STARTS])) {
        int day = calendar->day[first];
        int midnight = calendar->day_start[day + 1];
        if (on) {
            cost += counters_add_hours(rules, counters, DAILY_HOURS,
                                       (end < midnight ? end : midnight) - first, day);
        }
        if (midnight <= end) {
            cost += counters_may_close(rules, counters, DAILY_HOURS) ? 0 : INFINITY;
            counters->of[DAILY_HOURS] = 0;
            counters->of[DAILY_STARTS] = 0;
        }
        first = midnight;
    }
    return cost;
}

#endif
