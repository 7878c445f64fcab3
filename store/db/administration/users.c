#include "store/db/administration/users.h"

#include "store/db/connection/statement.h"

enum role users_role(struct database *database, const char *login)
{
    struct statement *row = statement_start(database, "SELECT role FROM users WHERE login = ?",
                                            VALUES(SQL_TEXT(login)));
    int role =
        statement_next(row) ? state_word(role_names, statement_text(row, 0), ROLE_NONE) : ROLE_NONE;
    statement_end(row);
    return (enum role)role;
}

void users_participant(struct database *database, const char *login, char name[PARTICIPANT_SIZE])
{
    struct statement *row = statement_start(
        database, "SELECT participant FROM users WHERE login = ?", VALUES(SQL_TEXT(login)));
    name[0] = '\0';
    if (statement_next(row)) {
        statement_copy(row, 0, name, PARTICIPANT_SIZE);
    }
    statement_end(row);
}

bool users_closed(struct database *database)
{
    return database_integer(database, "SELECT 1 FROM properties WHERE name = 'closed'", NULL) != 0;
}

void users_set_role(struct database *database, const char *login, enum role role,
                    const char *participant, struct stamp stamp)
{
    database_run(database, "DELETE FROM users WHERE login = ?", VALUES(SQL_TEXT(login)));
    if (role != ROLE_NONE) {
        database_run(database, "INSERT INTO users VALUES (?, ?, ?, ?, ?)",
                     VALUES(SQL_TEXT(login), SQL_TEXT(role_names[role]), SQL_INTEGER(stamp.at),
                            SQL_TEXT(stamp.login), SQL_TEXT(participant)));
    }
    if (role == ROLE_PARTICIPANT) {
        database_run(database, "INSERT OR IGNORE INTO properties VALUES ('closed', 'yes')", NULL);
    }
}

int users_operators(struct database *database)
{
    return (int)database_integer(database, "SELECT count(*) FROM users WHERE role = 'operator'",
                                 NULL);
}

void users_list(struct database *database, struct listing *listing)
{
    database_list(database, "login,role,since,granted_by,participant",
                  "SELECT login, role, central(granted_at), granted_by, participant FROM users "
                  "ORDER BY login",
                  NULL, listing);
}

bool users_in_training(struct database *database)
{
    return database_integer(
               database, "SELECT value = 'yes' FROM properties WHERE name = 'training'", NULL) != 0;
}

void users_start_training(struct database *database)
{
    database_run(database, "INSERT INTO properties VALUES ('training', 'yes')", NULL);
}
