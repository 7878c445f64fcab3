/* Verifying what a package claims in words and records, as against its tables of results. */
#ifndef STORE_FORMATS_PACKAGE_CLAIMS_H
#define STORE_FORMATS_PACKAGE_CLAIMS_H

#include "store/formats/package/reader.h"

/* Checks the label, the records, the findings and the report against the cycle. `contents`
 * has the cycle's label and results, and gets the package's findings and records added. */
void claims_check(struct package_reader *reader, const struct cycle *cycle,
                  struct contents *contents);

#endif
