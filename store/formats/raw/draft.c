#include "store/formats/raw/draft.h"

#include <string.h>

#include "core/base/memory.h"

void raw_sort(void *items, int count, size_t size, int (*compare)(const void *, const void *))
{
    if (count > 1) {
        qsort(items, (size_t)count, size, compare);
    }
}

/* The number of sorted items whose comparison with `wanted` is below `bound`. */
static int count_below(const void *wanted, const void *items, int count, size_t size,
                       int (*compare)(const void *, const void *), int bound)
{
    int low = 0;
    for (int high = count; low < high;) {
        int middle = low + (high - low) / 2;
        if (compare((const char *)items + (size_t)middle * size, wanted) < bound) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

int raw_first_from(const void *wanted, const void *items, int count, size_t size,
                   int (*compare)(const void *, const void *))
{
    return count_below(wanted, items, count, size, compare, 0);
}

static int compare_ints(const void *left, const void *right)
{
    return RAW_ORDER(*(const int *)left, *(const int *)right);
}

void raw_draft_key(struct raw_branch *branch)
{
    for (int at = 0; at < MOST_WINDINGS; at++) {
        branch->key[at] = at < branch->winding_count ? branch->windings[at].bus : NONE;
    }
    raw_sort(branch->key, MOST_WINDINGS, sizeof(int), compare_ints);
}

static int compare_branch_names(const void *left_branch, const void *right_branch)
{
    const struct raw_branch *left = left_branch;
    const struct raw_branch *right = right_branch;
    for (int at = 0; at < MOST_WINDINGS; at++) {
        if (left->key[at] != right->key[at]) {
            return RAW_ORDER(left->key[at], right->key[at]);
        }
    }
    return right->circuit[0] == '\0' ? 0 : memcmp(left->circuit, right->circuit, CIRCUIT_SIZE);
}

static int compare_windings(const struct raw_winding *left, const struct raw_winding *right)
{
    int orders[] = {RAW_ORDER(left->reactance, right->reactance),
                    RAW_ORDER(left->bus, right->bus),
                    RAW_ORDER(left->normal_mw, right->normal_mw),
                    RAW_ORDER(left->emergency_mw, right->emergency_mw),
                    RAW_ORDER(left->ratio, right->ratio),
                    RAW_ORDER(left->shift_degrees, right->shift_degrees),
                    RAW_ORDER(left->table, right->table),
                    RAW_ORDER(left->by_angle, right->by_angle),
                    RAW_ORDER(right->in_service, left->in_service)};
    int order = 0;
    for (int at = 0; at < COUNT_OF(orders) && order == 0; at++) {
        order = orders[at];
    }
    return order;
}

static int compare_branches(const void *left_branch, const void *right_branch)
{
    const struct raw_branch *left = left_branch;
    const struct raw_branch *right = right_branch;
    int order = compare_branch_names(left, right);
    for (int at = 0; at < left->winding_count && order == 0; at++) {
        order = compare_windings(&left->windings[at], &right->windings[at]);
    }
    return order != 0 ? order : RAW_ORDER(left->corrects_pairs, right->corrects_pairs);
}

static int compare_injection_names(const void *left_injection, const void *right_injection)
{
    const struct raw_injection *left = left_injection;
    const struct raw_injection *right = right_injection;
    if (left->named_bus != right->named_bus) {
        return RAW_ORDER(left->named_bus, right->named_bus);
    }
    return left->generator != right->generator ? RAW_ORDER(left->generator, right->generator)
                                               : memcmp(left->id, right->id, CIRCUIT_SIZE);
}

static int compare_injections(const void *left_injection, const void *right_injection)
{
    const struct raw_injection *left = left_injection;
    const struct raw_injection *right = right_injection;
    int order = compare_injection_names(left, right);
    return order != 0 ? order : RAW_ORDER(left->mw, right->mw);
}

static int compare_corrections(const void *left_correction, const void *right_correction)
{
    const struct raw_correction *left = left_correction;
    const struct raw_correction *right = right_correction;
    if (left->table != right->table) {
        return RAW_ORDER(left->table, right->table);
    }
    return left->setting != right->setting ? RAW_ORDER(left->setting, right->setting)
                                           : RAW_ORDER(left->factor, right->factor);
}

void raw_draft_sort(struct raw_draft *draft)
{
    raw_sort(draft->branches, draft->branch_count, sizeof(struct raw_branch), compare_branches);
    raw_sort(draft->injections, draft->injection_count, sizeof(struct raw_injection),
             compare_injections);
    raw_sort(draft->corrections, draft->correction_count, sizeof(struct raw_correction),
             compare_corrections);
}

static int find_equal(const void *wanted, const void *items, int count, size_t size,
                      int (*compare)(const void *, const void *), int *first)
{
    *first = count_below(wanted, items, count, size, compare, 0);
    return count_below(wanted, items, count, size, compare, 1) - *first;
}

int raw_draft_find_branches(const struct raw_draft *draft, const struct raw_branch *wanted,
                            int *first)
{
    return find_equal(wanted, draft->branches, draft->branch_count, sizeof *wanted,
                      compare_branch_names, first);
}

int raw_draft_find_injections(const struct raw_draft *draft, const struct raw_injection *wanted,
                              int *first)
{
    return find_equal(wanted, draft->injections, draft->injection_count, sizeof *wanted,
                      compare_injection_names, first);
}

void raw_draft_free(struct raw_draft *draft)
{
    free(draft->rating_sets);
    names_free(&draft->rating_set_names);
    free(draft->branches);
    free(draft->injections);
    free(draft->corrections);
    free(draft->groupings);
    *draft = (struct raw_draft){0};
}
