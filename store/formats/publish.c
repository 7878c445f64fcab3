#include "store/formats/publish.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <sha2.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store/database_files.h"
#include "store/formats/folder.h"

enum {
    PRIVATE_MODE = 0700,
    SHARED_MODE = 0770, /* less the umask */
    FILE_BITS = 0666,
    OPEN_FOLDERS = 8,
    SAFE_NAME_BYTES = 64,
    DIGEST_DIGITS = 12,
};

struct buffer *bundle_add(struct bundle *bundle, const char *name_format, ...)
{
    struct bundle_file *file = APPEND(struct bundle_file, bundle->files, bundle->count);
    va_list values;
    va_start(values, name_format);
    file->name = text_vformat(name_format, values);
    va_end(values);
    buffer_add(&file->content, "", 0);
    return &file->content;
}

void bundle_free(struct bundle *bundle)
{
    for (int at = 0; at < bundle->count; at++) {
        free(bundle->files[at].name);
        buffer_free(&bundle->files[at].content);
    }
    free(bundle->files);
    *bundle = (struct bundle){0};
}

static char *parent_of(const char *path)
{
    char *copy = text_copy(path);
    char *parent = text_copy(dirname(copy));
    free(copy);
    return parent;
}

/* Nearly all that is written holds participants' costs, so it is for its writer alone, or for the
 * group of a folder that was set up to be shared. */
static mode_t mode_for(const char *path)
{
    char *parent = parent_of(path);
    bool shared = database_files_folder_is_shared(parent);
    free(parent);
    return shared ? SHARED_MODE : PRIVATE_MODE;
}

/* The functions that return int give 0 or an errno value. */
static int outcome(int result)
{
    return result == 0 ? 0 : errno;
}

static enum status explain(int fault, const char *path, struct error *error)
{
    if (fault == EEXIST || fault == ENOTEMPTY) {
        return FAIL(error, STATUS_REFUSED, "%s exists already, and is never overwritten", path);
    }
    if (fault != 0) {
        return FAIL(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(fault));
    }
    return STATUS_OK;
}

enum status publish_check(const char *path, struct error *error)
{
    if (database_files_check_name(path, error) != STATUS_OK) {
        return STATUS_REFUSED;
    }
    struct stat about;
    int fault = lstat(path, &about) == 0 ? EEXIST : errno;
    if (fault != ENOENT || path[0] == '\0') {
        return explain(fault, path, error);
    }
    char *above = text_copy(path);
    while (fault == ENOENT && !text_equal(above, ".")) {
        char *parent = parent_of(above);
        free(above);
        above = parent;
        fault = outcome(access(above, W_OK | X_OK));
    }
    free(above);
    return explain(fault, path, error);
}

static int make_parents(const char *path)
{
    char *parent = parent_of(path);
    int fault = 0;
    if (access(parent, F_OK) != 0 && !text_equal(parent, path)) {
        fault = make_parents(parent);
        fault = fault != 0 ? fault : outcome(mkdir(parent, mode_for(parent)));
    }
    free(parent);
    return fault == EEXIST ? 0 : fault;
}

static int write_file(const char *path, const char *bytes, size_t size)
{
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode_for(path) & FILE_BITS);
    if (file < 0) {
        return errno;
    }
    int fault = 0;
    for (size_t done = 0; done < size && fault == 0;) {
        ssize_t written = write(file, bytes + done, size - done);
        fault = written < 0 && errno != EINTR ? errno : 0;
        done += written > 0 ? (size_t)written : 0;
    }
    fault = fault != 0 ? fault : outcome(fsync(file));
    int closing = outcome(close(file));
    return fault != 0 ? fault : closing;
}

static int sync_folder(const char *path)
{
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) {
        return errno;
    }
    int fault = outcome(fsync(folder));
    close(folder);
    return fault == EINVAL ? 0 : fault; /* some file systems cannot */
}

