#include "store/database_files.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <string.h>

#include "core/base/text.h"

struct open_database {
    char *path;
    struct open_database *next;
};

const char *const database_side_endings[] = {"-wal", "-shm", "-journal", "-lock", NULL};

/* POSIX locks belong to the whole process, and so does this list. */
static struct open_database *open_databases;
static pthread_mutex_t list_mutex = PTHREAD_MUTEX_INITIALIZER;

void database_files_opened(const char *path)
{
    struct open_database *entry = NEW(struct open_database, 1);
    entry->path = text_copy(path);
    pthread_mutex_lock(&list_mutex);
    entry->next = open_databases;
    open_databases = entry;
    pthread_mutex_unlock(&list_mutex);
}

void database_files_closed(const char *path)
{
    pthread_mutex_lock(&list_mutex);
    for (struct open_database **link = &open_databases; *link != NULL; link = &(*link)->next) {
        struct open_database *entry = *link;
        if (text_equal(entry->path, path)) {
            *link = entry->next;
            free(entry->path);
            free(entry);
            break;
        }
    }
    pthread_mutex_unlock(&list_mutex);
}

static bool is_file(const struct stat *file, const char *database, const char *ending)
{
    char *path = text_format("%s%s", database, ending);
    struct stat facts;
    bool same =
        stat(path, &facts) == 0 && facts.st_dev == file->st_dev && facts.st_ino == file->st_ino;
    free(path);
    return same;
}

bool database_files_in_use(const struct stat *file)
{
    bool used = false;
    pthread_mutex_lock(&list_mutex);
    for (const struct open_database *entry = open_databases; entry != NULL; entry = entry->next) {
        used = used || is_file(file, entry->path, "");
        for (const char *const *ending = database_side_endings; *ending != NULL; ending++) {
            used = used || is_file(file, entry->path, *ending);
        }
    }
    pthread_mutex_unlock(&list_mutex);
    return used;
}

/* Looks at the first `length` bytes of the path. Some file systems ignore letter case. */
static enum status check_part(const char *path, size_t length, struct error *error)
{
    enum status status = STATUS_OK;
    for (const char *const *ending = database_side_endings; *ending != NULL; ending++) {
        size_t size = strlen(*ending);
        if (length <= size || strncasecmp(path + length - size, *ending, size) != 0) {
            continue;
        }
        char *owner = text_format("%.*s", (int)(length - size), path);
        struct stat facts;
        if (stat(owner, &facts) == 0 && S_ISREG(facts.st_mode)) {
            status = FAIL(error, STATUS_REFUSED,
                          "%.*s is a name that the database %s needs for itself; choose another",
                          (int)length, path, owner);
        }
        free(owner);
    }
    return status;
}

enum status database_files_check_name(const char *path, struct error *error)
{
    enum status status = STATUS_OK;
    size_t size = strlen(path);
    for (size_t length = 1; length <= size && status == STATUS_OK; length++) {
        if (length == size || path[length] == '/') {
            status = check_part(path, length, error);
        }
    }
    return status;
}

int database_files_open(const char *path, int flags, int mode)
{
    static pthread_mutex_t umask_mutex = PTHREAD_MUTEX_INITIALIZER;
    /* The umask is every thread's, so it is set aside only when there is a file to create. */
    if ((flags & O_EXCL) == 0) {
        int file = open(path, flags & ~O_CREAT);
        if (file >= 0 || errno != ENOENT || (flags & O_CREAT) == 0) {
            return file;
        }
    }
    pthread_mutex_lock(&umask_mutex);
    mode_t before = umask(~(mode_t)mode & ACCESSPERMS);
    int file = open(path, flags, mode);
    umask(before);
    pthread_mutex_unlock(&umask_mutex);
    return file;
}

bool database_files_folder_is_shared(const char *folder)
{
    struct stat facts;
    return stat(folder, &facts) == 0 && (facts.st_mode & S_ISGID) != 0;
}
