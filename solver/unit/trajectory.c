#include "solver/unit/trajectory.h"

#include <string.h>

bool trajectory_set_states(struct trajectory *trajectory, const bool *states)
{
    if (memcmp(states, trajectory->states, sizeof trajectory->states) == 0) {
        return false;
    }
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        trajectory->states[hour] = states[hour];
        trajectory->on.at[hour] = states[hour] ? 1 : 0;
    }
    return true;
}

void trajectory_force(struct trajectory *trajectory, int hour, bool on)
{
    trajectory->forced[hour] = (int8_t)(on ? 1 : -1);
    trajectory->any_forced = true;
}

static void cap_along(const struct unit *unit, const struct ramp_profile *ramp_profile, int hour,
                      int step, int length, double *mw)
{
    for (int at = 0; at < ramp_profile->steps && at < length; at++, hour += step) {
        mw[hour] = greater(unit->lo[hour], lesser(mw[hour], ramp_profile->cap_mw[at]));
    }
}

void trajectory_cap_ramps(struct trajectory *trajectory, const struct unit *unit, int hours)
{
    const bool *on = trajectory->states;
    double *mw = trajectory->mw.at;
    const bool *start = memchr(on, true, (size_t)hours);
    while (start != NULL) {
        const bool *stop = memchr(start, false, (size_t)(on + hours - start));
        int first = (int)(start - on);
        int end = stop != NULL ? (int)(stop - on) : hours;
        if (first == 0 && unit->resource->initial_hours > 0) {
            for (int hour = 0; hour < end && hour < unit->initial_steps; hour++) {
                mw[hour] = clamp(mw[hour], unit->initial_lo[hour], unit->initial_hi[hour]);
            }
        } else {
            cap_along(unit, &unit->startup, first, 1, end - first, mw);
        }
        if (end < hours) {
            cap_along(unit, &unit->shutdown, end - 1, -1, end - first, mw);
        }
        start = memchr(on + end, true, (size_t)(hours - end));
    }
}
