/* Verifying those of a package's records that follow, at least in part, from something else. */
#ifndef STORE_FORMATS_PACKAGE_RECORD_CHECKS_H
#define STORE_FORMATS_PACKAGE_RECORD_CHECKS_H

#include "store/formats/package/reader.h"

/* Checks what can be checked of the record NAME.csv, and takes the rest on trust: the whole of it,
 * unless a check has been written for it. */
void record_check(struct package_reader *reader, const struct cycle *cycle, const char *name);

#endif
