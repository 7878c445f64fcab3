#include "tui/actions/training/lesson.h"

#include <stdio.h>

#include "store/training/lessons.h"
#include "tui/actions/action.h"
#include "tui/actions/records.h"
#include "tui/actions/review/adjust.h"
#include "tui/actions/training/lesson_question.h"

static const char answer_action[] = "answer";

/* A lesson's steps, and the records that show which are done. */
struct lesson {
    const struct week_state *state;
    struct listing steps;
    struct listing audit;
    struct listing adjustments;
    struct listing annotations;
};

static enum status lesson_open(struct lesson *lesson, struct opened_week *week, struct error *error)
{
    *lesson = (struct lesson){.state = &week->state};
    if (!week->session->training) {
        return FAIL(error, STATUS_REFUSED, "lessons are for the training database: run wpp train");
    }
    enum status status = lessons_read_steps(&lesson->steps, week->state.name, error);
    if (status == STATUS_OK) {
        status = records_audit(week->session, week->state.name, false, &lesson->audit, error);
    }
    if (status == STATUS_OK) {
        status = adjust_list(week, &lesson->adjustments, error);
    }
    return status == STATUS_OK ? records_annotations(week, &lesson->annotations, error) : status;
}

static void lesson_close(struct lesson *lesson)
{
    listing_free(&lesson->steps);
    listing_free(&lesson->audit);
    listing_free(&lesson->adjustments);
    listing_free(&lesson->annotations);
}

static const char *cell_of(const struct listing *listing, int row, const char *column)
{
    return listing_cell(listing, row, listing_column(listing, column));
}

/* How the audit entry of a right answer begins. The caller frees it. */
static char *answer_mark(int step)
{
    return text_format("step %d: ", step + 1);
}

static bool was_done(const struct lesson *lesson, const char *action)
{
    bool found = false;
    for (int row = 0; !found && row < listing_rows(&lesson->audit); row++) {
        found = text_equal(listing_field(&lesson->audit, row, "action"), action);
    }
    return found;
}

static bool answered(const struct lesson *lesson, int step)
{
    char *mark = answer_mark(step);
    bool found = false;
    for (int row = 0; !found && row < listing_rows(&lesson->audit); row++) {
        found = text_equal(cell_of(&lesson->audit, row, "action"), answer_action) &&
                text_starts_with(cell_of(&lesson->audit, row, "detail"), mark);
    }
    free(mark);
    return found;
}

static bool on_record(const struct lesson *lesson, const char *action)
{
    for (int row = 0; row < listing_rows(&lesson->audit); row++) {
        if (text_equal(cell_of(&lesson->audit, row, "action"), action)) {
            return true;
        }
    }
    return false;
}

static bool step_done(const struct lesson *lesson, int step)
{
    const struct week_state *state = lesson->state;
    bool fresh = !state->stale && state->job.state != JOB_RUNNING;
    const struct {
        const char *check;
        bool holds;
    } checks[] = {
        {answer_action, answered(lesson, step)},
        {"edited", on_record(lesson, "edit")},
        {"attested", on_record(lesson, "attest")},
        {"handed_in", on_record(lesson, "hand-in")},
        {"validated", state->validated || state->cycle_id != 0},
        {"verified", state->validated && state->unverified_count == 0},
        {"run0", !state->stale && state->headline.runs[RUN_0].done},
        {"run1", fresh && headline_finished(&state->headline)},
        {"ran", headline_finished(&state->headline)},
        {"edited", state->revision > 1},
        {"adjusted",
         listing_rows(&lesson->adjustments) > 0 && state->headline.flexibility_shortfalls == 0},
        {"submitted", state->stage >= STAGE_SUBMITTED && state->stage != STAGE_CANCELLED},
        {"annotated", listing_rows(&lesson->annotations) > 0},
        {"seen", was_done(lesson, "seen")},
        {"rejected", state->stage == STAGE_REJECTED},
        {"approved", state->stage == STAGE_APPROVED},
        {"exported", state->stage == STAGE_APPROVED && state->exported_at != 0},
    };
    for (int i = 0; i < COUNT_OF(checks); i++) {
        if (text_equal(cell_of(&lesson->steps, step, "check"), checks[i].check)) {
            return checks[i].holds;
        }
    }
    return false;
}

/* The last row is the closing word, and no step. */
static struct lesson_place place_in(const struct lesson *lesson)
{
    struct lesson_place place = {.step_count = listing_rows(&lesson->steps) - 1};
    while (place.step < place.step_count && step_done(lesson, place.step)) {
        place.step++;
    }
    place.asks = text_equal(cell_of(&lesson->steps, place.step, "check"), answer_action);
    return place;
}

