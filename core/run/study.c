#include "core/run/study.h"

#include "core/week/build/week_build.h"
#include "core/week/order/order.h"

void study_build(struct study *study)
{
    study_build_like(study, NULL);
}

void study_build_like(struct study *study, const struct week *model)
{
    week_build(&study->week, &study->submission, &study->findings);
    if (model != NULL) {
        week_order_like(&study->week, model);
    }
    /* What validation makes of faulty data may only follow from the faults, so it is not told. */
    struct findings ignored = {0};
    bool sound = findings_errors(&study->findings) == 0;
    validation_run(&study->validation, &study->week, sound ? &study->findings : &ignored);
    findings_free(&ignored);
}

void study_free(struct study *study)
{
    network_free(&study->network);
    validation_free(&study->validation);
    week_free(&study->week);
    submission_free(&study->submission);
    findings_free(&study->findings);
    *study = (struct study){0};
}
