/* What to do next. */
#ifndef CORE_PROCESS_STEPS_H
#define CORE_PROCESS_STEPS_H

#include "core/process/deadlines.h"

enum step {
    STEP_VALIDATE,
    STEP_VERIFY_OVERSELLS,
    STEP_RUN,
    STEP_RUN_1,
    STEP_WAIT,   /* for the run that is going on */
    STEP_ADJUST, /* or else submit the week as infeasible */
    STEP_SUBMIT,
    STEP_DECIDE,
    STEP_EXPORT,
    STEP_NONE,
    STEP_COUNT,
};

struct next_step {
    enum step step;
    enum role role;      /* whose turn it is */
    const char *text;    /* "Validate the inputs" */
    const char *command; /* the subcommand that does it, or NULL */
};

struct next_step next_step_of(const struct week_state *state);

#endif
