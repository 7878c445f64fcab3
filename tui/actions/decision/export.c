#include "tui/actions/decision/export.h"

#include "store/db/weeks.h"
#include "store/formats/package/package.h"
#include "store/formats/week_folder.h"
#include "tui/actions/action.h"
#include "tui/actions/announce.h"
#include "tui/actions/inputs/validate.h"
#include "tui/actions/oasis/offer_requests.h"
#include "tui/actions/oasis/reservations.h"
#include "tui/actions/oasis/submit.h"
#include "tui/actions/records.h"
#include "tui/actions/review/adjust.h"
#include "tui/actions/review/judge.h"
#include "tui/actions/review/scan_grid.h"

static enum status list_audit(struct opened_week *week, struct listing *listing,
                              struct error *error)
{
    return records_audit(week->session, week->state.name, true, listing, error);
}

/* What the ICT's package has beyond that of `wpp solve`. */
static const struct {
    const char *name;
    records_lister list;
} package_records[] = {
    {"verifications", validate_list_oversells},
    {"adjustments", adjust_list},
    {"determinations", records_determinations},
    {"annotations", records_annotations},
    {"disagreements", records_disagreements},
    {"late_actions", records_late_actions},
    {"attestations", submit_list_attestations},
    {"queue", reservations_list_queue},
    {"requests", offer_requests_list},
    {"worklist", judge_list},
    {"audit", list_audit},
};

enum {
    RECORD_COUNT = COUNT_OF(package_records)
};

const char *export_week_status(const struct opened_week *week)
{
    if (week->recalled) {
        return "superseded: for the record only";
    }
    if (state_closed(&week->state)) {
        return stage_titles[week->state.stage];
    }
    return week->state.stage == STAGE_SUBMITTED ? "not yet approved: with the ICT"
                                                : "not yet approved";
}

static enum status write_for_ict(struct opened_week *week, const struct package *package,
                                 const char *folder, struct error *error)
{
    struct listing listings[RECORD_COUNT] = {0};
    struct package_record records[RECORD_COUNT];
    enum status status = STATUS_OK;
    for (int at = 0; status == STATUS_OK && at < RECORD_COUNT; at++) {
        records[at] = (struct package_record){package_records[at].name, &listings[at]};
        status = package_records[at].list(week, &listings[at], error);
    }
    if (status == STATUS_OK) {
        struct package whole = {.cycle = package->cycle,
                                .week_status = package->week_status,
                                .records = records,
                                .record_count = RECORD_COUNT,
                                .scan = scan_grid};
        status = package_write(&whole, folder, error);
    }
    for (int at = 0; at < RECORD_COUNT; at++) {
        listing_free(&listings[at]);
    }
    return status;
}

static enum status write_package(struct opened_week *week, const char *folder,
                                 const char *participant, struct error *error)
{
    char *week_status =
        text_format("%s%s", export_week_status(week), week->session->training ? " (training)" : "");
    struct package package = {.cycle = week->cycle, .week_status = week_status};
    enum status status =
        participant == NULL
            ? write_for_ict(week, &package, folder, error)
            : package_write_participant(
                  &package, names_find(&week->study->week.participant_names, participant), folder,
                  error);
    free(week_status);
    return status;
}

/* Ends an action that has written, or failed to write, a folder. */
static enum status end_export(struct action *action, const char *folder, enum status written,
                              struct error *error)
{
    char *path = realpath(folder, NULL);
    action_detail(action, " to %s", path != NULL ? path : folder);
    free(path);
    enum status status = action_end(action, written, error);
    if (written == STATUS_OK && status != STATUS_OK) {
        error_set(error, "%s is written whole, but that could not be recorded: %s", folder,
                  error->message);
    }
    return status;
}

static struct action export_action(struct opened_week *week)
{
    return (struct action){
        .name = "export", .desk = true, .when = WHEN_ALWAYS, .only_reads = true, .week = week};
}

enum status export_package_allowed(struct opened_week *week, struct error *error)
{
    struct action action = export_action(week);
    enum status status = action_allowed(&action, error);
    if (status == STATUS_OK && week->state.stale) {
        return FAIL(error, STATUS_REFUSED,
                    "the runs are stale: the inputs have changed since; run the week again, or "
                    "export cycle %lld for the record (wpp export --cycle)",
                    (long long)week->state.cycle_id);
    }
    return status == STATUS_OK ? opened_week_need_run(week, RUN_0, error) : status;
}

enum status export_package(struct opened_week *week, const char *folder, const char *participant,
                           struct error *error)
{
    const struct week_state *state = &week->state;
    struct action action = export_action(week);
    enum status status = export_package_allowed(week, error);
    if (status == STATUS_OK && participant != NULL &&
        names_find(&week->study->week.participant_names, participant) == NONE) {
        return FAIL(error, STATUS_REFUSED, "%s has no participant '%s'", state->name, participant);
    }
    if (status == STATUS_OK) {
        status = announce_writing(&action, folder, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    /* Inside the action, so that the package shows one moment of the week's records. */
    status = action_begin(&action, error);
    if (status == STATUS_OK) {
        status = write_package(week, folder, participant, error);
    }
    if (status == STATUS_OK && participant == NULL && !week->recalled &&
        !week->session->read_only) {
        weeks_mark_exported(action.database, state->id, action.now);
    }
    action_detail(&action, "exported %s's package of cycle %lld (%s)",
                  participant != NULL ? participant : "the ICT", (long long)state->cycle_id,
                  export_week_status(week));
    return end_export(&action, folder, status, error);
}

enum status export_inputs(struct opened_week *week, const char *folder, struct error *error)
{
    struct action action = export_action(week);
    enum status status = opened_week_need(week, DEPTH_INPUTS, error);
    if (status == STATUS_OK) {
        status = announce_writing(&action, folder, error);
    }
    if (status == STATUS_OK) {
        status = action_begin(&action, error);
    }
    if (status == STATUS_OK) {
        struct bundle bundle = {0};
        week_folder_write(&bundle, "", &week->study->submission);
        status = publish_folder(folder, &bundle, error);
        bundle_free(&bundle);
    }
    action_detail(&action, "exported the inputs of revision %d", week->state.revision);
    return end_export(&action, folder, status, error);
}
