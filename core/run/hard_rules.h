/* The rules of one resource that no schedule may break. */
#ifndef CORE_RUN_HARD_RULES_H
#define CORE_RUN_HARD_RULES_H

#include "core/run/problem.h"

/* A hard rule that is broken. */
struct breach {
    int resource;
    int hour;
    const char *rule; /* such as "minimum down time" */
    double value;     /* the hours or MW that break the limit, where the rule has one */
    double limit;
};

/* The rules that the hours on and off can break by themselves. A breach of one points to it. */
extern const char rule_must_run[];
extern const char rule_min_up[];
extern const char rule_min_down[];
extern const char rule_startup[];
extern const char rule_shutdown[];
extern const char rule_daily_run[];
extern const char rule_weekly_run[];

/* What rounding may leave: a miss this small is no violation, and an excess no breach. */
#define TOLERANCE_MW 0.002

/* Appends a breach to the array for each rule and hour that the resource's dispatch breaks. */
void hard_rules_check(const struct problem *problem, int resource, const struct dispatch *dispatch,
                      struct breach **breaches, int *count);

/* The same for availability and the rules above alone, of which only the start-up and shut-down
 * limits read the output. The breaches name no resource. */
void hard_rules_check_commitment(const struct resource *resource, const struct calendar *calendar,
                                 const struct dispatch *dispatch, struct breach **breaches,
                                 int *count);

#endif
