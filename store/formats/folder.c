#include "store/formats/folder.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/limits.h"
#include "core/base/utf8.h"
#include "store/database_files.h"
#include "store/embedded.h"
#include "store/formats/archive.h"

static enum status check_kind(const struct stat *about, size_t limit_bytes, struct error *error)
{
    if (!S_ISREG(about->st_mode)) {
        return FAIL(error, STATUS_REFUSED, "this is %s, not an ordinary file",
                    S_ISDIR(about->st_mode) ? "a folder" : "a pipe or a device");
    }
    if (database_files_in_use(about)) {
        return FAIL(error, STATUS_REFUSED, "this is the database or a part of it, not an input");
    }
    if ((size_t)about->st_size > limit_bytes) {
        return FAIL(error, STATUS_REFUSED, "the file is larger than the limit of %g MiB",
                    (double)limit_bytes / MEBIBYTE);
    }
    return STATUS_OK;
}

static enum status read_open_file(int file, size_t limit_bytes, struct buffer *content,
                                  struct error *error)
{
    struct stat about;
    if (fstat(file, &about) != 0) {
        return FAIL(error, STATUS_REFUSED, "cannot read it: %s", strerror(errno));
    }
    enum status status = check_kind(&about, limit_bytes, error);
    if (status != STATUS_OK) {
        return status;
    }
    size_t size = (size_t)about.st_size;
    buffer_free(content);
    *content = (struct buffer){.bytes = NEW(char, size + 2), .capacity = size + 2};
    for (ssize_t got = 1; got != 0 && content->size <= size;) {
        got = read(file, content->bytes + content->size, size + 1 - content->size);
        if (got < 0 && errno != EINTR) {
            return FAIL(error, STATUS_REFUSED, "cannot read it: %s", strerror(errno));
        }
        content->size += got > 0 ? (size_t)got : 0;
    }
    if (content->size != size) {
        return FAIL(error, STATUS_REFUSED, "the file changed while it was being read");
    }
    return STATUS_OK;
}

enum status file_read(const char *path, size_t limit_bytes, struct buffer *content,
                      struct error *error)
{
    /* Merely opening a device or the database can act on it, so its kind is looked at first. */
    struct stat about;
    if (stat(path, &about) == 0 && check_kind(&about, limit_bytes, error) != STATUS_OK) {
        return STATUS_REFUSED;
    }
    int file = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (file < 0) {
        return FAIL(error, STATUS_REFUSED, "cannot read it: %s", strerror(errno));
    }
    enum status status = read_open_file(file, limit_bytes, content, error);
    close(file);
    return status;
}

