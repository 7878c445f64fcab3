/* The scan of the whole grid as tables of the ICT's package. */
#ifndef STORE_FORMATS_PACKAGE_SCAN_TABLES_H
#define STORE_FORMATS_PACKAGE_SCAN_TABLES_H

#include "store/formats/package/contents.h"

#define SCAN_SUMMARY_TABLE "scan_summary"
#define SCAN_TABLE "scan"
#define SCAN_SPLITS_TABLE "scan_splits"

/* Scans the cycle and adds the tables, unless `scan_with` is NULL or the week has no savecases. Of
 * a scan that is refused there is only the summary, which says why. */
void scan_tables_add(struct contents *contents, const struct cycle *cycle, scan_function scan_with);

#endif
