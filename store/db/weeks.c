#include "store/db/weeks.h"

#include "store/db/connection/statement.h"
#include "store/db/decision/decisions.h"
#include "store/db/decision/timed_actions.h"
#include "store/db/inputs/oversells.h"
#include "store/db/runs/cycles.h"
#include "store/db/runs/jobs.h"

#define PRESENT_REVISIONS                                                                          \
    " FROM weeks JOIN revisions r ON r.week_id = id AND r.revision = weeks.revision"

int64_t weeks_add(struct database *database, const char *name)
{
    return database_run(database, "INSERT INTO weeks (name, revision) VALUES (?, 0)",
                        VALUES(SQL_TEXT(name)));
}

int64_t weeks_find(struct database *database, const char *name)
{
    return database_integer(database, "SELECT id FROM weeks WHERE name = ?",
                            VALUES(SQL_TEXT(name)));
}

void weeks_list_names(struct database *database, struct listing *listing)
{
    database_list(database, "#id,name",
                  "SELECT id, name" PRESENT_REVISIONS " ORDER BY saturday DESC, name", NULL,
                  listing);
}

static void load_row(struct database *database, struct week_state *state)
{
    struct statement *row = statement_start(
        database,
        "SELECT name, saturday, exported_at, r.revision, made_at, offer_count,"
        " validated_revision = r.revision, cycle_id, finding_id, decision_id,"
        " coalesce((SELECT b.value FROM revision_sheets s JOIN sheets ON sheets.id = s.sheet_id"
        "  JOIN cells a ON a.sheet_id = s.sheet_id"
        "  JOIN cells b ON (b.sheet_id, b.row) = (a.sheet_id, a.row)"
        "  WHERE (s.week_id, s.revision, table_name) = (r.week_id, r.revision, 'week')"
        "  AND (a.column_name, a.value, b.column_name) = ('setting', 'rules', 'value')), "
        "1)" PRESENT_REVISIONS " WHERE id = ?",
        VALUES(SQL_INTEGER(state->id)));
    if (statement_next(row)) {
        statement_copy(row, 0, state->name, sizeof state->name);
        state->saturday = canonical_date(statement_text(row, 1));
        state->exported_at = statement_id(row, 2);
        state->revision = statement_integer(row, 3);
        state->revised_at = statement_id(row, 4);
        state->offer_count = statement_integer(row, 5);
        state->validated = statement_integer(row, 6) != 0;
        state->cycle_id = statement_id(row, 7);
        state->finding.id = statement_id(row, 8);
        state->decision.id = statement_id(row, 9);
        state->rules = statement_integer(row, 10);
    }
    statement_end(row);
    if (!date_valid(state->saturday)) {
        database_damaged(database, "a week has lost its inputs");
    }
}

static enum stage stage_before_decision(const struct week_state *state)
{
    if (state->finding.id != 0) {
        return STAGE_SUBMITTED;
    }
    if (state->cycle_id != 0 && !state->stale) {
        return state->headline.runs[RUN_1].done ? STAGE_RUN_1 : STAGE_RUN_0;
    }
    return state->validated ? STAGE_VALIDATED : STAGE_IMPORTED;
}

void weeks_load_state(struct database *database, int64_t week_id, struct week_state *state)
{
    *state = (struct week_state){.id = week_id};
    load_row(database, state);
    oversells_count(database, state);
    timed_actions_load(database, state);
    jobs_load(database, week_id, &state->job);
    if (state->cycle_id != 0 && !cycles_load_headline(database, state)) {
        database_damaged(database, "the week %s has lost its runs", state->name);
    }
    if (state->finding.id != 0) {
        decisions_load(database, &state->finding);
    }
    state->stage = stage_before_decision(state);
    if (state->decision.id != 0) {
        enum determination_kind kind = decisions_load(database, &state->decision);
        state->stage = kind == DETERMINATION_APPROVAL    ? STAGE_APPROVED
                       : kind == DETERMINATION_REJECTION ? STAGE_REJECTED
                                                         : STAGE_CANCELLED;
    }
}

enum status weeks_read_state(struct database *database, int64_t week_id, struct week_state *state,
                             struct error *error)
{
    /* A job commits its end before it lets go of its lock. So one whose lock was seen free, and
     * that has still not ended in a later view, is dead. */
    for (int64_t suspect = 0;; suspect = state->job.id) {
        database_begin(database, TRANSACTION_READ);
        weeks_load_state(database, week_id, state);
        enum status status = database_end(database, STATUS_OK, error);
        if (status != STATUS_OK || state->job.state != JOB_DEAD || state->job.id == suspect) {
            return status;
        }
    }
}

void weeks_mark_validated(struct database *database, int64_t week_id)
{
    database_run(database, "UPDATE weeks SET validated_revision = revision WHERE id = ?",
                 VALUES(SQL_INTEGER(week_id)));
    oversells_make_final(database, week_id, NONE);
}

void weeks_mark_exported(struct database *database, int64_t week_id, int64_t at)
{
    database_run(database, "UPDATE weeks SET exported_at = ? WHERE id = ?",
                 VALUES(SQL_INTEGER(at), SQL_INTEGER(week_id)));
}
