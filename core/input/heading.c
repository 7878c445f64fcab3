#include "core/input/heading.h"

#include <ctype.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/spelling.h"
#include "core/base/utf8.h"
#include "core/input/unit_of_measure.h"

/* What follows the first `length` bytes of a name in the text, or NULL if it does not begin with
 * them as whole words. */
static const char *text_after(const char *text, const char *name, size_t length)
{
    for (size_t at = 0; at < length; at++) {
        if (name[at] == '_') {
            continue;
        }
        while (*text != '\0' && !isalnum((unsigned char)*text)) {
            text++;
        }
        if (tolower((unsigned char)*text) != name[at]) {
            return NULL;
        }
        text++;
    }
    return length > 0 && isalnum((unsigned char)*text) ? NULL : text;
}

/* Signs that spelling_same passes over, though they change what a number means. */
static bool has_foreign_sign(const struct column_spec *column, const char *text)
{
    static const char *const signs[] = {"\u00A2", "\u00A3", "\u00A5", "\u20AC"};
    for (int at = 0; at < COUNT_OF(signs); at++) {
        if (strstr(text, signs[at]) != NULL) {
            return true;
        }
    }
    return column->unit != NULL &&
           (strchr(text, '%') != NULL || (strchr(text, '$') != NULL && column->unit[0] != '$'));
}

static struct heading match_name(const struct column_spec *column, const char *text)
{
    const char *unit = column->unit != NULL ? column->unit : "";
    const char *rest = text_after(text, column->name, strlen(column->name));
    if (rest == NULL) {
        return (struct heading){HEADING_UNKNOWN, NONE, 0};
    }
    bool bracketed = strpbrk(rest, "([") != NULL;
    if (!has_foreign_sign(column, text) &&
        (spelling_same(rest, "") || (bracketed && spelling_same(rest, unit)))) {
        return (struct heading){HEADING_OWN, NONE, 1};
    }
    double factor = has_foreign_sign(column, text) && spelling_same(rest, "") && !bracketed
                        ? 0
                        : measure_factor(rest, unit);
    if (factor > 0) {
        return (struct heading){HEADING_CONVERTED, NONE, factor};
    }
    bool has_unit = bracketed || measure_known(rest) || has_foreign_sign(column, text) ||
                    strpbrk(rest, "$/") != NULL;
    return (struct heading){has_unit ? HEADING_WRONG_UNIT : HEADING_UNKNOWN, NONE, 0};
}

/* A name that ends in its unit, as load_mw does, may end in another. */
static struct heading match_stem(const struct column_spec *column, const char *text)
{
    const char *last = strrchr(column->name, '_');
    last = last != NULL ? last : column->name;
    const char *rest = text_after(text, column->name, (size_t)(last - column->name));
    double factor = rest != NULL && column->unit != NULL && spelling_same(last, column->unit)
                        ? measure_factor(rest, column->unit)
                        : 0;
    return (struct heading){factor > 0 ? HEADING_CONVERTED : HEADING_UNKNOWN, NONE, factor};
}

static struct heading match_column(const struct column_spec *column, const char *text)
{
    if (column->type != COLUMN_NUMBER && column->type != COLUMN_INTEGER) {
        return (struct heading){spelling_same(column->name, text) ? HEADING_OWN : HEADING_UNKNOWN,
                                NONE, 1};
    }
    struct heading whole = match_name(column, text);
    return whole.fit != HEADING_UNKNOWN ? whole : match_stem(column, text);
}

struct heading heading_match(const struct column_spec *columns, int count, const char *text)
{
    struct heading best = {HEADING_UNKNOWN, NONE, 0};
    for (int column = 0; column < count && best.fit != HEADING_OWN; column++) {
        struct heading match = match_column(&columns[column], text);
        if (match.fit > best.fit) {
            best = (struct heading){match.fit, column, match.factor};
        }
    }
    return best;
}

void heading_refuse(const struct column_spec *column, const char *text, struct error *error)
{
    if (column->unit == NULL) {
        error_set(error, "\"%s\" seems to give a unit, but this is a plain number; write %s",
                  utf8_excerpt(text).text, column->name);
    } else {
        error_set(error, "the unit in \"%s\" cannot be converted; give %s in %s",
                  utf8_excerpt(text).text, column->name, column->unit);
    }
}
