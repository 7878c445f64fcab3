#include "core/analysis/congestion.h"

#include <math.h>

#include "core/results/results.h"

enum {
    FLOW_DECIMALS = 2,
    FACTOR_DECIMALS = 4,
    STEPS_PER_MW = 100, /* of a printed flow */
};

static enum run_id last_run(const struct cycle *cycle)
{
    return cycle->runs[RUN_1].done ? RUN_1 : RUN_0;
}

static double price_at(const struct run *run, int flowgate, int hour)
{
    return run->solution.prices.flowgate[flowgate].at[hour];
}

static double cost_at(const struct run *run, int flowgate, int hour)
{
    double limit_mw = run->problem.flowgate_limit_mw[flowgate].at[hour];
    return isfinite(limit_mw) ? price_at(run, flowgate, hour) * limit_mw : 0;
}

static double week_cost(const struct run *run, int flowgate)
{
    double cost = 0;
    for (int hour = 0; hour < run->problem.week->calendar.hours; hour++) {
        cost += cost_at(run, flowgate, hour);
    }
    return cost;
}

static double spare_mw(const struct run *run, int flowgate, int hour)
{
    return run->problem.flowgate_limit_mw[flowgate].at[hour] -
           run->evaluation.flow_mw[flowgate].at[hour];
}

int congestion_hour(const struct cycle *cycle, int flowgate)
{
    const struct run *run = &cycle->runs[last_run(cycle)];
    int best = 0;
    for (int hour = 1; hour < cycle->study->week.calendar.hours; hour++) {
        double lead = cost_at(run, flowgate, hour) - cost_at(run, flowgate, best);
        if (lead > 0 || (lead == 0 && spare_mw(run, flowgate, hour) <
                                          spare_mw(run, flowgate, best) - REPORTED_AMOUNT)) {
            best = hour;
        }
    }
    return best;
}

/* The flow as it is printed, in hundredths of a MW. */
static double printed_steps(const struct cycle *cycle, enum run_id run, int flowgate, int hour)
{
    double mw = cycle->runs[run].evaluation.flow_mw[flowgate].at[hour];
    return round(strtod(text_fixed(mw, FLOW_DECIMALS).text, NULL) * STEPS_PER_MW);
}

static double change_steps(const struct cycle *cycle, int flowgate, int hour)
{
    return printed_steps(cycle, RUN_1, flowgate, hour) -
           printed_steps(cycle, RUN_0, flowgate, hour);
}

/* A flowgate with its cost, or a resource with its part in a change of flow. */
struct congestion_item {
    int index;
    double amount;
    double exact; /* of a part, before it was rounded */
};

static int largest_first(const void *left_item, const void *right_item)
{
    const struct congestion_item *left = left_item;
    const struct congestion_item *right = right_item;
    double lead = fabs(left->amount) - fabs(right->amount);
    return lead != 0 ? (lead < 0) - (lead > 0) : left->index - right->index;
}

static void list_flowgate(const struct cycle *cycle, struct congestion_item item,
                          struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    const struct run *run = &cycle->runs[last_run(cycle)];
    int flowgate = item.index;
    int hours = 0;
    double highest = 0;
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        hours += price_at(run, flowgate, hour) > 0;
        highest = fmax(highest, price_at(run, flowgate, hour));
    }
    int hour = congestion_hour(cycle, flowgate);
    bool both = cycle_complete(cycle);
    listing_text(listing, week->flowgates[flowgate].name);
    listing_number(listing, item.amount, DOLLAR_DECIMALS);
    listing_number(listing, both ? week_cost(&cycle->runs[RUN_0], flowgate) : NAN, DOLLAR_DECIMALS);
    listing_number(listing, hours, 0);
    listing_number(listing, highest, DOLLAR_DECIMALS);
    listing_number(listing, both ? change_steps(cycle, flowgate, hour) / STEPS_PER_MW : NAN,
                   FLOW_DECIMALS);
    listing_text(listing, calendar_label(&week->calendar, hour).text);
    listing_number(listing, hour + 1, 0);
    listing_text(listing, cycle->study->network.lines[flowgate].monitored);
    listing_text(listing, cycle->study->network.lines[flowgate].contingent);
}

void congestion_list(const struct cycle *cycle, struct listing *listing)
{
    const struct run *run = &cycle->runs[last_run(cycle)];
    int count = run->done ? cycle->study->network.flowgate_count : 0;
    struct congestion_item *items = NEW(struct congestion_item, count);
    for (int at = 0; at < count; at++) {
        items[at] = (struct congestion_item){.index = at, .amount = week_cost(run, at)};
    }
    qsort(items, (size_t)count, sizeof *items, largest_first);
    listing_start(listing, "flowgate,#cost,#run0_cost,#hours,#highest_price,#change_mw,time,#hour,"
                           "monitored,contingent");
    for (int at = 0; at < count; at++) {
        list_flowgate(cycle, items[at], listing);
    }
    free(items);
}

static double output_mw(const struct run *run, int resource, int hour)
{
    return run->problem.lineup[resource] != LINEUP_OUT
               ? run->solution.schedule.resources[resource].mw[hour]
               : 0;
}

