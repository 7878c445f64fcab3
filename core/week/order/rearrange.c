#include "core/week/order/rearrange.h"

#include <string.h>

/* A list as bytes. Each item begins with its name. */
struct list_view {
    void *items;
    int count;
    size_t size;
};

#define VIEW(items, count) ((struct list_view){(items), (count), sizeof *(items)})
#define NAME_FIRST(type, member) _Static_assert(offsetof(type, member) == 0, "the name is first")

NAME_FIRST(struct participant, name);
NAME_FIRST(struct pocket, name);
NAME_FIRST(struct nomogram, name);
NAME_FIRST(struct flowgate, name);
NAME_FIRST(struct source, name);
NAME_FIRST(struct point, name);
NAME_FIRST(struct resource, name);
NAME_FIRST(struct tie, control_area);
NAME_FIRST(struct reservation, assignment_ref);

static struct list_view view_of(const struct week *week, enum week_list list)
{
    const struct list_view views[LIST_COUNT] = {
        [LIST_PARTICIPANTS] = VIEW(week->participants, week->participant_count),
        [LIST_POCKETS] = VIEW(week->pockets, week->pocket_count),
        [LIST_NOMOGRAMS] = VIEW(week->nomograms, week->nomogram_count),
        [LIST_FLOWGATES] = VIEW(week->flowgates, week->flowgate_count),
        [LIST_SOURCES] = VIEW(week->sources, week->source_count),
        [LIST_POINTS] = VIEW(week->points, week->point_count),
        [LIST_RESOURCES] = VIEW(week->resources, week->resource_count),
        [LIST_TIES] = VIEW(week->ties, week->tie_count),
        [LIST_RESERVATIONS] = VIEW(week->reservations, week->reservation_count),
    };
    return views[list];
}

int week_list_count(const struct week *week, enum week_list list)
{
    return view_of(week, list).count;
}

const char *week_list_name(const struct week *week, enum week_list list, int index)
{
    struct list_view view = view_of(week, list);
    const char *name = NULL;
    memcpy((void *)&name, (const char *)view.items + (size_t)index * view.size, sizeof name);
    return name;
}

static void sort(struct list_view view, int (*compare)(const void *, const void *))
{
    if (view.count > 1) {
        qsort(view.items, (size_t)view.count, view.size, compare);
    }
}

#define COMPARE(left, right) (((left) > (right)) - ((left) < (right)))

struct keyed {
    int64_t key;
    int index;
};

static int compare_keyed(const void *left_item, const void *right_item)
{
    const struct keyed *left = left_item;
    const struct keyed *right = right_item;
    return left->key != right->key ? COMPARE(left->key, right->key) : left->index - right->index;
}

/* The new index of each item, which the caller frees. */
static int *find_places(const int64_t *key, int count)
{
    struct keyed *sorted = NEW(struct keyed, count);
    for (int at = 0; at < count; at++) {
        sorted[at] = (struct keyed){key[at], at};
    }
    sort(VIEW(sorted, count), compare_keyed);
    int *place = NEW(int, count);
    for (int at = 0; at < count; at++) {
        place[sorted[at].index] = at;
    }
    free(sorted);
    return place;
}

static void move_items(struct list_view view, const int *place)
{
    char *before = memory_copy(view.items, (size_t)view.count, view.size);
    for (int at = 0; at < view.count; at++) {
        memcpy((char *)view.items + (size_t)place[at] * view.size, before + (size_t)at * view.size,
               view.size);
    }
    free(before);
}

static void follow(int *index, const int *place)
{
    *index = *index != NONE ? place[*index] : NONE;
}

static int compare_indices(const void *left, const void *right)
{
    return *(const int *)left - *(const int *)right;
}

static void follow_sources(int *sources, int count, const int *place)
{
    for (int at = 0; at < count; at++) {
        follow(&sources[at], place);
    }
    sort(VIEW(sources, count), compare_indices);
}

static void follow_references(struct week *week, enum week_list list, const int *place)
{
    for (int at = 0; list == LIST_PARTICIPANTS && at < week->resource_count; at++) {
        follow(&week->resources[at].participant, place);
    }
    for (int at = 0; list == LIST_POCKETS && at < week->nomogram_count; at++) {
        follow(&week->nomograms[at].pocket, place);
    }
    if (list == LIST_POINTS) {
        for (int at = 0; at < week->participant_count; at++) {
            follow(&week->participants[at].sink, place);
        }
        for (int at = 0; at < week->source_count; at++) {
            follow(&week->sources[at].point, place);
        }
    } else if (list == LIST_SOURCES) {
        for (int at = 0; at < week->resource_count; at++) {
            follow(&week->resources[at].source, place);
        }
        for (int at = 0; at < week->pocket_count; at++) {
            follow_sources(week->pockets[at].sources, week->pockets[at].source_count, place);
        }
        for (int at = 0; at < week->nomogram_count; at++) {
            follow_sources(week->nomograms[at].sources, week->nomograms[at].source_count, place);
        }
    } else if (list == LIST_RESOURCES) {
        move_items(VIEW(week->twin_group, week->resource_count), place);
    }
}

static void index_names(struct week *week, enum week_list list)
{
    struct names *const tables[LIST_COUNT] = {
        [LIST_PARTICIPANTS] = &week->participant_names,
        [LIST_POCKETS] = &week->pocket_names,
        [LIST_FLOWGATES] = &week->flowgate_names,
        [LIST_SOURCES] = &week->source_names,
        [LIST_POINTS] = &week->point_names,
        [LIST_RESOURCES] = &week->resource_names,
        [LIST_TIES] = &week->tie_names,
    };
    if (tables[list] != NULL) {
        names_free(tables[list]);
        for (int at = 0; at < week_list_count(week, list); at++) {
            names_add(tables[list], week_list_name(week, list, at), at);
        }
    }
}

void week_rearrange(struct week *week, enum week_list list, const int64_t *key)
{
    struct list_view view = view_of(week, list);
    int *place = find_places(key, view.count);
    move_items(view, place);
    follow_references(week, list, place);
    index_names(week, list);
    if (week->as_read[list] == NULL) {
        week->as_read[list] = place;
        return;
    }
    for (int at = 0; at < view.count; at++) {
        follow(&week->as_read[list][at], place);
    }
    free(place);
}

static int compare_parts(const void *left_part, const void *right_part)
{
    const struct point_part *left = left_part;
    const struct point_part *right = right_part;
    return left->area != right->area ? left->area - right->area
           : left->bus != right->bus ? left->bus - right->bus
                                     : COMPARE(left->share, right->share);
}

static int compare_elements(const void *left_element, const void *right_element)
{
    const struct element *left = left_element;
    const struct element *right = right_element;
    return left->contingent != right->contingent ? COMPARE(left->contingent, right->contingent)
           : left->from_bus != right->from_bus   ? left->from_bus - right->from_bus
           : left->to_bus != right->to_bus       ? left->to_bus - right->to_bus
                                                 : strcmp(left->circuit, right->circuit);
}

static int compare_interchanges(const void *left, const void *right)
{
    return ((const struct interchange *)left)->area - ((const struct interchange *)right)->area;
}

void week_sort_details(struct week *week)
{
    for (int at = 0; at < week->point_count; at++) {
        sort(VIEW(week->points[at].parts, week->points[at].part_count), compare_parts);
    }
    for (int at = 0; at < week->flowgate_count; at++) {
        struct flowgate *flowgate = &week->flowgates[at];
        sort(VIEW(flowgate->elements, flowgate->element_count), compare_elements);
    }
    sort(VIEW(week->interchanges, week->interchange_count), compare_interchanges);
}
