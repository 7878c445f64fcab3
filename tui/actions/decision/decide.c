#include "tui/actions/decision/decide.h"

#include <stdio.h>
#include <string.h>

#include "store/db/decision/decisions.h"
#include "store/db/inputs/oversells.h"
#include "store/db/runs/jobs.h"
#include "tui/actions/action.h"
#include "tui/actions/review/judge.h"

static bool blank(const char *text)
{
    return text == NULL || text[strspn(text, " \t\n")] == '\0';
}

enum status decide_note(struct assessment *assessment, const char *note, struct error *error)
{
    if (note != NULL && strlen(note) >= NOTE_SIZE) {
        return FAIL(error, STATUS_REFUSED, "a note has at most %d bytes", NOTE_SIZE - 1);
    }
    snprintf(assessment->note, sizeof assessment->note, "%s", note != NULL ? note : "");
    return STATUS_OK;
}

static enum status check_assessment(const struct assessment *assessment, struct error *error)
{
    for (int concern = 0; concern < CONCERN_COUNT; concern++) {
        if (assessment->concerns[concern] && assessment->feasible) {
            return FAIL(error, STATUS_REFUSED, "results are not feasible if %s (8.3)",
                        concern_titles[concern]);
        }
        if (assessment->concerns[concern]) {
            return STATUS_OK;
        }
    }
    if (!assessment->feasible && blank(assessment->note) &&
        assessment->flexibility != FLEXIBILITY_INFEASIBLE) {
        return FAIL(error, STATUS_REFUSED,
                    "say why the results are not feasible: reliability, TLR, tradeoff or a note");
    }
    return STATUS_OK;
}

static enum status check_runs(const struct week_state *state, struct error *error)
{
    if (state->stale) {
        return FAIL(error, STATUS_REFUSED,
                    "the runs are stale: the inputs have changed since; run the week again");
    }
    for (int run = 0; run < RUN_COUNT; run++) {
        if (!run_headline_finished(&state->headline.runs[run])) {
            return FAIL(error, STATUS_REFUSED, "Run %d %s; only finished runs can be submitted",
                        run,
                        state->headline.runs[run].done ? "was cancelled" : "has not been made");
        }
    }
    return STATUS_OK;
}

enum flexibility_finding decide_flexibility(const struct week_state *state, bool feasible)
{
    if (state->headline.flexibility_shortfalls == 0) {
        return FLEXIBILITY_NONE;
    }
    return feasible ? FLEXIBILITY_ADJUSTABLE : FLEXIBILITY_INFEASIBLE;
}

static enum status check_flexibility(const struct week_state *state,
                                     const struct assessment *finding, struct error *error)
{
    int shortfalls = state->headline.flexibility_shortfalls;
    if (shortfalls == 0 && finding->flexibility != FLEXIBILITY_NONE) {
        return FAIL(error, STATUS_REFUSED,
                    "Run 1 keeps flexibility within every tolerance, so the finding on it is none");
    }
    if (shortfalls > 0 && finding->flexibility == FLEXIBILITY_NONE) {
        return FAIL(error, STATUS_REFUSED,
                    "the finding on flexibility cannot be none: Run 1 has violations beyond a "
                    "tolerance (%d), which are adjustable or infeasible (8.3)",
                    shortfalls);
    }
    if (finding->flexibility == FLEXIBILITY_INFEASIBLE && finding->feasible) {
        return FAIL(error, STATUS_REFUSED,
                    "results are not feasible if no adjustment restores flexibility (8.3)");
    }
    if (finding->flexibility == FLEXIBILITY_ADJUSTABLE && blank(finding->note)) {
        return FAIL(
            error, STATUS_REFUSED,
            "Run 1 has flexibility violations beyond a tolerance (%d); apply an adjustment, "
            "name the available one in the note, or submit the week as infeasible (8.3)",
            shortfalls);
    }
    return STATUS_OK;
}

/* 8.3 leaves the ICT no choice on flexibility; on the three concerns it has one. */
static enum status check_duty(const struct assessment *finding, const struct assessment *decision,
                              struct error *error)
{
    bool concerned = false;
    for (int concern = 0; concern < CONCERN_COUNT; concern++) {
        concerned = concerned || decision->concerns[concern];
    }
    if (finding->flexibility == FLEXIBILITY_INFEASIBLE && decision->feasible) {
        return FAIL(error, STATUS_REFUSED,
                    "Weekly Operations found the run infeasible for flexibility, so the ICT shall "
                    "refuse it (8.3)");
    }
    if (finding->flexibility == FLEXIBILITY_ADJUSTABLE && finding->feasible &&
        !decision->feasible && !concerned) {
        return FAIL(error, STATUS_REFUSED,
                    "Weekly Operations found an adjustment available, so the ICT rejects only for "
                    "reliability, TLR or the tradeoff (8.3); an annotation records its dissent");
    }
    return STATUS_OK;
}

