/* A week made ready to run. Its parts point at each other, so a study is never moved or copied. */
#ifndef CORE_RUN_STUDY_H
#define CORE_RUN_STUDY_H

#include "core/run/validation.h"
#include "core/week/network.h"

struct study {
    struct submission submission;
    struct week week;
    struct validation validation;
    struct network network;
    bool has_network; /* the savecases have been read, or there are none */
    struct findings findings;
};

/* Builds and validates the week of `study->submission`, adding to `study->findings`. The network
 * needs a reader and a factorisation, so it is the caller's to add. */
void study_build(struct study *study);

/* The same for a changed copy of `model`, whose indices it keeps so that schedules carry over. */
void study_build_like(struct study *study, const struct week *model);
void study_free(struct study *study);

#endif
