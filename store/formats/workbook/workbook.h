/* An Excel workbook (.xlsx), with each sheet turned into CSV for the one reader of tables. */
#ifndef STORE_FORMATS_WORKBOOK_WORKBOOK_H
#define STORE_FORMATS_WORKBOOK_WORKBOOK_H

#include "store/formats/workbook/worksheet.h"

struct workbook {
    struct worksheet *sheets;
    int sheet_count;
};

/* Whether a file's name is that of a workbook that can be read, or of one that cannot. */
bool workbook_named(const char *file);
bool workbook_named_foreign(const char *file);

/* What to tell whoever has a workbook that cannot be read. */
extern const char workbook_foreign_advice[];

/* Takes over the bytes. What is unpacked and the CSV made of it come off `*room_bytes`, which
 * starts at LIMIT_WORKBOOK_BYTES. Free the workbook whatever the status. */
enum status workbook_read(struct workbook *workbook, struct buffer *bytes, size_t *room_bytes,
                          struct error *error);
void workbook_free(struct workbook *workbook);

/* For a file that holds one table: if its bytes are a workbook, its one filled sheet takes their
 * place as CSV. `file` names it in the warnings. */
enum status workbook_unwrap(struct buffer *content, const char *file, struct findings *findings,
                            struct error *error);

#endif
