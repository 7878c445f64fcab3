#include "tui/actions/oasis/submit.h"

#include <string.h>

#include "core/base/spelling.h"
#include "core/oasis/attestation.h"
#include "core/oasis/resubmission.h"
#include "store/db/oasis/data_submissions.h"
#include "store/db/oasis/oasis.h"
#include "store/formats/week_folder.h"
#include "tui/actions/desk/own_change.h"
#include "tui/actions/inputs/edit.h"
#include "tui/actions/oasis/exchange.h"

static enum status find_participant(struct opened_week *week, const char *name, int *participant,
                                    struct error *error)
{
    enum status status = opened_week_need(week, DEPTH_INPUTS, error);
    if (status != STATUS_OK) {
        return status;
    }
    const struct week *inputs = &week->study->week;
    *participant = names_find(&inputs->participant_names, name);
    if (*participant != NONE) {
        return STATUS_OK;
    }
    if (session_at_desk(week->session) && !text_equal(name, week->session->participant)) {
        return FAIL(error, STATUS_REFUSED, "this login acts only for %s",
                    week->session->participant);
    }
    struct nearest guess = {.typed = name};
    for (int at = 0; at < inputs->participant_count; at++) {
        nearest_offer(&guess, inputs->participants[at].name);
    }
    return FAIL(error, STATUS_REFUSED, "%s has no participant %s%s", week->state.name, name,
                spelling_hint(&guess).text);
}

static enum status read_delivery(struct submission *delivered, const char *path,
                                 struct findings *findings, struct error *error)
{
    struct folder folder;
    enum status status = week_folder_open(&folder, path, error);
    if (status == STATUS_OK) {
        week_folder_read_tables(delivered, &folder, findings);
    }
    folder_close(&folder);
    return status;
}

static enum status take_delivery(struct action *action, const struct submission *delivered,
                                 const char *participant, const char *folder,
                                 struct findings *findings, struct error *error)
{
    struct opened_week *week = action->week;
    struct submission merged;
    struct study *study = NEW(struct study, 1);
    char *files = resubmission_files(delivered);
    char *cause = text_format("resubmission by %s", participant);
    resubmission_merge(&merged, &week->study->submission, delivered, participant, findings);
    enum status status = exchange_verdict(findings, error);
    if (status == STATUS_OK && files[0] == '\0') {
        status = FAIL(error, STATUS_REFUSED,
                      "%s has none of a participant's files, such as offers.csv", folder);
    }
    status = status == STATUS_OK ? exchange_check(week, &merged, study, findings, error) : status;
    if (status == STATUS_OK) {
        status = action_begin(action, error);
        status = status == STATUS_OK ? own_change_in_time(&week->state, error) : status;
        if (status == STATUS_OK) {
            action_store_inputs(action, study, cause);
            exchange_record(action, "resubmission", folder);
            action_detail(action, "%s: %s from %s", participant, files, folder);
        }
        status = action_end(action, status, error);
    }
    submission_free(&merged);
    study_free(study);
    free(study);
    free(cause);
    free(files);
    return status;
}

enum status submit_files(struct opened_week *week, const char *participant, const char *folder,
                         struct findings *findings, struct error *error)
{
    struct action action = {.name = "resubmit", .role = ROLE_OPERATOR, .desk = true, .week = week};
    struct submission delivered;
    submission_start(&delivered);
    int index = NONE;
    enum status status = own_change_in_time(&week->state, error);
    status = status == STATUS_OK ? action_allowed(&action, error) : status;
    status = status == STATUS_OK ? find_participant(week, participant, &index, error) : status;
    status = status == STATUS_OK ? read_delivery(&delivered, folder, findings, error) : status;
    if (status == STATUS_OK) {
        status = take_delivery(&action, &delivered, participant, folder, findings, error);
    }
    submission_free(&delivered);
    return status;
}

static void record_attestation(struct action *action, const struct attest_request *request)
{
    struct attestation attestation = {request->participant, !request->withdraw, request->signed_by};
    oasis_store_attestation(action->database, action->week->state.id, &attestation,
                            action_stamp(action, request->note));
    action_detail(action, "%s %s", request->participant,
                  request->withdraw ? "withdrew its attestation" : "attested");
    if (request->signed_by != NULL && request->signed_by[0] != '\0') {
        action_detail(action, ", signed by %s", request->signed_by);
    }
    action_reason(action, request->note);
}

static bool too_long(const char *text)
{
    return text != NULL && strlen(text) >= NOTE_SIZE;
}

