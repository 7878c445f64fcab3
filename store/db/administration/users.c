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

void users_set_role(struct database *database, const char *login, enum role role,
                    struct stamp stamp)
{
    database_run(database, "DELETE FROM users WHERE login = ?", VALUES(SQL_TEXT(login)));
    if (role != ROLE_NONE) {
        database_run(database, "INSERT INTO users VALUES (?, ?, ?, ?, NULL)",
                     VALUES(SQL_TEXT(login), SQL_TEXT(role_names[role]), SQL_INTEGER(stamp.at),
                            SQL_TEXT(stamp.login)));
    }
}

int users_operators(struct database *database)
{
    return (int)database_integer(database, "SELECT count(*) FROM users WHERE role = 'operator'",
                                 NULL);
}

void users_list(struct database *database, struct listing *listing)
{
    database_list(database, "login,role,since,granted_by",
                  "SELECT login, role, central(granted_at), granted_by FROM users ORDER BY login",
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
