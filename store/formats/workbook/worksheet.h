/* One sheet of a workbook, from its XML to CSV. */
#ifndef STORE_FORMATS_WORKBOOK_WORKSHEET_H
#define STORE_FORMATS_WORKBOOK_WORKSHEET_H

#include "core/base/findings.h"
#include "store/formats/workbook/number_format.h"

struct worksheet {
    char *name;
    struct buffer csv; /* a line for each row; empty if no cell is filled */
    char *fault;       /* why it could not be read, or NULL */
    bool hidden;
    int first_hidden_row; /* with a value in it; 0 for none, like the next */
    int last_merged_row;  /* of cells that are merged across rows */
    /* A number that is kept as text has the marks of whoever typed it. */
    bool shows_point; /* one can be read only with a decimal point */
    bool shows_comma;
    int doubtful_row; /* of the first that can be read either way, such as 1.587 */
    char *doubt;      /* what to say of that one, or NULL */
};

/* What all of a workbook's sheets refer to. */
struct workbook_lookups {
    struct buffer strings; /* the shared strings, each ended by a NUL */
    unsigned *string_starts;
    int string_count;
    enum number_format *formats; /* [a cell's style] */
    int format_count;
    bool from_1904;    /* days count from 1904, as on old Macs */
    bool uncalculated; /* a program wrote it, and left its formulas for a spreadsheet to work out */
};

/* Fills the sheet's `csv` and its notes. */
enum status worksheet_read(struct worksheet *sheet, const struct buffer *xml,
                           const struct workbook_lookups *lookups, struct error *error);

/* Warns of what a sheet that is read does not show. */
void worksheet_warn(const struct worksheet *sheet, const char *file, struct findings *findings);
void worksheet_free(struct worksheet *sheet);

#endif
