#include "core/input/cell.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "core/base/spelling.h"
#include "core/base/utf8.h"
#include "core/input/usual.h"

enum {
    MARK_BYTES = 4 /* that can stand for one byte, as in \xe2 */
};

static enum status check_characters(const struct column_spec *column, const char *text,
                                    struct error *error)
{
    bool long_text = column->type == COLUMN_TEXT || column->type == COLUMN_WORDS;
    size_t size = strlen(text);
    size_t limit = long_text ? LIMIT_FIELD_BYTES : LIMIT_NAME_BYTES;
    /* The limit holds for the text as it is written out again, with its marks. */
    char *shown = size > limit / MARK_BYTES ? utf8_visible(text, "\t\n") : NULL;
    bool too_long = shown != NULL && strlen(shown) > limit;
    free(shown);
    if (too_long) {
        return FAIL(error, STATUS_REFUSED, "\"%s\" is longer than the limit of %zu bytes",
                    utf8_excerpt(text).text, limit);
    }
    if (!utf8_valid(text, size)) {
        return FAIL(error, STATUS_REFUSED, "\"%s\" is not UTF-8 text", utf8_excerpt(text).text);
    }
    for (const char *at = text; *at != '\0'; at++) {
        if (utf8_control(at) > 0 && !(long_text && (*at == '\n' || *at == '\t'))) {
            return FAIL(error, STATUS_REFUSED, "\"%s\" has %s in it", utf8_excerpt(text).text,
                        *at == '\n' ? "a line break" : "a control character");
        }
    }
    return STATUS_OK;
}

/* Each run of white space becomes one `joint`. */
static void join_words(const char *text, char joint, struct buffer *out)
{
    bool gap = false;
    while (*text != '\0') {
        size_t space = utf8_space(text);
        if (space == 0 && gap) {
            buffer_add(out, &joint, 1);
        }
        gap = space > 0;
        buffer_add(out, text, gap ? 0 : 1);
        text += gap ? space : 1;
    }
}

/* A no-break space is a space, and one of no width is nothing. */
static void add_with_plain_spaces(const char *text, struct buffer *out)
{
    while (*text != '\0') {
        size_t space = utf8_space(text);
        bool unseen = text_starts_with(text, "\u200B") || text_starts_with(text, "\u200E") ||
                      text_starts_with(text, "\uFEFF");
        buffer_add(out, space > 0 ? " " : text, unseen ? 0 : 1);
        text += space > 0 ? space : 1;
    }
}

/* A serial number sheds a thousands separator or a ".0". One with an exponent may have lost digits,
 * so it stays as typed, where that shows. */
static void parse_name(const struct column_spec *column, const char *text, struct cell_style style,
                       struct buffer *out)
{
    struct figure plain;
    struct error not_a_number;
    bool formatted = column->serial && text[0] >= '1' && text[0] <= '9' &&
                     strpbrk(text, "Ee-$") == NULL &&
                     numeral_parse(text, NULL, style.mark, &plain, &not_a_number) == STATUS_OK &&
                     strchr(plain.text, '.') == NULL;
    if (formatted || style.verbatim) {
        buffer_print(out, "%s", formatted ? plain.text : text);
    } else {
        add_with_plain_spaces(text, out);
    }
}

static enum status parse_word(const char *text, struct buffer *out, struct error *error)
{
    join_words(text, ' ', out);
    if (strchr(out->bytes, ' ') != NULL) {
        return FAIL(error, STATUS_REFUSED, "\"%s\" has a space in it, which this name may not",
                    utf8_excerpt(text).text);
    }
    return STATUS_OK;
}

/* Under a heading in another unit, a value may not name the column's own. */
static enum status convert_number(const struct column_spec *column, const char *text,
                                  struct cell_style style, struct figure *plain,
                                  struct error *error)
{
    bool converts = style.factor != 0 && style.factor != 1;
    enum status status =
        numeral_parse(text, converts ? NULL : column->unit, style.mark, plain, error);
    if (status != STATUS_OK || !converts) {
        return status;
    }
    struct figure converted;
    snprintf(converted.text, sizeof converted.text, "%.13g",
             strtod(plain->text, NULL) * style.factor);
    return numeral_parse(converted.text, NULL, DECIMAL_POINT, plain, error);
}

