#include "solver/search/thorough.h"

#include <math.h>

#include "solver/search/bound_tree.h"
#include "solver/search/day_sweeps.h"
#include "solver/search/proof.h"
#include "solver/search/recombination.h"

/* A small week goes to branch and cut, for so many rounds. */
#define PROOF_WORK 6e8
#define PROOF_ROUNDS 50.0
#define PROOF_GAP 0.0005

/* A larger week gets a cycle for every so many unit hours, within these limits. */
#define UNIT_HOURS_A_CYCLE 2000.0
#define FEWEST_CYCLES 2.0
#define MOST_CYCLES 8.0

/* With --gap there are so many times the cycles, and with --time-limit as well no end to them. */
#define ASKED_FACTOR 4.0
#define ENDLESS_FACTOR 1e4

/* A cycle splits the bound's leaves about as often as makes this many unit hours. It does so less
 * often in a modest week, which should be soon done, and once the gap is narrow, and more often in
 * a large week while the gap is wide. */
#define SPLIT_UNIT_HOURS 20000.0
#define MODEST_UNIT_HOURS 5000.0
#define LARGE_UNIT_HOURS 8000.0
#define FEWER_SPLITS_GAP 0.05
#define MORE_SPLITS_GAP 0.1

/* Of a neighbourhood, for each unit hour of the week, and at most. */
#define WORK_A_UNIT_HOUR 5e4
#define MOST_WORK 1.2e9

/* Shares of a cycle's work, for the progress. The first cuts count as one cycle. */
#define CHAINS_SHARE 0.2
#define NEIGHBOURHOODS_SHARE 0.4
#define SPLITS_SHARE 0.4

/* In a run with offers, the search with the sure ones and the sweeps count as this share of the
 * cycles each. */
#define SURE_SHARE 0.7
#define SWEEPS_SHARE 0.5

#define STEP_SIZE_DECAY 0.88

enum {
    TASKS = 8,
    CUT_ROUNDS = 16,
    CUTS_AN_HOUR = 12,
    CHILD_ROUNDS = 2,
    NEIGHBOURHOOD_ROUNDS = 3,
    FREE_STATES = 300
};

static const struct ascent_plan first_cut_ascent = {400, 0.1, 0.004, 130, true};
static const struct ascent_plan child_ascent = {400, 0.02, 0.001, 130, false};

struct thorough {
    struct run_search *search;
    double wanted;
    double share; /* of the progress, for one cycle or one round of a proof */
    struct bound_tree tree;
    double splits_due;
};

static bool goes_on(const struct thorough *thorough)
{
    return rounds_gap(thorough->search) > thorough->wanted &&
           !atomic_load(&thorough->search->pool->halted);
}

static double fraction_after(const struct thorough *thorough, double cycles)
{
    const struct run_search *search = thorough->search;
    return lesser(search->last_fraction, search->pool->fraction_after + cycles * thorough->share);
}

static bool gap_asked(const struct run_search *search)
{
    return search->pool->settings.gap_percent > 0 && !search->partial;
}

static void announce(const struct thorough *thorough, const char *stage, int steps, double cycles)
{
    pool_announce(thorough->search->pool, stage, steps, fraction_after(thorough, cycles));
}

/* Returns how many it is given, of which `usual` are planned without --gap. */
static int plan_cycles(struct thorough *thorough, double usual, double beside)
{
    const struct run_search *search = thorough->search;
    double planned = gap_asked(search) ? ASKED_FACTOR * usual : usual;
    thorough->share = (search->last_fraction - search->pool->fraction_after) / (planned + beside);
    bool endless = gap_asked(search) && search->pool->settings.time_limit_seconds > 0;
    return (int)(endless ? ENDLESS_FACTOR * usual : planned);
}

static void prove(struct thorough *thorough)
{
    struct proof proof;
    int rounds = plan_cycles(thorough, PROOF_ROUNDS, 0);
    if (thorough->search->pool->settings.gap_percent == 0) {
        thorough->wanted = PROOF_GAP;
    }
    proof_start(&proof, thorough->search, thorough->wanted / 2);
    for (bool open = true; open && rounds > 0 && goes_on(thorough); rounds--) {
        announce(thorough, "proving", PROOF_TREES, 1);
        open = proof_round(&proof, PROOF_WORK);
    }
    proof_free(&proof);
}

static void cut(struct thorough *thorough)
{
    struct run_search *search = thorough->search;
    struct bound_leaf *root = thorough->tree.leaves;
    struct ascent_plan plan = first_cut_ascent;
    thorough->tree.leaf_count = 1;
    relax_and_cut_start(&root->state, search);
    announce(thorough, "cutting", CUT_ROUNDS * plan.steps, 1);
    for (int round = 0; round < CUT_ROUNDS && goes_on(thorough); round++) {
        rounds_prove(search, relax_and_cut_round(&root->state, search->pool, &plan,
                                                 round > 0 ? CUTS_AN_HOUR : 0));
        plan.first_step_size *= STEP_SIZE_DECAY;
        plan.last_step_size *= STEP_SIZE_DECAY;
    }
    root->bound = search->bound;
}

static const struct relax_and_cut *leaf_state(const struct thorough *thorough, int rank)
{
    return &thorough->tree.leaves[rank % thorough->tree.leaf_count].state;
}

