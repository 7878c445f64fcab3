#include "store/lent_group.h"

#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/text.h"

static bool held;
static gid_t lent;

/* To go on with the wrong group could show the database to whoever is at the keyboard. */
static void use_group(gid_t group)
{
    if (setegid(group) != 0) {
        perror("wpp: cannot change its group");
        _exit(STATUS_FAILED);
    }
}

void lent_group_start(void)
{
    lent = getegid();
    held = lent != getgid();
    lent_group_leave();
}

bool lent_group_held(void)
{
    return held;
}

void lent_group_enter(const char *database)
{
    if (!held || database == NULL) {
        return;
    }
    use_group(lent);
    char *path = realpath(database, NULL);
    struct stat folder;
    if (path == NULL || !text_equal(path, database) || stat(dirname(path), &folder) != 0 ||
        folder.st_gid != lent) {
        lent_group_leave();
    }
    free(path);
}

void lent_group_leave(void)
{
    int cause = errno;
    if (held) {
        use_group(getgid());
    }
    errno = cause;
}
