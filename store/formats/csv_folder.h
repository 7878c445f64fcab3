/* Finds each table in a folder: as a CSV file, as a workbook of its own, or as a workbook's sheet.
 */
#ifndef STORE_FORMATS_CSV_FOLDER_H
#define STORE_FORMATS_CSV_FOLDER_H

#include "core/input/sheet.h"
#include "store/formats/folder.h"

/* Opens a folder, a zipped folder or a single workbook, in which these tables are looked for, and
 * reads its workbooks. Close it whatever the status. */
enum status csv_folder_open(struct folder *folder, const char *path,
                            const struct table_spec *tables, int count, struct error *error);

/* Whether a file's name, up to its first dot, is the table's: "Fuel Prices" is fuel_prices. */
bool csv_named_after(const struct table_spec *table, const char *name);

/* Whether it is also a .csv file. */
bool csv_is_file_of(const struct table_spec *table, const char *name);

/* Finds the file of a started sheet, names the sheet after it, and reads its bytes into an empty
 * buffer. False if there is none, or after a finding if it cannot be read. */
bool csv_fetch_sheet(struct sheet *sheet, const struct folder *folder, struct buffer *content,
                     struct findings *findings);

/* The same for a file of another name. It is an error if the sheet has had a file already. */
bool csv_fetch_named(struct sheet *sheet, const struct folder *folder, const char *name,
                     struct buffer *content, struct findings *findings);

/* Fetches and reads a started sheet. Without a file it stays not present, which is for the caller
 * to report if it is required. */
void csv_read_file(struct sheet *sheet, const struct folder *folder, struct findings *findings);

#endif
