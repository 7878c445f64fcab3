#include "store/db/decision/decisions.h"

#include "store/db/connection/statement.h"

static const char *const kind_names[DETERMINATION_KIND_COUNT + 1] = {
    "finding", "approval", "rejection", "cancellation", "reopening", NULL};

void decisions_add(struct database *database, const struct week_state *state,
                   enum determination_kind kind, const struct assessment *assessment,
                   struct stamp stamp)
{
    bool answers = kind == DETERMINATION_APPROVAL || kind == DETERMINATION_REJECTION;
    int64_t answered_id = answers ? state->finding.id : 0;
    int64_t id = database_run(
        database, "INSERT INTO determinations VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        VALUES(SQL_INTEGER(state->id), SQL_ID(state->cycle_id), SQL_TEXT(kind_names[kind]),
               SQL_ID(answered_id), SQL_INTEGER(assessment->feasible),
               SQL_INTEGER(assessment->concerns[CONCERN_RELIABILITY]),
               SQL_INTEGER(assessment->concerns[CONCERN_TLR]),
               SQL_INTEGER(assessment->concerns[CONCERN_TRADEOFF]), SQL_STAMP(stamp),
               SQL_TEXT(flexibility_names[kind == DETERMINATION_FINDING ? assessment->flexibility
                                                                        : FLEXIBILITY_NONE])));
    int64_t finding_id = kind == DETERMINATION_FINDING ? id : answered_id;
    int64_t decision_id = answers || kind == DETERMINATION_CANCELLATION ? id : 0;
    database_run(
        database,
        "UPDATE weeks SET finding_id = ?, decision_id = ?, exported_at = NULL WHERE id = ?",
        VALUES(SQL_ID(finding_id), SQL_ID(decision_id), SQL_INTEGER(state->id)));
}

enum determination_kind decisions_load(struct database *database,
                                       struct determination *determination)
{
    struct assessment *assessment = &determination->assessment;
    int kind = DETERMINATION_KIND_COUNT;
    struct statement *row =
        statement_start(database,
                        "SELECT reliability, tlr, tradeoff, feasible, note, made_at, made_by, kind,"
                        " flexibility FROM determinations WHERE id = ?",
                        VALUES(SQL_INTEGER(determination->id)));
    if (statement_next(row)) {
        for (int concern = 0; concern < CONCERN_COUNT; concern++) {
            assessment->concerns[concern] = statement_integer(row, concern) != 0;
        }
        assessment->feasible = statement_integer(row, 3) != 0;
        statement_copy(row, 4, assessment->note, sizeof assessment->note);
        determination->at = statement_id(row, 5);
        statement_copy(row, 6, determination->login, sizeof determination->login);
        kind = state_word(kind_names, statement_text(row, 7), kind);
        assessment->flexibility = (enum flexibility_finding)state_word(
            flexibility_names, statement_text(row, 8), FLEXIBILITY_NONE);
    }
    statement_end(row);
    if (kind == DETERMINATION_KIND_COUNT) {
        database_damaged(database, "a week has lost its finding or its decision");
    }
    return (enum determination_kind)kind;
}

void decisions_annotate(struct database *database, const struct stored_annotation *annotation,
                        struct stamp stamp)
{
    database_run(database, "INSERT INTO annotations VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                 VALUES(SQL_INTEGER(annotation->cycle_id), SQL_INTEGER(annotation->run),
                        SQL_TEXT(constraint_names[annotation->constraint]),
                        SQL_TEXT(annotation->subject), SQL_ID(annotation->hour + 1),
                        SQL_INTEGER(annotation->disagrees), SQL_STAMP(stamp)));
    database_run(database, "UPDATE weeks SET exported_at = NULL WHERE cycle_id = ?",
                 VALUES(SQL_INTEGER(annotation->cycle_id)));
}

/* A column as yes or no, and blank in a cancellation or a reopening. */
#define ANSWER(column)                                                                             \
    " iif(kind IN ('cancellation', 'reopening'), NULL, iif(" column ", 'yes', 'no')),"

void decisions_list(struct database *database, int64_t week_id, struct listing *listing)
{
    static const char sql[] =
        "SELECT central(made_at), made_by, kind, cycle_id," ANSWER("feasible") ANSWER("reliability")
            ANSWER("tlr") ANSWER("tradeoff") " note, iif(kind = 'finding', flexibility, NULL)"
                                             " FROM determinations WHERE week_id = ? ORDER BY id";
    database_list(database,
                  "time,login,kind,#cycle,feasible,reliability_compromised,tlr_increased,"
                  "tradeoff_unreasonable,note,flexibility",
                  sql, VALUES(SQL_INTEGER(week_id)), listing);
}

void decisions_list_annotations(struct database *database, int64_t cycle_id,
                                struct listing *listing)
{
    database_list(
        database, "run,constraint,subject,#hour,disagrees,login,time,note",
        "SELECT 'run' || run, constraint_name, subject, hour, iif(disagrees, 'yes', 'no'),"
        " made_by, central(made_at), note FROM annotations WHERE cycle_id = ? ORDER BY id",
        VALUES(SQL_INTEGER(cycle_id)), listing);
}

void decisions_list_disagreements(struct database *database, const struct week_state *state,
                                  struct listing *listing)
{
    static const char sql[] =
        "WITH answers AS (SELECT id, week_id, answers_id, cycle_id, note, column1 AS matter,"
        "  CASE column1 WHEN 'feasible' THEN feasible WHEN 'tlr_increased' THEN tlr"
        "   WHEN 'reliability_compromised' THEN reliability ELSE tradeoff END AS answer"
        "  FROM determinations, (VALUES ('feasible'), ('reliability_compromised'),"
        "   ('tlr_increased'), ('tradeoff_unreasonable')) WHERE week_id = ?1),"
        " orders AS (SELECT json_group_object(column_name, value) AS cell FROM cells"
        "  WHERE sheet_id IN (SELECT id FROM revision_sheets JOIN sheets ON id = sheet_id"
        "   WHERE week_id = ?1 AND revision <= ?2 AND table_name = 'schedules')"
        "  GROUP BY sheet_id, row)"
        " SELECT ?3, ict.matter, 'cycle ' || ict.cycle_id, iif(finding.answer, 'yes', 'no'),"
        "  iif(ict.answer, 'yes', 'no'), ict.note FROM answers ict JOIN answers finding"
        "  ON (finding.id, finding.matter) = (ict.answers_id, ict.matter)"
        "  WHERE finding.answer <> ict.answer"
        " UNION ALL SELECT ?3, constraint_name,"
        "  format('%s in Run %d of cycle %d', subject, run, cycle_id)"
        "  || ifnull(', hour ' || hour, ''), 'left it', 'disagrees', note"
        "  FROM annotations JOIN cycles ON cycles.id = cycle_id WHERE week_id = ?1 AND disagrees"
        " UNION ALL SELECT ?3, cell ->> 'kind', cell ->> 'resource', 'modelled it',"
        "  'advised against', group_concat(DISTINCT cell ->> 'ict_note') FROM orders"
        "  WHERE cell ->> 'ict_recommendation' = 'DISAGREE' AND cell ->> 'kind' IN ('TMR', 'GMR')"
        "  GROUP BY 2, 3";
    database_list(
        database, DISAGREEMENT_COLUMNS, sql,
        VALUES(SQL_INTEGER(state->id), SQL_INTEGER(state->revision), SQL_TEXT(state->name)),
        listing);
}
