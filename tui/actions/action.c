#include "tui/actions/action.h"

#include <string.h>
#include <time.h>

#include "store/db/administration/audit.h"
#include "store/db/administration/users.h"
#include "store/db/decision/timed_actions.h"
#include "store/db/inputs/revisions.h"
#include "store/db/runs/cycles.h"
#include "store/db/weeks.h"

static struct session *session_of(const struct action *action)
{
    return action->week != NULL ? action->week->session : action->session;
}

static enum status check_role(const struct action *action, struct error *error)
{
    const struct session *session = session_of(action);
    if (session->read_only && !action->only_reads) {
        return FAIL(error, STATUS_REFUSED,
                    "the database is open read-only, and that would change it");
    }
    if (session->revoked) {
        return FAIL(error, STATUS_REFUSED, "the role of %s has changed; start again",
                    session->login);
    }
    if (session_at_desk(session) && !action->desk) {
        return FAIL(error, STATUS_REFUSED, "that is not open to a participant's login (4.1)");
    }
    if (session->training || session_at_desk(session)) {
        return STATUS_OK;
    }
    if (session->role == ROLE_VIEWER) {
        return FAIL(error, STATUS_REFUSED, "%s is a viewer, who may only look", session->login);
    }
    if (session->role == ROLE_NONE) {
        return FAIL(error, STATUS_REFUSED,
                    "%s has no role in this database; an operator gives one with 'wpp role'",
                    session->login);
    }
    if (action->role != ROLE_NONE && action->role != session->role) {
        return FAIL(error, STATUS_REFUSED, "that is for an %s, and %s is an %s",
                    role_titles[action->role], session->login, role_titles[session->role]);
    }
    return STATUS_OK;
}

enum status action_in_stage(enum action_when when, const struct week_state *state,
                            struct error *error)
{
    if (when == WHEN_ALWAYS) {
        return STATUS_OK;
    }
    if (state->stage == STAGE_APPROVED) {
        return FAIL(error, STATUS_REFUSED, "%s is approved, and so frozen", state->name);
    }
    if (state_closed(state)) {
        return FAIL(error, STATUS_REFUSED, "%s is %s, and so closed unless it is reopened",
                    state->name, stage_titles[state->stage]);
    }
    if (when == WHEN_SUBMITTED && state->stage != STAGE_SUBMITTED) {
        return FAIL(error, STATUS_REFUSED, "%s has not been submitted to the ICT", state->name);
    }
    if (when == WHEN_OPEN && state->stage == STAGE_SUBMITTED) {
        return FAIL(error, STATUS_REFUSED, "%s is with the ICT; reopen it to work on it again",
                    state->name);
    }
    if (when == WHEN_OPEN && state->job.state == JOB_RUNNING) {
        return FAIL(error, STATUS_REFUSED,
                    "a run of %s is already going on, launched by %s; wait for it or cancel it",
                    state->name, state->job.login);
    }
    return STATUS_OK;
}

static enum status check_stage(const struct action *action, const struct week_state *state,
                               struct error *error)
{
    if (action->when != WHEN_ALWAYS && action->week->recalled) {
        return FAIL(error, STATUS_REFUSED, "an earlier state of %s cannot be changed", state->name);
    }
    return action_in_stage(action->when, state, error);
}

enum status action_allowed(const struct action *action, struct error *error)
{
    enum status status = check_role(action, error);
    if (status == STATUS_OK && action->week != NULL) {
        status = check_stage(action, &action->week->state, error);
    }
    return status;
}

/* Under the write lock, so what it finds holds until the action ends. */
static enum status check_week(struct action *action, struct error *error)
{
    struct week_state *seen = &action->week->state;
    struct week_state state;
    weeks_load_state(action->database, seen->id, &state);
    enum status status = database_status(action->database, error);
    if (status == STATUS_OK) {
        status = check_stage(action, &state, error);
    }
    if (status != STATUS_OK || action->week->recalled) {
        return status;
    }
    if (state.revision != seen->revision || state.cycle_id != seen->cycle_id ||
        state.finding.id != seen->finding.id || state.decision.id != seen->decision.id) {
        return FAIL(error, STATUS_REFUSED, "someone has just changed %s; look at it again first",
                    state.name);
    }
    if (opened_week_filtered(action->week)) {
        state_redact(&state);
    }
    *seen = state;
    return STATUS_OK;
}

