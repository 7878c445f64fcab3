#include "core/week/hour.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "core/base/names.h"

static int day_named(const char *text)
{
    for (int day = 0; day < WEEK_DAYS; day++) {
        if (strncasecmp(text, weekday_names[day], 2) == 0) {
            return day;
        }
    }
    return NONE;
}

enum status hour_parse(const struct calendar *calendar, const char *text, int *hour,
                       struct error *error)
{
    text += strspn(text, " ");
    int day = day_named(text);
    const char *digits = text + strcspn(text, "0123456789");
    char *end = NULL;
    long number = strtol(digits, &end, 10);
    bool plain = digits == text || strncasecmp(text, "hour", strlen("hour")) == 0;
    *hour = NONE;
    if (end[strspn(end, " ")] == '\0' && number <= calendar->hours) {
        if (day != NONE && day < calendar->days) {
            *hour = *digits == '\0' ? calendar->day_start[day]
                                    : calendar_find(calendar, day, (int)number);
        } else if (day == NONE && plain) {
            *hour = (int)number - 1;
        }
    }
    if (*hour == NONE) {
        return FAIL(error, STATUS_REFUSED,
                    "\"%s\" is not in this week: type a day and hour ending, such as Mon 16, or an "
                    "hour from 1 to %d",
                    text, calendar->hours);
    }
    return STATUS_OK;
}

enum status hour_parse_optional(const struct calendar *calendar, const char *text, int *hour,
                                struct error *error)
{
    *hour = NONE;
    return text[0] != '\0' ? hour_parse(calendar, text, hour, error) : STATUS_OK;
}

struct figure hour_text(const struct calendar *calendar, int hour)
{
    bool first = calendar_find(calendar, calendar->day[hour], calendar->hour_ending[hour]) == hour;
    return first ? calendar_label(calendar, hour) : text_fixed(hour + 1, 0);
}

bool hour_is_column(const struct column_spec *column)
{
    return column->type == COLUMN_INTEGER &&
           (text_equal(column->name, "hour") || text_equal(column->name, "from_hour") ||
            text_equal(column->name, "to_hour"));
}

enum status hour_translate(const struct calendar *calendar, const struct column_spec *column,
                           const char *text, struct figure *number, struct error *error)
{
    text += strspn(text, " ");
    int day = day_named(text);
    *number = (struct figure){""};
    if (day != NONE && column->type == COLUMN_INTEGER && text_equal(column->name, "day")) {
        *number = text_fixed(day + 1, 0);
    } else if (isalpha((unsigned char)text[0]) && hour_is_column(column)) {
        int hour = NONE;
        if (hour_parse(calendar, text, &hour, error) != STATUS_OK) {
            return STATUS_REFUSED;
        }
        /* "From Tue to Tue" is all of that day. */
        bool day_end = text_equal(column->name, "to_hour") && strpbrk(text, "0123456789") == NULL;
        *number = text_fixed(day_end ? calendar->day_start[calendar->day[hour] + 1] : hour + 1, 0);
    }
    return STATUS_OK;
}
