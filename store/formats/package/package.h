/* Result packages; docs/package.md describes them. A package appears whole or not at all, and
 * never takes the place of anything. */
#ifndef STORE_FORMATS_PACKAGE_PACKAGE_H
#define STORE_FORMATS_PACKAGE_PACKAGE_H

#include "store/formats/package/contents.h"
#include "store/formats/publish.h"

/* The ICT's package: results, inputs, findings, records, report.html and SHA256SUMS. */
enum status package_write(const struct package *package, const char *folder, struct error *error);

/* What one participant may see (4.1): its own inputs, costs, offers and results, and no records. */
enum status package_write_participant(const struct package *package, int participant,
                                      const char *folder, struct error *error);

/* The end of writing any package. Adds the tables and the sums to a bundle that has the other
 * files, publishes it, and frees both. */
enum status package_finish(struct bundle *bundle, struct contents *contents, const char *folder,
                           struct error *error);

#endif