static char *step_text(const struct lesson *lesson, const struct lesson_place *place)
{
    const char *text = cell_of(&lesson->steps, place->step, "text");
    if (place->step == place->step_count) {
        return text_format("Lesson done. %s", text);
    }
    const struct week_state *state = lesson->state;
    bool exports = text_equal(cell_of(&lesson->steps, place->step, "check"), "exported");
    if (state->stage == STAGE_APPROVED && !place->asks && !exports) {
        text = "The week was approved before this step was done, and an approved week is frozen. "
               "Leave, and run wpp train again for a fresh one.";
    } else if (state->stage == STAGE_REJECTED || state->stage == STAGE_CANCELLED) {
        text = "The week is rejected or cancelled, so no offer gets service. To go on with the "
               "lesson, reopen it on the Decision screen.";
    }
    return text_format("Step %d of %d. %s", place->step + 1, place->step_count, text);
}

enum status lesson_locate(struct opened_week *week, struct lesson_place *place, struct error *error)
{
    struct lesson lesson;
    *place = (struct lesson_place){0};
    enum status status = lesson_open(&lesson, week, error);
    if (status == STATUS_OK) {
        *place = place_in(&lesson);
        place->text = step_text(&lesson, place);
    }
    lesson_close(&lesson);
    return status;
}

static enum status record_answer(struct opened_week *week, int step, const char *answer,
                                 struct error *error)
{
    struct action action = {.name = answer_action, .desk = true, .when = WHEN_ALWAYS, .week = week};
    enum status status = action_begin(&action, error);
    if (status == STATUS_OK) {
        char *mark = answer_mark(step);
        action_detail(&action, "%s%s", mark, answer);
        free(mark);
    }
    return action_end(&action, status, error);
}

static enum status check_answer(struct opened_week *week, const struct listing *steps, int step,
                                const char *typed, struct error *error)
{
    struct question question = {cell_of(steps, step, "listing"), cell_of(steps, step, "row"),
                                cell_of(steps, step, "column")};
    char *answer = NULL;
    enum status status = question_look_up(week, &question, &answer, error);
    if (status == STATUS_OK && answer && !question_accepts(answer, typed)) {
        status = FAIL(error, STATUS_REFUSED, "That is not what the week shows. Look again.");
    }
    if (status == STATUS_OK) {
        /* A trainee who has worked ahead may have changed the results that the question is on. */
        status = record_answer(week, step, answer ? answer : "no longer in the results", error);
    }
    free(answer);
    return status;
}

enum status lesson_answer(struct opened_week *week, const char *answer, struct error *error)
{
    struct lesson lesson;
    enum status status = lesson_open(&lesson, week, error);
    if (status == STATUS_OK) {
        struct lesson_place place = place_in(&lesson);
        if (place.asks) {
            status = check_answer(week, &lesson.steps, place.step, answer, error);
        } else {
            status = FAIL(error, STATUS_REFUSED, "the present step is no question");
        }
    }
    lesson_close(&lesson);
    return status;
}

static enum status list_progress(struct session *session, const char *name, struct listing *listing,
                                 struct error *error)
{
    struct opened_week week;
    struct lesson_place place = {0};
    /* Progress is the trainee's, in whichever seat they are. */
    struct session trainee = *session;
    trainee.participant[0] = '\0';
    enum status status = opened_week_open(&week, &trainee, name, DEPTH_STATE, error);
    if (status == STATUS_OK) {
        status = lesson_locate(&week, &place, error);
    }
    if (place.step == place.step_count) {
        listing_text(listing, "done");
    } else {
        listing_print(listing, "%d of %d steps", place.step, place.step_count);
    }
    free(place.text);
    opened_week_close(&week);
    return status;
}

enum status lesson_list(struct session *session, struct listing *listing, struct error *error)
{
    struct listing lessons;
    enum status status = lessons_read(&lessons, error);
    listing_start(listing, session ? "lesson,progress,title" : "lesson,title");
    for (int row = 0; status == STATUS_OK && row < listing_rows(&lessons); row++) {
        listing_text(listing, cell_of(&lessons, row, "lesson"));
        if (session) {
            status = list_progress(session, cell_of(&lessons, row, "lesson"), listing, error);
        }
        listing_text(listing, cell_of(&lessons, row, "title"));
    }
    listing_free(&lessons);
    return status;
}

enum status lesson_check_name(const char *name, struct error *error)
{
    struct listing steps;
    enum status status = lessons_read_steps(&steps, name, error);
    listing_free(&steps);
    return status;
}

void lesson_take_seat(struct opened_week *week)
{
    struct session *session = week->session;
    if (!session->training || session->role == ROLE_PARTICIPANT) {
        return;
    }
    struct listing lessons;
    struct error ignored;
    lessons_read(&lessons, &ignored);
    session->participant[0] = '\0';
    for (int row = 0; row < listing_rows(&lessons); row++) {
        if (text_equal(cell_of(&lessons, row, "lesson"), week->state.name)) {
            snprintf(session->participant, sizeof session->participant, "%s",
                     cell_of(&lessons, row, "participant"));
        }
    }
    listing_free(&lessons);
    /* Its state was read for the seat before. */
    week->seen_version = NONE;
    opened_week_refresh(week, NULL, &ignored);
}