static double factor_of(const struct cycle *cycle, int resource, int flowgate, int hour)
{
    const struct week *week = &cycle->study->week;
    return network_response(&cycle->study->network, week, &week->resources[resource], flowgate,
                            hour);
}

/* Each missing step goes to the part that rounding has taken most from. */
static void round_parts(struct congestion_item *parts, int count, double total)
{
    for (int at = 0; at < count; at++) {
        parts[at].amount = round(parts[at].exact);
        total -= parts[at].amount;
    }
    int step = total > 0 ? 1 : -1;
    for (long left = count > 0 ? lround(fabs(total)) : 0; left > 0; left--) {
        int most = 0;
        for (int at = 1; at < count; at++) {
            if (step * (parts[at].exact - parts[at].amount) >
                step * (parts[most].exact - parts[most].amount)) {
                most = at;
            }
        }
        parts[most].amount += step;
    }
}

/* In hundredths of a MW, the largest first. The caller frees them. */
static struct congestion_item *find_parts(const struct cycle *cycle, int flowgate, int hour,
                                          int *count)
{
    const struct week *week = &cycle->study->week;
    struct congestion_item *parts = NEW(struct congestion_item, week->resource_count);
    *count = 0;
    for (int at = 0; at < week->resource_count; at++) {
        double moved_mw =
            output_mw(&cycle->runs[RUN_1], at, hour) - output_mw(&cycle->runs[RUN_0], at, hour);
        if (moved_mw != 0) {
            parts[(*count)++] = (struct congestion_item){
                .index = at,
                .exact = moved_mw * factor_of(cycle, at, flowgate, hour) * STEPS_PER_MW};
        }
    }
    round_parts(parts, *count, change_steps(cycle, flowgate, hour));
    qsort(parts, (size_t)*count, sizeof *parts, largest_first);
    while (*count > 0 && parts[*count - 1].amount == 0) {
        (*count)--;
    }
    return parts;
}

void congestion_list_change(const struct cycle *cycle, int flowgate, int hour,
                            struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    int count = 0;
    struct congestion_item *parts = find_parts(cycle, flowgate, hour, &count);
    listing_start(listing, "resource,kind,#change_mw,#run0_mw,#run1_mw,#factor,participant");
    for (int at = 0; at < count; at++) {
        const struct resource *resource = &week->resources[parts[at].index];
        double before_mw = output_mw(&cycle->runs[RUN_0], parts[at].index, hour);
        double after_mw = output_mw(&cycle->runs[RUN_1], parts[at].index, hour);
        listing_text(listing, resource->name);
        listing_text(listing, resource->is_offer     ? "offer"
                              : after_mw < before_mw ? "displaced"
                                                     : "raised");
        listing_number(listing, parts[at].amount / STEPS_PER_MW, FLOW_DECIMALS);
        listing_number(listing, before_mw, FLOW_DECIMALS);
        listing_number(listing, after_mw, FLOW_DECIMALS);
        listing_number(listing, factor_of(cycle, parts[at].index, flowgate, hour), FACTOR_DECIMALS);
        listing_text(listing, week->participants[resource->participant].name);
    }
    free(parts);
}

static void print_signed(struct buffer *text, const char *lead, double steps)
{
    buffer_print(text, "%s%s%s", lead, steps > 0 ? "+" : "",
                 text_grouped(steps / STEPS_PER_MW, FLOW_DECIMALS).text);
}

char *congestion_change_text(const struct cycle *cycle, int flowgate, int hour)
{
    const struct week *week = &cycle->study->week;
    const struct flowgate_lines *lines = &cycle->study->network.lines[flowgate];
    struct buffer text = {0};
    buffer_print(&text, "%s monitors %s%s%s.\n", week->flowgates[flowgate].name, lines->monitored,
                 lines->contingent[0] != '\0' ? " for the loss of " : "", lines->contingent);
    double limit_mw = cycle->runs[RUN_1].problem.flowgate_limit_mw[flowgate].at[hour];
    buffer_print(
        &text, "%s: %s MW in Run 0 and %s in Run 1; %s%s.\n",
        calendar_label(&week->calendar, hour).text,
        text_grouped(cycle->runs[RUN_0].evaluation.flow_mw[flowgate].at[hour], FLOW_DECIMALS).text,
        text_grouped(cycle->runs[RUN_1].evaluation.flow_mw[flowgate].at[hour], FLOW_DECIMALS).text,
        isfinite(limit_mw) ? "the limit is " : "it is not enforced",
        isfinite(limit_mw) ? text_grouped(limit_mw, FLOW_DECIMALS).text : "");
    int count = 0;
    struct congestion_item *parts = find_parts(cycle, flowgate, hour, &count);
    double offer_steps = 0;
    for (int at = 0; at < count; at++) {
        offer_steps += week->resources[parts[at].index].is_offer ? parts[at].amount : 0;
    }
    free(parts);
    double steps = change_steps(cycle, flowgate, hour);
    print_signed(&text, "The change of ", steps);
    print_signed(&text, " MW is ", offer_steps);
    print_signed(&text, " from offers and ", steps - offer_steps);
    buffer_print(&text, " from owned resources.");
    return buffer_take(&text);
}
