/* A unit's week as the search holds it. */
#ifndef SOLVER_UNIT_TRAJECTORY_H
#define SOLVER_UNIT_TRAJECTORY_H

#include "solver/model/unit.h"

struct trajectory {
    struct hourly on; /* `states` as numbers, or in an average of trajectories a fraction */
    struct hourly mw; /* in an hour off, what it would make if it were on */
    bool states[WEEK_HOURS];
    int8_t forced[WEEK_HOURS]; /* 1 on and -1 off, as far as the unit's own rules allow */
    bool any_forced;
};

/* False if it had them already. */
bool trajectory_set_states(struct trajectory *trajectory, const bool *states);

/* Forces the state of an hour, from the next choice of states on. */
void trajectory_force(struct trajectory *trajectory, int hour, bool on);

/* Holds the output to the caps of its starts and stops, and of its output before the week. */
void trajectory_cap_ramps(struct trajectory *trajectory, const struct unit *unit, int hours);

#endif
