#include "store/db/review/seen_items.h"

#include "store/db/connection/statement.h"

void seen_items_mark(struct database *database, int64_t week_id, const char *key, bool seen,
                     struct stamp stamp)
{
    if (seen) {
        database_run(database, "INSERT OR IGNORE INTO seen_items VALUES (?, ?, ?, ?)",
                     VALUES(SQL_INTEGER(week_id), SQL_TEXT(key), SQL_INTEGER(stamp.at),
                            SQL_TEXT(stamp.login)));
    } else {
        database_run(database, "DELETE FROM seen_items WHERE week_id = ? AND item = ?",
                     VALUES(SQL_INTEGER(week_id), SQL_TEXT(key)));
    }
    database_run(database, "UPDATE weeks SET exported_at = NULL WHERE id = ?",
                 VALUES(SQL_INTEGER(week_id)));
}

void seen_items_list(struct database *database, int64_t week_id, struct listing *listing)
{
    database_list(database, "key,login", "SELECT item, made_by FROM seen_items WHERE week_id = ?",
                  VALUES(SQL_INTEGER(week_id)), listing);
}
