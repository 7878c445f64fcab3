#include "store/db/inputs/oversells.h"

#include "store/db/connection/statement.h"

/* The oversells `o` of a week and revision, each with its latest verification `v`, if any. */
#define VERIFIED_OVERSELLS                                                                         \
    " FROM oversells o LEFT JOIN verifications v ON v.id = (SELECT max(id) FROM verifications"     \
    "  WHERE (week_id, reason, subject, arithmetic)"                                               \
    "   = (o.week_id, o.reason, o.subject, o.arithmetic))"                                         \
    " WHERE o.week_id = ?1 AND o.revision = ?2"

static char *arithmetic_of(const struct oversell *oversell, const struct week *week)
{
    struct buffer text = {0};
    buffer_print(&text, "%.3f MW reserved and %.3f offered against %.3f in hour %d; removes",
                 oversell->reserved_mw, oversell->offered_mw, oversell->limit_mw,
                 oversell->hour + 1);
    for (int at = 0; at < oversell->offer_count; at++) {
        buffer_print(&text, " %s", week->resources[oversell->offers[at]].name);
    }
    return buffer_take(&text);
}

void oversells_store(struct database *database, int64_t week_id, int revision,
                     const struct study *study)
{
    for (int at = 0; at < study->validation.oversell_count; at++) {
        const struct oversell *oversell = &study->validation.oversells[at];
        char *arithmetic = arithmetic_of(oversell, &study->week);
        database_run(database, "INSERT INTO oversells VALUES (?, ?, ?, ?, ?, ?, 0)",
                     VALUES(SQL_INTEGER(week_id), SQL_INTEGER(revision), SQL_INTEGER(at),
                            SQL_TEXT(removal_names[oversell->reason]), SQL_TEXT(oversell->subject),
                            SQL_TEXT(arithmetic)));
        free(arithmetic);
    }
}

void oversells_count(struct database *database, struct week_state *state)
{
    struct statement *row = statement_start(
        database, "SELECT count(*), count(*) - total(NOT v.automatic)" VERIFIED_OVERSELLS,
        VALUES(SQL_INTEGER(state->id), SQL_INTEGER(state->revision)));
    if (statement_next(row)) {
        state->oversell_count = statement_integer(row, 0);
        state->unverified_count = statement_integer(row, 1);
    }
    statement_end(row);
}

void oversells_make_final(struct database *database, int64_t week_id, int oversell)
{
    database_run(database,
                 "UPDATE oversells SET final = 1 WHERE (?2 < 0 OR position = ?2)"
                 " AND (week_id, revision) = (SELECT id, revision FROM weeks WHERE id = ?1)",
                 VALUES(SQL_INTEGER(week_id), SQL_INTEGER(oversell)));
}

int oversells_load_final(struct database *database, int64_t week_id,
                         struct final_oversell **oversells)
{
    int count = 0;
    *oversells = NULL;
    struct statement *row =
        statement_start(database,
                        "SELECT min(revision), position FROM oversells WHERE week_id = ? AND final"
                        " GROUP BY reason, subject, arithmetic ORDER BY 1",
                        VALUES(SQL_INTEGER(week_id)));
    while (statement_next(row)) {
        *APPEND(struct final_oversell, *oversells, count) =
            (struct final_oversell){statement_integer(row, 0), statement_integer(row, 1)};
    }
    statement_end(row);
    return count;
}

int oversells_verify(struct database *database, const struct week_state *state, int oversell,
                     bool automatic, struct stamp stamp, struct buffer *named)
{
    struct statement *row = statement_start(
        database,
        "INSERT INTO verifications"
        " (week_id, reason, subject, arithmetic, automatic, made_at, made_by, note)"
        " SELECT ?1, o.reason, o.subject, o.arithmetic, ?4, ?5, ?6, ?7" VERIFIED_OVERSELLS
        " AND (?3 < 0 OR o.position = ?3) AND (v.id IS NULL OR v.automatic > ?4)"
        " ORDER BY o.position RETURNING reason, subject, arithmetic",
        VALUES(SQL_INTEGER(state->id), SQL_INTEGER(state->revision), SQL_INTEGER(oversell),
               SQL_INTEGER(automatic), SQL_STAMP(stamp)));
    int count = 0;
    while (statement_next(row)) {
        buffer_print(named, "%s%s at %s (%s)", count++ > 0 ? ", " : "", statement_text(row, 0),
                     statement_text(row, 1), statement_text(row, 2));
    }
    statement_end(row);
    oversells_make_final(database, state->id, oversell);
    return count;
}

void oversells_list(struct database *database, const struct week_state *state,
                    struct listing *listing)
{
    database_list(database, "verified,by,at,note",
                  "SELECT CASE v.automatic WHEN 0 THEN 'yes' WHEN 1 THEN 'automatic' ELSE 'no' END,"
                  " made_by, central(made_at), note" VERIFIED_OVERSELLS " ORDER BY position",
                  VALUES(SQL_INTEGER(state->id), SQL_INTEGER(state->revision)), listing);
}
