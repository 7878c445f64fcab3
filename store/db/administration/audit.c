#include "store/db/administration/audit.h"

#include "core/base/utf8.h"
#include "store/audit_hash.h"
#include "store/db/connection/statement.h"

static struct digest hash_of(const char *previous, int64_t number, const struct audit_entry *entry)
{
    struct figure entry_number = text_fixed((double)number, 0);
    struct figure instant = text_fixed((double)entry->at, 0);
    struct digest hash;
    audit_hash((const char *const[]){previous, entry_number.text, instant.text, entry->login,
                                     entry->role, entry->week, entry->action, entry->detail},
               hash.text);
    return hash;
}

static int64_t entries_ever_made(struct database *database)
{
    return database_integer(database, "SELECT seq FROM sqlite_sequence WHERE name = 'audit'", NULL);
}

/* The detail is stored as a table will show it, so that its hash can be checked from a package. */
void audit_append(struct database *database, const struct audit_entry *typed)
{
    char *detail = utf8_visible(typed->detail, "\t\n");
    struct audit_entry shown = *typed;
    shown.detail = detail;
    const struct audit_entry *entry = &shown;
    int64_t number = entries_ever_made(database) + 1;
    struct statement *last =
        statement_start(database, "SELECT hash FROM audit ORDER BY entry DESC LIMIT 1", NULL);
    struct digest hash =
        hash_of(statement_next(last) ? statement_text(last, 0) : "", number, entry);
    statement_end(last);
    database_run(database, "INSERT INTO audit VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                 VALUES(SQL_INTEGER(number), SQL_INTEGER(entry->at), SQL_TEXT(entry->login),
                        SQL_TEXT(entry->role), SQL_TEXT(entry->week), SQL_TEXT(entry->action),
                        SQL_TEXT(entry->detail), SQL_TEXT(hash.text)));
    free(detail);
}

bool audit_check(struct database *database, int64_t *sound, struct digest *head)
{
    *sound = 0;
    *head = (struct digest){{0}};
    bool holds = true;
    struct statement *row = statement_start(
        database,
        "SELECT at, login, role, week, action, detail, hash, entry FROM audit ORDER BY entry",
        NULL);
    while (holds && statement_next(row)) {
        struct audit_entry entry = {statement_id(row, 0),   statement_text(row, 1),
                                    statement_text(row, 2), statement_text(row, 3),
                                    statement_text(row, 4), statement_text(row, 5)};
        struct digest hash = hash_of(head->text, *sound + 1, &entry);
        holds = text_equal(hash.text, statement_text(row, 6)) && statement_id(row, 7) == *sound + 1;
        if (holds) {
            *head = hash;
            ++*sound;
        }
    }
    statement_end(row);
    return holds && *sound > 0 && *sound == entries_ever_made(database);
}

void audit_list(struct database *database, const char *week, bool hashes, struct listing *listing)
{
    database_list(database,
                  hashes ? "#entry,time,login,role,week,action,detail,#instant,previous_hash,hash"
                         : "#entry,time,login,role,week,action,detail",
                  "SELECT entry, central(at), login, role, week, action, detail, at,"
                  " (SELECT hash FROM audit earlier WHERE earlier.entry = audit.entry - 1), hash"
                  " FROM audit WHERE ?1 IS NULL OR week = ?1 ORDER BY entry",
                  VALUES(SQL_TEXT(week)), listing);
}