enum status action_begin(struct action *action, struct error *error)
{
    struct session *session = session_of(action);
    action->database = session->database;
    action->login = session->login;
    if (action->week != NULL) {
        action->week_name = action->week->state.name;
    }
    database_begin(action->database, session->read_only ? TRANSACTION_READ : TRANSACTION_WRITE);
    action->now = time(NULL);
    enum role role = users_role(action->database, session->login);
    char participant[PARTICIPANT_SIZE];
    users_participant(action->database, session->login, participant);
    enum status status = database_status(action->database, error);
    if (status == STATUS_OK) {
        session->role = role;
        session->revoked |= !session->training && !text_equal(participant, session->participant);
        status = check_role(action, error);
    }
    return status == STATUS_OK && action->week != NULL ? check_week(action, error) : status;
}

void action_detail(struct action *action, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *text = text_vformat(format, values);
    va_end(values);
    buffer_print(&action->detail, "%s", text);
    free(text);
}

void action_reason(struct action *action, const char *reason)
{
    if (reason != NULL && reason[0] != '\0') {
        action_detail(action, ": %s", reason);
        action->has_reason = reason[strspn(reason, " \t\n")] != '\0';
    }
}

void action_meets(struct action *action, enum deadline_id deadline)
{
    action->acted_at[deadline] = action->now;
}

static void record_times(struct action *action)
{
    struct week_state state = {0};
    for (enum deadline_id deadline = 0; deadline < DEADLINE_COUNT; deadline++) {
        struct stamp stamp = {action->acted_at[deadline], action->login, action->name};
        if (stamp.at == 0) {
            continue;
        }
        if (state.id == 0) {
            weeks_load_state(action->database, weeks_find(action->database, action->week_name),
                             &state);
        }
        if (!date_valid(state.saturday)) {
            return;
        }
        int64_t due = deadline_due(deadline, state.saturday);
        stamp.at = session_of(action)->training && stamp.at > due ? due : stamp.at;
        timed_actions_add(action->database, state.id, deadline, stamp);
        if (stamp.at > due) {
            buffer_print(
                &action->remark, "; late: %s was due %s (%s)", week_deadlines[deadline].name,
                deadline_text(deadline, state.saturday).text, week_deadlines[deadline].section);
        }
    }
}

enum status action_end(struct action *action, enum status status, struct error *error)
{
    struct session *session = session_of(action);
    if (status == STATUS_OK && action->admission != ADMISSION_GRANTED) {
        status = FAIL(error, STATUS_REFUSED, "%s", action->refusal.message);
    }
    if (status == STATUS_OK && action->database != NULL && !session->read_only) {
        record_times(action);
        action_detail(action, "%s", action->remark.size > 0 ? action->remark.bytes : "");
    }
    buffer_free(&action->remark);
    char *detail = buffer_take(&action->detail);
    if (action->database == NULL) {
        free(detail);
        return status;
    }
    if (status == STATUS_OK && !session->read_only) {
        enum role role = action->role != ROLE_NONE ? action->role : session->role;
        role = session_at_desk(session) ? ROLE_PARTICIPANT : role;
        audit_append(action->database,
                     &(struct audit_entry){action->now, action->login, role_names[role],
                                           action->week_name != NULL ? action->week_name : "",
                                           action->name, detail});
    }
    free(detail);
    status = database_end(action->database, status, error);
    action->database = NULL;
    struct error later;
    if (action->week != NULL && opened_week_refresh(action->week, NULL, &later) != STATUS_OK &&
        status == STATUS_OK) {
        return FAIL(error, STATUS_FAILED, "that is done, but the week cannot be read back: %s",
                    later.message);
    }
    return status;
}

struct stamp action_stamp(const struct action *action, const char *cause)
{
    return (struct stamp){action->now, action->login, cause != NULL ? cause : ""};
}

int64_t action_store_cycle(struct action *action, const struct cycle *cycle, const char *cause)
{
    const struct week_state *state = &action->week->state;
    return cycles_store(action->database, state->id, state->revision, cycle,
                        action_stamp(action, cause));
}

void action_restore_cycle(struct action *action, int64_t cycle_id)
{
    cycles_put_in_force(action->database, action->week->state.id, cycle_id);
}

void action_admit_inputs(struct action *action, int64_t week_id, const struct study *study)
{
    struct admission admission = {
        .database = action->database,
        .week_id = week_id,
        .present_revision = action->week != NULL ? action->week->state.revision : 0,
        .study = study,
        .now = action->now,
        .has_reason = action->has_reason,
        .discreet = session_at_desk(session_of(action)),
        .acted_at = action->acted_at,
        .remark = &action->remark,
    };
    action->admission = admission_check(&admission, &action->refusal);
}

void action_store_inputs(struct action *action, const struct study *study, const char *cause)
{
    action_admit_inputs(action, action->week->state.id, study);
    revisions_store(action->database, action->week->state.id, study, action_stamp(action, cause));
}

void action_keep_runs(struct action *action)
{
    revisions_keep_runs(action->database, action->week->state.id);
}
