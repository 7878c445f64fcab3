#include "solver/mip/tree.h"

#include <math.h>

#define PLUNGE_SHARE 0.6

void tree_start(struct mip_tree *tree, const struct program *program, const atomic_bool *abandon)
{
    *tree = (struct mip_tree){.cutoff = INFINITY,
                              .closed_bound = INFINITY,
                              .best_cost = INFINITY,
                              .plunge_share = PLUNGE_SHARE};
    linear_relaxation_start(&tree->relaxation, program, abandon);
    branching_start(&tree->branching, program);
}

void tree_free(struct mip_tree *tree)
{
    linear_relaxation_free(&tree->relaxation);
    branching_free(&tree->branching);
    open_nodes_free(&tree->open);
    free(tree->best);
}

void tree_add_root(struct mip_tree *tree)
{
    struct tree_node root = {-INFINITY, {.binary = NONE}, NEW(int8_t, tree->branching.count)};
    for (int at = 0; at < tree->branching.count; at++) {
        root.fixed[at] = NONE;
    }
    open_nodes_push(&tree->open, root);
}

static void hold_to(struct mip_tree *tree, const struct tree_node *node)
{
    for (int at = 0; at < tree->branching.count; at++) {
        tableau_bound(&tree->relaxation.simplex.tableau, tree->branching.binaries[at].column,
                      node->fixed[at] == 1, node->fixed[at] != 0);
    }
}

/* Fixes each column whose other value would cost more than the cutoff leaves. */
static void fix_by_reduced_cost(const struct mip_tree *tree, struct tree_node *node)
{
    const struct linear_relaxation *relaxation = &tree->relaxation;
    for (int at = 0; at < tree->branching.count; at++) {
        double cost = relaxation->reduced_costs[tree->branching.binaries[at].column];
        if (node->fixed[at] == NONE && relaxation->bound + fabs(cost) >= tree->cutoff) {
            node->fixed[at] = (int8_t)(cost < 0);
        }
    }
}

static void keep_solution(struct mip_tree *tree)
{
    const struct linear_relaxation *relaxation = &tree->relaxation;
    const struct program *program = relaxation->simplex.tableau.program;
    double cost = program->constant;
    for (int column = 0; column < program->column_count; column++) {
        cost += program->columns[column].cost * relaxation->values[column];
    }
    if (cost < tree->best_cost) {
        free(tree->best);
        tree->best = COPY(double, relaxation->values, program->column_count);
        tree->best_cost = cost;
        tree->cutoff = fmin(tree->cutoff, cost - tree->allowance);
    }
}

static bool must_stop(const struct mip_tree *tree)
{
    const struct linear_relaxation *relaxation = &tree->relaxation;
    return linear_relaxation_work(relaxation) >= relaxation->most_work ||
           atomic_load(relaxation->abandon);
}

static enum simplex_result solve_node(struct mip_tree *tree, struct tree_node *node)
{
    struct linear_relaxation *relaxation = &tree->relaxation;
    hold_to(tree, node);
    enum simplex_result result = linear_relaxation_solve(relaxation, tree->cutoff, false);
    if (result == SIMPLEX_OPTIMAL && branching_is_whole(&tree->branching, relaxation->values)) {
        result = linear_relaxation_solve(relaxation, tree->cutoff, true);
    }
    if (result != SIMPLEX_UNFINISHED && node->branch.binary != NONE) {
        branching_learn(&tree->branching, &node->branch, fmin(relaxation->bound, tree->cutoff));
    }
    node->bound = fmax(node->bound, relaxation->bound);
    return result;
}

static void reopen(struct mip_tree *tree, struct tree_node node)
{
    if (node.bound < tree->cutoff) {
        open_nodes_push(&tree->open, node);
    } else {
        free(node.fixed);
    }
}

/* Opens one child, and turns the node into the more promising one. */
static void split(struct mip_tree *tree, struct tree_node *node)
{
    struct branch_choice choice =
        branching_choose(&tree->branching, &tree->relaxation, tree->cutoff);
    fix_by_reduced_cost(tree, node);
    struct tree_node other = {choice.second_is_cut_off ? INFINITY : node->bound, choice.second,
                              COPY(int8_t, node->fixed, tree->branching.count)};
    other.fixed[choice.second.binary] = (int8_t)choice.second.up;
    reopen(tree, other);
    node->branch = choice.first;
    node->fixed[choice.first.binary] = (int8_t)choice.first.up;
}

static bool is_far_behind(const struct mip_tree *tree, const struct tree_node *node)
{
    double lowest = tree->open.count > 0 ? tree->open.items[0].bound : INFINITY;
    return node->bound > lowest + tree->plunge_share * (tree->cutoff - lowest);
}

static void plunge(struct mip_tree *tree, struct tree_node node)
{
    while (node.bound < tree->cutoff && !must_stop(tree) && !is_far_behind(tree, &node)) {
        enum simplex_result result = solve_node(tree, &node);
        bool solved = result == SIMPLEX_OPTIMAL;
        if (solved && !branching_is_whole(&tree->branching, tree->relaxation.values)) {
            split(tree, &node);
            continue;
        }
        if (solved) {
            keep_solution(tree);
        }
        if (solved || !must_stop(tree)) {
            tree->closed_bound = fmin(tree->closed_bound, node.bound);
            node.bound = INFINITY;
        }
    }
    reopen(tree, node);
}

void tree_search(struct mip_tree *tree, double work)
{
    tree->relaxation.most_work = linear_relaxation_work(&tree->relaxation) + work;
    while (tree->open.count > 0 && !must_stop(tree)) {
        plunge(tree, open_nodes_pop(&tree->open));
    }
}

void trees_share_pseudocosts(struct mip_tree *trees, int count)
{
    for (int binary = 0; binary < trees->branching.count; binary++) {
        struct pseudocost all = {0};
        for (int up = 0; up < 2; up++) {
            double most = 0;
            for (int at = 0; at < count; at++) {
                const struct pseudocost *own = &trees[at].branching.binaries[binary].pseudocost;
                all.sum[up] += own->sum[up];
                all.count[up] += own->count[up];
                most = fmax(most, own->count[up]);
            }
            all.sum[up] *= most > 0 ? most / all.count[up] : 0;
            all.count[up] = most;
        }
        for (int at = 0; at < count; at++) {
            trees[at].branching.binaries[binary].pseudocost = all;
        }
    }
}

double tree_bound(const struct mip_tree *tree)
{
    double open = tree->open.count > 0 ? tree->open.items[0].bound : INFINITY;
    return fmin(fmin(open, tree->closed_bound), tree->cutoff);
}
