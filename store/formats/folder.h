/* Where input files come from: a folder on disk, in a zip archive, or compiled into the program. */
#ifndef STORE_FORMATS_FOLDER_H
#define STORE_FORMATS_FOLDER_H

#include <stdbool.h>

#include "core/base/text.h"
#include "store/formats/workbook/workbook.h"

/* Reads a whole file into an empty buffer, which the caller frees. STATUS_REFUSED, at once, for
 * what is missing, is no ordinary file (a pipe, a device), or is larger than `limit_bytes`. The
 * message does not repeat the path. */
enum status file_read(const char *path, size_t limit_bytes, struct buffer *content,
                      struct error *error);

/* A sheet of one of a folder's workbooks, or the fault of a workbook that cannot be read. */
struct folder_page {
    char *label;                    /* for messages: "offers.xlsx" or "week.xlsx[offers]" */
    const struct table_spec *table; /* that its name or its file's name stands for, or NULL */
    struct worksheet sheet;
};

struct folder {
    char *path;
    bool embedded;
    bool packaged; /* it is the inputs/ of a package */
    char **names;  /* what it holds, sorted, without hidden files */
    int name_count;
    struct archive *archive; /* that it is in, or NULL */
    char *prefix;            /* of its files' paths in the archive, such as "week/" */
    bool owns_archive;
    struct folder_page *pages; /* only after csv_folder_open */
    int page_count;
};

/* Each lists the folder, or gives STATUS_REFUSED. Close it either way. An embedded folder's path
 * is as in the source tree, such as "store/training/clean". A file is taken for a zip archive, and
 * one that holds nothing but a folder stands for that folder. */
enum status folder_open(struct folder *folder, const char *path, struct error *error);
enum status folder_open_embedded(struct folder *folder, const char *path, struct error *error);
void folder_close(struct folder *folder);

/* A subfolder, which is closed before the folder that it is in. */
bool folder_has_inner(const struct folder *folder, const char *name);
enum status folder_open_inner(struct folder *inner, const struct folder *folder, const char *name,
                              struct error *error);

/* The same for a package's inputs/. */
enum status folder_open_packaged(struct folder *inputs, const struct folder *package,
                                 struct error *error);

/* Whether two file names are the same but for letter case and stray spaces. */
bool folder_names_match(const char *left, const char *right);

/* The folder's own spelling of a name, or NULL if it has none, or several and none exact. */
const char *folder_find(const struct folder *folder, const char *name);

/* As file_read, up to LIMIT_FILE_BYTES or, if it is packaged, LIMIT_PACKAGE_INPUT_BYTES. The name
 * may lead into a subfolder, but not out of the folder. */
enum status folder_read(const struct folder *folder, const char *name, struct buffer *content,
                        struct error *error);

/* The same under exactly this name, and with another limit. */
enum status folder_read_exactly(const struct folder *folder, const char *name, size_t limit_bytes,
                                struct buffer *content, struct error *error);
bool folder_has_file(const struct folder *folder, const char *name);

/* Whether a name is relative and stays inside whatever folder it is joined to. */
bool folder_name_inside(const char *name);

#endif
