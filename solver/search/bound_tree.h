/* Branching on the Lagrangian bound. Cuts see one hour at a time, so they leave a large unit half
 * on for days. Forcing it on in one hour gives one bound, forcing it off another, and the lesser of
 * the two holds for every schedule. */
#ifndef SOLVER_SEARCH_BOUND_TREE_H
#define SOLVER_SEARCH_BOUND_TREE_H

#include "solver/search/relax_and_cut.h"

enum {
    MOST_LEAVES = 72,
    BOUND_TREE_TASKS = 8
};

struct bound_leaf {
    struct relax_and_cut state;
    double bound;
};

/* Between them the leaves hold every schedule that is cheaper than the search's best. */
struct bound_tree {
    struct bound_leaf leaves[MOST_LEAVES]; /* the lowest first */
    int leaf_count;
};

/* Splits the lowest leaves, each child following the plan so many times, and raises the search's
 * bound. Where they cannot be split, the leaves themselves get more cuts and follow the plan. */
void bound_tree_round(struct bound_tree *tree, struct run_search *search,
                      const struct ascent_plan *plan, int repeats);
void bound_tree_free(struct bound_tree *tree);

#endif