/* Records it, after the words that the caller has put into the audit entry. */
static void determine(struct action *action, enum determination_kind kind,
                      const struct assessment *assessment)
{
    decisions_add(action->database, &action->week->state, kind, assessment,
                  action_stamp(action, assessment->note));
    for (int concern = 0; concern < CONCERN_COUNT; concern++) {
        if (assessment->concerns[concern]) {
            action_detail(action, "; %s", concern_titles[concern]);
        }
    }
    action_reason(action, assessment->note);
}

enum status decide_submit(struct opened_week *week, const struct assessment *finding,
                          struct error *error)
{
    struct action action = {.name = "submit", .role = ROLE_OPERATOR, .week = week};
    struct assessment stated = *finding;
    if (stated.flexibility == FLEXIBILITY_UNSTATED) {
        stated.flexibility = decide_flexibility(&week->state, stated.feasible);
    }
    enum status status = action_begin(&action, error);
    if (status == STATUS_OK) {
        status = check_runs(&week->state, error);
    }
    if (status == STATUS_OK) {
        status = check_flexibility(&week->state, &stated, error);
    }
    if (status == STATUS_OK) {
        status = check_assessment(&stated, error);
    }
    if (status == STATUS_OK) {
        action_detail(&action, "submitted cycle %lld as %s", (long long)week->state.cycle_id,
                      stated.feasible ? "feasible" : "not feasible");
        if (stated.flexibility != FLEXIBILITY_NONE) {
            action_detail(&action, "; its flexibility violations are %s",
                          flexibility_names[stated.flexibility]);
        }
        determine(&action, DETERMINATION_FINDING, &stated);
        action_meets(&action, DEADLINE_ANALYSIS);
    }
    return action_end(&action, status, error);
}

static bool differ(const struct assessment *left, const struct assessment *right)
{
    return left->feasible != right->feasible ||
           memcmp(left->concerns, right->concerns, sizeof left->concerns) != 0;
}

/* Adds to the audit entry of an approval what had not been seen. */
static enum status note_unseen(struct action *action, struct error *error)
{
    struct listing worklist;
    enum status status = judge_list(action->week, &worklist, error);
    if (worklist_unseen(&worklist) > 0) {
        char *progress = worklist_progress(&worklist);
        buffer_print(&action->remark, "; %s", progress);
        free(progress);
    }
    listing_free(&worklist);
    return status;
}

enum status decide_week(struct opened_week *week, const struct assessment *decision,
                        struct error *error)
{
    const struct week_state *state = &week->state;
    bool approves = decision->feasible;
    struct action action = {.name = approves ? "approve" : "reject",
                            .role = ROLE_ICT,
                            .when = WHEN_SUBMITTED,
                            .week = week};
    /* The worklist needs the results, which are slow to load: so before the lock is taken. */
    enum status status = approves && state->stage == STAGE_SUBMITTED
                             ? opened_week_need_run(week, RUN_0, error)
                             : STATUS_OK;
    status = status == STATUS_OK ? action_begin(&action, error) : status;
    if (status == STATUS_OK && approves && !week->session->training &&
        text_equal(state->finding.login, action.login)) {
        status = FAIL(error, STATUS_REFUSED, "%s submitted %s, so someone else must approve it",
                      action.login, state->name);
    }
    if (status == STATUS_OK && approves) {
        status = check_runs(state, error);
    }
    if (status == STATUS_OK) {
        status = check_assessment(decision, error);
    }
    if (status == STATUS_OK) {
        status = check_duty(&state->finding.assessment, decision, error);
    }
    if (status == STATUS_OK && approves) {
        status = note_unseen(&action, error);
    }
    if (status == STATUS_OK && approves && state->unverified_count > 0) {
        buffer_print(&action.remark, "; in approving, the ICT verified ");
        oversells_verify(action.database, state, NONE, false,
                         action_stamp(&action, "with the approval"), &action.remark);
    }
    if (status == STATUS_OK) {
        action_detail(&action, "%s cycle %lld%s", approves ? "approved" : "rejected",
                      (long long)state->cycle_id,
                      differ(decision, &state->finding.assessment)
                          ? ", in disagreement with Weekly Operations"
                          : "");
        determine(&action, approves ? DETERMINATION_APPROVAL : DETERMINATION_REJECTION, decision);
        action_meets(&action, DEADLINE_DECISION);
    }
    return action_end(&action, status, error);
}