static int compare_names(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

static void sort_names(struct folder *folder)
{
    if (folder->name_count > 0) {
        qsort(folder->names, (size_t)folder->name_count, sizeof(char *), compare_names);
    }
}

/* Editors and spreadsheets keep their lock files beside what they have open, and a Mac adds a
 * folder to what it zips. */
static bool is_hidden(const char *name)
{
    return name[0] == '.' || text_starts_with(name, "~$") || text_equal(name, "__MACOSX");
}

static enum status open_directory(struct folder *folder, const char *path, struct error *error)
{
    *folder = (struct folder){.path = text_copy(path)};
    DIR *directory = opendir(path);
    if (directory == NULL) {
        return FAIL(error, STATUS_REFUSED, "cannot read the folder %s: %s", path, strerror(errno));
    }
    for (const struct dirent *entry = readdir(directory);
         entry != NULL && folder->name_count <= LIMIT_FOLDER_FILES; entry = readdir(directory)) {
        if (!is_hidden(entry->d_name)) {
            *APPEND(char *, folder->names, folder->name_count) = text_copy(entry->d_name);
        }
    }
    closedir(directory);
    if (folder->name_count > LIMIT_FOLDER_FILES) {
        return FAIL(error, STATUS_REFUSED, "the folder %s has more than the limit of %d files",
                    path, LIMIT_FOLDER_FILES);
    }
    sort_names(folder);
    return STATUS_OK;
}

static void forget_names(struct folder *folder)
{
    for (int at = 0; at < folder->name_count; at++) {
        free(folder->names[at]);
    }
    free(folder->names);
    folder->names = NULL;
    folder->name_count = 0;
}

static void list_archived(struct folder *folder)
{
    struct names listed = {0};
    for (int at = 0; at < folder->archive->path_count; at++) {
        const char *path = folder->archive->paths[at];
        if (!text_starts_with(path, folder->prefix)) {
            continue;
        }
        path += strlen(folder->prefix);
        char *name = text_format("%.*s", (int)strcspn(path, "/"), path);
        if (!is_hidden(name) && names_add(&listed, name, at)) {
            *APPEND(char *, folder->names, folder->name_count) = text_copy(name);
        }
        free(name);
    }
    names_free(&listed);
    sort_names(folder);
}

static enum status open_zipped(struct folder *folder, const char *path, struct error *error)
{
    *folder = (struct folder){.path = text_copy(path),
                              .archive = NEW(struct archive, 1),
                              .prefix = text_copy(""),
                              .owns_archive = true};
    struct buffer bytes = {0};
    struct error cause;
    enum status status = file_read(path, LIMIT_ARCHIVE_BYTES, &bytes, &cause);
    status = status == STATUS_OK ? archive_open(folder->archive, &bytes, &cause) : status;
    buffer_free(&bytes);
    if (status != STATUS_OK) {
        return FAIL(error, status, "cannot read %s as a zipped folder: %s", path, cause.message);
    }
    list_archived(folder);
    while (folder->name_count == 1 && folder_has_inner(folder, folder->names[0])) {
        char *deeper = text_format("%s%s/", folder->prefix, folder->names[0]);
        free(folder->prefix);
        folder->prefix = deeper;
        forget_names(folder);
        list_archived(folder);
    }
    return STATUS_OK;
}

enum status folder_open(struct folder *folder, const char *path, struct error *error)
{
    struct stat about;
    bool file = stat(path, &about) == 0 && S_ISREG(about.st_mode);
    return file ? open_zipped(folder, path, error) : open_directory(folder, path, error);
}

bool folder_has_file(const struct folder *folder, const char *name)
{
    bool archived = folder->archive != NULL;
    char *path = archived ? text_format("%s%s", folder->prefix, name)
                          : text_format("%s/%s", folder->path, name);
    bool found = archived ? archive_has(folder->archive, path) : access(path, F_OK) == 0;
    free(path);
    return found;
}

bool folder_has_inner(const struct folder *folder, const char *name)
{
    if (folder->archive != NULL) {
        return !folder_has_file(folder, name) && folder_find(folder, name) != NULL;
    }
    char *path = text_format("%s/%s", folder->path, name);
    struct stat about;
    bool found = !folder->embedded && stat(path, &about) == 0 && S_ISDIR(about.st_mode);
    free(path);
    return found;
}

enum status folder_open_inner(struct folder *inner, const struct folder *folder, const char *name,
                              struct error *error)
{
    char *path = text_format("%s/%s", folder->path, name);
    if (folder->archive == NULL) {
        enum status status = open_directory(inner, path, error);
        free(path);
        return status;
    }
    *inner = (struct folder){.path = path,
                             .archive = folder->archive,
                             .prefix = text_format("%s%s/", folder->prefix, name)};
    list_archived(inner);
    return inner->name_count > 0 ? STATUS_OK
                                 : FAIL(error, STATUS_REFUSED, "there is no folder %s", path);
}

enum status folder_open_packaged(struct folder *inputs, const struct folder *package,
                                 struct error *error)
{
    enum status status = folder_open_inner(inputs, package, "inputs", error);
    inputs->packaged = true;
    return status;
}

enum status folder_open_embedded(struct folder *folder, const char *path, struct error *error)
{
    size_t length = strlen(path);
    length -= length > 0 && path[length - 1] == '/' ? 1 : 0;
    *folder = (struct folder){.path = text_format("%.*s", (int)length, path), .embedded = true};
    for (const struct embedded_file *file = embedded_files; file->path != NULL; file++) {
        if (text_starts_with(file->path, folder->path) && file->path[length] == '/' &&
            strchr(file->path + length + 1, '/') == NULL) {
            *APPEND(char *, folder->names, folder->name_count) = text_copy(file->path + length + 1);
        }
    }
    if (folder->name_count == 0) {
        return FAIL(error, STATUS_REFUSED, "the program has no built-in folder %s", path);
    }
    return STATUS_OK;
}

void folder_close(struct folder *folder)
{
    forget_names(folder);
    for (int at = 0; at < folder->page_count; at++) {
        free(folder->pages[at].label);
        worksheet_free(&folder->pages[at].sheet);
    }
    free(folder->pages);
    if (folder->owns_archive) {
        archive_close(folder->archive);
        free(folder->archive);
    }
    free(folder->prefix);
    free(folder->path);
    *folder = (struct folder){0};
}

static int next_character(const char **name)
{
    while (utf8_space(*name) > 0) {
        *name += utf8_space(*name);
    }
    return **name != '\0' ? tolower((unsigned char)*(*name)++) : 0;
}

bool folder_names_match(const char *left, const char *right)
{
    for (int letter = next_character(&left); letter == next_character(&right);
         letter = next_character(&left)) {
        if (letter == 0) {
            return true;
        }
    }
    return false;
}

const char *folder_find(const struct folder *folder, const char *name)
{
    const char *found = NULL;
    int matches = 0;
    for (int at = 0; at < folder->name_count; at++) {
        if (text_equal(folder->names[at], name)) {
            return folder->names[at];
        }
        if (folder_names_match(folder->names[at], name)) {
            found = folder->names[at];
            matches++;
        }
    }
    return matches == 1 ? found : NULL;
}

bool folder_name_inside(const char *name)
{
    char *path = text_format("/%s/", name);
    bool inside =
        strstr(path, "//") == NULL && strstr(path, "/../") == NULL && strstr(path, "/./") == NULL;
    free(path);
    return inside;
}

static enum status read_embedded(const char *path, struct buffer *content, struct error *error)
{
    const struct embedded_file *file = embedded_find(path);
    if (file == NULL) {
        return FAIL(error, STATUS_REFUSED, "cannot read it: %s", strerror(ENOENT));
    }
    buffer_add(content, file->bytes, file->size);
    return STATUS_OK;
}

enum status folder_read_exactly(const struct folder *folder, const char *name, size_t limit_bytes,
                                struct buffer *content, struct error *error)
{
    if (!folder_name_inside(name)) {
        return FAIL(error, STATUS_REFUSED, "the name leads out of the folder");
    }
    if (folder->archive != NULL) {
        char *entry = text_format("%s%s", folder->prefix, name);
        enum status status = archive_read(folder->archive, entry, limit_bytes, content, error);
        free(entry);
        return status;
    }
    char *path = text_format("%s/%s", folder->path, name);
    enum status status = folder->embedded ? read_embedded(path, content, error)
                                          : file_read(path, limit_bytes, content, error);
    free(path);
    return status;
}

enum status folder_read(const struct folder *folder, const char *name, struct buffer *content,
                        struct error *error)
{
    const char *spelt = folder_find(folder, name);
    size_t limit_bytes = folder->packaged ? LIMIT_PACKAGE_INPUT_BYTES : LIMIT_FILE_BYTES;
    return folder_read_exactly(folder, spelt != NULL ? spelt : name, limit_bytes, content, error);
}
