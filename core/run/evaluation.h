/* The costs, flows and violations of a schedule. Every figure that a person sees comes from here,
 * never from the solver. */
#ifndef CORE_RUN_EVALUATION_H
#define CORE_RUN_EVALUATION_H

#include "core/run/hard_rules.h"

enum subject_kind {
    SUBJECT_PARTICIPANT,
    SUBJECT_RESOURCE,
    SUBJECT_SOURCE,
    SUBJECT_FLOWGATE,
    SUBJECT_POCKET,
    SUBJECT_NOMOGRAM,
};

/* A soft constraint that is missed: one for each constraint, subject and hour. */
struct violation {
    enum constraint constraint;
    enum subject_kind kind;
    int subject;
    int hour;
    double amount;
};

/* Violations above this are listed in packages and relaxed for Run 1. */
#define REPORTED_AMOUNT 0.01

struct evaluation {
    double objective;
    double production_cost;
    double penalty_cost[CONSTRAINT_COUNT];
    double *participant_cost;     /* [participant] */
    double *resource_cost;        /* [resource] */
    struct series *flow_mw;       /* [flowgate] */
    struct series *import_mw;     /* [pocket] */
    struct violation *violations; /* by constraint, subject and hour */
    int violation_count;
    struct breach *breaches; /* none in a valid schedule */
    int breach_count;
};

void evaluation_make(struct evaluation *evaluation, const struct problem *problem,
                     const struct schedule *schedule);
void evaluation_free(struct evaluation *evaluation);

/* How many of its reported violations are of that constraint, and of any. */
int evaluation_reported(const struct evaluation *evaluation, enum constraint constraint);
int evaluation_all_reported(const struct evaluation *evaluation);

const char *violation_subject(const struct week *week, const struct violation *violation);

/* The unit of a violation's amount, such as "MW" or "starts". */
const char *violation_unit(enum constraint constraint, enum subject_kind kind);

/* Whether it is above REPORTED_AMOUNT. */
bool violation_reported(const struct violation *violation);

/* Whether the participant accepts being short of so much flexibility in an hour (8.3). */
bool flexibility_tolerated(const struct week *week, int participant, double missed_mw);

/* Whether it is a reported miss of an offer's own terms, for which the offer is removed (8.3). */
bool violation_breaks_offer(const struct week *week, const struct violation *violation);

#endif
