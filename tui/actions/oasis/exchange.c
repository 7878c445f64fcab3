#include "tui/actions/oasis/exchange.h"

#include "core/base/limits.h"
#include "store/db/oasis/oasis.h"
#include "store/formats/folder.h"
#include "store/formats/publish.h"
#include "tui/actions/announce.h"
#include "tui/actions/inputs/edit.h"

static enum verdict verdict_of(enum stage stage)
{
    switch (stage) {
    case STAGE_APPROVED:
        return VERDICT_APPROVED;
    case STAGE_REJECTED:
        return VERDICT_REJECTED;
    case STAGE_CANCELLED:
        return VERDICT_CANCELLED;
    default:
        return VERDICT_PENDING;
    }
}

enum status exchange_ruling(struct opened_week *week, struct ruling *ruling, struct error *error)
{
    const struct week_state *state = &week->state;
    bool finished =
        state->stage == STAGE_APPROVED || (!state->stale && headline_finished(&state->headline));
    enum status status = finished ? opened_week_need_run(week, RUN_1, error)
                                  : opened_week_need(week, DEPTH_INPUTS, error);
    if (status != STATUS_OK) {
        return status;
    }
    *ruling = (struct ruling){
        .study = finished ? week->cycle->study : week->study,
        .cycle = finished ? week->cycle : NULL,
        .verdict = verdict_of(state->stage),
        .cancellation = state->decision.assessment.note,
        .oversells_verified = state->unverified_count == 0,
    };
    return STATUS_OK;
}

enum status exchange_tsrs(struct opened_week *week, const struct ruling *ruling, struct tsrs *tsrs,
                          struct error *error)
{
    tsrs_make(tsrs, ruling);
    oasis_load_assignments(week->session->database, week->state.id, tsrs);
    return database_status(week->session->database, error);
}

void exchange_record(struct action *action, const char *kind, const char *path)
{
    char *whole = realpath(path, NULL);
    oasis_store_exchange(action->database, action->week->state.id, whole != NULL ? whole : path,
                         action_stamp(action, kind));
    free(whole);
    if (text_equal(kind, EXCHANGE_ANSWERS)) {
        action_meets(action, DEADLINE_ANSWERS);
    } else if (text_equal(kind, EXCHANGE_VERIFICATION)) {
        action_meets(action, DEADLINE_VERIFICATION);
    } else if (text_equal(kind, EXCHANGE_REMOVAL_NOTICES)) {
        action_meets(action, DEADLINE_REMOVAL_NOTICES);
    }
}

enum status exchange_send(struct action *action, const struct outgoing *outgoing,
                          struct error *error)
{
    action->when = WHEN_ALWAYS;
    enum status status = announce_writing(action, outgoing->path, error);
    if (status == STATUS_OK) {
        status = action_begin(action, error);
    }
    if (status == STATUS_OK && outgoing->file != NULL) {
        status = publish_file(outgoing->path, outgoing->file->bytes, outgoing->file->size, error);
    } else if (status == STATUS_OK) {
        status = publish_folder(outgoing->path, outgoing->folder, error);
    }
    bool written = status == STATUS_OK;
    if (written) {
        action_detail(action, "%s (%d) to %s", outgoing->kind, outgoing->count, outgoing->path);
    }
    if (written && action->week != NULL) {
        exchange_record(action, outgoing->kind, outgoing->path);
    }
    status = action_end(action, status, error);
    if (written && status != STATUS_OK) {
        error_set(error, "%s is written, but is not on record: %s", outgoing->path, error->message);
    }
    return status;
}

enum status exchange_read(const char *path, struct buffer *content, struct findings *findings,
                          struct error *error)
{
    struct error cause;
    enum status status = file_read(path, LIMIT_FILE_BYTES, content, &cause);
    status = status == STATUS_OK ? workbook_unwrap(content, path, findings, &cause) : status;
    return status == STATUS_OK ? status : FAIL(error, status, "%s: %s", path, cause.message);
}

enum status exchange_verdict(const struct findings *findings, struct error *error)
{
    int count = findings_errors(findings);
    for (int at = 0; at < findings->count; at++) {
        if (findings->items[at].severity == SEVERITY_ERROR) {
            char *first = finding_text(&findings->items[at]);
            error_set(error, "nothing was changed, for %d error%s: %s", count,
                      count == 1 ? "" : "s; the first", first);
            free(first);
            return STATUS_REFUSED;
        }
    }
    return STATUS_OK;
}

enum status exchange_check(struct opened_week *week, struct submission *changed,
                           struct study *study, struct findings *findings, struct error *error)
{
    enum status status = edit_check(week, changed, study, error);
    for (int at = 0; at < study->findings.count; at++) {
        const struct finding *finding = &study->findings.items[at];
        if (finding->severity == SEVERITY_ERROR) {
            findings_add(findings, SEVERITY_ERROR,
                         (struct place){finding->file, finding->line, finding->column}, "%s",
                         finding->cause);
        }
    }
    return status;
}

enum status exchange_list(struct opened_week *week, struct listing *listing, struct error *error)
{
    oasis_list_exchanges(week->session->database, week->state.id, listing);
    return database_status(week->session->database, error);
}
