/* The frame of everything that changes the database: the role, the week's stage, one transaction
 * and one audit entry.
 *
 *     struct action action = {.name = "adjust", .role = ROLE_OPERATOR, .week = week};
 *     ... slow work, after action_allowed if a refusal should come first ...
 *     enum status status = action_begin(&action, error);
 *     if (status == STATUS_OK) {
 *         ... queries on action.database, which may set `status` to refuse ...
 *         action_detail(&action, "cycled %s", name);
 *     }
 *     return action_end(&action, status, error);
 */
#ifndef TUI_ACTIONS_ACTION_H
#define TUI_ACTIONS_ACTION_H

#include "store/db/stamp.h"
#include "tui/actions/inputs/admission.h"
#include "tui/actions/opened_week.h"

/* When in a week's life an action may be done. */
enum action_when {
    WHEN_OPEN,      /* before it is submitted or cancelled, and while no run is going on */
    WHEN_UNDECIDED, /* until it is approved, rejected or cancelled */
    WHEN_SUBMITTED, /* while it is with the ICT */
    WHEN_ALWAYS,    /* it only records something, such as an export, so even when frozen */
};

struct action {
    const char *name; /* for the audit log: the subcommand's */
    enum role role;   /* ROLE_NONE for an operator or an ICT reviewer */
    bool desk;        /* a participant may do it too, at its desk */
    enum action_when when;
    bool only_reads; /* it writes files alone, so a read-only session may do it, without a record */
    struct opened_week *week; /* or NULL, with */
    struct session *session;  /* this instead */

    /* Set by action_begin. */
    struct database *database;
    int64_t now;
    const char *login;
    const char *week_name; /* for the audit log; an action without `week` may set it */
    struct buffer detail;
    struct buffer remark; /* ends the audit entry, after any reason */

    /* The frame's own. */
    bool has_reason;
    int64_t acted_at[DEADLINE_COUNT];
    enum admission_outcome admission;
    struct error refusal;
};

/* Whether the week's stage is one for such an action: STATUS_REFUSED says why not. */
enum status action_in_stage(enum action_when when, const struct week_state *state,
                            struct error *error);

/* Whether it would be allowed, as things were last seen: STATUS_REFUSED says why not. */
enum status action_allowed(const struct action *action, struct error *error);

/* Takes the database's write lock and checks again. It also refuses if someone else has changed the
 * week's inputs, runs or decision since they were loaded, so no one acts on what they have not
 * seen. End the action whatever the status. */
enum status action_begin(struct action *action, struct error *error);

/* Adds to the text of the audit entry. */
PRINTS(2, 3) void action_detail(struct action *action, const char *format, ...);

/* Adds a person's reason after a colon, unless it is NULL or empty. */
void action_reason(struct action *action, const char *reason);

/* Between begin and end. The action is what that deadline asks for: action_end records when it was
 * done, and marks the audit entry if that is late. A training database has no lateness. */
void action_meets(struct action *action, enum deadline_id deadline);

/* With STATUS_OK, writes the audit entry and commits; else, or if a query failed, rolls back. Then
 * refreshes the week. Gives the action's outcome, also of one that was never begun. */
enum status action_end(struct action *action, enum status status, struct error *error);

/* Between begin and end. Stores a cycle that was made from the week's present inputs, puts it in
 * force and gives its id. `cause` is for the list of runs: "adjustment: cycle BAYOU2". The one it
 * replaces stays on record, and action_restore_cycle puts that back in force, as for an undo. */
int64_t action_store_cycle(struct action *action, const struct cycle *cycle, const char *cause);
void action_restore_cycle(struct action *action, int64_t cycle_id);

/* Between begin and end, after any action_reason, and before a study is stored as that week's next
 * revision. If admission_check refuses it, so does action_end. */
void action_admit_inputs(struct action *action, int64_t week_id, const struct study *study);

/* Admits a study that passed edit_check, and stores it as the week's next revision, which makes the
 * runs stale. */
void action_store_inputs(struct action *action, const struct study *study, const char *cause);

/* After that, if no run reads what was changed: the runs and the validation still stand. */
void action_keep_runs(struct action *action);

/* Who, when and why, for a query that records it. */
struct stamp action_stamp(const struct action *action, const char *cause);

#endif
