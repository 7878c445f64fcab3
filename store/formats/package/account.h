/* Accounting for everything in a package. Each file is checked, or is named in the verdict as taken
 * on trust; one that is neither has been added. What is on trust is a warning of the reader's. */
#ifndef STORE_FORMATS_PACKAGE_ACCOUNT_H
#define STORE_FORMATS_PACKAGE_ACCOUNT_H

#include "store/formats/package/reader.h"

/* Sets `earlier_release`, and checks the label's program and format. `program` is the release that
 * verifies, and `first` the first that wrote this kind of package. */
void account_for_release(struct package_reader *reader, const char *program, const char *first);

/* Checks the label's sum of the inputs, and takes on trust each setting that is not among
 * `checked`, which has names between commas. */
void account_for_label(struct package_reader *reader, const char *checked);

/* Says that part of a file, or of a folder such as "inputs/", is taken on trust. */
PRINTS(3, 4)
void account_trust(struct package_reader *reader, const char *file, const char *format, ...);

/* Takes on trust each column of NAME.csv that is not among `checked`, so a new one is named without
 * anyone having to think of it. */
void account_trust_columns(struct package_reader *reader, const char *name, const char *checked);

/* Reports each file in the sums that has been neither read nor passed to reader_expect. */
void account_for_files(struct package_reader *reader);

#endif
