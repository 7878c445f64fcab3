/* Branch and bound on a program's binary columns: best bound first, with plunges. */
#ifndef SOLVER_MIP_TREE_H
#define SOLVER_MIP_TREE_H

#include "solver/mip/open_nodes.h"

/* One thread's search. Several can share out the nodes of one program. */
struct mip_tree {
    struct linear_relaxation relaxation;
    struct branching branching;
    struct open_nodes open;
    double cutoff;       /* nothing at or above it is wanted */
    double allowance;    /* a solution moves the cutoff to this much below its cost */
    double plunge_share; /* of the way from the lowest bound to the cutoff, where a plunge ends */
    double closed_bound; /* the least of the nodes that were closed below the cutoff */
    double *best;        /* [column], or NULL until a solution is found */
    double best_cost;
};

/* With no open node and no cutoff. */
void tree_start(struct mip_tree *tree, const struct program *program, const atomic_bool *abandon);
void tree_free(struct mip_tree *tree);

/* Opens the node of all solutions. */
void tree_add_root(struct mip_tree *tree);

/* Goes on until no node is open, it is abandoned, or it has done this much more work. */
void tree_search(struct mip_tree *tree, double work);

/* Gives each tree the mean of what all have learned about branching. */
void trees_share_pseudocosts(struct mip_tree *trees, int count);

/* No solution in the nodes that it was given costs less. */
double tree_bound(const struct mip_tree *tree);

#endif
