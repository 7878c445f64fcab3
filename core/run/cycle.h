/* The weekly cycle (8.4): Run 0, relaxation, and Run 1 until no offer or participant drops out. */
#ifndef CORE_RUN_CYCLE_H
#define CORE_RUN_CYCLE_H

#include "core/run/close_calls.h"
#include "core/run/relaxation.h"
#include "core/run/solution.h"

enum run_id {
    RUN_0,
    RUN_1,
    RUN_COUNT
};

extern const char *const run_names[RUN_COUNT]; /* "run0" */

enum cycle_scope {
    CYCLE_WHOLE,
    CYCLE_ONLY_RUN_0,
    CYCLE_ONLY_RUN_1, /* a study: the limits as submitted, and no repeats */
};

struct pass {
    enum run_id run;
    int number; /* from 1 in each run */
    double objective;
    double production_cost;
    double lower_bound;
    double seconds;
    enum outcome outcome;
    char *note; /* why another pass followed, or "" */
};

/* A participant fails Hold Harmless if its cost rises by more than this. */
#define HOLD_HARMLESS_DOLLARS 0.01

/* The test of 9.2. A participant that failed keeps the costs that failed it. */
struct hold_harmless {
    double run0_cost;
    double run1_cost;
    bool failed;
    double served_mwh; /* of one that failed: load that it served, and that Run 0 left unserved */
};

/* By how much its cost rose, between the two costs in whole cents as they are published. */
double hold_harmless_rise(const struct hold_harmless *test);

/* A run's final pass. */
struct run {
    bool done;
    struct solution solution;
    struct problem problem;
    struct evaluation evaluation;
};

/* Its parts point at each other, so a cycle is never moved; cycle_copy makes another.
 * What has to be stored is the scope, the effort, the passes, `removed`, the tests, the margins,
 * the noise and each run's `done` and solution. cycle_restore derives the rest. */
struct cycle {
    const struct study *study;
    enum cycle_scope scope;
    enum effort effort; /* thorough only if each of its runs is */
    struct pass *passes;
    int pass_count;
    unsigned *removed;           /* [resource]: validation's reasons and the cycle's own */
    struct hold_harmless *tests; /* [participant] */
    struct margin *margins;      /* [resource]; read them through award_of */
    double noise;                /* dollars: the widest margin that can be a close call */
    struct run runs[RUN_COUNT];
    struct relaxation *relaxations;
    int relaxation_count;
    bool rejected; /* or cancelled, so every offer is refused; set by whoever knows the decision */
};

/* Told of each pass before it is solved. */
typedef void (*pass_function)(void *context, enum run_id run, int number);

struct cycle_driver {
    solve_function solve;
    struct solve_settings settings;
    pass_function announce; /* may be NULL; gets the settings' context */
    bool no_margins;        /* spares a thorough cycle the search for them */
};

/* The study needs its network and no errors, and must outlive the cycle. */
void cycle_start(struct cycle *cycle, const struct study *study, enum cycle_scope scope);

/* Makes the runs of the scope that are not done, so a restored Run 0 can be carried on. A cancel
 * in Run 0 ends the cycle there; after one in Run 1, the remaining passes are cut short too.
 * A thorough Run 1 ends with the search for margins, which has a time limit of its own. */
enum status cycle_run(struct cycle *cycle, const struct cycle_driver *driver, struct error *error);

/* The steps that cycle_run is made of follow. This one gives a run its problem afresh. */
void cycle_pose_problem(struct cycle *cycle, enum run_id run);

/* The first records a further pass, taking over the solution, which it evaluates; the second adds
 * to the last pass's note. */
void cycle_add_pass(struct cycle *cycle, enum run_id run, struct solution *solution);
PRINTS(2, 3) void cycle_note(struct cycle *cycle, const char *format, ...);

/* Removes each offer that Run 1's last pass selects against its own terms (8.3). True if any is. */
bool cycle_remove_violated_offers(struct cycle *cycle);

/* Puts Run 1's last pass to the test of 9.2. True if a participant fails it now: its offers are
 * then removed and its resources fixed in Run 1's problem, so another pass has to follow. */
bool cycle_hold_harmless(struct cycle *cycle);

/* Whether the test is a close call: in a thorough cycle, the cost moved by less than the noise. */
bool cycle_verdict_close(const struct cycle *cycle, const struct hold_harmless *test);

/* Marks as removed the offers of each participant that has failed. */
void cycle_withdraw_failed(struct cycle *cycle);

/* Whether Run 0's schedule is one of Run 1's too. It is unless an offer has to run. */
bool cycle_run0_fits(const struct cycle *cycle);

/* Whether both runs are done. */
bool cycle_complete(const struct cycle *cycle);

/* The run's last pass, or NULL. */
const struct pass *cycle_final_pass(const struct cycle *cycle, enum run_id run);

int cycle_next_pass(const struct cycle *cycle, enum run_id run); /* its number */

/* Rebuilds problems, relaxations and evaluations from the stored parts, optimising nothing. */
void cycle_restore(struct cycle *cycle);
void cycle_copy(struct cycle *copy, const struct cycle *cycle);
void cycle_free(struct cycle *cycle);

#endif
