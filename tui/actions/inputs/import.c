#include "tui/actions/inputs/import.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "core/input/cell.h"
#include "core/process/orders.h"
#include "store/db/inputs/revisions.h"
#include "store/db/weeks.h"
#include "store/formats/week_folder.h"
#include "tui/actions/action.h"
#include "tui/actions/inputs/load.h"

struct pending_import {
    const struct import_request *request;
    struct study study;
    int reading_warnings; /* the first so many of its findings */
};

/* Trigger or Trigger.*, in any letter case. */
static bool has_trigger(const struct folder *folder)
{
    static const char trigger[] = "trigger";
    for (int at = 0; at < folder->name_count; at++) {
        const char *name = folder->names[at];
        if (strcspn(name, ".") == strlen(trigger) &&
            strncasecmp(name, trigger, strlen(trigger)) == 0) {
            return true;
        }
    }
    return false;
}

static enum status rename_week(struct submission *submission, const char *name, struct error *error)
{
    struct sheet *sheet = &submission->sheets[TABLE_WEEK];
    int row = sheet_find(sheet, "setting", "name");
    if (row == NONE) {
        row = sheet_add_row(sheet, 0);
        sheet_set(sheet, row, "setting", "name");
    }
    if (cell_enter(sheet, row, "value", name, error) != STATUS_OK) {
        return FAIL(error, STATUS_REFUSED, "that is no name for a week: %s", error->message);
    }
    return STATUS_OK;
}

static enum status keep_recommendations(struct session *session, struct submission *delivered,
                                        struct error *error)
{
    const char *name = submission_setting(delivered, "name");
    if (!session_has_week(session, name)) {
        return STATUS_OK;
    }
    struct opened_week week;
    enum status status = opened_week_open(&week, session, name, DEPTH_INPUTS, error);
    if (status == STATUS_OK) {
        orders_keep_recommendations(&delivered->sheets[TABLE_SCHEDULES],
                                    &week.study->submission.sheets[TABLE_SCHEDULES]);
    }
    opened_week_close(&week);
    return status;
}

static enum status read_delivery(struct session *session, struct pending_import *delivery,
                                 struct error *error)
{
    const struct import_request *request = delivery->request;
    struct study *study = &delivery->study;
    struct folder folder;
    enum status status = request->embedded ? folder_open_embedded(&folder, request->folder, error)
                                           : week_folder_open(&folder, request->folder, error);
    if (status == STATUS_OK && request->require_trigger && !has_trigger(&folder)) {
        status = FAIL(error, STATUS_REFUSED,
                      "%s has no Trigger file, so the AFC delivery may not be complete (7.2.7)",
                      request->folder);
    }
    if (status == STATUS_OK) {
        submission_start(&study->submission);
        week_folder_read(&study->submission, &folder, &study->findings);
        delivery->reading_warnings = study->findings.count;
    }
    folder_close(&folder);
    if (status == STATUS_OK && request->name != NULL) {
        status = rename_week(&study->submission, request->name, error);
    }
    status =
        status == STATUS_OK ? keep_recommendations(session, &study->submission, error) : status;
    if (status != STATUS_OK) {
        return status;
    }
    study_build(study);
    load_network(study);
    if (strlen(study->week.name) >= WEEK_NAME_SIZE) {
        findings_add(&study->findings, SEVERITY_ERROR, (struct place){"week.csv", 0, "name"},
                     "a week's name has at most %d bytes", WEEK_NAME_SIZE - 1);
    }
    return load_status(study, error);
}

static int store_delivery(struct action *action, int64_t week_id,
                          const struct pending_import *delivery)
{
    const struct week *week = &delivery->study.week;
    char *path = delivery->request->embedded ? NULL : realpath(delivery->request->folder, NULL);
    char *cause = text_format("imported %s", path != NULL ? path : delivery->request->folder);
    action_detail(action, "%s as revision %d: resources %d, offers %d, flowgates %d", cause,
                  action->week != NULL ? action->week->state.revision + 1 : 1, week->owned_count,
                  week->resource_count - week->owned_count, week->flowgate_count);
    action_reason(action, delivery->request->reason);
    action_admit_inputs(action, week_id, &delivery->study);
    int revision =
        revisions_store(action->database, week_id, &delivery->study, action_stamp(action, cause));
    revisions_store_warnings(action->database, week_id, revision, &delivery->study.findings,
                             delivery->reading_warnings);
    free(cause);
    free(path);
    return revision;
}

static enum status import_new(struct session *session, const struct pending_import *delivery,
                              struct import_result *result, struct error *error)
{
    struct action action = {
        .name = "import", .role = ROLE_OPERATOR, .session = session, .week_name = result->name};
    enum status status = action_begin(&action, error);
    if (status == STATUS_OK && weeks_find(action.database, result->name) != 0) {
        status = FAIL(error, STATUS_REFUSED, "someone has just imported %s", result->name);
    }
    if (status == STATUS_OK) {
        int64_t week_id = weeks_add(action.database, result->name);
        result->revision = store_delivery(&action, week_id, delivery);
    }
    return action_end(&action, status, error);
}

static enum status import_again(struct opened_week *week, const struct pending_import *delivery,
                                struct import_result *result, struct error *error)
{
    struct database *database = week->session->database;
    result->revision = week->state.revision;
    result->unchanged = revisions_match(database, week->state.id, &delivery->study.submission);
    enum status status = database_status(database, error);
    if (status != STATUS_OK || result->unchanged) {
        return status;
    }
    struct action action = {.name = "import", .role = ROLE_OPERATOR, .week = week};
    status = action_begin(&action, error);
    if (status == STATUS_OK && !delivery->request->replace) {
        result->name_taken = true;
        status = FAIL(error, STATUS_REFUSED, "there is already a week %s, with other inputs",
                      result->name);
    }
    if (status == STATUS_OK) {
        result->revision = store_delivery(&action, week->state.id, delivery);
        result->reason_wanted = action.admission == ADMISSION_WANTS_REASON;
    }
    return action_end(&action, status, error);
}

static enum status import_delivery(struct session *session, const struct pending_import *delivery,
                                   struct import_result *result, struct error *error)
{
    snprintf(result->name, sizeof result->name, "%s", delivery->study.week.name);
    if (!session_has_week(session, result->name)) {
        return import_new(session, delivery, result, error);
    }
    struct opened_week week;
    enum status status = opened_week_open(&week, session, result->name, DEPTH_STATE, error);
    if (status == STATUS_OK) {
        status = import_again(&week, delivery, result, error);
    }
    opened_week_close(&week);
    return status;
}

enum status import_week(struct session *session, const struct import_request *request,
                        struct import_result *result, struct error *error)
{
    *result = (struct import_result){0};
    struct pending_import delivery = {.request = request};
    enum status status = action_allowed(
        &(struct action){.name = "import", .role = ROLE_OPERATOR, .session = session}, error);
    if (status == STATUS_OK) {
        status = read_delivery(session, &delivery, error);
    }
    if (status == STATUS_OK) {
        status = import_delivery(session, &delivery, result, error);
    }
    result->findings = delivery.study.findings;
    delivery.study.findings = (struct findings){0};
    study_free(&delivery.study);
    return status;
}
