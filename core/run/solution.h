/* What the weekly cycle asks of a solver, and what it gets back. */
#ifndef CORE_RUN_SOLUTION_H
#define CORE_RUN_SOLUTION_H

#include "core/run/prices.h"
#include "core/run/problem.h"

enum outcome {
    OUTCOME_GAP_REACHED,
    OUTCOME_CONVERGED, /* it can improve no further */
    OUTCOME_TIME_LIMIT,
    OUTCOME_CANCELLED,
    OUTCOME_COUNT,
};

extern const char *const outcome_names[OUTCOME_COUNT]; /* "gap_reached" */

/* How much work a run is given. It is counted in work done, never by the clock. */
enum effort {
    EFFORT_QUICK,
    EFFORT_THOROUGH, /* for the award; it begins with the quick search */
    /* For a margin: a short search from the request's start, which may break a few resources' rules
     * in the changed problem. It seeks no bound. */
    EFFORT_PROBE,
};

/* Of the efforts that a person can ask for, ended by NULL. */
extern const char *const effort_names[EFFORT_PROBE + 1]; /* "quick" */

struct solution {
    struct schedule schedule;
    struct prices prices;
    double lower_bound;
    double seconds;
    enum outcome outcome;
};

void solution_copy(struct solution *copy, const struct solution *solution, const struct week *week);
void solution_free(struct solution *solution);

struct solve_progress {
    const char *stage;  /* a word or two for a person */
    double fraction;    /* of the work, 0 to 1 */
    double objective;   /* INFINITY until there is a schedule */
    double lower_bound; /* -INFINITY until there is one */
    double seconds;
};

/* Called about ten times a second, on the thread that called the solver. False cancels the run. */
typedef bool (*progress_function)(void *context, const struct solve_progress *progress);

/* {0} gives the defaults. */
struct solve_settings {
    enum effort effort;
    double gap_percent;        /* stop once this gap is proven; 0 for the solver's own default */
    double time_limit_seconds; /* 0 for none */
    int threads;               /* 0 for one a core; the result does not depend on it */
    progress_function progress;
    void *context;
};

struct solve_request {
    const struct problem *problem;
    struct solve_settings settings;
    /* Each may be NULL. The result is no worse than `start` without the resources that are out. */
    const struct solution *start;
    /* Run 0. The result is no worse than it, and a participant leaves it only for a gain. */
    const struct solution *baseline;
};

/* On STATUS_OK the caller frees the solution, whose schedule is rounded and breaks no hard rule.
 * A time limit or a cancel is an outcome, not a failure. */
typedef enum status (*solve_function)(const struct solve_request *request,
                                      struct solution *solution, struct error *error);

/* The best dispatch, services and prices for the `on` states of `commitment`; no bound is given.
 * STATUS_REFUSED, naming the resource and the rule, if no output fits those states. */
typedef enum status (*dispatch_function)(const struct problem *problem,
                                         const struct schedule *commitment,
                                         struct solution *solution, struct error *error);

#endif
