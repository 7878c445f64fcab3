/* SHA256SUMS, in the form that `sha256sum -c` reads. */
#ifndef STORE_FORMATS_PACKAGE_SUMS_H
#define STORE_FORMATS_PACKAGE_SUMS_H

#include <sha2.h>

#include "core/base/findings.h"
#include "store/formats/folder.h"
#include "store/formats/publish.h"

#define SUMS_FILE "SHA256SUMS"

struct file_sum {
    char *name;
    char digest[SHA256_DIGEST_STRING_LENGTH];
};

/* Start from {0}. */
struct sums {
    struct file_sum *files;
    int count;
};

/* The sum of each file in the bundle. */
void sums_of_bundle(struct sums *sums, const struct bundle *bundle);

/* Adds the file, for everything that is in the bundle. */
void sums_add(struct bundle *bundle);

/* Reads a package's file, such as "run0/flows.csv", as file_read does. */
enum status sums_read_file(const struct folder *folder, const char *name, size_t limit_bytes,
                           struct buffer *content, struct error *error);

/* Fills `sums` with the listed files as they are, and adds an error for each file that is missing,
 * changed, larger than `limit_bytes` or not listed. */
void sums_check(struct sums *sums, const struct folder *folder, size_t limit_bytes,
                struct findings *differences);

/* One sum for all the files under inputs/: that of their lines, in the order of their names. The
 * caller frees it. */
ALLOCATES char *sums_of_inputs(const struct sums *sums);
void sums_free(struct sums *sums);

#endif
