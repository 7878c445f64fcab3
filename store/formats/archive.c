#include "store/formats/archive.h"

#include <string.h>
#include <sys/stat.h>
#include <zip.h>

#include "core/base/limits.h"
#include "core/base/utf8.h"

enum {
    SIGNATURE_BYTES = 4,
    UNIX_MODE_SHIFT = 16,
    /* A workbook that is stored without compression shows its own entries too. */
    MOST_SIGNATURES = 10 * LIMIT_FOLDER_FILES,
};

bool archive_recognise(const struct buffer *bytes)
{
    return bytes->size >= SIGNATURE_BYTES &&
           (memcmp(bytes->bytes, "PK\x03\x04", SIGNATURE_BYTES) == 0 ||
            memcmp(bytes->bytes, "PK\x05\x06", SIGNATURE_BYTES) == 0);
}

/* libzip takes memory for every entry before it says how many there are. */
static bool has_countless_entries(const struct buffer *bytes)
{
    const char *end = bytes->bytes + bytes->size;
    int count = 0;
    for (const char *at = bytes->bytes; count <= MOST_SIGNATURES; at++, count++) {
        at = memmem(at, (size_t)(end - at), "PK\x01\x02", SIGNATURE_BYTES);
        if (at == NULL) {
            return false;
        }
    }
    return true;
}

static bool is_link(const struct archive *archive, zip_uint64_t index)
{
    zip_uint8_t system = 0;
    zip_uint32_t attributes = 0;
    zip_file_get_external_attributes(archive->zip, index, 0, &system, &attributes);
    return system == ZIP_OPSYS_UNIX && S_ISLNK(attributes >> UNIX_MODE_SHIFT);
}

