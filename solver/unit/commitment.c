#include "solver/unit/commitment.h"

#include <string.h>

#include "solver/unit/counters.h"
#include "solver/unit/steady_week.h"

/* A node is an event at the beginning of an hour, in a layer (see counters.h). */
enum event {
    STARTED,
    RUNNING, /* far enough past its start that a stop's ramp may begin */
    STOPPED, /* or the week has ended */
    EVENTS,
};

struct path_node {
    double cost;
    int parent; /* NONE at the week's beginning */
};

/* The recent stops that could yet be the cheapest: their hours, in rising order of cost. */
struct stop_window {
    uint8_t hours[WEEK_HOURS];
    int front;
    int back;
};

struct layer {
    struct counters counters;
    struct path_node idle; /* the cheapest stop that is min_down or more ago */
    struct stop_window windows[MAX_TIERS - 1];
};

/* The functions that take `counted` are compiled twice, since one layer is the usual case and
 * needs no counters. */
struct commitment_search {
    const struct unit *unit;
    const struct run_costs *runs;
    struct counter_rules rules;
    struct path_node *nodes;
    struct layer *layers;
    int layer_count;
    int hours;
    int settle_hours; /* from STARTED to RUNNING */
    struct path_node best;
};

INLINED int node_at(const struct commitment_search *plan, bool counted, int hour, enum event event,
                    int layer)
{
    return (hour * EVENTS + (int)event) * (counted ? plan->layer_count : 1) + layer;
}

INLINED void improve(struct path_node *node, double cost, int parent)
{
    bool better = cost < node->cost;
    node->parent = better ? parent : node->parent;
    node->cost = better ? cost : node->cost;
}

/* Offers the way to an event at `end` from a node at `first`, on all the way unless to a start. */
INLINED void arrive(struct commitment_search *plan, bool counted, struct path_node from, int layer,
                    int first, int end, enum event event)
{
    if (counted) {
        struct counters counters = plan->layers[layer].counters;
        from.cost += counters_pass(&plan->rules, &counters, first, end, event != STARTED);
        from.cost += event == STARTED ? counters_start(&plan->rules, &counters) : 0;
        layer = counters_layer(&plan->rules, &counters);
    }
    improve(&plan->nodes[node_at(plan, counted, end, event, layer)], from.cost, from.parent);
}

INLINED struct path_node leaving(const struct commitment_search *plan, int index, double cost)
{
    return (struct path_node){plan->nodes[index].cost + cost, index};
}

INLINED void begin_week(struct commitment_search *plan, bool counted)
{
    const struct unit *unit = plan->unit;
    const struct resource *resource = unit->resource;
    if (resource->initial_hours > 0) {
        for (int end = 0; end <= plan->hours; end++) {
            if (unit->initial_may_end[end]) {
                struct path_node from = {initial_run_cost(plan->runs, end), NONE};
                arrive(plan, counted, from, 0, 0, end, STOPPED);
            }
        }
        return;
    }
    int first = resource->min_down + resource->initial_hours;
    for (int hour = first > 0 ? first : 0; hour < plan->hours && unit->after_must[hour] == 0;
         hour++) {
        double cost = resource_start_cost(resource, hour - resource->initial_hours);
        arrive(plan, counted, (struct path_node){cost, NONE}, 0, hour, hour, STARTED);
    }
    if (unit->after_must[plan->hours] == 0) {
        plan->best = (struct path_node){0, NONE};
    }
}

/* Offers a node that has been off since `first` as the idle one of its layer at `end`. */
INLINED void rest(struct commitment_search *plan, bool counted, struct path_node from, int layer,
                  int first, int end)
{
    if (counted) {
        struct counters counters = plan->layers[layer].counters;
        from.cost += counters_pass(&plan->rules, &counters, first, end, false);
        layer = counters_layer(&plan->rules, &counters);
    }
    improve(&plan->layers[layer].idle, from.cost, from.parent);
}

/* Brings each layer's idle node up to this hour. Midnight only ever moves one to a lower layer. */
INLINED void follow_idle(struct commitment_search *plan, bool counted, int hour)
{
    const struct unit *unit = plan->unit;
    const struct calendar *calendar = plan->rules.calendar;
    int layers = counted ? plan->layer_count : 1;
    bool had_to_run = hour > 0 && unit->after_must[hour] == hour;
    if (had_to_run || (counted && hour > 0 && calendar->day[hour] != calendar->day[hour - 1])) {
        for (int layer = 0; layer < layers; layer++) {
            struct path_node idle = plan->layers[layer].idle;
            plan->layers[layer].idle.cost = INFINITY;
            if (!had_to_run) {
                rest(plan, counted, idle, layer, hour - 1, hour);
            }
        }
    }
    int stop = hour - unit->resource->min_down;
    for (int layer = 0; layer < layers && stop >= unit->after_must[hour]; layer++) {
        int index = node_at(plan, counted, stop, STOPPED, layer);
        if (!counted || plan->nodes[index].cost < INFINITY) {
            rest(plan, counted, leaving(plan, index, 0), layer, stop, hour);
        }
    }
}

