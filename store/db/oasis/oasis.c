#include "store/db/oasis/oasis.h"

#include "core/oasis/queue.h"
#include "store/db/connection/statement.h"

void oasis_load_settings(struct database *database, struct oasis_settings *settings)
{
    *settings = (struct oasis_settings){0};
    struct statement *row =
        statement_start(database, "SELECT name, value FROM desk_settings", NULL);
    while (statement_next(row)) {
        struct error error;
        if (oasis_settings_enter(settings, statement_text(row, 0), statement_text(row, 1),
                                 &error) != STATUS_OK) {
            database_damaged(database, "%s", error.message);
        }
    }
    statement_end(row);
}

void oasis_store_settings(struct database *database, const struct oasis_settings *settings)
{
    database_run(database, "DELETE FROM desk_settings", NULL);
    for (int at = 0; at < OASIS_SETTING_COUNT; at++) {
        if (settings->values[at][0] != '\0') {
            database_run(
                database, "INSERT INTO desk_settings (name, value) VALUES (?, ?)",
                VALUES(SQL_TEXT(oasis_setting_specs[at].name), SQL_TEXT(settings->values[at])));
        }
    }
}

static struct value cell(const struct listing *listing, int row, const char *column)
{
    return SQL_TEXT(listing_cell(listing, row, listing_column(listing, column)));
}

void oasis_store_cleared(struct database *database, int64_t week_id, const struct listing *queue,
                         int row)
{
    database_run(database,
                 "INSERT OR REPLACE INTO cleared_requests"
                 " (week_id, assignment_ref, status, customer, mw, reason, start, stop)"
                 " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                 VALUES(SQL_INTEGER(week_id), cell(queue, row, "assignment_ref"),
                        cell(queue, row, "status"), cell(queue, row, "customer"),
                        cell(queue, row, "mw"), cell(queue, row, "reason"),
                        cell(queue, row, "start"), cell(queue, row, "stop")));
}

void oasis_list_cleared(struct database *database, int64_t week_id, struct listing *listing)
{
    database_list(database, QUEUE_COLUMNS,
                  "SELECT assignment_ref, 'cleared', status, customer, mw, reason, start, stop"
                  " FROM cleared_requests WHERE week_id = ? ORDER BY rowid",
                  VALUES(SQL_INTEGER(week_id)), listing);
}

void oasis_store_assignment(struct database *database, int64_t week_id, const char *offer,
                            const char *assignment_ref)
{
    database_run(database,
                 "INSERT OR REPLACE INTO offer_requests (week_id, offer, assignment_ref)"
                 " VALUES (?, ?, ?)",
                 VALUES(SQL_INTEGER(week_id), SQL_TEXT(offer), SQL_TEXT(assignment_ref)));
}

void oasis_load_assignments(struct database *database, int64_t week_id, struct tsrs *tsrs)
{
    struct statement *row = statement_start(
        database,
        "SELECT offer, assignment_ref FROM offer_requests WHERE week_id = ? ORDER BY offer",
        VALUES(SQL_INTEGER(week_id)));
    while (statement_next(row)) {
        tsrs_assign(tsrs, statement_text(row, 0), statement_text(row, 1));
    }
    statement_end(row);
}

void oasis_store_attestation(struct database *database, int64_t week_id,
                             const struct attestation *attestation, struct stamp stamp)
{
    database_run(database,
                 "INSERT INTO attestations"
                 " (week_id, participant, attested, signed_by, note, made_at, made_by)"
                 " VALUES (?, ?, ?, coalesce(?, ''), ?, ?, ?)",
                 VALUES(SQL_INTEGER(week_id), SQL_TEXT(attestation->participant),
                        SQL_INTEGER(attestation->attested), SQL_TEXT(attestation->signed_by),
                        SQL_TEXT(stamp.cause), SQL_INTEGER(stamp.at), SQL_TEXT(stamp.login)));
}

void oasis_list_attestations(struct database *database, int64_t week_id, const char *participant,
                             struct listing *listing)
{
    database_list(
        database, "participant,attested,signed_by,time,login,note",
        "SELECT participant, iif(attested, 'yes', 'no'), signed_by, central(made_at), made_by,"
        " iif(?2 IS NULL, note, NULL) FROM attestations"
        " WHERE week_id = ?1 AND (?2 IS NULL OR participant = ?2) ORDER BY id DESC",
        VALUES(SQL_INTEGER(week_id), SQL_TEXT(participant)), listing);
}

void oasis_store_exchange(struct database *database, int64_t week_id, const char *path,
                          struct stamp stamp)
{
    database_run(database,
                 "INSERT INTO exchanges (week_id, decision_id, kind, path, made_at, made_by)"
                 " SELECT id, decision_id, ?, ?, ?, ? FROM weeks WHERE id = ?",
                 VALUES(SQL_TEXT(stamp.cause), SQL_TEXT(path), SQL_INTEGER(stamp.at),
                        SQL_TEXT(stamp.login), SQL_INTEGER(week_id)));
}

bool oasis_has_exchange(struct database *database, int64_t week_id, const char *kind)
{
    return database_integer(database,
                            "SELECT count(*) FROM exchanges JOIN weeks ON weeks.id = week_id"
                            " WHERE week_id = ? AND kind = ?"
                            " AND exchanges.decision_id IS weeks.decision_id",
                            VALUES(SQL_INTEGER(week_id), SQL_TEXT(kind))) > 0;
}

void oasis_list_exchanges(struct database *database, int64_t week_id, struct listing *listing)
{
    database_list(database, "time,login,kind,path",
                  "SELECT central(made_at), made_by, kind, path FROM exchanges WHERE week_id = ?"
                  " ORDER BY id",
                  VALUES(SQL_INTEGER(week_id)), listing);
}
