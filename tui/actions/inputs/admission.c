#include "tui/actions/inputs/admission.h"

#include "core/oasis/own_rows.h"
#include "core/process/orders.h"
#include "core/process/second_chance.h"
#include "store/db/inputs/oversells.h"
#include "store/db/inputs/revisions.h"
#include "store/db/oasis/data_submissions.h"

static enum admission_outcome refuse_second_chance(const struct admission *admission,
                                                   const struct oversell *oversell,
                                                   const char *offer, struct error *error)
{
    if (admission->discreet) {
        return FAIL(error, ADMISSION_REFUSED,
                    "that would bring back an offer that was removed for an oversell, and there is "
                    "no second chance (4.4)");
    }
    return FAIL(
        error, ADMISSION_REFUSED,
        "that would bring back %s, though the offers at %s were removed for an oversell "
        "(%s); there is no second chance (4.4), unless plants, ties or reservations were wrong",
        offer, oversell->subject, removal_names[oversell->reason]);
}

/* Only a change counts, so that an offer which came back under an earlier wpp blocks no edit. */
static enum admission_outcome check_removal(const struct admission *admission,
                                            const struct study *present,
                                            const struct final_removal *removal,
                                            struct error *error)
{
    const struct week *week = &admission->study->week;
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        const char *name = week->resources[offer].name;
        enum comeback comeback = second_chance_of(removal, admission->study, offer);
        if (comeback == COMEBACK_NONE ||
            comeback == second_chance_of(removal, present,
                                         names_find(&present->week.resource_names, name))) {
            continue;
        }
        if (comeback == COMEBACK_BARRED || admission->discreet) {
            return refuse_second_chance(admission, removal->oversell, name, error);
        }
        if (!admission->has_reason) {
            return FAIL(error, ADMISSION_WANTS_REASON,
                        "that correction brings back %s, which was removed for the oversell at %s; "
                        "give a reason for the audit log",
                        name, removal->oversell->subject);
        }
        buffer_print(admission->remark,
                     "; the correction brings back %s, removed for the oversell at %s", name,
                     removal->oversell->subject);
    }
    return ADMISSION_GRANTED;
}

static enum admission_outcome check_final_removals(const struct admission *admission,
                                                   struct study *present, struct error *error)
{
    struct final_oversell *finals = NULL;
    int count = oversells_load_final(admission->database, admission->week_id, &finals);
    if (count > 0) {
        study_build(present);
    }
    struct study *then = NEW(struct study, 1);
    enum admission_outcome outcome = ADMISSION_GRANTED;
    for (int at = 0; outcome == ADMISSION_GRANTED && at < count; at++) {
        if (at == 0 || finals[at].revision != finals[at - 1].revision) {
            study_free(then);
            revisions_load(admission->database, admission->week_id, finals[at].revision,
                           &then->submission);
            study_build(then);
        }
        if (finals[at].index < then->validation.oversell_count) {
            struct final_removal removal = {then, &then->validation.oversells[finals[at].index]};
            outcome = check_removal(admission, present, &removal, error);
        }
    }
    study_free(then);
    free(then);
    free(finals);
    return outcome;
}

/* OASIS tells when an AGC reservation was requested; failing that, it counts from its arrival. */
static void note_agc_requests(const struct admission *admission, const struct sheet *stored)
{
    const struct week *week = &admission->study->week;
    int64_t *latest = &admission->acted_at[DEADLINE_AGC_REQUESTS];
    for (int at = 0; at < week->reservation_count; at++) {
        const struct reservation *request = &week->reservations[at];
        if (text_equal(request->ts_subclass, "AGC") && request->first_hour < request->end_hour &&
            sheet_find(stored, "assignment_ref", request->assignment_ref) == NONE) {
            int64_t queued =
                request->time_queued != INT64_MAX ? request->time_queued : admission->now;
            *latest = queued > *latest ? queued : *latest;
        }
    }
}

static void note_changes(const struct admission *admission, const struct submission *stored)
{
    const struct submission *changed = &admission->study->submission;
    const struct week *week = &admission->study->week;
    for (int at = 0; at < week->participant_count; at++) {
        if (own_rows_differ(stored, changed, week->participants[at].name)) {
            admission->acted_at[DEADLINE_DATA] = admission->now;
            data_submissions_outdate(admission->database, admission->week_id,
                                     week->participants[at].name);
        }
    }
    const struct sheet *orders = &changed->sheets[TABLE_SCHEDULES];
    if (orders_any_new(orders, &stored->sheets[TABLE_SCHEDULES], "GMR")) {
        admission->acted_at[DEADLINE_TEST_SCHEDULES] = admission->now;
        admission->acted_at[DEADLINE_GMR] = admission->now;
    }
    if (orders_any_new(orders, &stored->sheets[TABLE_SCHEDULES], "TMR")) {
        admission->acted_at[DEADLINE_TMR] = admission->now;
    }
    note_agc_requests(admission, &stored->sheets[TABLE_RESERVATIONS]);
}

enum admission_outcome admission_check(const struct admission *admission, struct error *error)
{
    struct study *present = NEW(struct study, 1);
    revisions_load(admission->database, admission->week_id, admission->present_revision,
                   &present->submission);
    note_changes(admission, &present->submission);
    enum admission_outcome outcome = check_final_removals(admission, present, error);
    study_free(present);
    free(present);
    return outcome;
}
