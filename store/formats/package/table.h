/* A package's table, read back exactly as csv_write_listing wrote it. The reader of input tables
 * forgives, tidies and has limits; this one does none of that, so whatever was written is read. */
#ifndef STORE_FORMATS_PACKAGE_TABLE_H
#define STORE_FORMATS_PACKAGE_TABLE_H

#include "core/base/listing.h"

/* Fills a new listing, whose columns are all text, and which the caller frees either way.
 * STATUS_REFUSED if the bytes are no such table. */
enum status package_table_read(struct listing *listing, const char *bytes, size_t size,
                               struct error *error);

#endif
