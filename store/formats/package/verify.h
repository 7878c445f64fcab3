/* A package checked against itself, with nothing optimised. Each difference is an error, and
 * each thing that is taken on trust is a warning. */
#ifndef STORE_FORMATS_PACKAGE_VERIFY_H
#define STORE_FORMATS_PACKAGE_VERIFY_H

#include "core/run/study.h"
#include "store/formats/package/reader.h"

/* Whether it is a participant's package, which lacks the inputs that its figures follow from. */
bool verify_is_partial(const struct folder *folder);

/* Whether package.csv names the edition of the rules. One that does not was made under the first.
 */
bool verify_names_rules(const struct folder *folder);

/* Checks the sums of a participant's package, and that each of its files belongs in one. */
void verify_partial(struct package_reader *reader);

/* More than any file of that week's package can come to. */
size_t verify_limit_bytes(const struct week *week);

/* Works out every figure from the study, which is that of the package's inputs/ with its network
 * and without errors. The reader has its sums. Returns the summary of what the package comes to, or
 * NULL if it has no run; the caller frees it. `program` is the release that verifies. */
char *verify_figures(struct package_reader *reader, const struct study *study, const char *program);

#endif