static enum status parse_number(const struct column_spec *column, const char *text,
                                struct cell_style style, struct buffer *out, struct error *error)
{
    struct figure plain;
    enum status status = convert_number(column, text, style, &plain, error);
    if (status != STATUS_OK) {
        return status;
    }
    if (column->type == COLUMN_INTEGER && strchr(plain.text, '.') != NULL) {
        return FAIL(error, STATUS_REFUSED, "%s is not a whole number", plain.text);
    }
    double value = strtod(plain.text, NULL);
    if (value < column->low || value > column->high) {
        return FAIL(error, STATUS_REFUSED, "%s is out of range: it must be from %.15g to %.15g%s",
                    plain.text, column->low, column->high, usual_hint(column, value).text);
    }
    buffer_add(out, plain.text, strlen(plain.text));
    return STATUS_OK;
}

static enum status parse_flag(const char *text, struct buffer *out, struct error *error)
{
    static const char *const words[][2] = {{"no", "yes"}, {"n", "y"}, {"false", "true"},
                                           {"f", "t"},    {"0", "1"}, {"0.0", "1.0"}};
    for (int at = 0; at < COUNT_OF(words); at++) {
        for (int value = 0; value < 2; value++) {
            if (strcasecmp(text, words[at][value]) == 0) {
                buffer_print(out, "%s", words[0][value]);
                return STATUS_OK;
            }
        }
    }
    return FAIL(error, STATUS_REFUSED, "\"%s\" is neither yes nor no", utf8_excerpt(text).text);
}

static bool match_keyword(const char *const *keywords, const char *text, struct buffer *out)
{
    for (; keywords != NULL && *keywords != NULL; keywords++) {
        if (spelling_same(*keywords, text)) {
            buffer_add(out, *keywords, strlen(*keywords));
            return true;
        }
    }
    return false;
}

static enum status parse_keyword(const char *const *keywords, const char *text, struct buffer *out,
                                 struct error *error)
{
    if (match_keyword(keywords, text, out)) {
        return STATUS_OK;
    }
    struct nearest guess = {.typed = text};
    struct buffer choices = {0};
    for (int at = 0; keywords[at] != NULL; at++) {
        nearest_offer(&guess, keywords[at]);
        buffer_print(&choices, "%s%s", at > 0 ? ", " : "", keywords[at]);
    }
    error_set(error, "\"%s\" is not one of %s%s", utf8_excerpt(text).text, choices.bytes,
              spelling_hint(&guess).text);
    buffer_free(&choices);
    return STATUS_REFUSED;
}

static void parse_code(const char *const *keywords, const char *text, struct buffer *out)
{
    if (!match_keyword(keywords, text, out)) {
        join_words(text, '_', out);
        for (size_t at = 0; at < out->size; at++) {
            out->bytes[at] = (char)toupper((unsigned char)out->bytes[at]);
        }
    }
}

static int take_weekday(const char **text)
{
    size_t length = 0;
    while (isalpha((unsigned char)(*text)[length])) {
        length++;
    }
    for (int day = 0; day < WEEK_DAYS && length >= 2; day++) {
        if (strncasecmp(*text, timestamp_day_words[day], length) == 0) {
            *text += length + strspn(*text + length, ". ");
            return day;
        }
    }
    return NONE;
}

/* "Sat, Mon-Wed" or "all". */
static bool choose_days(const char *text, bool chosen[WEEK_DAYS])
{
    text = strcasecmp(text, "all") == 0 ? "Sat-Fri" : text;
    while (*text != '\0') {
        int day = take_weekday(&text);
        int last = day;
        if (*text == '-') {
            text += 1 + strspn(text + 1, " ");
            last = take_weekday(&text);
        }
        if (day == NONE || last == NONE) {
            return false;
        }
        for (chosen[last] = true; day != last; day = (day + 1) % WEEK_DAYS) {
            chosen[day] = true;
        }
        text += strspn(text, " ,;/");
    }
    return true;
}

static enum status parse_days(const char *text, struct buffer *out, struct error *error)
{
    bool chosen[WEEK_DAYS] = {false};
    struct buffer words = {0};
    join_words(text, ' ', &words);
    bool understood = choose_days(words.bytes, chosen);
    buffer_free(&words);
    if (!understood) {
        return FAIL(error, STATUS_REFUSED, "\"%s\" is not a list of days such as Sat Mon-Fri",
                    utf8_excerpt(text).text);
    }
    for (int day = 0; day < WEEK_DAYS; day++) {
        if (chosen[day]) {
            buffer_print(out, "%s%s", out->size > 0 ? " " : "", weekday_names[day]);
        }
    }
    return STATUS_OK;
}

