#include "store/db/oasis/data_submissions.h"

#include "store/db/connection/statement.h"

void data_submissions_mark(struct database *database, int64_t week_id, const char *participant,
                           struct stamp stamp)
{
    database_run(database, "INSERT OR REPLACE INTO data_submissions VALUES (?, ?, 0, ?, ?)",
                 VALUES(SQL_INTEGER(week_id), SQL_TEXT(participant), SQL_INTEGER(stamp.at),
                        SQL_TEXT(stamp.login)));
}

void data_submissions_outdate(struct database *database, int64_t week_id, const char *participant)
{
    database_run(
        database,
        "UPDATE data_submissions SET changed_since = 1 WHERE week_id = ? AND participant = ?",
        VALUES(SQL_INTEGER(week_id), SQL_TEXT(participant)));
}

void data_submissions_list(struct database *database, const struct week_state *state,
                           const char *participant, struct listing *listing)
{
    database_list(
        database, "participant,submitted,time,login",
        "SELECT value, CASE changed_since WHEN 0 THEN 'yes' WHEN 1 THEN 'changed since' ELSE 'no' "
        "END,"
        " central(made_at), made_by"
        " FROM revision_sheets r JOIN sheets ON id = sheet_id JOIN cells USING (sheet_id)"
        " LEFT JOIN data_submissions d ON (d.week_id, participant) = (r.week_id, value)"
        " WHERE r.week_id = ?1 AND revision = ?2 AND table_name = 'participants'"
        " AND column_name = 'participant' AND (?3 IS NULL OR value = ?3) ORDER BY row",
        VALUES(SQL_INTEGER(state->id), SQL_INTEGER(state->revision), SQL_TEXT(participant)),
        listing);
}
