#include "solver/unit/counters.h"

/* Past this many layers, starts are left uncounted: that is a relaxation, so bounds stay valid,
 * and the evaluation still charges for them. */
enum {
    MOST_LAYERS_WITH_STARTS = 2048
};

struct counter_rules counter_rules_start(const struct model *model, const double *used_cost)
{
    struct counter_rules rules = {
        .calendar = model->calendar,
        .used_cost = used_cost,
        .start_penalty = model->problem->week->penalty[CONSTRAINT_MAX_STARTS],
    };
    for (int period = 0; period < PERIODS; period++) {
        if (used_cost[period] != 0) {
            enum counter count = period == WHOLE_WEEK ? WEEKLY_HOURS : DAILY_HOURS;
            rules.kept[count] = true;
            rules.top[count] = 1;
        }
    }
    return rules;
}

int counter_layers(const struct counter_rules *rules)
{
    int layers = 1;
    for (int count = 0; count < COUNTS; count++) {
        layers *= rules->top[count] + 1;
    }
    return layers;
}

struct counters counters_of_layer(const struct counter_rules *rules, int layer)
{
    struct counters counters;
    for (int count = 0; count < COUNTS; count++) {
        counters.of[count] = layer % (rules->top[count] + 1);
        layer /= rules->top[count] + 1;
    }
    return counters;
}

static bool keep_hours(struct counter_rules *rules, enum counter count, double min_hours)
{
    int top = (int)lesser(ceil(min_hours), (count == DAILY_HOURS ? 25 : WEEK_HOURS) + 1);
    if (rules->top[count] == top) {
        return false;
    }
    rules->kept[count] = true;
    rules->top[count] = top;
    if (counter_layers(rules) > MOST_LAYERS_WITH_STARTS) {
        rules->kept[DAILY_STARTS] = rules->kept[WEEKLY_STARTS] = false;
        rules->top[DAILY_STARTS] = rules->top[WEEKLY_STARTS] = 0;
    }
    return true;
}

static bool keep_starts(struct counter_rules *rules, enum counter count, double max_starts)
{
    int top = (int)ceil(max_starts);
    if (rules->kept[count] || counter_layers(rules) * (top + 1) > MOST_LAYERS_WITH_STARTS) {
        return false;
    }
    rules->kept[count] = true;
    rules->top[count] = top;
    return true;
}

bool counter_rules_tighten(struct counter_rules *rules, const struct unit *unit, const bool *on)
{
    bool added = false;
    for (int index = 0; index < PERIODS; index++) {
        struct limit_period period = unit_period(unit, rules->calendar, index);
        if (period.limits->min_hours <= 1 && !isfinite(period.limits->max_starts)) {
            continue;
        }
        int hours = 0;
        int starts = 0;
        bool was_on = period.first > 0 ? on[period.first - 1] : unit->resource->initial_hours > 0;
        for (int hour = period.first; hour < period.end; hour++) {
            hours += on[hour];
            starts += on[hour] & !was_on;
            was_on = on[hour];
        }
        bool weekly = index == WHOLE_WEEK;
        if (hours > 0 && hours < period.limits->min_hours) {
            added |=
                keep_hours(rules, weekly ? WEEKLY_HOURS : DAILY_HOURS, period.limits->min_hours);
        }
        if (starts > period.limits->max_starts) {
            added |= keep_starts(rules, weekly ? WEEKLY_STARTS : DAILY_STARTS,
                                 period.limits->max_starts);
        }
    }
    return added;
}
