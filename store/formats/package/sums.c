#include "store/formats/package/sums.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "store/formats/archive.h"

enum {
    DIGEST_DIGITS = SHA256_DIGEST_STRING_LENGTH - 1,
    NAME_AT = DIGEST_DIGITS + 2, /* after a space, and a second space or a star */
};

static void digest_of(const struct buffer *content, char digest[SHA256_DIGEST_STRING_LENGTH])
{
    SHA256Data((const uint8_t *)(content->size > 0 ? content->bytes : ""), content->size, digest);
}

static const char *add_sum(struct sums *sums, const char *name, const struct buffer *content)
{
    struct file_sum *sum = APPEND(struct file_sum, sums->files, sums->count);
    sum->name = text_copy(name);
    digest_of(content, sum->digest);
    return sum->digest;
}

void sums_of_bundle(struct sums *sums, const struct bundle *bundle)
{
    for (int at = 0; at < bundle->count; at++) {
        add_sum(sums, bundle->files[at].name, &bundle->files[at].content);
    }
}

static void add_lines(struct buffer *out, const struct file_sum *files, int count,
                      const char *prefix)
{
    for (int at = 0; at < count; at++) {
        if (text_starts_with(files[at].name, prefix)) {
            buffer_print(out, "%s  %s\n", files[at].digest, files[at].name);
        }
    }
}

void sums_add(struct bundle *bundle)
{
    struct sums sums = {0};
    sums_of_bundle(&sums, bundle);
    add_lines(bundle_add(bundle, SUMS_FILE), sums.files, sums.count, "");
    sums_free(&sums);
}

static int by_name(const void *left, const void *right)
{
    return strcmp(((const struct file_sum *)left)->name, ((const struct file_sum *)right)->name);
}

char *sums_of_inputs(const struct sums *sums)
{
    struct buffer lines = {0};
    if (sums->count > 0) {
        struct file_sum *sorted = COPY(struct file_sum, sums->files, sums->count);
        qsort(sorted, (size_t)sums->count, sizeof *sorted, by_name);
        add_lines(&lines, sorted, sums->count, "inputs/");
        free(sorted);
    }
    char *digest = NEW(char, SHA256_DIGEST_STRING_LENGTH);
    digest_of(&lines, digest);
    buffer_free(&lines);
    return digest;
}

enum status sums_read_file(const struct folder *folder, const char *name, size_t limit_bytes,
                           struct buffer *content, struct error *error)
{
    bool input = text_starts_with(name, "inputs/");
    return folder_read_exactly(folder, name, input ? LIMIT_PACKAGE_INPUT_BYTES : limit_bytes,
                               content, error);
}

struct sums_checker {
    struct sums *sums;
    const struct folder *folder;
    size_t limit_bytes;
    struct names listed;
    struct findings *differences;
};

static void check_file(struct sums_checker *checker, const char *name, const char *expected)
{
    struct buffer content = {0};
    struct error error;
    enum status status =
        sums_read_file(checker->folder, name, checker->limit_bytes, &content, &error);
    if (status == STATUS_OK &&
        strncmp(add_sum(checker->sums, name, &content), expected, DIGEST_DIGITS) != 0) {
        status = FAIL(&error, STATUS_FAILED, "its SHA-256 is not the one in " SUMS_FILE);
    }
    if (status != STATUS_OK) {
        findings_add(checker->differences, SEVERITY_ERROR, (struct place){.file = name}, "%s",
                     error.message);
    }
    buffer_free(&content);
}

/* Desktops and spreadsheets leave hidden files in a folder that someone has looked at. */
static void report_unlisted(const struct sums_checker *checker, const char *name, const char *last)
{
    bool hidden = last[0] == '.' || text_starts_with(last, "~$");
    if (names_find(&checker->listed, name) == NONE && !text_equal(name, SUMS_FILE)) {
        findings_add(checker->differences, hidden ? SEVERITY_WARNING : SEVERITY_ERROR,
                     (struct place){.file = name}, "it is not in " SUMS_FILE "%s",
                     hidden ? ", and so is no part of the package" : "");
    }
}

/* Reports what lies under `prefix` ("" or "inputs/") and is not listed. Links are not followed. */
static void find_unlisted(const struct sums_checker *checker, const char *prefix)
{
    char *path = text_format("%s/%s", checker->folder->path, prefix);
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, alphasort);
    if (count < 0) {
        findings_add(checker->differences, SEVERITY_ERROR, (struct place){.file = prefix},
                     "cannot read the folder: %s", strerror(errno));
    }
    for (int at = 0; at < count; at++) {
        const char *last = entries[at]->d_name;
        char *whole = text_format("%s%s", path, last);
        struct stat about;
        bool inner = lstat(whole, &about) == 0 && S_ISDIR(about.st_mode);
        char *name = text_format("%s%s%s", prefix, last, inner ? "/" : "");
        if (inner && last[0] != '.') {
            find_unlisted(checker, name);
        } else if (!text_equal(last, ".") && !text_equal(last, "..")) {
            report_unlisted(checker, name, last);
        }
        free(name);
        free(whole);
        free(entries[at]);
    }
    free(entries);
    free(path);
}

static void find_unlisted_in_archive(const struct sums_checker *checker)
{
    const struct folder *folder = checker->folder;
    for (int at = 0; at < folder->archive->path_count; at++) {
        const char *path = folder->archive->paths[at];
        bool inside = text_starts_with(path, folder->prefix);
        const char *slash = strrchr(path, '/');
        report_unlisted(checker, inside ? path + strlen(folder->prefix) : path,
                        slash != NULL ? slash + 1 : path);
    }
}

static void check_lines(struct sums_checker *checker, char *text)
{
    int number = 0;
    for (char *line = strsep(&text, "\n"); line != NULL; line = strsep(&text, "\n")) {
        number++;
        line[strcspn(line, "\r")] = '\0';
        if (strspn(line, "0123456789abcdef") == DIGEST_DIGITS && strlen(line) > NAME_AT) {
            /* `find . | xargs sha256sum` writes its names so. */
            const char *name = line + NAME_AT + (text_starts_with(line + NAME_AT, "./") ? 2 : 0);
            if (names_add(&checker->listed, name, number)) {
                check_file(checker, name, line);
                continue;
            }
        }
        if (line[0] != '\0') {
            findings_add(checker->differences, SEVERITY_ERROR,
                         (struct place){SUMS_FILE, number, NULL},
                         "this is not a sum and the name of a further file");
        }
    }
}

void sums_check(struct sums *sums, const struct folder *folder, size_t limit_bytes,
                struct findings *differences)
{
    struct sums_checker checker = {sums, folder, limit_bytes, .differences = differences};
    struct buffer text = {0};
    struct error error;
    if (sums_read_file(folder, SUMS_FILE, LIMIT_FILE_BYTES, &text, &error) == STATUS_OK) {
        check_lines(&checker, text.bytes);
        if (folder->archive != NULL) {
            find_unlisted_in_archive(&checker);
        } else {
            find_unlisted(&checker, "");
        }
    } else {
        findings_add(differences, SEVERITY_ERROR, (struct place){.file = SUMS_FILE}, "%s",
                     error.message);
    }
    names_free(&checker.listed);
    buffer_free(&text);
}

void sums_free(struct sums *sums)
{
    for (int at = 0; at < sums->count; at++) {
        free(sums->files[at].name);
    }
    free(sums->files);
    *sums = (struct sums){0};
}
