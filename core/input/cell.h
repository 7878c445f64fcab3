/* From a value as a person or a spreadsheet wrote it to its canonical form (see sheet.h). Files,
 * forms and the command line all come through here. */
#ifndef CORE_INPUT_CELL_H
#define CORE_INPUT_CELL_H

#include "core/input/numeral.h"
#include "core/input/sheet.h"
#include "core/input/timestamp.h"

/* The columns of a table of settings. */
enum {
    SETTING_COLUMN,
    VALUE_COLUMN
};

/* The habits of whatever wrote a file. */
struct cell_style {
    enum decimal_mark mark;
    enum date_order order;
    double factor; /* from the unit in the heading to the column's own; 0 is as 1 */
    bool verbatim; /* wpp wrote it, so its names are not tidied */
};

/* Sets `*canonical` to a new string, or to NULL for a blank. Returns STATUS_REFUSED with the cause
 * if the text is not of the column's type, is out of its range, or is blank though required. */
enum status cell_parse(const struct column_spec *column, const char *text, enum decimal_mark mark,
                       char **canonical, struct error *error);
enum status cell_parse_as(const struct column_spec *column, const char *text,
                          struct cell_style style, char **canonical, struct error *error);

/* The setting that a table describes under that name, however it is spelt, or NULL. */
const struct column_spec *cell_setting(const struct table_spec *table, const char *name);

/* What describes a cell: its column, or in a table of settings the setting whose value it is. */
const struct column_spec *cell_spec(const struct sheet *sheet, int row, int column);

/* Sets a cell from typed text, or leaves it and gives the cause. In a table of settings, a value
 * is checked as its row's setting. */
enum status cell_enter(struct sheet *sheet, int row, const char *column, const char *text,
                       struct error *error);

#endif
