/* Branch and cut on the whole run, for a week that is small enough. It finds the optimum and proves
 * it, or raises the bound as far as its work allows. */
#ifndef SOLVER_SEARCH_PROOF_H
#define SOLVER_SEARCH_PROOF_H

#include "solver/exact/formulation.h"
#include "solver/mip/tree.h"
#include "solver/search/rounds.h"

/* In dollars: less than rounds to a cent. */
#define LEAST_ALLOWANCE 0.004

enum {
    PROOF_TREES = 8
};

struct proof {
    struct run_search *search;
    struct formulation formulation;
    struct mip_tree trees[PROOF_TREES]; /* that share out the open nodes at each round */
    int tree_count;
    double allowance; /* dollars: a solution that gains less is not looked for */
    double work;      /* of each tree in the round */
};

/* The search must have a schedule. The proof must then stay where it is. */
void proof_start(struct proof *proof, struct run_search *search, double gap_percent);
void proof_free(struct proof *proof);

/* Gives each tree that much work. The first round has one tree, and makes the cuts. False once no
 * node is open. */
bool proof_round(struct proof *proof, double work);

#endif
