#include "core/base/ranking.h"

#include "core/base/memory.h"

/* Far more links than lie between any two things of a week. It bounds the work on a long chain. */
enum {
    MOST_ROUNDS = 16
};

struct ranking_key {
    int item;
    int rank;
    double *values;
    int count;
};

struct ranking_link {
    int item;
    int other;
    bool second_way;
};

void ranking_start(struct ranking *ranking, int count)
{
    *ranking = (struct ranking){.count = count,
                                .rank = NEW(int, count),
                                .tied = NEW(bool, count),
                                .keys = NEW(struct ranking_key, count)};
    for (int item = 0; item < count; item++) {
        ranking->tied[item] = count > 1;
    }
}

static void free_keys(const struct ranking *ranking)
{
    for (int item = 0; item < ranking->count; item++) {
        free(ranking->keys[item].values);
    }
    free(ranking->keys);
}

void ranking_free(struct ranking *ranking)
{
    free_keys(ranking);
    free(ranking->rank);
    free(ranking->tied);
    free(ranking->links);
    *ranking = (struct ranking){0};
}

void ranking_add(struct ranking *ranking, int item, double value)
{
    if (ranking->tied[item]) {
        *APPEND(double, ranking->keys[item].values, ranking->keys[item].count) = value;
    }
}

void ranking_add_all(struct ranking *ranking, int item, const double *values, int count)
{
    for (int at = 0; at < count; at++) {
        ranking_add(ranking, item, values[at]);
    }
}

void ranking_add_text(struct ranking *ranking, int item, const char *text)
{
    do {
        ranking_add(ranking, item, (unsigned char)*text);
    } while (*text++ != '\0');
}

void ranking_link(struct ranking *ranking, int item, int other, bool second_way)
{
    *APPEND(struct ranking_link, ranking->links, ranking->link_count) =
        (struct ranking_link){item, other, second_way};
}

static int compare_values(const void *left_value, const void *right_value)
{
    double left = *(const double *)left_value;
    double right = *(const double *)right_value;
    return (left > right) - (left < right);
}

static int compare_keys(const void *left_key, const void *right_key)
{
    const struct ranking_key *left = left_key;
    const struct ranking_key *right = right_key;
    int order = left->rank - right->rank;
    for (int at = 0; order == 0 && at < left->count && at < right->count; at++) {
        order = compare_values(&left->values[at], &right->values[at]);
    }
    return order != 0 ? order : left->count - right->count;
}

/* Uses the keys up. True if any items were split. */
static bool split_by_keys(struct ranking *ranking)
{
    struct ranking_key *keys = ranking->keys;
    for (int item = 0; item < ranking->count; item++) {
        keys[item].item = item;
        keys[item].rank = ranking->rank[item];
    }
    qsort(keys, (size_t)ranking->count, sizeof *keys, compare_keys);
    bool split = false;
    for (int at = 0, first = 0; at < ranking->count; at++) {
        first = at > 0 && compare_keys(&keys[at - 1], &keys[at]) == 0 ? first : at;
        split = split || keys[at].rank != first;
        ranking->rank[keys[at].item] = first;
        ranking->tied[keys[at].item] = first != at;
        ranking->tied[keys[first].item] = first != at;
    }
    free_keys(ranking);
    ranking->keys = NEW(struct ranking_key, ranking->count);
    return split;
}

static void add_links(struct ranking *ranking)
{
    for (int at = 0; at < ranking->link_count; at++) {
        const struct ranking_link *link = &ranking->links[at];
        double way = link->second_way ? 0.5 : 0;
        ranking_add(ranking, link->item, ranking->rank[link->other] + way);
        ranking_add(ranking, link->other, ranking->rank[link->item] + way);
    }
    for (int item = 0; item < ranking->count; item++) {
        struct ranking_key *key = &ranking->keys[item];
        if (key->count > 1) {
            qsort(key->values, (size_t)key->count, sizeof(double), compare_values);
        }
    }
}

void ranking_split(struct ranking *ranking)
{
    bool split = split_by_keys(ranking);
    for (int round = 0; split && round < MOST_ROUNDS; round++) {
        add_links(ranking);
        split = split_by_keys(ranking);
    }
}
