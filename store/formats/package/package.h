/* Result packages; docs/package.md describes them. A package appears whole or not at all, and
 * never takes the place of anything. */
#ifndef STORE_FORMATS_PACKAGE_PACKAGE_H
#define STORE_FORMATS_PACKAGE_PACKAGE_H

#include "core/base/listing.h"
#include "core/run/cycle.h"

/* A record that only the database has, such as "adjustments", "determinations" or "audit". It
 * becomes NAME.csv and, if it bears on the review, a section of the report. */
struct package_record {
    const char *name;
    const struct listing *listing;
};

struct package {
    const struct cycle *cycle; /* at least one run is done */
    const char *week_status; /* such as "approved" or "rejected"; NULL for a week in no database */
    const struct package_record *records;
    int record_count;
};

/* The ICT's package: results, inputs, findings, records, report.html and SHA256SUMS. */
enum status package_write(const struct package *package, const char *folder, struct error *error);

/* What one participant may see (4.1): its own inputs, costs, offers and results, and no records. */
enum status package_write_participant(const struct package *package, int participant,
                                      const char *folder, struct error *error);

#endif
