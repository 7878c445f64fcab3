/* A week as a folder of tables and savecases. */
#ifndef STORE_FORMATS_WEEK_FOLDER_H
#define STORE_FORMATS_WEEK_FOLDER_H

#include "core/input/submission.h"
#include "store/formats/folder.h"
#include "store/formats/publish.h"

/* Opens a folder, a zipped folder or a workbook. Close it whatever the status. */
enum status week_folder_open(struct folder *folder, const char *path, struct error *error);

/* Fills a started submission with the folder's tables and the savecases that cases.csv names.
 * Missing tables are left for week_build to report. A savecase that cannot be read is reported, and
 * its rows are marked as damaged. */
void week_folder_read(struct submission *submission, const struct folder *folder,
                      struct findings *findings);

/* The same without the savecases. */
void week_folder_read_tables(struct submission *submission, const struct folder *folder,
                             struct findings *findings);

/* Adds each table that is present and each savecase, under `prefix`: "" or such as "inputs/". */
void week_folder_write(struct bundle *bundle, const char *prefix,
                       const struct submission *submission);

#endif
