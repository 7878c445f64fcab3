/* A package that is being verified: its tables, each read once, and what has been found wrong. */
#ifndef STORE_FORMATS_PACKAGE_READER_H
#define STORE_FORMATS_PACKAGE_READER_H

#include "store/formats/folder.h"
#include "store/formats/package/contents.h"
#include "store/formats/package/sums.h"

struct package_reader {
    const struct folder *folder;
    struct findings *differences; /* errors; and as warnings, what is taken on trust */
    size_t limit_bytes;           /* of one file */
    struct sums sums;             /* of the files that are there */
    struct names expected;        /* the files that belong */
    bool earlier_release;         /* one before PACKAGE_SAME_SINCE made it, so it may lack files and
                                     last columns, and word things otherwise */
    scan_function scan;           /* to check a scan with; without one its files do not belong */
    struct read_table **tables;
    int table_count;
};

/* Starts a reader, with a limit that will do for the label. */
void reader_start(struct package_reader *reader, const struct folder *folder,
                  struct findings *differences);

/* Notes that a file belongs in the package, as one that is read does. */
PRINTS(2, 3) void reader_expect(struct package_reader *reader, const char *format, ...);

/* The name of a table that has been read; `index` is below `table_count`. */
const char *reader_table_name(const struct package_reader *reader, int index);

/* The table NAME.csv, which lasts until reader_free. One that cannot be read is reported once, and
 * has no columns. */
const struct listing *reader_table(struct package_reader *reader, const char *name);

/* Reports a difference in NAME.csv. `row` counts from 0 below the header, and may be NONE;
 * `column` may be NULL. */
PRINTS(5, 6)
void reader_differ(struct package_reader *reader, const char *name, int row, const char *column,
                   const char *format, ...);

/* A cell as a finite number; else false, with 0. */
bool reader_parse(const char *cell, double *value);

/* Reports each row and cell in which the package's table is not the one given. What an earlier
 * release did not write is a warning. */
void reader_compare(struct package_reader *reader, const struct content *expected);
void reader_free(struct package_reader *reader);

#endif