/* Offers a start from the stops that are recent enough for a cheaper tier. */
INLINED void start_warm(struct commitment_search *plan, bool counted, int hour, int layer, int tier)
{
    const struct unit *unit = plan->unit;
    double cost = unit->tiers[tier].cost;
    int last = hour - unit->resource->min_down;
    int first = hour - unit->tiers[tier].below_hours + 1;
    first = first > unit->after_must[hour] ? first : unit->after_must[hour];
    if (last < first) {
        return;
    }
    if (counted && (plan->rules.kept[DAILY_HOURS] || plan->rules.kept[DAILY_STARTS])) {
        /* Stops of one layer then lead to different ones, so none can stand for the others. */
        for (int stop = first; stop <= last; stop++) {
            struct path_node from =
                leaving(plan, node_at(plan, counted, stop, STOPPED, layer), cost);
            if (from.cost < INFINITY) {
                arrive(plan, counted, from, layer, stop, hour, STARTED);
            }
        }
        return;
    }
    struct stop_window *window = &plan->layers[layer].windows[tier];
    const struct path_node *stops = &plan->nodes[node_at(plan, counted, 0, STOPPED, layer)];
    int stride = node_at(plan, counted, 1, STARTED, 0);
    while (window->back > window->front &&
           stops[stride * window->hours[window->back - 1]].cost >= stops[stride * last].cost) {
        window->back--;
    }
    window->hours[window->back++] = (uint8_t)last;
    while (window->hours[window->front] < first) {
        window->front++;
    }
    int index = node_at(plan, counted, window->hours[window->front], STOPPED, layer);
    arrive(plan, counted, leaving(plan, index, cost), layer, hour, hour, STARTED);
}

/* Runs too short for their two ramps to be apart are tried one by one; so are all of an irregular
 * unit's. */
INLINED void run_from_start(struct commitment_search *plan, bool counted, int hour, int layer)
{
    const struct unit *unit = plan->unit;
    const struct run_costs *runs = plan->runs;
    int index = node_at(plan, counted, hour, STARTED, layer);
    int last_end = unit->last_end[hour];
    if (last_end == hour || plan->nodes[index].cost == INFINITY) {
        return;
    }
    int settled = hour + plan->settle_hours;
    int last_tried = unit->regular ? settled + unit->shutdown.steps - 1 : last_end;
    last_tried = last_tried < last_end ? last_tried : last_end;
    for (int end = hour + unit->resource->min_up; end <= last_tried; end++) {
        if (unit->first_start[end] <= hour) {
            struct path_node from = leaving(plan, index, run_cost(runs, hour, end));
            arrive(plan, counted, from, layer, hour, end, STOPPED);
        }
    }
    if (last_end == plan->hours) {
        struct path_node from = leaving(plan, index, run_cost(runs, hour, last_end));
        arrive(plan, counted, from, layer, hour, last_end, STOPPED);
    }
    if (unit->regular && settled <= last_end) {
        double cost = runs->before[settled] - runs->before[hour] + runs->startup[hour];
        arrive(plan, counted, leaving(plan, index, cost), layer, hour, settled, RUNNING);
    }
}

INLINED void run_on(struct commitment_search *plan, bool counted, int hour, int layer)
{
    const struct unit *unit = plan->unit;
    const struct run_costs *runs = plan->runs;
    int index = node_at(plan, counted, hour, RUNNING, layer);
    if (plan->nodes[index].cost == INFINITY) {
        return;
    }
    /* Only the start matters when the path is read back, so the chain passes it along. */
    struct path_node from = plan->nodes[index];
    int end = hour + unit->shutdown.steps;
    if (end < plan->hours && unit->first_start[end] < hour) {
        double cost = runs->before[end] - runs->before[hour] + runs->shutdown[end];
        arrive(plan, counted, (struct path_node){from.cost + cost, from.parent}, layer, hour, end,
               STOPPED);
    }
    if (unit->available[hour]) {
        from.cost += runs->costs->on.at[hour];
        arrive(plan, counted, from, layer, hour, hour + 1, RUNNING);
    }
}

INLINED void end_week(struct commitment_search *plan, bool counted)
{
    for (int hour = plan->unit->after_must[plan->hours]; hour <= plan->hours; hour++) {
        for (int layer = 0; layer < (counted ? plan->layer_count : 1); layer++) {
            struct path_node last = leaving(plan, node_at(plan, counted, hour, STOPPED, layer), 0);
            if (counted && last.cost < plan->best.cost) {
                struct counters counters = plan->layers[layer].counters;
                last.cost += counters_pass(&plan->rules, &counters, hour, plan->hours, false);
                last.cost +=
                    counters_may_close(&plan->rules, &counters, WEEKLY_HOURS) ? 0 : INFINITY;
            }
            improve(&plan->best, last.cost, last.parent);
        }
    }
}

