#include "store/db/decision/timed_actions.h"

#include <math.h>

#include "store/db/connection/statement.h"

void timed_actions_add(struct database *database, int64_t week_id, enum deadline_id deadline,
                       struct stamp stamp)
{
    database_run(
        database, "INSERT INTO timed_actions VALUES (NULL, ?, ?, ?, ?, ?)",
        VALUES(SQL_INTEGER(week_id), SQL_TEXT(week_deadlines[deadline].name), SQL_STAMP(stamp)));
}

void timed_actions_load(struct database *database, struct week_state *state)
{
    struct statement *row = statement_start(
        database,
        "SELECT deadline, max(made_at) FROM timed_actions WHERE week_id = ? GROUP BY deadline",
        VALUES(SQL_INTEGER(state->id)));
    while (statement_next(row)) {
        int deadline = deadline_find(statement_text(row, 0));
        if (deadline != NONE) {
            state->acted_at[deadline] = statement_id(row, 1);
        }
    }
    statement_end(row);
}

void timed_actions_list_late(struct database *database, const struct week_state *state,
                             struct listing *listing)
{
    const double seconds_per_minute = 60;
    listing_start(listing, "section,what,due,time,#minutes_late,login,action");
    struct statement *row = statement_start(database,
                                            "SELECT deadline, made_at, made_by, action FROM "
                                            "timed_actions WHERE week_id = ? ORDER BY id",
                                            VALUES(SQL_INTEGER(state->id)));
    while (statement_next(row)) {
        int deadline = deadline_find(statement_text(row, 0));
        int64_t at = statement_id(row, 1);
        int64_t late = deadline != NONE ? at - deadline_due(deadline, state->saturday) : 0;
        if (late > 0) {
            listing_text(listing, week_deadlines[deadline].section);
            listing_text(listing, week_deadlines[deadline].what);
            listing_text(listing, deadline_text(deadline, state->saturday).text);
            listing_text(listing, central_text(at).text);
            listing_number(listing, ceil((double)late / seconds_per_minute), 0);
            listing_text(listing, statement_text(row, 2));
            listing_text(listing, statement_text(row, 3));
        }
    }
    statement_end(row);
}
