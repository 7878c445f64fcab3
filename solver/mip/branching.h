/* Which column to branch on: reliability branching (Achterberg, Koch and Martin, Operations
 * Research Letters 33, 2005). A column's pseudocost is the mean rise of the bound for each unit
 * that it was moved. Until that is known, a few pivots are tried. */
#ifndef SOLVER_MIP_BRANCHING_H
#define SOLVER_MIP_BRANCHING_H

#include "solver/mip/relaxation.h"

/* By direction: down, then up. */
struct pseudocost {
    double sum[2];
    double count[2];
};

struct binary_column {
    int column;
    bool implied;
    struct pseudocost pseudocost;
};

struct branching {
    struct binary_column *binaries;
    int count;
    struct pseudocost overall;
    double trial_work;
};

struct branch_decision {
    int binary; /* NONE at the root */
    bool up;
    double distance; /* from the parent's value */
    double parent_bound;
};

struct branch_choice {
    struct branch_decision first; /* the more promising */
    struct branch_decision second;
    bool second_is_cut_off;
};

void branching_start(struct branching *branching, const struct program *program);
void branching_free(struct branching *branching);

/* Whether each binary column is 0 or 1. */
bool branching_is_whole(const struct branching *branching, const double *values);
void branching_learn(struct branching *branching, const struct branch_decision *branch,
                     double bound);

/* The relaxation must be optimal, and not whole. */
struct branch_choice branching_choose(struct branching *branching,
                                      struct linear_relaxation *relaxation, double cutoff);

#endif
