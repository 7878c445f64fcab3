/* The one reader of tables. docs/input-files.md lists the forms that it takes. */
#ifndef STORE_FORMATS_CSV_READ_H
#define STORE_FORMATS_CSV_READ_H

#include "core/input/sheet.h"

/* Adds a file's rows to a started sheet and marks it as present. `sheet->file` names the file in
 * the findings. A refused cell is reported and left blank, and its row is marked as damaged. */
void csv_read_sheet(struct sheet *sheet, const char *bytes, size_t size, struct findings *findings);

/* Stands a blank, damaged row in for a file that could not be read, so that nothing which follows
 * from that is reported as well. The readers here do so themselves. */
void csv_mark_unread(struct sheet *sheet);

/* Reads what csv_write_listing wrote back into a new listing, whose columns are all text.
 * STATUS_REFUSED if the bytes are no such table. The caller frees the listing either way. */
enum status csv_read_listing(struct listing *listing, const char *file, const char *bytes,
                             size_t size, struct error *error);

#endif
