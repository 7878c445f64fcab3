/* A package checked against itself, with nothing optimised. Each difference is an error. */
#ifndef STORE_FORMATS_PACKAGE_VERIFY_H
#define STORE_FORMATS_PACKAGE_VERIFY_H

#include "core/run/study.h"
#include "store/formats/folder.h"
#include "store/formats/package/contents.h"

/* Whether it is a participant's package, which lacks the inputs that its figures follow from. */
bool verify_is_partial(const struct folder *folder);

/* Whether package.csv names the edition of the rules. One that does not was made under the first.
 */
bool verify_names_rules(const struct folder *folder);

/* Works out every figure from the study, which is that of the package's inputs/ with its network
 * and without errors. Returns the summary of what the package comes to, or NULL if it has no run;
 * the caller frees it. `program` is the release that verifies: PACKAGE_PROGRAM. */
char *verify_figures(const struct folder *folder, const struct study *study, const char *program,
                     struct findings *differences);

#endif
