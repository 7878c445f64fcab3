#include "core/week/order/order.h"

#include <string.h>

#include "core/week/order/rearrange.h"
#include "core/week/order/traits.h"

static const int *ranks_of(const struct week_ranking *ranked, enum week_list list)
{
    return ranked->ranking.rank + ranked->first[list];
}

/* Offers that are alike can change places if they share a source, or each has one to itself. */
static void find_twins(struct week *week, const int *rank)
{
    int *held = NEW(int, week->source_count);
    for (int at = 0; at < week->resource_count; at++) {
        held[week->resources[at].source]++;
    }
    struct names groups = {0};
    week->twin_group = NEW(int, week->resource_count);
    for (int at = 0; at < week->resource_count; at++) {
        int source = week->resources[at].source;
        char *key = text_format("%d %d", rank[at], held[source] > 1 ? source : NONE);
        names_add(&groups, key, at);
        week->twin_group[at] = at >= week->owned_count ? names_find(&groups, key) : at;
        free(key);
    }
    names_free(&groups);
    free(held);
}

/* Sources that are alike go by the name of their first resource, so that twins follow their own. */
static void add_names_of_resources(struct week_ranking *ranked)
{
    const struct week *week = ranked->week;
    const int *rank = ranks_of(ranked, LIST_RESOURCES);
    const struct resource **first = NEW(const struct resource *, week->source_count);
    for (int at = 0; at < week->resource_count; at++) {
        const struct resource *own = &week->resources[at];
        const struct resource *other = first[own->source];
        int order = other != NULL ? rank[at] - rank[other - week->resources] : -1;
        if (order < 0 || (order == 0 && strcmp(own->name, other->name) < 0)) {
            first[own->source] = own;
        }
    }
    for (int at = 0; at < week->source_count; at++) {
        ranking_add_text(&ranked->ranking, ranked->first[LIST_SOURCES] + at,
                         first[at] != NULL ? first[at]->name : "");
    }
    free((void *)first);
}

static void split_by_names(struct week_ranking *ranked, enum week_list list)
{
    if (list == LIST_SOURCES) {
        add_names_of_resources(ranked);
    }
    for (int item = ranked->first[list]; item < ranked->first[list + 1]; item++) {
        ranking_add_text(&ranked->ranking, item,
                         week_list_name(ranked->week, list, item - ranked->first[list]));
    }
    ranking_split(&ranked->ranking);
}

/* What an item is listed under. The lists that this refers to have been rearranged by then. */
static int64_t heading_of(const struct week *week, enum week_list list, int index)
{
    if (list == LIST_RESOURCES) {
        const struct resource *resource = &week->resources[index];
        return resource->participant + (resource->is_offer ? week->participant_count : 0);
    }
    return list == LIST_NOMOGRAMS ? week->nomograms[index].pocket : 0;
}

void week_order(struct week *week)
{
    week_sort_details(week);
    struct week_ranking ranked;
    traits_rank(&ranked, week);
    for (enum week_list list = 0; list < LIST_COUNT; list++) {
        if (list == LIST_SOURCES) {
            find_twins(week, ranks_of(&ranked, LIST_RESOURCES));
        }
        split_by_names(&ranked, list);
    }
    for (enum week_list list = 0; list < LIST_COUNT; list++) {
        int64_t *key = NEW(int64_t, week_list_count(week, list));
        for (int at = 0; at < week_list_count(week, list); at++) {
            key[at] =
                heading_of(week, list, at) * ranked.ranking.count + ranks_of(&ranked, list)[at];
        }
        week_rearrange(week, list, key);
        free(key);
    }
    ranking_free(&ranked.ranking);
}

void week_order_like(struct week *week, const struct week *model)
{
    for (enum week_list list = 0; list < LIST_RESERVATIONS; list++) {
        int known = week_list_count(model, list);
        struct names places = {0};
        for (int at = 0; at < known; at++) {
            names_add(&places, week_list_name(model, list, at), at);
        }
        int64_t *key = NEW(int64_t, week_list_count(week, list));
        for (int at = 0; at < week_list_count(week, list); at++) {
            int place = names_find(&places, week_list_name(week, list, at));
            bool offer = list == LIST_RESOURCES && week->resources[at].is_offer;
            key[at] = (place != NONE ? place : known) + (offer ? known + 1 : 0);
        }
        week_rearrange(week, list, key);
        free(key);
        names_free(&places);
    }
}

bool week_same_order(const struct week *week, const struct week *other)
{
    static const enum week_list lists[] = {LIST_PARTICIPANTS, LIST_POCKETS, LIST_FLOWGATES,
                                           LIST_SOURCES, LIST_RESOURCES};
    bool same = true;
    for (const enum week_list *list = lists; same && list < lists + COUNT_OF(lists); list++) {
        same = week_list_count(week, *list) == week_list_count(other, *list);
        for (int at = 0; same && at < week_list_count(week, *list); at++) {
            same = text_equal(week_list_name(week, *list, at), week_list_name(other, *list, at));
        }
    }
    return same;
}
