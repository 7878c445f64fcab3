#include "tui/widgets/theme.h"

#include <stdbool.h>
#include <string.h>
#include <strings.h>

#include "core/base/names.h"
#include "core/base/text.h"

enum {
    BASIC_COLOURS = 8,
    NAMED_COLOURS = 16,
    FIRST_GREY = 232,
    ALL_COLOURS = 256,
    NOT_A_COLOUR = -2,
};

static const char *const role_names[STYLE_COUNT] = {
    "text",   "quiet",   "strong", "heading", "border", "key",     "bar",     "bar_key",
    "tab",    "columns", "cursor", "field",   "good",   "warning", "bad",     "banner",
    "heat_1", "heat_2",  "heat_3", "heat_4",  "relief", "chart_1", "chart_2", "chart_3",
};
static const char *const colour_names[BASIC_COLOURS] = {"black", "red",     "green", "yellow",
                                                        "blue",  "magenta", "cyan",  "white"};
/* In the order of their bits. */
static const char *const attribute_names[] = {"bold", "dim", "underline", "reverse"};
static const char separators[] = " \t\r=";

static int find_word(const char *word, const char *const *words, int count)
{
    for (int at = 0; at < count; at++) {
        if (strcasecmp(word, words[at]) == 0) {
            return at;
        }
    }
    return NONE;
}

static int parse_colour(const char *word)
{
    if (strcasecmp(word, "default") == 0) {
        return COLOUR_DEFAULT;
    }
    bool bright = strncasecmp(word, "bright-", strlen("bright-")) == 0;
    int named = find_word(word + (bright ? strlen("bright-") : 0), colour_names, BASIC_COLOURS);
    if (named != NONE) {
        return named + (bright ? BASIC_COLOURS : 0);
    }
    char *end = NULL;
    long number = strtol(word, &end, 10);
    return *end == '\0' && number >= 0 && number < ALL_COLOURS ? (int)number : NOT_A_COLOUR;
}

static enum status parse_line(struct theme *theme, char *line, struct error *error)
{
    char *rest = NULL;
    line[strcspn(line, "#")] = '\0';
    const char *word = strtok_r(line, separators, &rest);
    if (word == NULL) {
        return STATUS_OK;
    }
    int role = find_word(word, role_names, STYLE_COUNT);
    if (role == NONE) {
        return FAIL(error, STATUS_REFUSED, "\"%.40s\" is not a role; wpp-themes(5) lists them",
                    word);
    }
    struct text_style shown = {COLOUR_DEFAULT, COLOUR_DEFAULT, 0};
    bool background = false;
    while ((word = strtok_r(NULL, separators, &rest)) != NULL) {
        int attribute = find_word(word, attribute_names, COUNT_OF(attribute_names));
        if (attribute != NONE && !background) {
            shown.attributes |= 1U << attribute;
        } else if (strcasecmp(word, "on") == 0) {
            background = true;
        } else if (parse_colour(word) != NOT_A_COLOUR) {
            *(background ? &shown.background : &shown.foreground) = parse_colour(word);
            background = false;
        } else {
            return FAIL(error, STATUS_REFUSED, "\"%.40s\" is not a colour%s", word,
                        background ? "" : ", bold, dim, underline or reverse");
        }
    }
    if (background) {
        return FAIL(error, STATUS_REFUSED, "a colour must follow \"on\"");
    }
    theme->styles[role] = shown;
    return STATUS_OK;
}

enum status theme_parse(struct theme *theme, const char *name, const char *bytes, size_t size,
                        struct error *error)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    if (memchr(bytes, '\0', size) != NULL) {
        return FAIL(error, STATUS_REFUSED, "%s: not a text file", name);
    }
    struct buffer text = {0};
    buffer_add(&text, bytes, size);
    char *rest = text.bytes;
    rest += text_starts_with(rest, byte_order_mark) ? strlen(byte_order_mark) : 0;
    struct theme parsed = *theme;
    enum status status = STATUS_OK;
    for (int line = 1; rest != NULL && status == STATUS_OK; line++) {
        struct error cause;
        if (parse_line(&parsed, strsep(&rest, "\n"), &cause) != STATUS_OK) {
            status = FAIL(error, STATUS_REFUSED, "%s:%d: %s", name, line, cause.message);
        }
    }
    if (status == STATUS_OK) {
        *theme = parsed;
    }
    buffer_free(&text);
    return status;
}

int theme_fit_colour(int colour, int colours)
{
    enum {
        BLACK = 0,
        WHITE = 7,
        SIDE = 6,
        MIDDLE_GREY = 242
    };
    if (colour < BASIC_COLOURS || colours >= ALL_COLOURS) {
        return colour;
    }
    if (colour < NAMED_COLOURS) {
        return colours >= NAMED_COLOURS ? colour : colour - BASIC_COLOURS;
    }
    if (colour >= FIRST_GREY) {
        return colour < MIDDLE_GREY ? BLACK : WHITE;
    }
    /* The rest form a cube of red, green and blue. Keep the channels that stand out. */
    int cube = colour - NAMED_COLOURS;
    int red = cube / (SIDE * SIDE);
    int green = cube / SIDE % SIDE;
    int blue = cube % SIDE;
    int most = red > green ? red : green;
    most = most > blue ? most : blue;
    return (2 * red > most ? 1 : 0) | (2 * green > most ? 2 : 0) | (2 * blue > most ? 4 : 0);
}
