#include "core/run/relaxation.h"

#include <math.h>

/* The limit or requirement that a violation relaxes, or NULL. */
static struct series *relaxed_series(struct problem *problem, const struct violation *violation)
{
    int subject = violation->subject;
    const struct constraint_spec *spec = &constraint_specs[violation->constraint];
    if (spec->family == FAMILY_FLEXIBILITY) {
        return &problem->needs[subject].service_mw[spec->first_service];
    }
    if (spec->family != FAMILY_LINE || !violation_reported(violation)) {
        return NULL;
    }
    return violation->kind == SUBJECT_POCKET ? &problem->pocket_limit_mw[subject]
                                             : &problem->flowgate_limit_mw[subject];
}

struct relaxation *relaxation_apply(struct problem *problem, const struct evaluation *run0,
                                    int *count)
{
    struct relaxation *relaxations = NULL;
    *count = 0;
    for (int at = 0; at < run0->violation_count; at++) {
        const struct violation *violation = &run0->violations[at];
        struct series *series = relaxed_series(problem, violation);
        if (series == NULL) {
            continue;
        }
        double submitted_mw = series->at[violation->hour];
        double relaxed_mw = constraint_specs[violation->constraint].family == FAMILY_LINE
                                ? submitted_mw + violation->amount + FLOW_MARGIN_MW
                                : fmax(submitted_mw - violation->amount, 0);
        series->at[violation->hour] = relaxed_mw;
        *APPEND(struct relaxation, relaxations, *count) =
            (struct relaxation){*violation, submitted_mw, relaxed_mw};
    }
    return relaxations;
}
