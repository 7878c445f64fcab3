#include "solver/model/hourly.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "core/base/random.h"

void *aligned_new(size_t count, size_t size)
{
    size_t bytes = (count > 0 ? count : 1) * size;
    return memset(memory_checked(aligned_alloc(CACHE_LINE, bytes)), 0, bytes);
}

void *aligned_copy(const void *items, size_t count, size_t size)
{
    return memcpy(aligned_new(count, size), items, count * size);
}

static bool same_values(const struct hourly *left, const struct hourly *right)
{
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        if (left->at[hour] != right->at[hour]) {
            return false;
        }
    }
    return true;
}

const double *cache_keep(struct hourly_cache *cache, const struct hourly *values)
{
    struct random mixer = {0};
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        uint64_t bits = 0;
        memcpy(&bits, &values->at[hour], sizeof bits);
        mixer.state = random_next(&mixer) ^ bits;
    }
    char key[2 * sizeof mixer.state + 1];
    snprintf(key, sizeof key, "%" PRIx64, mixer.state);
    int known = names_find(&cache->hashes, key);
    if (known != NONE && same_values(cache->items[known], values)) {
        return cache->items[known]->at;
    }
    names_add(&cache->hashes, key, cache->count);
    struct hourly *copy = NEW_ALIGNED(struct hourly, 1);
    *copy = *values;
    *APPEND(struct hourly *, cache->items, cache->count) = copy;
    return copy->at;
}

const double *cache_constant(struct hourly_cache *cache, double value)
{
    struct hourly values;
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        values.at[hour] = value;
    }
    return cache_keep(cache, &values);
}

void cache_free(struct hourly_cache *cache)
{
    for (int at = 0; at < cache->count; at++) {
        free(cache->items[at]);
    }
    free(cache->items);
    names_free(&cache->hashes);
    *cache = (struct hourly_cache){0};
}