static enum status take_reason(struct assessment *assessment, const char *reason,
                               struct error *error)
{
    *assessment = (struct assessment){0};
    if (blank(reason)) {
        return FAIL(error, STATUS_REFUSED, "give a reason for the record");
    }
    return decide_note(assessment, reason, error);
}

enum status decide_cancel(struct opened_week *week, const char *reason, struct error *error)
{
    struct action action = {.name = "cancel-week", .when = WHEN_UNDECIDED, .week = week};
    struct assessment assessment;
    enum status status = action_begin(&action, error);
    if (status == STATUS_OK) {
        status = take_reason(&assessment, reason, error);
    }
    if (status == STATUS_OK) {
        if (week->state.job.state == JOB_RUNNING) {
            jobs_ask_cancel(action.database, week->state.job.id, action.login);
        }
        action_detail(&action, "cancelled the week");
        determine(&action, DETERMINATION_CANCELLATION, &assessment);
    }
    return action_end(&action, status, error);
}

static struct action reopening(struct opened_week *week)
{
    enum stage stage = week->state.stage;
    struct action action = {.name = "reopen", .when = WHEN_ALWAYS, .week = week};
    if (stage != STAGE_CANCELLED) {
        action.role = stage == STAGE_REJECTED ? ROLE_ICT : ROLE_OPERATOR;
    }
    return action;
}

enum status decide_reopen_allowed(struct opened_week *week, struct error *error)
{
    if (week->state.stage < STAGE_SUBMITTED) {
        return FAIL(error, STATUS_REFUSED, "%s is open already", week->state.name);
    }
    if (week->state.stage == STAGE_APPROVED) {
        return FAIL(error, STATUS_REFUSED, "%s is approved, and so frozen", week->state.name);
    }
    struct action action = reopening(week);
    return action_allowed(&action, error);
}

enum status decide_reopen(struct opened_week *week, const char *reason, struct error *error)
{
    enum stage stage = week->state.stage;
    struct action action = reopening(week);
    struct assessment assessment;
    enum status status = decide_reopen_allowed(week, error);
    status = status == STATUS_OK ? action_begin(&action, error) : status;
    if (status == STATUS_OK) {
        status = take_reason(&assessment, reason, error);
    }
    if (status == STATUS_OK) {
        action_detail(&action, "reopened the week, which was %s", stage_titles[stage]);
        determine(&action, DETERMINATION_REOPENING, &assessment);
    }
    return action_end(&action, status, error);
}

static enum status find_violation(const struct cycle *cycle, const struct annotation *annotation,
                                  struct error *error)
{
    const struct evaluation *evaluation = &cycle->runs[annotation->run].evaluation;
    for (int at = 0; at < evaluation->violation_count; at++) {
        const struct violation *violation = &evaluation->violations[at];
        if (violation->constraint == annotation->constraint &&
            (annotation->hour == NONE || annotation->hour == violation->hour) &&
            text_equal(violation_subject(&cycle->study->week, violation), annotation->subject)) {
            return STATUS_OK;
        }
    }
    return FAIL(error, STATUS_REFUSED, "Run %d has no %s violation of %s%s", (int)annotation->run,
                constraint_names[annotation->constraint], annotation->subject,
                annotation->hour != NONE ? " in that hour" : "");
}

enum status decide_annotate(struct opened_week *week, const struct annotation *annotation,
                            struct error *error)
{
    struct action action = {
        .name = "annotate", .role = ROLE_ICT, .when = WHEN_UNDECIDED, .week = week};
    enum status status = action_allowed(&action, error);
    if (status == STATUS_OK) {
        status = opened_week_need_run(week, annotation->run, error);
    }
    if (status == STATUS_OK) {
        status = find_violation(week->cycle, annotation, error);
    }
    if (status == STATUS_OK && blank(annotation->note)) {
        status = FAIL(error, STATUS_REFUSED, "an annotation needs a note");
    }
    if (status == STATUS_OK) {
        status = action_begin(&action, error);
    }
    if (status == STATUS_OK) {
        struct stored_annotation stored = {week->state.cycle_id,   annotation->run,
                                           annotation->constraint, annotation->subject,
                                           annotation->hour,       annotation->disagrees};
        decisions_annotate(action.database, &stored, action_stamp(&action, annotation->note));
        action_detail(&action, "%s %s of %s in Run %d",
                      annotation->disagrees ? "disagreed about" : "annotated",
                      constraint_names[annotation->constraint], annotation->subject,
                      (int)annotation->run);
        if (annotation->hour != NONE) {
            action_detail(&action, ", hour %d", annotation->hour + 1);
        }
        action_reason(&action, annotation->note);
    }
    return action_end(&action, status, error);
}
