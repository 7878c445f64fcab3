#include "tui/actions/desk/own_change.h"

#include "core/oasis/own_rows.h"
#include "core/oasis/resubmission.h"
#include "tui/actions/inputs/load.h"

enum status own_change_in_time(const struct week_state *state, struct error *error)
{
    if (state->job.id == 0 && state->cycle_id == 0) {
        return STATUS_OK;
    }
    return FAIL(error, STATUS_REFUSED,
                "the runs of %s have begun, so it is too late to resubmit (4.4)", state->name);
}

/* What a resubmission would pass over with a warning is refused here, since it was meant. */
static void merge(struct submission *merged, const struct submission *stored, struct study *own,
                  const char *participant)
{
    struct findings findings = {0};
    for (int table = 0; table < TABLE_COUNT; table++) {
        own->submission.sheets[table].present = is_own_table(table);
    }
    resubmission_merge(merged, stored, &own->submission, participant, &findings);
    for (int at = 0; at < findings.count; at++) {
        const struct finding *finding = &findings.items[at];
        findings_add(&own->findings, SEVERITY_ERROR,
                     (struct place){finding->file, finding->line, finding->column}, "%s",
                     finding->cause);
    }
    findings_free(&findings);
}

/* The whole week's errors may name what is another's, if only in a hint. So only the column stays.
 */
static void hide_causes(struct findings *findings)
{
    struct findings hidden = {0};
    for (int at = 0; at < findings->count && hidden.count == 0; at++) {
        const struct finding *finding = &findings->items[at];
        if (finding->severity == SEVERITY_ERROR) {
            findings_add(&hidden, SEVERITY_ERROR, (struct place){finding->file, 0, finding->column},
                         "this does not fit the week's transmission data, such as its list of "
                         "sources and sinks; check the spelling, or ask Weekly Operations");
        }
    }
    findings_free(findings);
    *findings = hidden;
}

enum status own_change_check(struct opened_week *week, struct submission *changed,
                             struct study *study, struct error *error)
{
    struct opened_week whole = {0};
    struct submission merged = {0};
    enum status status = own_change_in_time(&week->state, error);
    status =
        status == STATUS_OK ? opened_week_open_whole(&whole, week, DEPTH_INPUTS, error) : status;
    if (status == STATUS_OK) {
        own_rows_add_limits(changed, &whole.study->submission, week->session->participant);
    }
    /* By themselves first, so that their own faults are told in full. */
    load_submission(study, changed);
    status = status == STATUS_OK ? load_status(study, error) : status;
    if (status == STATUS_OK) {
        merge(&merged, &whole.study->submission, study, week->session->participant);
        status = load_status(study, error);
    }
    opened_week_close(&whole);
    if (status == STATUS_OK) {
        study_free(study);
        load_submission(study, &merged);
        load_network(study);
        hide_causes(&study->findings);
        status = load_status(study, error);
    }
    submission_free(&merged);
    return status;
}
