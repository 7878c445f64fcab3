#include "tui/actions/review/adjust.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "solver/solver.h"
#include "store/db/review/adjustments.h"
#include "tui/actions/action.h"

/* An adjustment that has been worked out, and waits to be stored. */
struct pending_adjustment {
    struct adjustment_record record;
    struct difference difference;
    struct cycle cycle;
};

static enum status work_out(struct pending_adjustment *step, const struct cycle *cycle,
                            struct error *error)
{
    enum status status =
        adjustment_apply(&step->cycle, cycle, &step->record.adjustment, solver_dispatch, error);
    if (status == STATUS_OK) {
        step->difference = difference_of(cycle, &step->cycle);
    }
    return status;
}

static void describe(struct adjust_preview *preview, const struct pending_adjustment *step,
                     const struct cycle *before)
{
    char *what = adjustment_text(&step->record.adjustment, &before->study->week);
    char *effect = difference_text(&step->difference);
    preview->adjustment = step->record.adjustment;
    preview->difference = step->difference;
    preview->summary = text_format("%c%s. %s", toupper(what[0]), what + 1, effect);
    difference_list(before, &step->cycle, &preview->changes);
    free(effect);
    free(what);
}

/* Puts the step in force after the cycle with that id, and gives the new cycle's. */
static int64_t store_step(struct action *action, struct pending_adjustment *step,
                          int64_t previous_cycle_id)
{
    const struct week *week = &step->cycle.study->week;
    char *what = adjustment_text(&step->record.adjustment, week);
    char *cause = text_format("adjustment: %s", what);
    step->record.previous_cycle_id = previous_cycle_id;
    step->record.cycle_id = action_store_cycle(action, &step->cycle, cause);
    adjustments_add(action->database, week, &step->record, &step->difference);
    free(cause);
    free(what);
    return step->record.cycle_id;
}

enum status adjust_preview(struct opened_week *week, const struct adjustment *adjustment,
                           struct adjust_preview *preview, struct error *error)
{
    *preview = (struct adjust_preview){0};
    struct pending_adjustment step = {.record.adjustment = *adjustment};
    enum status status = opened_week_need_run(week, RUN_1, error);
    if (status == STATUS_OK) {
        status = work_out(&step, week->cycle, error);
    }
    if (status == STATUS_OK) {
        describe(preview, &step, week->cycle);
        cycle_free(&step.cycle);
    }
    return status;
}

void adjust_preview_free(struct adjust_preview *preview)
{
    free(preview->summary);
    listing_free(&preview->changes);
    *preview = (struct adjust_preview){0};
}

static enum status check_adjustable(const struct action *action, struct error *error)
{
    enum status status = action_allowed(action, error);
    if (status == STATUS_OK) {
        status = opened_week_need_run(action->week, RUN_1, error);
    }
    if (status == STATUS_OK && action->week->state.stale) {
        return FAIL(error, STATUS_REFUSED,
                    "the inputs of %s have changed since its runs were made: run it again",
                    action->week->state.name);
    }
    return status;
}

static enum status take_reason(struct adjustment_record *record, const char *reason,
                               struct error *error)
{
    if (!reason || reason[strspn(reason, " \t\r\n")] == '\0') {
        return FAIL(error, STATUS_REFUSED, "an adjustment needs a reason, which the ICT will read");
    }
    if (strlen(reason) >= sizeof record->reason) {
        return FAIL(error, STATUS_REFUSED, "the reason is longer than %zu bytes",
                    sizeof record->reason - 1);
    }
    snprintf(record->reason, sizeof record->reason, "%s", reason);
    return STATUS_OK;
}

enum status adjust_apply(struct opened_week *week, const struct adjustment *adjustment,
                         const char *reason, struct adjust_preview *done, struct error *error)
{
    struct action action = {.name = "adjust", .role = ROLE_OPERATOR, .week = week};
    struct pending_adjustment step = {.record.adjustment = *adjustment};
    struct adjust_preview result = {0};
    enum status status = check_adjustable(&action, error);
    if (status == STATUS_OK) {
        status = take_reason(&step.record, reason, error);
    }
    if (status == STATUS_OK) {
        status = work_out(&step, week->cycle, error);
    }
    if (status == STATUS_OK) {
        describe(&result, &step, week->cycle);
        status = action_begin(&action, error);
        if (status == STATUS_OK) {
            snprintf(step.record.login, sizeof step.record.login, "%s", action.login);
            step.record.at = action.now;
            store_step(&action, &step, week->state.cycle_id);
            action_detail(&action, "%s Reason: %s", result.summary, reason);
        }
        cycle_free(&step.cycle);
        status = action_end(&action, status, error);
    }
    if (done) {
        *done = result;
    } else {
        adjust_preview_free(&result);
    }
    return status;
}

