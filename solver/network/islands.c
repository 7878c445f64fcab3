/* Each branch outside a spanning tree closes one loop, which gets a random 64-bit label. A branch's
 * `loops` is the exclusive or of the labels of the loops through it. Every loop crosses a cut an
 * even number of times, so branches hold a cut just when some of their labels cancel; by chance, k
 * labels cancel once in 2^(64-k). This tells a split from a weak tie, which arithmetic cannot. */
#include "solver/network/islands.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/names.h"
#include "core/base/random.h"

struct spanning_tree {
    int *order; /* each bus after its parent */
    int count;
    int *stem; /* [bus]: the branch to its parent, or NONE */
};

static void list_links(struct islands *islands, const struct savecase *savecase)
{
    int *starts = NEW(int, savecase->bus_count + 2);
    for (int at = 0; at < savecase->branch_count; at++) {
        const struct branch *branch = &savecase->branches[at];
        starts[branch->from + 2] += branch->in_service;
        starts[branch->to + 2] += branch->in_service;
    }
    for (int bus = 0; bus < savecase->bus_count; bus++) {
        starts[bus + 2] += starts[bus + 1];
    }
    islands->links = NEW(int, 2 * savecase->branch_count);
    for (int at = 0; at < savecase->branch_count; at++) {
        const struct branch *branch = &savecase->branches[at];
        if (branch->in_service) {
            islands->links[starts[branch->from + 1]++] = at;
            islands->links[starts[branch->to + 1]++] = at;
        }
    }
    islands->link_starts = starts;
}

/* Returns the number of buses in the island. */
static int grow_tree(struct islands *islands, const struct savecase *savecase,
                     struct spanning_tree *tree, int reference)
{
    int first = tree->count;
    tree->order[tree->count++] = reference;
    islands->reference_of[reference] = reference;
    for (int next = first; next < tree->count; next++) {
        int bus = tree->order[next];
        for (int at = islands->link_starts[bus]; at < islands->link_starts[bus + 1]; at++) {
            const struct branch *branch = &savecase->branches[islands->links[at]];
            int other = branch->from == bus ? branch->to : branch->from;
            if (islands->reference_of[other] == NONE) {
                islands->reference_of[other] = reference;
                tree->stem[other] = islands->links[at];
                tree->order[tree->count++] = other;
            }
        }
    }
    return tree->count - first;
}

static void label_loops(struct islands *islands, const struct savecase *savecase,
                        const struct spanning_tree *tree)
{
    struct random random = {0};
    uint64_t *ending_below = NEW(uint64_t, savecase->bus_count);
    islands->loops = NEW(uint64_t, savecase->branch_count);
    for (int at = 0; at < savecase->branch_count; at++) {
        const struct branch *branch = &savecase->branches[at];
        if (branch->in_service && tree->stem[branch->from] != at && tree->stem[branch->to] != at) {
            islands->loops[at] = random_next(&random);
            ending_below[branch->from] ^= islands->loops[at];
            ending_below[branch->to] ^= islands->loops[at];
        }
    }
    for (int next = tree->count - 1; next >= 0; next--) {
        int bus = tree->order[next];
        if (tree->stem[bus] != NONE) {
            const struct branch *stem = &savecase->branches[tree->stem[bus]];
            islands->loops[tree->stem[bus]] = ending_below[bus];
            ending_below[stem->from == bus ? stem->to : stem->from] ^= ending_below[bus];
        }
    }
    free(ending_below);
}

void islands_find(struct islands *islands, const struct savecase *savecase)
{
    int size = savecase->bus_count;
    *islands = (struct islands){.reference_of = NEW(int, size), .references = NEW(int, size)};
    struct spanning_tree tree = {.order = NEW(int, size), .stem = NEW(int, size)};
    for (int bus = 0; bus < size; bus++) {
        islands->reference_of[bus] = NONE;
        tree.stem[bus] = NONE;
    }
    list_links(islands, savecase);
    int most_buses = 0;
    for (int bus = 0; bus < size; bus++) {
        if (islands->reference_of[bus] == NONE) {
            int buses = grow_tree(islands, savecase, &tree, bus);
            islands->references[islands->count++] = bus;
            islands->largest = buses > most_buses ? bus : islands->largest;
            most_buses = buses > most_buses ? buses : most_buses;
        }
    }
    label_loops(islands, savecase, &tree);
    free(tree.order);
    free(tree.stem);
}

bool islands_split_by(const struct islands *islands, const int *branches, int count)
{
    uint64_t basis[LIMIT_CONTINGENT_ELEMENTS];
    for (int at = 0; at < count; at++) {
        uint64_t label = islands->loops[branches[at]];
        for (int earlier = 0; earlier < at; earlier++) {
            label = (label ^ basis[earlier]) < label ? label ^ basis[earlier] : label;
        }
        if (label == 0) {
            return true;
        }
        basis[at] = label;
    }
    return false;
}

void islands_free(struct islands *islands)
{
    free(islands->reference_of);
    free(islands->references);
    free(islands->link_starts);
    free(islands->links);
    free(islands->loops);
    *islands = (struct islands){0};
}
