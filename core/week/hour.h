/* An hour of the week as a person types it. */
#ifndef CORE_WEEK_HOUR_H
#define CORE_WEEK_HOUR_H

#include "core/input/sheet.h"
#include "core/week/calendar.h"

/* "Mon 16", "monday HE16", "Tue" for its first hour, or the week's hour from 1, such as "64".
 * `*hour` counts from 0. */
enum status hour_parse(const struct calendar *calendar, const char *text, int *hour,
                       struct error *error);

/* The same, and blank text gives NONE. */
enum status hour_parse_optional(const struct calendar *calendar, const char *text, int *hour,
                                struct error *error);

/* Text that hour_parse reads back: the number, for an hour that a clock change repeats. */
struct figure hour_text(const struct calendar *calendar, int hour);

/* Whether the column of an input table holds an hour of the week. */
bool hour_is_column(const struct column_spec *column);

/* In a column of hours or days, what a screen prints stands for its number: "Tue HE10" for 82, and
 * "Tue" for 4. Sets `*number` to that, or to "" if the text is to be read as it is. */
enum status hour_translate(const struct calendar *calendar, const struct column_spec *column,
                           const char *text, struct figure *number, struct error *error);

#endif
