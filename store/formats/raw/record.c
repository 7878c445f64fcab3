#include "store/formats/raw/record.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *skip_blanks(const char *text)
{
    while (*text == ' ' || *text == '\t' || *text == '\f') {
        text++;
    }
    return text;
}

static bool ends_record(const char *text)
{
    return *text == '\0' || *text == '\n' || *text == '/' || (text[0] == '@' && text[1] == '!');
}

static bool ends_field(const char *text)
{
    return *text == ',' || *text == ' ' || *text == '\t' || ends_record(text);
}

void raw_skip_line(struct raw_cursor *cursor)
{
    cursor->at = strchrnul(cursor->at, '\n');
    cursor->at += *cursor->at == '\n' ? 1 : 0;
    cursor->line++;
}

/* A slash always hides the rest of its line. With a star it hides what lies up to the closing star
 * and slash instead, if these come before another comment opens. */
static bool skip_closed_comment(struct raw_cursor *cursor)
{
    if (cursor->at[0] != '/' || cursor->at[1] != '*') {
        return false;
    }
    int lines = 0;
    for (const char *at = cursor->at + 2; *at != '\0' && (at[0] != '/' || at[1] != '*'); at++) {
        lines += *at == '\n';
        if (at[0] == '*' && at[1] == '/') {
            cursor->at = lines > 0 ? strchrnul(at, '\n') : at + 2;
            cursor->line += lines;
            return true;
        }
    }
    return false;
}

/* Names such as 'O'HARE' and 'JONES' FARM' have an apostrophe that nothing marks. */
static bool closes_name(const char *quote)
{
    const char *after = skip_blanks(quote + 1);
    if (*after == ',' || ends_record(after)) {
        return true;
    }
    const char stops[] = {*quote, ',', '\n', '\0'};
    const char *next = after + strcspn(after, stops);
    if (*next != *quote) {
        return after != quote + 1 || strchr(stops, *next) == NULL ||
               !isalpha((unsigned char)*after);
    }
    return after != quote + 1 && !isalpha((unsigned char)*after) && *skip_blanks(next + 1) != ',';
}

static const char *take_field(const char *text, struct raw_record *record)
{
    struct raw_field field = {.text = text, .quoted = *text == '\'' || *text == '"'};
    const char *end = text;
    if (field.quoted) {
        field.text = ++end;
        while (*end != '\0' && *end != '\n' && (*end != *text || !closes_name(end))) {
            end++;
        }
        record->open_quote |= *end != *text;
    } else {
        while (!ends_field(end)) {
            end++;
        }
    }
    field.length = (int)(end - field.text);
    if (record->count < RAW_FIELDS) {
        record->fields[record->count++] = field;
    }
    return field.quoted && *end == *text ? end + 1 : end;
}

/* False for a line that has nothing but a comment. */
static bool split_line(struct raw_cursor *cursor, struct raw_record *record)
{
    bool commented = false;
    bool after_field = false;
    record->line = cursor->line;
    record->count = 0;
    record->open_quote = false;
    if (*skip_blanks(cursor->at) == '#' && ends_field(skip_blanks(cursor->at) + 1)) {
        raw_skip_line(cursor);
        return false;
    }
    for (;;) {
        cursor->at = skip_blanks(cursor->at);
        if (skip_closed_comment(cursor)) {
            commented = true;
        } else if (ends_record(cursor->at)) {
            break;
        } else if (*cursor->at == ',' && after_field) {
            cursor->at++;
            after_field = false;
        } else {
            cursor->at = take_field(cursor->at, record);
            after_field = true;
        }
    }
    commented |= *cursor->at == '/' || *cursor->at == '@';
    raw_skip_line(cursor);
    return record->count > 0 || !commented;
}

bool raw_next_line(struct raw_cursor *cursor, struct raw_record *record)
{
    while (*cursor->at != '\0') {
        if (split_line(cursor, record)) {
            return true;
        }
    }
    record->count = 0;
    return false;
}

enum raw_step raw_next_record(struct raw_cursor *cursor, struct raw_record *record)
{
    struct raw_cursor before = *cursor;
    do {
        if (!raw_next_line(cursor, record)) {
            return RAW_END_OF_TEXT;
        }
    } while (record->count == 0);
    struct raw_field first = record->fields[0];
    if (first.length != 1) {
        bool zero =
            record->count == 1 && first.length > 1 && (int)strspn(first.text, "0") == first.length;
        return zero ? RAW_END_OF_SECTION : RAW_RECORD;
    }
    if (!first.quoted && toupper((unsigned char)first.text[0]) == 'Q') {
        *cursor = before;
        return RAW_END_OF_DATA;
    }
    return first.text[0] == '0' ? RAW_END_OF_SECTION : RAW_RECORD;
}

struct raw_field raw_field(const struct raw_record *record, int field)
{
    return field <= record->count ? record->fields[field - 1] : (struct raw_field){.text = ""};
}

bool raw_has_point(const struct raw_record *record, int field)
{
    struct raw_field found = raw_field(record, field);
    return memchr(found.text, '.', (size_t)found.length) != NULL;
}

double raw_number(const struct raw_record *record, int field, double absent)
{
    struct raw_field found = raw_field(record, field);
    if (found.length == 0) {
        return absent;
    }
    char *end = NULL;
    double value = strtod(found.text, &end);
    /* Fortran may write an exponent with a D. */
    if (end > found.text && (*end == 'D' || *end == 'd') &&
        isdigit((unsigned char)end[end[1] == '-' || end[1] == '+' ? 2 : 1])) {
        value *= pow(10, (double)strtol(end + 1, &end, 10));
    }
    bool whole_field = !found.quoted && end == found.text + found.length;
    return whole_field && isfinite(value) ? value : NAN;
}