/* An undo: the cycle from before the adjustment, and the later adjustments made again on it. */
struct undoing {
    struct adjustment_record undone;
    struct opened_week earlier;
    struct pending_adjustment *steps;
    int step_count;
};

static enum status redo_later(struct undoing *undoing, struct opened_week *week, int number,
                              struct error *error)
{
    enum status status =
        opened_week_open(&undoing->earlier, week->session, week->state.name, DEPTH_STATE, error);
    if (status == STATUS_OK) {
        status =
            opened_week_recall_cycle(&undoing->earlier, undoing->undone.previous_cycle_id, error);
    }
    const struct cycle *cycle = undoing->earlier.cycle;
    for (int i = 0; status == STATUS_OK && i < undoing->step_count; i++) {
        struct error cause;
        status = work_out(&undoing->steps[i], cycle, &cause);
        if (status != STATUS_OK) {
            error_set(error, "adjustment %d rests on it (%s): undo that one first", number + 1 + i,
                      cause.message);
        }
        cycle = &undoing->steps[i].cycle;
    }
    return status;
}

static enum status plan_undo(struct undoing *undoing, struct opened_week *week, int number,
                             struct error *error)
{
    int count = 0;
    struct adjustment_record *records = adjustments_read(
        week->session->database, week->state.cycle_id, &week->cycle->study->week, &count);
    enum status status = database_status(week->session->database, error);
    number = number == 0 ? count : number;
    if (status == STATUS_OK && (number < 1 || number > count)) {
        status = count == 0
                     ? FAIL(error, STATUS_REFUSED, "%s has no adjustment to undo", week->state.name)
                     : FAIL(error, STATUS_REFUSED, "%s has no adjustment %d: the last is %d",
                            week->state.name, number, count);
    }
    if (status == STATUS_OK) {
        undoing->undone = records[number - 1];
        undoing->step_count = count - number;
        undoing->steps = NEW(struct pending_adjustment, undoing->step_count);
        for (int i = 0; i < undoing->step_count; i++) {
            undoing->steps[i].record = records[number + i];
        }
    }
    free(records);
    return status == STATUS_OK && undoing->step_count > 0 ? redo_later(undoing, week, number, error)
                                                          : status;
}

static void store_undo(struct action *action, struct undoing *undoing)
{
    int64_t cycle_id = undoing->undone.previous_cycle_id;
    action_restore_cycle(action, cycle_id);
    for (int i = 0; i < undoing->step_count; i++) {
        cycle_id = store_step(action, &undoing->steps[i], cycle_id);
    }
    char *what = adjustment_text(&undoing->undone.adjustment, &action->week->cycle->study->week);
    action_detail(action, "took back: %s", what);
    if (undoing->step_count > 0) {
        action_detail(action, "; made %d later again", undoing->step_count);
    }
    free(what);
}

enum status adjust_undo(struct opened_week *week, int number, struct error *error)
{
    struct action action = {.name = "undo-adjustment", .role = ROLE_OPERATOR, .week = week};
    struct undoing undoing = {0};
    enum status status = check_adjustable(&action, error);
    if (status == STATUS_OK) {
        status = plan_undo(&undoing, week, number, error);
    }
    if (status == STATUS_OK) {
        status = action_begin(&action, error);
        if (status == STATUS_OK) {
            store_undo(&action, &undoing);
        }
        status = action_end(&action, status, error);
    }
    for (int i = 0; i < undoing.step_count; i++) {
        cycle_free(&undoing.steps[i].cycle);
    }
    if (undoing.step_count > 0) {
        opened_week_close(&undoing.earlier);
    }
    free(undoing.steps);
    return status;
}

enum status adjust_list(struct opened_week *week, struct listing *listing, struct error *error)
{
    adjustments_list(week->session->database, week->state.cycle_id, listing);
    return database_status(week->session->database, error);
}

enum status adjust_search(struct opened_week *week, const struct flexibility_shortfall *shortfall,
                          progress_function progress, void *context, struct remedies *remedies,
                          struct error *error)
{
    *remedies = (struct remedies){.shortfall = *shortfall};
    struct remedy_search search = {solver_dispatch, progress, context, EFFORT_QUICK};
    enum status status = opened_week_need_run(week, RUN_1, error);
    return status == STATUS_OK ? remedies_find(remedies, week->cycle, shortfall, &search, error)
                               : status;
}
