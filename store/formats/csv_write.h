/* Tables as UTF-8 CSV with a header. Text that a spreadsheet would take for a formula gets an
 * apostrophe in front, which the readers take off again; numbers are left alone. Escape codes
 * and direction overrides become visible marks. */
#ifndef STORE_FORMATS_CSV_WRITE_H
#define STORE_FORMATS_CSV_WRITE_H

#include "core/input/sheet.h"

/* Each appends to `out`. */
void csv_write_listing(struct buffer *out, const struct listing *listing);
void csv_write_sheet(struct buffer *out, const struct sheet *sheet);

/* One field without its separator, quoted if it needs to be, and guarded unless it is numeric. */
void csv_write_field(struct buffer *out, const char *text, bool numeric);

/* A field as it was before it was guarded: a pointer into `field`. */
const char *csv_unguard(const char *field);

#endif
