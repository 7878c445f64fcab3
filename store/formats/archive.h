/* A zip archive, read in memory. Nothing of it is ever written to disk. */
#ifndef STORE_FORMATS_ARCHIVE_H
#define STORE_FORMATS_ARCHIVE_H

#include "core/base/names.h"
#include "core/base/text.h"

struct archive {
    struct buffer bytes;
    struct zip *zip;
    char **paths; /* of its files, with / between their parts */
    int path_count;
    struct names entries; /* from a path to its place in the archive */
};

bool archive_recognise(const struct buffer *bytes);

/* Takes over the bytes. STATUS_REFUSED for an archive that is damaged or past the limits, or has a
 * link, a path twice, or a path that leads out of it. Close it either way. */
enum status archive_open(struct archive *archive, struct buffer *bytes, struct error *error);
void archive_close(struct archive *archive);

bool archive_has(const struct archive *archive, const char *path);

/* Unpacks a file into an empty buffer, which the caller frees. The message does not repeat the
 * path. */
enum status archive_read(const struct archive *archive, const char *path, size_t limit_bytes,
                         struct buffer *content, struct error *error);

#endif
