/* The tables of a package. Writing one and verifying one both start from this list. */
#ifndef STORE_FORMATS_PACKAGE_CONTENTS_H
#define STORE_FORMATS_PACKAGE_CONTENTS_H

#include "core/analysis/scan/scan.h"
#include "core/base/listing.h"
#include "core/run/cycle.h"

#define PACKAGE_FORMAT "2"
#define PACKAGE_PROGRAM "wpp " WPP_VERSION
/* The last release to change what a package holds or says. */
#define PACKAGE_SAME_SINCE "wpp 1.1.0"
#define PACKAGE_FIRST_FORMAT "1"
#define PACKAGE_FIRST_PROGRAM "wpp 1.0.0"
#define PACKAGE_INPUTS_SUM "inputs_sha256"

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
    scan_function scan;  /* NULL leaves the grid unscanned */
    const char *program; /* that made it; NULL for this release */
};

struct content {
    char *name; /* "run0/flows" is the file run0/flows.csv */
    struct listing listing;
    int key_columns; /* its first so many tell one row from another */
    bool shared;     /* each participant may see its own rows */
    bool record;     /* it tells what people did, so it cannot be worked out */
};

/* Start from {0}. */
struct contents {
    struct content *items;
    int count;
};

/* Adds "package", a table of settings that says what the package is. `participant` is NONE in the
 * ICT's package. */
void contents_add_label(struct contents *contents, const struct package *package, int participant);

/* Adds every table that follows from the cycle. */
void contents_add_results(struct contents *contents, const struct cycle *cycle);

/* Adds that participant's rows of the tables that it may see (4.1). */
void contents_add_own_results(struct contents *contents, const struct cycle *cycle,
                              int participant);

/* Whether a file, such as "run1/dispatch.csv", is one of those tables. */
bool contents_is_shared(const char *file);

/* Adds an entry whose listing the caller then starts. It is valid until the next is added. */
PRINTS(2, 3) struct content *contents_add(struct contents *contents, const char *name_format, ...);

/* The table, or NULL. */
const struct listing *contents_find(const struct contents *contents, const char *name);
void contents_free(struct contents *contents);

/* A value in the table of settings, or "". */
const char *contents_setting(const struct listing *label, const char *setting);

/* Starts a new listing with the rows whose `column` is `text`, or with a NULL column all rows. */
void contents_copy_rows(struct listing *copy, const struct listing *listing, const char *column,
                        const char *text);

#endif
