#include "store/db/runs/job_lock.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/text.h"
#include "store/db/connection/open.h"
#include "store/lent_group.h"

enum {
    READ_AND_WRITE_BITS = 0666,
    NOTE_BYTES = 512,
    NOTE_COUNT = 8, /* together, one block of the disk */
};

static int open_lock_file(const struct database *database, int flags)
{
    char *path = text_format("%s-lock", database_path(database));
    lent_group_enter(database_path(database));
    int file = open(path, O_CLOEXEC | O_NOFOLLOW | flags, S_IRUSR | S_IWUSR);
    lent_group_leave();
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
    *lock = open_lock_file(database, O_RDONLY);
    if (*lock < 0 && errno == ENOENT) {
        *lock = open_lock_file(database, O_RDONLY | O_CREAT);
    }
    if (*lock >= 0 && fcntl(*lock, F_OFD_SETLK, &byte) == 0) {
        share_like_database(database, *lock);
        job_lock_leave_note(database, job_id, "");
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
    int file = open_lock_file(database, O_RDONLY);
    if (file < 0) {
        return errno != ENOENT;
    }
    struct flock byte = byte_of(job_id, F_WRLCK);
    bool held = fcntl(file, F_OFD_GETLK, &byte) != 0 || byte.l_type != F_UNLCK;
    close(file);
    return held;
}

static off_t note_place(int64_t job_id)
{
    return job_id % NOTE_COUNT * NOTE_BYTES;
}

void job_lock_leave_note(const struct database *database, int64_t job_id, const char *cause)
{
    char note[NOTE_BYTES] = {0};
    snprintf(note, sizeof note, "%lld %s", (long long)job_id, cause);
    int file = open_lock_file(database, O_WRONLY);
    if (file >= 0) {
        if (pwrite(file, note, sizeof note, note_place(job_id)) > 0) {
            fsync(file);
        }
        close(file);
    }
}

bool job_lock_read_note(const struct database *database, int64_t job_id, char *cause, size_t size)
{
    char note[NOTE_BYTES + 1] = {0};
    int file = open_lock_file(database, O_RDONLY);
    if (file < 0) {
        return false;
    }
    bool left = pread(file, note, NOTE_BYTES, note_place(job_id)) > 0;
    close(file);
    char *rest = NULL;
    left = left && strtoll(note, &rest, 10) == job_id && rest[0] == ' ' && rest[1] != '\0';
    if (left) {
        snprintf(cause, size, "%s", rest + 1);
    }
    return left;
}
