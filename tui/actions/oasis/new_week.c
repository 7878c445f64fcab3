#include "tui/actions/oasis/new_week.h"

#include "core/input/cell.h"
#include "store/formats/week_folder.h"
#include "tui/actions/inputs/load.h"
#include "tui/actions/oasis/exchange.h"

static enum status check_source(struct opened_week *week, struct error *error)
{
    if (week->state.stage != STAGE_APPROVED) {
        return FAIL(error, STATUS_REFUSED,
                    "%s is not approved, so it has no schedule that next week could start from",
                    week->state.name);
    }
    enum status status = opened_week_need_run(week, RUN_1, error);
    if (status == STATUS_OK && week->cycle->study->week.calendar.hours < WEEK_HOURS) {
        return FAIL(error, STATUS_REFUSED,
                    "%s is a study of %d hours, and does not reach next week", week->state.name,
                    week->cycle->study->week.calendar.hours);
    }
    return status;
}

/* Takes over the submission. */
static void check_folder(struct submission *next, struct findings *findings)
{
    struct study *study = NEW(struct study, 1);
    load_submission(study, next);
    *findings = study->findings;
    study->findings = (struct findings){0};
    study_free(study);
    free(study);
}

enum status new_week_write(struct opened_week *week, const char *folder,
                           const struct next_week_choices *choices, struct new_week *result,
                           struct error *error)
{
    *result = (struct new_week){0};
    enum status status = check_source(week, error);
    if (status != STATUS_OK) {
        return status;
    }
    struct submission next;
    next_week_make(&next, &result->checklist, week->cycle->study,
                   &week->cycle->runs[RUN_1].solution.schedule, choices);
    if (choices->name != NULL) {
        struct sheet *settings = &next.sheets[TABLE_WEEK];
        status = cell_enter(settings, sheet_find(settings, "setting", "name"), "value",
                            choices->name, error);
    }
    if (status == STATUS_OK) {
        result->folder = folder != NULL ? text_copy(folder)
                                        : publish_safe_name(submission_setting(&next, "name"));
        struct bundle bundle = {0};
        week_folder_write(&bundle, "", &next);
        check_folder(&next, &result->findings);
        struct action action = {.name = "new", .role = ROLE_OPERATOR, .week = week};
        struct outgoing outgoing = {"next week", result->folder, bundle.count, NULL, &bundle};
        status = exchange_send(&action, &outgoing, error);
        bundle_free(&bundle);
    }
    submission_free(&next);
    return status;
}

void new_week_free(struct new_week *result)
{
    free(result->folder);
    listing_free(&result->checklist);
    findings_free(&result->findings);
    *result = (struct new_week){0};
}
