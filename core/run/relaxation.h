/* Run 1 is held to what Run 0 could meet, not to what it could not (5.1.6, 5.2.2). */
#ifndef CORE_RUN_RELAXATION_H
#define CORE_RUN_RELAXATION_H

#include "core/run/evaluation.h"

/* A flow limit that Run 0 broke becomes its flow plus so much. */
#define FLOW_MARGIN_MW 1.0

/* A limit or requirement that Run 1 takes from what Run 0 met. */
struct relaxation {
    struct violation violation; /* Run 0's */
    double submitted_mw;
    double relaxed_mw;
};

/* Relaxes a problem that has the limits as submitted. The caller frees the list of what changed. */
struct relaxation *relaxation_apply(struct problem *problem, const struct evaluation *run0,
                                    int *count);

#endif
