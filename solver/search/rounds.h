/* A run's search goes in rounds of tasks that work side by side from the same state. What is tried
 * depends only on the problem, never on the clock or the number of threads. */
#ifndef SOLVER_SEARCH_ROUNDS_H
#define SOLVER_SEARCH_ROUNDS_H

#include "solver/search/chain.h"
#include "solver/search/dual_ascent.h"

/* A week of up to so many unit hours is small: branch and cut can take it whole. */
#define SMALL_UNIT_HOURS 1000.0

enum {
    MOST_ELITE = 12
};

/* The states of a good schedule. */
struct elite_states {
    bool (*on)[WEEK_HOURS]; /* [unit] */
    double objective;
};

/* A dual ascent, or a local search, or else a chain. */
struct search_task {
    const struct ascent_plan *ascent;
    int perturbations;
    enum chain_kind kind;
    const struct schedule *from;    /* or NULL, for the prices' own trajectories */
    const struct trajectory *guide; /* [unit], or NULL: what it forces is forced */
    uint64_t seed;
    struct iterate iterate;
    struct scored_solution candidate;
    double bound;
    enum status status;
    struct error error;
};

struct run_search {
    const struct model *model;
    struct thread_pool *pool;
    struct iterate priced; /* where the dual ascent ended */
    struct search_task *tasks;
    int task_count;
    uint64_t seeds;
    struct scored_solution best;
    double bound;
    struct elite_states elite[MOST_ELITE]; /* the cheapest first, and no two alike */
    int elite_count;
    bool partial;          /* offers are left out, so that its bound is not the run's */
    double first_fraction; /* of the progress, between which it works */
    double last_fraction;
};

void rounds_start(struct run_search *search, const struct model *model, struct thread_pool *pool);

/* All but `best`. */
void rounds_free(struct run_search *search);

void rounds_add_ascent(struct run_search *search, const struct ascent_plan *plan);
struct search_task *rounds_add_chain(struct run_search *search, enum chain_kind kind,
                                     const struct schedule *from);

/* Runs the tasks that have been added, and keeps the best of what they found. A chain that fails
 * fails the run only while there is no schedule at all. */
enum status rounds_run(struct run_search *search, const char *stage, double fraction_after,
                       struct error *error);

/* Takes over a candidate, or frees it. True if it is the new best. */
bool rounds_offer(struct run_search *search, struct scored_solution *candidate);

/* Goes on from that schedule, which it takes over, even if the best so far is cheaper. Returns that
 * one. */
struct scored_solution rounds_restart(struct run_search *search, struct scored_solution *from);
void rounds_prove(struct run_search *search, double bound);

/* In unit hours, by which work is planned. */
double rounds_size(const struct run_search *search);

/* The proven gap, in percent. */
double rounds_gap(const struct run_search *search);

#endif
