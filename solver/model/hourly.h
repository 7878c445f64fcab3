/* Hourly arrays laid out for vector loops. The week is 21 blocks of 8 hours, a block fills one
 * cache line, and a loop visits only the blocks of a mask. */
#ifndef SOLVER_MODEL_HOURLY_H
#define SOLVER_MODEL_HOURLY_H

#include <stdint.h>

#include "core/base/memory.h"
#include "core/base/names.h"
#include "core/week/calendar.h"

enum {
    BLOCK_HOURS = 8,
    CACHE_LINE = 64
};

/* Stands for infinity where it must survive arithmetic. */
#define VAST 1e12

struct hourly {
    _Alignas(CACHE_LINE) double at[WEEK_HOURS];
};

/* Consecutive blocks, and their hours from `first` to before `end`. */
struct hour_band {
    uint32_t blocks;
    int first;
    int end;
};

/* Zeroed memory for a type that holds a struct hourly. Release with free(). */
ALLOCATES void *aligned_new(size_t count, size_t size);
ALLOCATES void *aligned_copy(const void *items, size_t count, size_t size);
#define COPY_ALIGNED(type, items, count)                                                           \
    ((type *)aligned_copy(items, (size_t)(count), sizeof(type)))
#define NEW_ALIGNED(type, count) ((type *)aligned_new((size_t)(count), sizeof(type)))

/* The body must not carry anything from one hour to the next. */
#define EACH_HOUR(hour, blocks)                                                                    \
    for (int rest_ = (int)(blocks), first_ = first_hour(rest_); rest_ != 0;                        \
         rest_ &= rest_ - 1, first_ = first_hour(rest_))                                           \
    _Pragma("omp simd") for (int(hour) = first_; (hour) < first_ + BLOCK_HOURS; (hour)++)

/* Compiles a function for each vector width and picks one at start-up. No sum is reordered, so all
 * of them give the same bits. The thread sanitizer cannot run the picking. */
#if defined(__x86_64__) && !defined(__SANITIZE_THREAD__) && !defined(__clang__)
#define VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define VECTORISED
#endif

#define INLINED static inline __attribute__((always_inline))

INLINED int first_hour(int blocks)
{
    return BLOCK_HOURS * __builtin_ctz((unsigned)blocks | 1U << 31);
}

INLINED uint32_t block_of(int hour)
{
    return 1U << (hour / BLOCK_HOURS);
}

/* `first` begins a block. */
INLINED struct hour_band band_of(int first, int end)
{
    return (struct hour_band){2 * block_of(end - 1) - block_of(first), first, end};
}

/* Unlike fmin and fmax, these become single vector instructions. */
INLINED double lesser(double left, double right)
{
    return left < right ? left : right;
}

INLINED double greater(double left, double right)
{
    return left > right ? left : right;
}

INLINED double clamp(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

/* Keeps one copy of each distinct array, so that more of the model stays in the cache. */
struct hourly_cache {
    struct hourly **items;
    int count;
    struct names hashes;
};

/* The result lasts as long as the pool. */
const double *cache_keep(struct hourly_cache *cache, const struct hourly *values);
const double *cache_constant(struct hourly_cache *cache, double value);
void cache_free(struct hourly_cache *cache);

#endif
