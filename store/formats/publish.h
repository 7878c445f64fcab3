/* Output that appears whole or not at all, survives a power cut, and never replaces anything.
 * Only its writer may read it, or also the group of a folder with the set-group-id bit. */
#ifndef STORE_FORMATS_PUBLISH_H
#define STORE_FORMATS_PUBLISH_H

#include "core/base/text.h"

struct bundle_file {
    char *name; /* may lead into subfolders: "run0/dispatch.csv" */
    struct buffer content;
};

/* The files of a folder that is yet to be written. Start from {0}. */
struct bundle {
    struct bundle_file *files;
    int count;
};

/* Adds an empty file and gives its content to fill, which is valid until the next is added. */
PRINTS(2, 3) struct buffer *bundle_add(struct bundle *bundle, const char *name_format, ...);
void bundle_free(struct bundle *bundle);

/* Whether `path` can be published, to ask before long work. STATUS_REFUSED if it exists, or if a
 * database needs that name. */
enum status publish_check(const char *path, struct error *error);

/* Each creates `path`, and any folders above it. STATUS_REFUSED if it exists, STATUS_FAILED if it
 * cannot be written; nothing is left behind. */
enum status publish_folder(const char *path, const struct bundle *bundle, struct error *error);
enum status publish_file(const char *path, const char *bytes, size_t size, struct error *error);

/* Users' text as one harmless part of a file name, which the caller frees. Letters, digits and
 * `-_.` stay; different texts give different names. */
ALLOCATES char *publish_safe_name(const char *text);

#endif