/* Half start afresh, each held to the branches of a low leaf, and half from the best schedule. */
static void add_parents(struct thorough *thorough)
{
    struct run_search *search = thorough->search;
    struct error ignored;
    for (int at = 0; at < TASKS / 2; at++) {
        rounds_add_chain(search, CHAIN_COLD, NULL)->guide =
            leaf_state(thorough, at)->iterate.trajectories;
    }
    for (int at = 0; at < TASKS / 2; at++) {
        rounds_add_chain(search, CHAIN_WARM, &search->best.solution.schedule);
    }
    rounds_run(search, "searching", fraction_after(thorough, CHAINS_SHARE), &ignored);
}

static void recombine(struct thorough *thorough)
{
    static const int longest_hours[NEIGHBOURHOOD_ROUNDS] = {48, 110, 60};
    struct run_search *search = thorough->search;
    announce(thorough, "recombining", NEIGHBOURHOOD_ROUNDS * TASKS, NEIGHBOURHOODS_SHARE);
    for (int round = 0; round < NEIGHBOURHOOD_ROUNDS && goes_on(thorough); round++) {
        struct neighbourhood_plan plans[TASKS];
        for (int at = 0; at < TASKS; at++) {
            plans[at] = neighbourhood_draw(search, longest_hours[round], FREE_STATES);
            plans[at].mean = (at + round) % 2 == 0 ? leaf_state(thorough, at / 2)->average : NULL;
        }
        recombination_round(search, plans, TASKS,
                            lesser(MOST_WORK, WORK_A_UNIT_HOUR * rounds_size(search)));
    }
}

static void split_leaves(struct thorough *thorough)
{
    struct run_search *search = thorough->search;
    double gap = rounds_gap(search);
    double size = rounds_size(search);
    double rounds = lesser(SPLIT_UNIT_HOURS / size, size / MODEST_UNIT_HOURS);
    rounds *= gap > MORE_SPLITS_GAP && size > LARGE_UNIT_HOURS ? 2 : 1;
    rounds /= gap < FEWER_SPLITS_GAP && !gap_asked(search) ? 2 : 1;
    if (search->partial) {
        rounds = gap > MORE_SPLITS_GAP ? rounds / 2 : 0; /* the leaves only guide its chains */
    }
    thorough->splits_due += rounds;
    int due = (int)thorough->splits_due;
    thorough->splits_due -= due;
    announce(thorough, "branching", due * BOUND_TREE_TASKS * CHILD_ROUNDS * child_ascent.steps,
             SPLITS_SHARE);
    for (; due > 0 && goes_on(thorough); due--) {
        bound_tree_round(&thorough->tree, search, &child_ascent, CHILD_ROUNDS);
    }
}

static int usual_cycles(const struct run_search *search)
{
    double most = search->partial ? MOST_CYCLES / 2 : MOST_CYCLES;
    return (int)clamp(floor(rounds_size(search) / UNIT_HOURS_A_CYCLE), FEWEST_CYCLES, most);
}

/* True if that is all that there is to do. */
static bool proves_at_once(struct thorough *thorough)
{
    if (rounds_size(thorough->search) <= SMALL_UNIT_HOURS) {
        prove(thorough);
        return true;
    }
    return !goes_on(thorough);
}

/* In the first `bound_cycles` of them the schedule is left alone. */
static void make_cycles(struct thorough *thorough, int cycles, int bound_cycles)
{
    for (int cycle = 0; cycle < cycles && goes_on(thorough); cycle++) {
        split_leaves(thorough);
        if (cycle >= bound_cycles && goes_on(thorough)) {
            add_parents(thorough);
            recombine(thorough);
        }
    }
    bound_tree_free(&thorough->tree);
}

static void cut_and_cycle(struct run_search *search, double wanted, bool bound_only)
{
    struct thorough thorough = {.search = search, .wanted = wanted};
    if (!proves_at_once(&thorough)) {
        int cycles = plan_cycles(&thorough, usual_cycles(search), 1);
        cut(&thorough);
        make_cycles(&thorough, cycles, bound_only ? cycles : 0);
    }
}

void thorough_run(struct run_search *search, double wanted)
{
    cut_and_cycle(search, wanted, false);
}

void thorough_prove(struct run_search *search, double wanted)
{
    cut_and_cycle(search, wanted, true);
}

void thorough_award(struct run_search *search, double wanted, sure_search_function search_sure,
                    const void *context)
{
    struct thorough thorough = {.search = search, .wanted = wanted};
    if (proves_at_once(&thorough)) {
        return;
    }
    int usual = usual_cycles(search);
    double saved = CHAINS_SHARE + NEIGHBOURHOODS_SHARE;
    int cycles = plan_cycles(&thorough, usual, 1 + usual * (SURE_SHARE + SWEEPS_SHARE - saved));
    cut(&thorough);
    if (gap_asked(search) ? goes_on(&thorough) : !atomic_load(&search->pool->halted)) {
        struct scored_solution sure =
            search_sure(search, context, fraction_after(&thorough, SURE_SHARE * usual));
        struct scored_solution quick = rounds_restart(search, &sure);
        if (search->best.objective < INFINITY) {
            day_sweeps_run(search, &thorough.tree.leaves->state,
                           fraction_after(&thorough, SWEEPS_SHARE * usual));
        }
        rounds_offer(search, &quick);
    }
    make_cycles(&thorough, cycles, usual);
}