INLINED void search_week(struct commitment_search *plan, bool counted)
{
    const struct unit *unit = plan->unit;
    int layers = counted ? plan->layer_count : 1;
    int coldest = unit->tier_count - 1;
    begin_week(plan, counted);
    for (int hour = 0; hour < plan->hours; hour++) {
        follow_idle(plan, counted, hour);
        for (int layer = 0; layer < layers; layer++) {
            struct path_node idle = plan->layers[layer].idle;
            idle.cost += unit->tiers[coldest].cost;
            if (!counted || idle.cost < INFINITY) {
                arrive(plan, counted, idle, layer, hour, hour, STARTED);
            }
            for (int tier = 0; tier < coldest; tier++) {
                start_warm(plan, counted, hour, layer, tier);
            }
        }
        for (int layer = 0; layer < layers; layer++) {
            run_from_start(plan, counted, hour, layer);
            run_on(plan, counted, hour, layer);
        }
    }
    end_week(plan, counted);
}

static void prepare(struct commitment_search *plan, struct commitment_table *table)
{
    int layers = counter_layers(&plan->rules);
    if (layers > table->capacity) {
        commitment_table_free(table);
        table->nodes = NEW(struct path_node, (WEEK_HOURS + 1) * EVENTS * layers);
        table->layers = NEW(struct layer, layers);
        table->capacity = layers;
    }
    plan->nodes = table->nodes;
    plan->layers = table->layers;
    plan->layer_count = layers;
    plan->best = (struct path_node){INFINITY, NONE};
    for (int index = 0; index < (plan->hours + 1) * EVENTS * layers; index++) {
        plan->nodes[index] = (struct path_node){INFINITY, NONE};
    }
    for (int layer = 0; layer < layers; layer++) {
        plan->layers[layer].counters =
            layer > 0 ? counters_of_layer(&plan->rules, layer) : (struct counters){0};
        plan->layers[layer].idle = (struct path_node){INFINITY, NONE};
        for (int tier = 0; tier < MAX_TIERS - 1; tier++) {
            plan->layers[layer].windows[tier].front = 0;
            plan->layers[layer].windows[tier].back = 0;
        }
    }
}

static void read_back(const struct commitment_search *plan, bool *on)
{
    int per_hour = EVENTS * plan->layer_count;
    memset(on, 0, WEEK_HOURS);
    for (int stop = plan->best.parent; stop != NONE;) {
        int start = plan->nodes[stop].parent;
        int first = start != NONE ? start / per_hour : 0;
        memset(on + first, true, (size_t)(stop / per_hour - first));
        stop = start != NONE ? plan->nodes[start].parent : NONE;
    }
}

static bool keeps_counts(struct counter_rules rules, const struct unit *unit, const bool *on)
{
    return !counter_rules_tighten(&rules, unit, on);
}

double commitment_choose(struct commitment_table *table, const struct model *model,
                         const struct unit *unit, const struct commitment_costs *costs, bool *on)
{
    struct run_costs runs;
    run_costs_sum(&runs, unit, costs, model->hours);
    struct commitment_search plan = {.unit = unit,
                                     .runs = &runs,
                                     .rules = counter_rules_start(model, costs->used),
                                     .hours = model->hours};
    plan.settle_hours = (int)greater(greater(1, unit->startup.steps),
                                     unit->resource->min_up - unit->shutdown.steps);
    bool chosen[WEEK_HOURS] = {false};
    memset(chosen, true, (size_t)model->hours);
    if (counter_layers(&plan.rules) == 1 && steady_week_on(&runs) &&
        keeps_counts(plan.rules, unit, chosen)) {
        memcpy(on, chosen, sizeof chosen);
        return initial_run_cost(&runs, model->hours);
    }
    do {
        prepare(&plan, table);
        if (plan.layer_count > 1 || plan.rules.kept[DAILY_STARTS] ||
            plan.rules.kept[WEEKLY_STARTS]) {
            search_week(&plan, true);
        } else {
            search_week(&plan, false);
        }
        if (plan.best.cost == INFINITY) {
            return INFINITY;
        }
        read_back(&plan, chosen);
    } while (counter_rules_tighten(&plan.rules, unit, chosen));
    memcpy(on, chosen, sizeof chosen);
    return plan.best.cost;
}

void commitment_nearest(struct commitment_table *table, const struct model *model,
                        const struct unit *unit, const bool *firm, bool *on)
{
    /* Of an hour that changes. Both dwarf the start costs. */
    const double change_cost = 1e6;
    const double firm_cost = 1e9;
    struct commitment_costs *costs = NEW_ALIGNED(struct commitment_costs, 1);
    for (int hour = 0; hour < model->hours; hour++) {
        costs->on.at[hour] =
            (on[hour] ? -1 : 1) * (firm != NULL && firm[hour] ? firm_cost : change_cost);
    }
    commitment_choose(table, model, unit, costs, on);
    free(costs);
}

void commitment_table_free(struct commitment_table *table)
{
    free(table->nodes);
    free(table->layers);
    *table = (struct commitment_table){0};
}
