/* The nodes of a branch and bound that are still to be searched. */
#ifndef SOLVER_MIP_OPEN_NODES_H
#define SOLVER_MIP_OPEN_NODES_H

#include <stdint.h>

#include "solver/mip/branching.h"

/* A part of the solutions. */
struct tree_node {
    double bound;
    struct branch_decision branch; /* that made it */
    int8_t *fixed;                 /* [binary]: 0, 1, or NONE while free */
};

/* A heap, with the lowest bound first. Start from {0}. */
struct open_nodes {
    struct tree_node *items;
    int count;
    int capacity;
};

void open_nodes_push(struct open_nodes *open, struct tree_node node);
struct tree_node open_nodes_pop(struct open_nodes *open);
void open_nodes_free(struct open_nodes *open);

#endif