static enum status parse_date(const char *text, enum date_order order, struct buffer *out,
                              struct error *error)
{
    struct date date = {0};
    enum status status = timestamp_date(text, order, &date, error);
    buffer_print(out, "%s", date_text(date).text);
    return status;
}

static enum status parse_time(const char *text, enum date_order order, struct buffer *out,
                              struct error *error)
{
    int64_t instant = 0;
    enum status status = timestamp_instant(text, order, &instant, error);
    buffer_print(out, "%s", central_oasis_text(instant).text);
    return status;
}

static enum status parse_filled(const struct column_spec *column, const char *text,
                                struct cell_style style, struct buffer *out, struct error *error)
{
    switch (column->type) {
    case COLUMN_TEXT:
        buffer_add(out, text, strlen(text));
        return STATUS_OK;
    case COLUMN_NAME:
        parse_name(column, text, style, out);
        return STATUS_OK;
    case COLUMN_WORDS:
        join_words(text, ' ', out);
        return STATUS_OK;
    case COLUMN_WORD:
        return parse_word(text, out, error);
    case COLUMN_NUMBER:
    case COLUMN_INTEGER:
        return parse_number(column, text, style, out, error);
    case COLUMN_FLAG:
        return parse_flag(text, out, error);
    case COLUMN_KEYWORD:
        return parse_keyword(column->keywords, text, out, error);
    case COLUMN_CODE:
        parse_code(column->keywords, text, out);
        return STATUS_OK;
    case COLUMN_DAYS:
        return parse_days(text, out, error);
    case COLUMN_DATE:
        return parse_date(text, style.order, out, error);
    case COLUMN_TIME:
        return parse_time(text, style.order, out, error);
    }
    return FAIL(error, STATUS_FAILED, "the column has no type");
}

enum status cell_parse_as(const struct column_spec *column, const char *text,
                          struct cell_style style, char **canonical, struct error *error)
{
    char *trimmed = utf8_trim(text != NULL ? text : "");
    struct buffer out = {0};
    enum status status = check_characters(column, trimmed, error);
    if (status == STATUS_OK && trimmed[0] != '\0') {
        status = parse_filled(column, trimmed, style, &out, error);
    } else if (status == STATUS_OK && column->required) {
        status = FAIL(error, STATUS_REFUSED, "a value is required");
    }
    *canonical = status == STATUS_OK && out.size > 0 ? buffer_take(&out) : NULL;
    buffer_free(&out);
    free(trimmed);
    return status;
}

enum status cell_parse(const struct column_spec *column, const char *text, enum decimal_mark mark,
                       char **canonical, struct error *error)
{
    return cell_parse_as(column, text, (struct cell_style){.mark = mark}, canonical, error);
}

const struct column_spec *cell_setting(const struct table_spec *table, const char *name)
{
    for (int at = 0; at < table->setting_count && name != NULL; at++) {
        if (spelling_same(table->settings[at].name, name)) {
            return &table->settings[at];
        }
    }
    return NULL;
}

const struct column_spec *cell_spec(const struct sheet *sheet, int row, int column)
{
    const struct column_spec *setting =
        column == VALUE_COLUMN ? cell_setting(sheet->spec, sheet->rows[row].cells[SETTING_COLUMN])
                               : NULL;
    return setting != NULL ? setting : &sheet->spec->columns[column];
}

enum status cell_enter(struct sheet *sheet, int row, const char *column, const char *text,
                       struct error *error)
{
    int index = table_column(sheet->spec, column);
    if (index == NONE) {
        return FAIL(error, STATUS_REFUSED, "%s has no column \"%s\"", sheet->file,
                    utf8_excerpt(column).text);
    }
    char *canonical = NULL;
    enum status status =
        cell_parse(cell_spec(sheet, row, index), text, DECIMAL_POINT, &canonical, error);
    if (status == STATUS_OK) {
        sheet_set(sheet, row, column, canonical);
    }
    free(canonical);
    return status;
}
