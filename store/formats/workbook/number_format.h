/* A workbook keeps dates, times and percentages as plain numbers. Only a cell's format tells. */
#ifndef STORE_FORMATS_WORKBOOK_NUMBER_FORMAT_H
#define STORE_FORMATS_WORKBOOK_NUMBER_FORMAT_H

#include "core/base/text.h"

enum number_format {
    FORMAT_PLAIN,
    FORMAT_PERCENT,
    FORMAT_DATE, /* with or without a time */
    FORMAT_CLOCK,
};

enum number_format number_format_built_in(int id);
enum number_format number_format_of_code(const char *code); /* such as "m/d/yy h:mm" */

/* The number as the reader of tables takes it: to 15 digits, as a spreadsheet shows it at most, or
 * as 12%, 2020-07-18 14:00:00 or 8:30. */
struct figure number_format_text(enum number_format format, double value, bool from_1904);

#endif
