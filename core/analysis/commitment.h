/* Whether a resource's hours on and off, after an adjustment, keep to its rules and terms. */
#ifndef CORE_ANALYSIS_COMMITMENT_H
#define CORE_ANALYSIS_COMMITMENT_H

#include "core/run/schedule.h"

/* Consecutive hours, both ends included. */
struct hour_span {
    int first_hour;
    int last_hour;
};

/* The run that has the hour, in which the resource is on. */
struct hour_span commitment_run(const struct dispatch *dispatch, const struct calendar *calendar,
                                int hour);

/* `off` lies within one run of a valid commitment. STATUS_REFUSED names the hard rule, or the
 * offer's or contract's term, that being off then would break, with its arithmetic. */
enum status commitment_check_off(const struct resource *resource, const struct dispatch *dispatch,
                                 const struct calendar *calendar, struct hour_span off,
                                 struct error *error);

#endif