/* Windows may part a path with backslashes. The caller frees it. */
static char *plain_path(const char *written)
{
    char *path = text_copy(written);
    for (char *slash = strchr(path, '\\'); slash != NULL; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    if (text_starts_with(path, "./")) {
        memmove(path, path + 2, strlen(path) - 1);
    }
    return path;
}

static bool leads_out(const char *path)
{
    char *parted = text_format("/%s/", path);
    bool out =
        path[0] == '/' || (path[0] != '\0' && path[1] == ':') || strstr(parted, "/../") != NULL;
    free(parted);
    return out;
}

static enum status list_entry(struct archive *archive, int index, const char *written,
                              struct error *error)
{
    char *path = plain_path(written);
    size_t length = strlen(path);
    const char *fault = NULL;
    if (leads_out(path)) {
        fault = "leads out of the archive";
    } else if (length > LIMIT_NAME_BYTES) {
        fault = "is too long a path";
    } else if (is_link(archive, (zip_uint64_t)index)) {
        fault = "is a symbolic link; put the file itself in the archive";
    } else if (length > 0 && path[length - 1] != '/') {
        fault = names_add(&archive->entries, path, index) ? NULL : "is in the archive twice";
        *APPEND(char *, archive->paths, archive->path_count) = text_copy(path);
    }
    free(path);
    return fault == NULL ? STATUS_OK
                         : FAIL(error, STATUS_REFUSED, "%s %s", utf8_excerpt(written).text, fault);
}

static enum status list_entries(struct archive *archive, struct error *error)
{
    zip_uint64_t room = LIMIT_UNPACKED_BYTES;
    enum status status = STATUS_OK;
    for (int at = 0; status == STATUS_OK && at < zip_get_num_entries(archive->zip, 0); at++) {
        zip_stat_t about;
        if (zip_stat_index(archive->zip, (zip_uint64_t)at, 0, &about) != 0) {
            return FAIL(error, STATUS_REFUSED, "the archive is damaged");
        }
        if (about.size > room) {
            return FAIL(error, STATUS_REFUSED, "unpacked, it is larger than the limit of %d MiB",
                        LIMIT_UNPACKED_BYTES / MEBIBYTE);
        }
        room -= about.size;
        status = list_entry(archive, at, about.name, error);
    }
    return status;
}

static enum status open_zip(struct archive *archive, struct error *error)
{
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *source = memory_checked(
        zip_source_buffer_create(archive->bytes.bytes, archive->bytes.size, 0, &cause));
    archive->zip = zip_open_from_source(source, ZIP_RDONLY, &cause);
    if (archive->zip == NULL) {
        error_set(error, "it is damaged or cut short (%s)", zip_error_strerror(&cause));
        zip_source_free(source);
    }
    zip_error_fini(&cause);
    return archive->zip != NULL ? STATUS_OK : STATUS_REFUSED;
}

enum status archive_open(struct archive *archive, struct buffer *bytes, struct error *error)
{
    *archive = (struct archive){.bytes = *bytes};
    *bytes = (struct buffer){0};
    if (!archive_recognise(&archive->bytes)) {
        return FAIL(error, STATUS_REFUSED, "it is not a zip archive");
    }
    bool countless = has_countless_entries(&archive->bytes);
    if (!countless && open_zip(archive, error) != STATUS_OK) {
        return STATUS_REFUSED;
    }
    if (countless || zip_get_num_entries(archive->zip, 0) > LIMIT_FOLDER_FILES) {
        return FAIL(error, STATUS_REFUSED, "it has more than the limit of %d entries",
                    LIMIT_FOLDER_FILES);
    }
    return list_entries(archive, error);
}

void archive_close(struct archive *archive)
{
    if (archive->zip != NULL) {
        zip_discard(archive->zip);
    }
    for (int at = 0; at < archive->path_count; at++) {
        free(archive->paths[at]);
    }
    free(archive->paths);
    names_free(&archive->entries);
    buffer_free(&archive->bytes);
    *archive = (struct archive){0};
}

bool archive_has(const struct archive *archive, const char *path)
{
    return names_find(&archive->entries, path) != NONE;
}

/* Reads one byte past the stated size, which both shows a false size and has the checksum tested.
 */
static enum status unpack(zip_file_t *file, size_t size, struct buffer *content,
                          struct error *error)
{
    buffer_free(content);
    *content = (struct buffer){.bytes = NEW(char, size + 2), .capacity = size + 2};
    for (zip_int64_t got = 1; got != 0 && content->size <= size; content->size += (size_t)got) {
        got = zip_fread(file, content->bytes + content->size, size + 1 - content->size);
        if (got < 0) {
            return FAIL(error, STATUS_REFUSED, "it is damaged (%s)", zip_file_strerror(file));
        }
    }
    if (content->size != size) {
        return FAIL(error, STATUS_REFUSED, "it is damaged: its size is not what the archive says");
    }
    return STATUS_OK;
}

enum status archive_read(const struct archive *archive, const char *path, size_t limit_bytes,
                         struct buffer *content, struct error *error)
{
    int index = names_find(&archive->entries, path);
    zip_stat_t about;
    if (index == NONE || zip_stat_index(archive->zip, (zip_uint64_t)index, 0, &about) != 0) {
        return FAIL(error, STATUS_REFUSED, "the archive has no such file");
    }
    if (about.size > limit_bytes) {
        return FAIL(error, STATUS_REFUSED, "unpacked, it is larger than the limit of %g MiB",
                    (double)limit_bytes / MEBIBYTE);
    }
    if (about.encryption_method != ZIP_EM_NONE) {
        return FAIL(error, STATUS_REFUSED, "it has a password; zip it again without one");
    }
    zip_file_t *file = zip_fopen_index(archive->zip, (zip_uint64_t)index, 0);
    if (file == NULL) {
        return FAIL(error, STATUS_REFUSED, "cannot unpack it: %s", zip_strerror(archive->zip));
    }
    enum status status = unpack(file, (size_t)about.size, content, error);
    zip_fclose(file);
    return status;
}
