/* A savecase's records as they were read. They are kept apart until the file ends, because later
 * sections change them, and so that they can be sorted before anything is numbered or summed. */
#ifndef STORE_FORMATS_RAW_DRAFT_H
#define STORE_FORMATS_RAW_DRAFT_H

#include "core/base/names.h"
#include "core/week/savecase.h"

enum {
    MOST_WINDINGS = 3
};

/* One end of a branch. Of two ends, only the ratio and the bus of the second count. */
struct raw_winding {
    int bus;
    int table;     /* of impedance corrections, or 0 */
    bool by_angle; /* it is a phase shifter, whose table goes by its angle */
    bool in_service;
    double reactance; /* per unit, from this winding to the next */
    double ratio;
    double shift_degrees;
    double normal_mw;
    double emergency_mw;
};

/* A line, a switching device or a transformer. */
struct raw_branch {
    int key[MOST_WINDINGS]; /* its buses as the record names them, in order; NONE comes first */
    char circuit[CIRCUIT_SIZE];
    int line;
    int winding_count;
    bool corrects_pairs; /* the tables scale the reactances between windings (ZCOD 1) */
    struct raw_winding windings[MOST_WINDINGS];
};

/* A load or a generator that is in service. */
struct raw_injection {
    int named_bus; /* as the record has it */
    int bus;       /* where the breakers connect it, or NONE */
    bool generator;
    char id[CIRCUIT_SIZE];
    double mw;
};

struct raw_correction {
    int table;
    double setting; /* a ratio or an angle */
    double factor;
};

struct raw_grouping {
    int line;
    char circuit[CIRCUIT_SIZE];
    int buses[MOST_SECTIONS + 1]; /* from one end to the other */
    int bus_count;
};

/* From version 36, switching devices share their ratings by name. */
struct raw_rating_set {
    double normal_mw;
    double emergency_mw;
};

struct raw_draft {
    struct raw_rating_set *rating_sets;
    int rating_set_count;
    struct names rating_set_names;
    struct raw_branch *branches;
    int branch_count;
    struct raw_injection *injections;
    int injection_count;
    struct raw_correction *corrections;
    int correction_count;
    struct raw_grouping *groupings;
    int grouping_count;
};

#define RAW_ORDER(left, right) (((left) > (right)) - ((left) < (right)))

/* qsort, for an array that may be NULL. */
void raw_sort(void *items, int count, size_t size, int (*compare)(const void *, const void *));

/* The index of the first sorted item that is not below `wanted`. */
int raw_first_from(const void *wanted, const void *items, int count, size_t size,
                   int (*compare)(const void *, const void *));

/* Gives a branch the key of its windings' buses. */
void raw_draft_key(struct raw_branch *branch);

/* Puts the branches, injections and corrections in an order that depends on their content alone.
 * Branches with two ends come before three-winding transformers. */
void raw_draft_sort(struct raw_draft *draft);

/* Each gives the number of sorted records that have the wanted one's name, and the first's index.
 * A branch with a blank circuit stands for every circuit. */
int raw_draft_find_branches(const struct raw_draft *draft, const struct raw_branch *wanted,
                            int *first);
int raw_draft_find_injections(const struct raw_draft *draft, const struct raw_injection *wanted,
                              int *first);
void raw_draft_free(struct raw_draft *draft);

#endif