enum status submit_attestation(struct opened_week *week, const struct attest_request *request,
                               struct error *error)
{
    if (too_long(request->signed_by) || too_long(request->note)) {
        return FAIL(error, STATUS_REFUSED, "a name or note has at most %d bytes", NOTE_SIZE - 1);
    }
    int index = NONE;
    enum status status = find_participant(week, request->participant, &index, error);
    if (status != STATUS_OK) {
        return status;
    }
    const struct participant *participant = &week->study->week.participants[index];
    bool changes = participant->attested == request->withdraw;
    struct action action = {
        .name = "attest", .desk = true, .when = changes ? WHEN_OPEN : WHEN_UNDECIDED, .week = week};
    struct study *study = NEW(struct study, 1);
    status = action_allowed(&action, error);
    if (status == STATUS_OK && changes) {
        struct submission changed;
        submission_copy(&changed, &week->study->submission);
        sheet_set(&changed.sheets[TABLE_PARTICIPANTS], participant->row, "attested",
                  request->withdraw ? "no" : "yes");
        status = edit_check(week, &changed, study, error);
    }
    if (status == STATUS_OK) {
        status = action_begin(&action, error);
        if (status == STATUS_OK) {
            record_attestation(&action, request);
            action_meets(&action, DEADLINE_DATA);
        }
        if (status == STATUS_OK && changes) {
            action_store_inputs(&action, study, "attestation");
        }
        status = action_end(&action, status, error);
    }
    study_free(study);
    free(study);
    return status;
}

enum status submit_list_attestations(struct opened_week *week, struct listing *listing,
                                     struct error *error)
{
    const struct session *session = week->session;
    oasis_list_attestations(session->database, week->state.id,
                            session_at_desk(session) ? session->participant : NULL, listing);
    return database_status(week->session->database, error);
}

enum status submit_warn_of_assumed(struct opened_week *week, struct findings *findings,
                                   struct error *error)
{
    struct listing records;
    enum status status = submit_list_attestations(week, &records, error);
    status = status == STATUS_OK ? opened_week_need(week, DEPTH_INPUTS, error) : status;
    if (status == STATUS_OK) {
        attestation_warn(&week->study->week, &records, findings);
    }
    listing_free(&records);
    return status;
}

static void list_participant(const struct week *week, int index, const struct listing *records,
                             struct listing *listing)
{
    const struct participant *participant = &week->participants[index];
    const char *attested = participant->attested ? "yes" : "no";
    int offers = 0;
    for (int at = week->owned_count; at < week->resource_count; at++) {
        offers += week->resources[at].participant == index;
    }
    listing_text(listing, participant->name);
    listing_number(listing, offers, 0);
    listing_text(listing, attestation_assumed(week, index, records) ? "assumed" : attested);
    int row = 0;
    while (row < listing_rows(records) &&
           !text_equal(listing_cell(records, row, 0), participant->name)) {
        row++;
    }
    /* The inputs may have been changed since, and then the record no longer speaks for them. */
    int first = listing_column(records, "attested");
    bool on_record =
        row < listing_rows(records) && text_equal(listing_cell(records, row, first), attested);
    for (int column = first + 1; column < records->column_count; column++) {
        listing_text(listing, on_record ? listing_cell(records, row, column) : NULL);
    }
}

enum status submit_list_participants(struct opened_week *week, struct listing *listing,
                                     struct error *error)
{
    struct listing records;
    listing_start(listing, "participant,#offers,attested,signed_by,time,login,note");
    enum status status = submit_list_attestations(week, &records, error);
    status = status == STATUS_OK ? opened_week_need(week, DEPTH_INPUTS, error) : status;
    for (int at = 0; status == STATUS_OK && at < week->study->week.participant_count; at++) {
        list_participant(&week->study->week, at, &records, listing);
    }
    listing_free(&records);
    return status;
}

enum status submit_mark(struct opened_week *week, const char *participant, struct error *error)
{
    struct action action = {.name = "hand-in", .role = ROLE_OPERATOR, .desk = true, .week = week};
    int index = NONE;
    enum status status = find_participant(week, participant, &index, error);
    status = status == STATUS_OK ? action_begin(&action, error) : status;
    if (status == STATUS_OK) {
        data_submissions_mark(action.database, week->state.id, participant,
                              action_stamp(&action, NULL));
        action_detail(&action, "%s submitted its data as of revision %d", participant,
                      week->state.revision);
        action_meets(&action, DEADLINE_DATA);
    }
    return action_end(&action, status, error);
}

enum status submit_list_marks(struct opened_week *week, struct listing *listing,
                              struct error *error)
{
    const struct session *session = week->session;
    data_submissions_list(session->database, &week->state,
                          session_at_desk(session) ? session->participant : NULL, listing);
    return database_status(session->database, error);
}
