/* What a folder holds beside the tables that were read from it. */
#ifndef STORE_FORMATS_CSV_STRAYS_H
#define STORE_FORMATS_CSV_STRAYS_H

#include "core/input/sheet.h"
#include "store/formats/folder.h"

/* Reports each file and each workbook's sheet that is not read and may have been meant to be. One
 * that holds one of these tables is an error, unless it has the rows that were read anyway. The
 * file `read_elsewhere`, which may be NULL, is passed over. */
void csv_report_strays(const struct sheet *sheets, int count, const struct folder *folder,
                       const char *read_elsewhere, struct findings *findings);

#endif
