/* A database and the files that stand beside it, as the rest of the program must know them: none
 * may be opened except through SQLite, and none of their names may be given to anything else. */
#ifndef STORE_DATABASE_FILES_H
#define STORE_DATABASE_FILES_H

#include <stdbool.h>
#include <sys/stat.h>

#include "core/base/status.h"

/* What follows the database's name in the names of its side files. The list ends with NULL. */
extern const char *const database_side_endings[];

/* Notes that this process has opened, or has closed, the database at that absolute path. */
void database_files_opened(const char *path);
void database_files_closed(const char *path);

/* Whether that is a file of a database that this process has open, under whatever name. Closing a
 * second descriptor of it would drop all of the process's POSIX locks on it. */
bool database_files_in_use(const struct stat *file);

/* STATUS_REFUSED if creating `path`, or a folder above it, would take the name of a side file of
 * some file that exists. SQLite would take it for its own, and lock everyone out. */
enum status database_files_check_name(const char *path, struct error *error);

/* As open(2), but a file that it creates has `mode` from its first moment, whatever the umask. One
 * that got it a moment later would meanwhile shut out the others of a group. */
int database_files_open(const char *path, int flags, int mode);

/* Whether new files in that folder are meant for its group, as its set-group-id bit says. */
bool database_files_folder_is_shared(const char *folder);

#endif
