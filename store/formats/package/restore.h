/* A cycle made again from a package. Only what takes a solver is believed: the schedules, the
 * prices, the bounds, and what passes before the last one came to. The rest is worked out. */
#ifndef STORE_FORMATS_PACKAGE_RESTORE_H
#define STORE_FORMATS_PACKAGE_RESTORE_H

#include "store/formats/package/reader.h"

/* Fills a new cycle, which the caller frees. A row that makes no sense is passed over, and shows
 * when the tables are compared. False, after a difference, if the package has no run. */
bool restore_cycle(struct cycle *cycle, const struct study *study, struct package_reader *reader);

#endif
