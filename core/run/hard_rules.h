/* The rules of one resource that no schedule may break. */
#ifndef CORE_RUN_HARD_RULES_H
#define CORE_RUN_HARD_RULES_H

#include "core/run/problem.h"

/* A hard rule that is broken. */
struct breach {
    int resource;
    int hour;
    const char *rule; /* such as "minimum down time" */
};

/* What rounding may leave: a miss this small is no violation, and an excess no breach. */
#define TOLERANCE_MW 0.002

/* Appends a breach to the array for each rule and hour that the resource's dispatch breaks. */
void hard_rules_check(const struct problem *problem, int resource, const struct dispatch *dispatch,
                      struct breach **breaches, int *count);

#endif
