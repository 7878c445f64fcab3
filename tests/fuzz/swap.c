#include "tests/fuzz/swap.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "core/base/limits.h"
#include "store/formats/package/sums.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/scratch.h"

static const char *copied_folders(void)
{
    static const char *root;
    if (root == NULL) {
        root = scratch_folder();
        int status = scratch_shell("cp -r \"${FUZZ_FOLDERS:?}\"/* '%s'", root).status;
        assert(status == 0);
    }
    return root;
}

/* Without bytes the file is removed. */
static void put_file(const char *path, const char *bytes, size_t size)
{
    remove(path);
    FILE *file = bytes != NULL ? fopen(path, "w") : NULL;
    if (file != NULL) {
        fwrite(bytes, 1, size, file);
        fclose(file);
    }
}

static void put_sum(const char *folder, const char *name, const char *bytes, size_t size)
{
    char *path = text_format("%s/" SUMS_FILE, folder);
    char *ending = text_format("  %s\n", name);
    struct buffer sums = {0};
    struct error error;
    char digest[SHA256_DIGEST_STRING_LENGTH];
    size_t digits = sizeof digest - 1;
    bool summed = bytes != NULL && !text_equal(name, SUMS_FILE) &&
                  file_read(path, LIMIT_FILE_BYTES, &sums, &error) == STATUS_OK;
    char *found = summed ? strstr(sums.bytes, ending) : NULL;
    if (found != NULL) {
        memcpy(found - digits, SHA256Data((const uint8_t *)bytes, size, digest), digits);
        put_file(path, sums.bytes, sums.size);
    }
    buffer_free(&sums);
    free(ending);
    free(path);
}

void swap_and_read(const uint8_t *data, size_t size, void (*read)(const char *folder))
{
    const char *text = (const char *)data;
    const char *end = memchr(text, '\n', size);
    char *name = strndup(text, end != NULL ? (size_t)(end - text) : 0);
    const char *slash = strchrnul(name, '/');
    char *folder = text_format("%s/%.*s", copied_folders(), (int)(slash - name), name);
    char *path = text_format("%s/%s", copied_folders(), name);
    struct stat about;
    if (*slash == '/' && folder_name_inside(name) && stat(folder, &about) == 0 &&
        (stat(path, &about) != 0 || S_ISREG(about.st_mode))) {
        struct buffer sound = {0};
        struct error error;
        size_t rest = size - (size_t)(end + 1 - text);
        file_read(path, LIMIT_FILE_BYTES, &sound, &error);
        put_file(path, end + 1, rest);
        put_sum(folder, slash + 1, end + 1, rest);
        read(folder);
        put_file(path, sound.bytes, sound.size);
        put_sum(folder, slash + 1, sound.bytes, sound.size);
        buffer_free(&sound);
    }
    free(path);
    free(folder);
    free(name);
}