static int sync_entry(const char *path, __attribute__((unused)) const struct stat *about, int kind,
                      __attribute__((unused)) struct FTW *walk)
{
    return kind == FTW_DP ? sync_folder(path) : 0;
}

static int remove_entry(const char *path, __attribute__((unused)) const struct stat *about,
                        __attribute__((unused)) int kind, __attribute__((unused)) struct FTW *walk)
{
    remove(path);
    return 0;
}

static int write_bundle(const char *path, const struct bundle *bundle)
{
    int fault = outcome(mkdir(path, mode_for(path)));
    for (int at = 0; at < bundle->count && fault == 0; at++) {
        const struct bundle_file *file = &bundle->files[at];
        char *target = text_format("%s/%s", path, file->name);
        fault = folder_name_inside(file->name) ? make_parents(target) : EINVAL;
        fault = fault != 0 ? fault : write_file(target, file->content.bytes, file->content.size);
        free(target);
    }
    fault = fault != 0 ? fault : nftw(path, sync_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    return fault < 0 || fault == EEXIST ? EIO : fault;
}

/* NFS, for one, cannot rename without replacing. A link never replaces either, and a folder is
 * renamed over an empty one that was made for the purpose. */
static int move_into_place(const char *draft, const char *path, bool is_folder)
{
    int fault = outcome(renameat2(AT_FDCWD, draft, AT_FDCWD, path, RENAME_NOREPLACE));
    if (fault != EINVAL && fault != ENOSYS) {
        return fault;
    }
    if (!is_folder) {
        return outcome(link(draft, path));
    }
    if (mkdir(path, PRIVATE_MODE) != 0) {
        return errno;
    }
    fault = outcome(rename(draft, path));
    if (fault != 0) {
        rmdir(path);
    }
    return fault;
}

/* The draft, a folder if there is a bundle, is written in a hidden folder beside its place. */
static int write_and_move(const char *path, const struct bundle *bundle, const char *bytes,
                          size_t size)
{
    char *parent = parent_of(path);
    char *staging = text_format("%s/.wpp-partial-XXXXXX", parent);
    int fault = mkdtemp(staging) != NULL ? 0 : errno;
    if (fault == 0) {
        char *draft = text_format("%s/draft", staging);
        fault = bundle != NULL ? write_bundle(draft, bundle) : write_file(draft, bytes, size);
        fault = fault != 0 ? fault : move_into_place(draft, path, bundle != NULL);
        nftw(staging, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
        /* It is whole and in place by now, so a failure of this is not reported as a loss. */
        sync_folder(parent);
        free(draft);
    }
    free(staging);
    free(parent);
    return fault;
}

static enum status publish(const char *path, const struct bundle *bundle, const char *bytes,
                           size_t size, struct error *error)
{
    enum status status = publish_check(path, error);
    if (status != STATUS_OK) {
        return status;
    }
    int fault = make_parents(path);
    return explain(fault != 0 ? fault : write_and_move(path, bundle, bytes, size), path, error);
}

enum status publish_folder(const char *path, const struct bundle *bundle, struct error *error)
{
    return publish(path, bundle, NULL, 0, error);
}

enum status publish_file(const char *path, const char *bytes, size_t size, struct error *error)
{
    return publish(path, NULL, bytes, size, error);
}

char *publish_safe_name(const char *text)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.";
    char *name = text_format("%.*s", SAFE_NAME_BYTES, text);
    for (char *at = name; *at != '\0'; at++) {
        bool hides = *at == '.' && (at == name || at[1] == '.');
        if (strchr(plain, *at) == NULL || hides || (*at == '-' && at == name)) {
            *at = '_';
        }
    }
    if (name[0] != '\0' && text_equal(name, text)) {
        return name;
    }
    char digest[SHA256_DIGEST_STRING_LENGTH];
    SHA256Data((const uint8_t *)text, strlen(text), digest);
    char *marked = text_format("%s_%.*s", name, DIGEST_DIGITS, digest);
    free(name);
    return marked;
}
