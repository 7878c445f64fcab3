/* The group that a set-group-id copy of the program is lent, so that a participant's login can use
 * a database that it cannot read itself. It is in force only while the database's own files are
 * opened or closed: every other path that a person names is reached with their own permissions. */
#ifndef STORE_LENT_GROUP_H
#define STORE_LENT_GROUP_H

#include <stdbool.h>

/* At the start of the program: puts the group aside, if there is one. */
void lent_group_start(void);
bool lent_group_held(void);

/* Puts it in force, if that is the full path, without links, of a file in a folder of that group.
 * Each is followed by lent_group_leave, which keeps errno. */
void lent_group_enter(const char *database);
void lent_group_leave(void);

#endif
