#include "store/db/runs/job_lock.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/text.h"
#include "store/db/connection/open.h"

enum {
    READ_AND_WRITE_BITS = 0666
};

static int open_lock_file(const struct database *database, int flags)
{
    char *path = text_format("%s-lock", database_path(database));
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | flags, S_IRUSR | S_IWUSR);
    int cause = errno;
    free(path);
    errno = cause;
    return file;
}

/* Whoever may use the database may use the lock file, whatever its creator's umask and group. Only
 * its owner can see to that, and for anyone else it has been seen to. */
static void share_like_database(const struct database *database, int file)
{
    struct stat facts;
    if (stat(database_path(database), &facts) == 0) {
        uid_t owner = geteuid() == 0 ? facts.st_uid : (uid_t)-1;
        mode_t unshared = fchown(file, owner, facts.st_gid) == 0 ? 0 : S_IRWXG;
        fchmod(file, facts.st_mode & READ_AND_WRITE_BITS & ~unshared);
    }
}

static struct flock byte_of(int64_t job_id, short type)
{
    return (struct flock){.l_type = type, .l_whence = SEEK_SET, .l_start = job_id, .l_len = 1};
}

enum status job_lock_take(const struct database *database, int64_t job_id, int *lock,
                          struct error *error)
{
    struct flock byte = byte_of(job_id, F_RDLCK);
    *lock = open_lock_file(database, 0);
    if (*lock < 0 && errno == ENOENT) {
        *lock = open_lock_file(database, O_CREAT);
    }
    if (*lock >= 0 && fcntl(*lock, F_OFD_SETLK, &byte) == 0) {
        share_like_database(database, *lock);
        return STATUS_OK;
    }
    error_set(error, "cannot lock %s-lock: %s", database_path(database), strerror(errno));
    if (*lock >= 0) {
        close(*lock);
        *lock = -1;
    }
    return STATUS_FAILED;
}

bool job_lock_held(const struct database *database, int64_t job_id)
{
    int file = open_lock_file(database, 0);
    if (file < 0) {
        return errno != ENOENT;
    }
    struct flock byte = byte_of(job_id, F_WRLCK);
    bool held = fcntl(file, F_OFD_GETLK, &byte) != 0 || byte.l_type != F_UNLCK;
    close(file);
    return held;
}
