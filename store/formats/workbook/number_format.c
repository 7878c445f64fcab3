#include "store/formats/workbook/number_format.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/base/civil.h"

enum {
    DAY_OF_1970 = 25569,
    DAY_OF_1970_FROM_1904 = 24107,
    LAST_DAY = 2900000, /* before the year 10000 */
};

/* ECMA-376, part 1, 18.8.30. */
static const struct {
    int first_id;
    int last_id;
    enum number_format format;
} built_in[] = {
    {9, 10, FORMAT_PERCENT}, {14, 17, FORMAT_DATE},  {18, 21, FORMAT_CLOCK}, {22, 22, FORMAT_DATE},
    {27, 36, FORMAT_DATE},   {45, 47, FORMAT_CLOCK}, {50, 58, FORMAT_DATE},
};

enum number_format number_format_built_in(int id)
{
    for (int at = 0; at < COUNT_OF(built_in); at++) {
        if (id >= built_in[at].first_id && id <= built_in[at].last_id) {
            return built_in[at].format;
        }
    }
    return FORMAT_PLAIN;
}

/* Past one element of a format: a character, or quoted text, an escape or a bracket, which show no
 * part of the number. [h] does show one. */
static const char *next_element(const char *code)
{
    const char *last = code;
    if (*code == '"') {
        last = strchrnul(code + 1, '"');
    } else if (*code == '[' && code[1 + strspn(code + 1, "hHmMsS")] != ']') {
        last = strchrnul(code + 1, ']');
    } else if (strchr("\\_*", *code) != NULL) {
        last = code + 1;
    }
    return *last != '\0' ? last + 1 : last;
}

enum number_format number_format_of_code(const char *code)
{
    bool date = false;
    bool clock = false;
    bool month_or_minute = false;
    bool percent = false;
    for (; *code != '\0'; code = next_element(code)) {
        int letter = tolower((unsigned char)*code);
        date |= letter == 'd' || letter == 'y';
        clock |= letter == 'h' || letter == 's';
        month_or_minute |= letter == 'm';
        percent |= letter == '%';
    }
    if (date || (month_or_minute && !clock)) {
        return FORMAT_DATE;
    }
    return clock ? FORMAT_CLOCK : percent ? FORMAT_PERCENT : FORMAT_PLAIN;
}

struct figure number_format_text(enum number_format format, double value, bool from_1904)
{
    struct figure shown;
    if (format == FORMAT_PERCENT) {
        snprintf(shown.text, sizeof shown.text, "%.15g%%", 100 * value);
        return shown;
    }
    if (format == FORMAT_PLAIN || !(value >= 0 && value <= LAST_DAY)) {
        snprintf(shown.text, sizeof shown.text, "%.15g", value);
        return shown;
    }
    long long seconds = llround(value * SECONDS_PER_DAY);
    int day = (int)(seconds / SECONDS_PER_DAY);
    int second = (int)(seconds % SECONDS_PER_DAY);
    int hour = second / SECONDS_PER_HOUR;
    int minute = second % SECONDS_PER_HOUR / 60;
    if (format == FORMAT_CLOCK && value < DAY_OF_1970_FROM_1904) {
        snprintf(shown.text, sizeof shown.text, "%d:%02d", 24 * day + hour, minute);
        return shown;
    }
    shown = date_text(date_from_number(day - (from_1904 ? DAY_OF_1970_FROM_1904 : DAY_OF_1970)));
    size_t length = strlen(shown.text);
    if (second > 0) {
        snprintf(shown.text + length, sizeof shown.text - length, " %02d:%02d:%02d", hour, minute,
                 second % 60);
    }
    return shown;
}
