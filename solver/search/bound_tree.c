#include "solver/search/bound_tree.h"

#include <math.h>

/* A mean within this of off or on is not branched on. */
#define NEARLY_WHOLE 0.03

/* Hours whose means are within this of the first one's are one stretch. */
#define ALIKE 0.15

/* A leaf is split beside the lowest if it is within this share of the gap above it. */
#define NEAR_SHARE 0.2

enum {
    SPLITS = BOUND_TREE_TASKS / 2,
    CUTS_AN_HOUR = 6
};

struct split {
    int leaf;
    int unit;
    int hour;
    double weight;
    struct bound_leaf children[2]; /* off, on */
};

struct split_job {
    struct bound_tree *tree;
    struct run_search *search;
    const struct ascent_plan *plan;
    int repeats;
    struct split splits[SPLITS];
    int count;
};

/* The middle of the unit's weightiest stretch of hours partly on. The weight is 0 if it has none.
 */
static struct split split_of(const struct model *model, const struct relax_and_cut *state, int unit)
{
    const double *mean = state->average[unit].on.at;
    struct split best = {.unit = unit};
    for (int first = 0, end = 1; first < model->hours; first = end++) {
        double doubt = 0;
        while (end < model->hours && fabs(mean[end] - mean[first]) < ALIKE) {
            end++;
        }
        for (int hour = first; hour < end; hour++) {
            doubt += greater(0, lesser(mean[hour], 1 - mean[hour]) - NEARLY_WHOLE);
        }
        double weight = model->units[unit].size_mw * doubt / sqrt(end - first);
        int middle = (first + end) / 2;
        if (weight > best.weight && state->iterate.trajectories[unit].forced[middle] == 0) {
            best.weight = weight;
            best.hour = middle;
        }
    }
    return best;
}

/* Adds the leaf's weightiest split that the job does not have yet. */
static bool add_split(struct split_job *job, int leaf)
{
    const struct model *model = job->search->model;
    struct split best = {0};
    for (int unit = 0; unit < model->unit_count; unit++) {
        struct split split = split_of(model, &job->tree->leaves[leaf].state, unit);
        for (int at = 0; at < job->count; at++) {
            split.weight *= job->splits[at].leaf != leaf || job->splits[at].unit != unit;
        }
        best = split.weight > best.weight ? split : best;
    }
    best.leaf = leaf;
    job->splits[job->count] = best;
    job->count += best.weight > 0;
    return best.weight > 0;
}

/* Where few leaves are near the lowest, each is split in several ways, to keep the best. */
static void choose_splits(struct split_job *job)
{
    const struct bound_tree *tree = job->tree;
    double lowest = tree->leaves[0].bound;
    double near = lowest + NEAR_SHARE * (job->search->best.objective - lowest);
    int leaves = 1;
    while (leaves < SPLITS && leaves < tree->leaf_count && tree->leaves[leaves].bound < near &&
           tree->leaf_count + leaves < MOST_LEAVES) {
        leaves++;
    }
    for (int at = 0; at < SPLITS && (add_split(job, at % leaves) || at > 0);) {
        at++;
    }
}

static void raise_leaf(const struct split_job *job, struct bound_leaf *leaf, bool cut_at_once)
{
    struct thread_pool *pool = job->search->pool;
    for (int round = 0; round < job->repeats && leaf->bound < job->search->best.objective &&
                        !atomic_load(&pool->halted);
         round++) {
        int cuts = round > 0 || cut_at_once ? CUTS_AN_HOUR : 0;
        double bound = relax_and_cut_round(&leaf->state, pool, job->plan, cuts);
        leaf->bound = greater(leaf->bound, bound);
    }
}

static void raise_low_leaf(void *context, int task)
{
    struct split_job *job = context;
    raise_leaf(job, &job->tree->leaves[task], true);
}

static void raise_child(void *context, int task)
{
    struct split_job *job = context;
    struct split *split = &job->splits[task / 2];
    const struct bound_leaf *parent = &job->tree->leaves[split->leaf];
    struct bound_leaf *child = &split->children[task % 2];
    child->bound = parent->bound;
    relax_and_cut_copy(&child->state, &parent->state);
    trajectory_force(&child->state.iterate.trajectories[split->unit], split->hour, task % 2 == 1);
    raise_leaf(job, child, false);
}

static double merit(const struct split_job *job, const struct split *split)
{
    double parent = job->tree->leaves[split->leaf].bound;
    double room = job->search->best.objective - parent;
    double product = 1;
    for (int side = 0; side < 2; side++) {
        product *= clamp(split->children[side].bound - parent, room / 100, room);
    }
    return product;
}

static bool is_best_of_leaf(const struct split_job *job, const struct split *split)
{
    for (const struct split *other = job->splits; other < job->splits + job->count; other++) {
        if (other->leaf == split->leaf && (other < split ? merit(job, other) >= merit(job, split)
                                                         : merit(job, other) > merit(job, split))) {
            return false;
        }
    }
    return true;
}

/* Puts the leaves in order, and drops those that cannot beat the objective, but for the lowest. */
static void order_leaves(struct bound_tree *tree, double objective)
{
    for (int at = 1; at < tree->leaf_count; at++) {
        struct bound_leaf leaf = tree->leaves[at];
        int place = at;
        for (; place > 0 && tree->leaves[place - 1].bound > leaf.bound; place--) {
            tree->leaves[place] = tree->leaves[place - 1];
        }
        tree->leaves[place] = leaf;
    }
    while (tree->leaf_count > 1 && tree->leaves[tree->leaf_count - 1].bound >= objective) {
        relax_and_cut_free(&tree->leaves[--tree->leaf_count].state);
    }
}

void bound_tree_round(struct bound_tree *tree, struct run_search *search,
                      const struct ascent_plan *plan, int repeats)
{
    struct split_job job = {.tree = tree, .search = search, .plan = plan, .repeats = repeats};
    if (tree->leaf_count < MOST_LEAVES) {
        choose_splits(&job);
    }
    if (job.count > 0) {
        pool_run(search->pool, 2 * job.count, raise_child, &job);
    } else {
        pool_run(search->pool, (int)lesser(tree->leaf_count, BOUND_TREE_TASKS), raise_low_leaf,
                 &job);
    }
    bool kept[SPLITS] = {false};
    for (int at = 0; at < job.count; at++) {
        kept[at] = is_best_of_leaf(&job, &job.splits[at]);
    }
    for (int at = 0; at < job.count; at++) {
        struct split *split = &job.splits[at];
        struct bound_leaf *parent = &tree->leaves[split->leaf];
        relax_and_cut_free(kept[at] ? &parent->state : &split->children[0].state);
        if (kept[at]) {
            *parent = split->children[0];
            tree->leaves[tree->leaf_count++] = split->children[1];
        } else {
            relax_and_cut_free(&split->children[1].state);
        }
    }
    order_leaves(tree, search->best.objective);
    rounds_prove(search, lesser(tree->leaves[0].bound, search->best.objective));
}

void bound_tree_free(struct bound_tree *tree)
{
    for (int at = 0; at < tree->leaf_count; at++) {
        relax_and_cut_free(&tree->leaves[at].state);
    }
}
