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

const char *violation_subject(const struct week *week, const struct violation *violation);

/* Whether it is a reported miss of an offer's own terms, for which the offer is removed (8.3). */
bool violation_breaks_offer(const struct week *week, const struct violation *violation);

#endif
