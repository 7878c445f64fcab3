/* Where a file keeps its table: the header below any title, the separator, and each column. */
#ifndef STORE_FORMATS_CSV_LAYOUT_H
#define STORE_FORMATS_CSV_LAYOUT_H

#include "core/input/cell.h"
#include "store/formats/csv_records.h"

struct csv_layout {
    char separator;
    bool ends_in_line_end;
    struct csv_records records; /* the header, then the rows */
    int *field_of;              /* [column of the description]; NONE if the file lacks it */
    double *factor_of; /* [column]: from its heading's unit to its own; 0 if that is refused */
};

/* Lays out decoded text, and blanks its title. Reports unknown, repeated and missing columns.
 * False, after a finding, if there is no table to read. The caller frees the layout either way. */
bool csv_layout_find(struct csv_layout *layout, const struct sheet *sheet, char *text,
                     struct findings *findings);

/* How many of the table's headings a file has, as it was saved; 0 unless they include the required
 * ones and are most of its headings. */
int csv_layout_resemblance(const struct table_spec *table, const struct buffer *content);

/* Whether a field is blank, or only draws a line, as "-----" does. */
bool csv_is_rule(const char *field);

/* What a record has for a column of the description, or "". */
const char *csv_layout_text(const struct csv_layout *layout, int record, int column);
void csv_layout_free(struct csv_layout *layout);

#endif
