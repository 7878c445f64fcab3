#include "core/analysis/history.h"

#include <math.h>
#include <string.h>

static const double least_price = 0.005; /* what prints as a cent */

struct binding_flowgate {
    char *name;
    char *last_week;
    int weeks;
    int hours;
    double price_sum;
    double highest_price;
};

static struct binding_flowgate *find_or_add(struct binding_history *history, const char *flowgate,
                                            const char *week)
{
    if (names_add(&history->names, flowgate, history->count)) {
        *APPEND(struct binding_flowgate, history->flowgates, history->count) =
            (struct binding_flowgate){.name = text_copy(flowgate), .last_week = text_copy(week)};
    }
    return &history->flowgates[names_find(&history->names, flowgate)];
}

void history_add_week(struct binding_history *history, const char *name, const struct week *week,
                      const struct prices *prices)
{
    for (int index = 0; index < week->flowgate_count; index++) {
        struct binding_flowgate *flowgate = NULL;
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            double price = prices->flowgate[index].at[hour];
            if (price < least_price) {
                continue;
            }
            if (flowgate == NULL) {
                flowgate = find_or_add(history, week->flowgates[index].name, name);
                flowgate->weeks++;
            }
            flowgate->hours++;
            flowgate->price_sum += price;
            flowgate->highest_price = fmax(flowgate->highest_price, price);
        }
    }
}

static int compare_flowgates(const void *left_item, const void *right_item)
{
    const struct binding_flowgate *left = left_item;
    const struct binding_flowgate *right = right_item;
    return left->weeks != right->weeks   ? right->weeks - left->weeks
           : left->hours != right->hours ? right->hours - left->hours
                                         : strcmp(left->name, right->name);
}

void history_list(const struct binding_history *history, struct listing *listing)
{
    struct binding_flowgate *ranked =
        COPY(struct binding_flowgate, history->flowgates, history->count);
    qsort(ranked, (size_t)history->count, sizeof *ranked, compare_flowgates);
    listing_start(listing, "flowgate,#weeks,#hours,#mean_price,#highest_price,last_week");
    for (int at = 0; at < history->count; at++) {
        listing_text(listing, ranked[at].name);
        listing_number(listing, ranked[at].weeks, 0);
        listing_number(listing, ranked[at].hours, 0);
        listing_number(listing, ranked[at].price_sum / ranked[at].hours, 2);
        listing_number(listing, ranked[at].highest_price, 2);
        listing_text(listing, ranked[at].last_week);
    }
    free(ranked);
}

void history_free(struct binding_history *history)
{
    for (int at = 0; at < history->count; at++) {
        free(history->flowgates[at].name);
        free(history->flowgates[at].last_week);
    }
    free(history->flowgates);
    names_free(&history->names);
    *history = (struct binding_history){0};
}
