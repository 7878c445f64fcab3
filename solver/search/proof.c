#include "solver/search/proof.h"

#include <math.h>

#include "solver/exact/commitment_program.h"
#include "solver/search/redispatch.h"

enum {
    CUT_ROUNDS = 40
};

void proof_start(struct proof *proof, struct run_search *search, double gap_percent)
{
    const struct model *model = search->model;
    /* The objective may yet fall as far as the bound. */
    double least = search->bound > 0 ? search->bound : 0;
    *proof = (struct proof){.search = search,
                            .allowance = greater(LEAST_ALLOWANCE, least * gap_percent / 100)};
    formulation_build(&proof->formulation, model,
                      &(struct neighbourhood){.hours.end = model->hours});
}

void proof_free(struct proof *proof)
{
    for (int at = 0; at < proof->tree_count; at++) {
        tree_free(&proof->trees[at]);
    }
    formulation_free(&proof->formulation);
}

static void add_tree(struct proof *proof)
{
    struct mip_tree *tree = &proof->trees[proof->tree_count++];
    tree_start(tree, &proof->formulation.program, &proof->search->pool->halted);
    tree->allowance = proof->allowance;
}

static void search_tree(void *context, int index)
{
    struct proof *proof = context;
    struct mip_tree *tree = &proof->trees[index];
    if (proof->tree_count == 1) {
        tree->relaxation.most_work = proof->work;
        formulation_tighten(&proof->formulation, &tree->relaxation, tree->cutoff, CUT_ROUNDS);
        tree->open.items[0].bound = tree->relaxation.bound;
    }
    tree_search(tree, proof->work);
    pool_step(proof->search->pool);
}

/* Deals the open nodes out in the order of their bounds. */
static void deal_nodes(struct proof *proof)
{
    struct open_nodes all = {0};
    for (int at = 0; at < proof->tree_count; at++) {
        while (proof->trees[at].open.count > 0) {
            open_nodes_push(&all, open_nodes_pop(&proof->trees[at].open));
        }
    }
    while (proof->tree_count < PROOF_TREES) {
        add_tree(proof);
    }
    for (int at = 0; all.count > 0; at++) {
        open_nodes_push(&proof->trees[at % PROOF_TREES].open, open_nodes_pop(&all));
    }
    open_nodes_free(&all);
}

static void take_solution(struct proof *proof)
{
    struct run_search *search = proof->search;
    struct mip_tree *best = proof->trees;
    for (struct mip_tree *tree = proof->trees; tree < proof->trees + proof->tree_count; tree++) {
        best = tree->best_cost < best->best_cost ? tree : best;
    }
    if (best->best_cost < search->best.objective - LEAST_ALLOWANCE) {
        struct iterate iterate;
        iterate_copy(&iterate, &search->priced, search->model);
        formulation_read(&proof->formulation, best->best, iterate.trajectories);
        struct scored_solution candidate =
            redispatch_iterate(search->model, &iterate, search->pool);
        rounds_offer(search, &candidate);
        iterate_free(&iterate);
    }
}

bool proof_round(struct proof *proof, double work)
{
    struct run_search *search = proof->search;
    if (proof->tree_count == 0) {
        add_tree(proof);
        tree_add_root(proof->trees);
    } else {
        deal_nodes(proof);
        trees_share_pseudocosts(proof->trees, proof->tree_count);
    }
    for (struct mip_tree *tree = proof->trees; tree < proof->trees + proof->tree_count; tree++) {
        tree->cutoff = lesser(tree->cutoff, search->best.objective - proof->allowance);
    }
    proof->work = work;
    pool_run(search->pool, proof->tree_count, search_tree, proof);
    take_solution(proof);
    double bound = INFINITY;
    int open = 0;
    for (int at = 0; at < proof->tree_count; at++) {
        bound = lesser(bound, tree_bound(&proof->trees[at]));
        open += proof->trees[at].open.count;
    }
    rounds_prove(search, bound);
    return open > 0;
}
