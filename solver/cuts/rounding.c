#include "solver/cuts/rounding.h"

#include <math.h>

#include "solver/model/hourly.h"

/* A smaller remainder gives a cut that the least miss of a row would satisfy. */
#define LEAST_REMAINDER 0.01
#define LEAST_SIZE 1e-3

enum {
    MOST_DIVISORS = 24,
    HALVINGS = 3
};

double rounding_apply(const struct rounding *rounding, double size)
{
    double whole = floor(size / rounding->divisor);
    return whole * rounding->remainder +
           lesser(size - whole * rounding->divisor, rounding->remainder);
}

VECTORISED static struct rounding round_by(const struct knapsack *knapsack, double divisor)
{
    double need = knapsack->need;
    for (int at = 0; at < knapsack->count; at++) {
        need -= knapsack->items[at].complemented ? knapsack->items[at].size : 0;
    }
    double whole = floor(need / divisor);
    struct rounding rounding = {.divisor = divisor, .remainder = need - whole * divisor};
    if (rounding.remainder < LEAST_REMAINDER * divisor) {
        return rounding;
    }
    rounding.need = (whole + 1) * rounding.remainder;
    double miss = rounding.need - knapsack->continuous;
    double square = rounding.remainder * rounding.remainder;
    /* The continuous amount is an easy way around a cut with a small remainder. */
    square += 0.01 * divisor * divisor;
    for (int at = 0; at < knapsack->count; at++) {
        const struct knapsack_item *item = &knapsack->items[at];
        double size = rounding_apply(&rounding, item->complemented ? -item->size : item->size);
        miss -= size * (item->complemented ? 1 - item->value : item->value);
        square += size * size;
    }
    rounding.depth = greater(0, miss) / sqrt(square);
    return rounding;
}

static bool try_divisor(const struct knapsack *knapsack, double divisor, struct rounding *best)
{
    if (divisor < LEAST_SIZE) {
        return false;
    }
    struct rounding rounding = round_by(knapsack, divisor);
    bool deeper = rounding.depth > best->depth;
    *best = deeper ? rounding : *best;
    return deeper;
}

struct rounding rounding_choose(struct knapsack *knapsack)
{
    struct rounding best = {0};
    struct knapsack_item *items = knapsack->items;
    for (int at = 0; at < knapsack->count; at++) {
        items[at].complemented = items[at].value > 0.5;
    }
    for (int at = 0, tried = 0; at < knapsack->count && tried < MOST_DIVISORS; at++) {
        if (at == 0 || items[at].size != items[at - 1].size) {
            try_divisor(knapsack, fabs(items[at].size), &best);
            tried++;
        }
    }
    if (best.depth == 0) {
        return best;
    }
    double divisor = best.divisor;
    for (int halvings = 1; halvings <= HALVINGS; halvings++) {
        try_divisor(knapsack, ldexp(divisor, -halvings), &best);
    }
    for (int at = 0; at < knapsack->count; at++) {
        items[at].complemented = !items[at].complemented;
        if (!try_divisor(knapsack, best.divisor, &best)) {
            items[at].complemented = !items[at].complemented;
        }
    }
    return best;
}
