#include "core/base/utf8.h"

#include <stdint.h>
#include <string.h>

enum {
    EXCERPT_BYTES = 48,
    CONTROL_BIT = 0x40,
    LAST_CODE_POINT = 0x10FFFF,
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF,
};

/* The bytes in the first character, or 0 if it is malformed. */
static size_t character_size(const char *text, size_t size)
{
    static const unsigned lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80) {
        return 1;
    }
    size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8 || length > size) {
        return 0;
    }
    unsigned code = bytes[0] & (0x7FU >> length);
    for (size_t at = 1; at < length; at++) {
        if ((bytes[at] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (bytes[at] & 0x3FU);
    }
    bool surrogate = code >= FIRST_SURROGATE && code <= LAST_SURROGATE;
    return code < lowest[length] || code > LAST_CODE_POINT || surrogate ? 0 : length;
}

static bool eight_ascii(const char *bytes)
{
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return (word & 0x8080808080808080U) == 0;
}

bool utf8_valid(const char *bytes, size_t size)
{
    for (size_t at = 0; at < size;) {
        size_t left = size - at;
        size_t step = left >= 8 && eight_ascii(bytes + at) ? 8 : character_size(bytes + at, left);
        if (step == 0) {
            return false;
        }
        at += step;
    }
    return true;
}

size_t utf8_control(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    if ((bytes[0] != 0 && bytes[0] < ' ') || bytes[0] == 0x7F) {
        return 1;
    }
    return bytes[0] == 0xC2 && bytes[1] >= 0x80 && bytes[1] < 0xA0 ? 2 : 0;
}

size_t utf8_space(const char *text)
{
    static const char *const wide[] = {"\u00A0", "\u2007", "\u2009", "\u200B",
                                       "\u200E", "\u202F", "\u3000", "\uFEFF"};
    if ((unsigned char)text[0] < 0x80) {
        return text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r') ? 1 : 0;
    }
    for (int at = 0; at < COUNT_OF(wide); at++) {
        if (text_starts_with(text, wide[at])) {
            return strlen(wide[at]);
        }
    }
    return 0;
}

char *utf8_trim(const char *text)
{
    while (utf8_space(text) > 0) {
        text += utf8_space(text);
    }
    size_t length = 0;
    for (size_t at = 0; text[at] != '\0';) {
        size_t space = utf8_space(text + at);
        at += space > 0 ? space : 1;
        length = space > 0 ? length : at;
    }
    char *trimmed = NEW(char, length + 1);
    memcpy(trimmed, text, length);
    return trimmed;
}

/* U+202A to U+202E and U+2066 to U+2069, and the line and paragraph separators before them. */
static bool reorders(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    return bytes[0] == 0xE2 && ((bytes[1] == 0x80 && bytes[2] >= 0xA8 && bytes[2] <= 0xAE) ||
                                (bytes[1] == 0x81 && bytes[2] >= 0xA6 && bytes[2] <= 0xA9));
}

void utf8_add_visible(struct buffer *out, const char *text, const char *kept)
{
    const char *plain = text;
    while (*text != '\0') {
        if (*text >= ' ' && *text <= '~') {
            text++;
            continue;
        }
        size_t size = character_size(text, strnlen(text, 4));
        size_t control = utf8_control(text);
        if (size > 0 && !reorders(text) &&
            (control == 0 || (control == 1 && strchr(kept, *text) != NULL))) {
            text += size;
            continue;
        }
        buffer_add(out, plain, (size_t)(text - plain));
        if (control == 1) {
            buffer_print(out, "^%c", *text ^ CONTROL_BIT);
        } else {
            buffer_print(out, "\\x%02x", (unsigned char)*text);
        }
        plain = ++text;
    }
    buffer_add(out, plain, (size_t)(text - plain));
}

char *utf8_visible(const char *text, const char *kept)
{
    struct buffer shown = {0};
    utf8_add_visible(&shown, text, kept);
    return buffer_take(&shown);
}

char *utf8_from_visible(const char *text)
{
    char *bytes = text_copy(text);
    size_t size = 0;
    while (*text != '\0') {
        if (text[0] == '^' && (text[1] == '?' || (text[1] >= 'A' && text[1] <= '_'))) {
            bytes[size++] = (char)(text[1] ^ CONTROL_BIT);
            text += 2;
        } else if (text_starts_with(text, "\\x") && strspn(text + 2, "0123456789abcdef") >= 2) {
            bytes[size++] = (char)strtol((char[]){text[2], text[3], '\0'}, NULL, 16);
            text += 4;
        } else {
            bytes[size++] = *text++;
        }
    }
    bytes[size] = '\0';
    return bytes;
}

struct figure utf8_excerpt(const char *text)
{
    struct figure excerpt = {{0}};
    size_t size = 0;
    while (*text != '\0' && size < EXCERPT_BYTES) {
        size_t length = character_size(text, strnlen(text, 4));
        if (length == 0 || utf8_control(text) > 0 || reorders(text)) {
            excerpt.text[size++] = '?';
        } else {
            memcpy(excerpt.text + size, text, length);
            size += length;
        }
        text += length > 0 ? length : 1;
    }
    if (*text != '\0') {
        memcpy(excerpt.text + size, "...", sizeof "...");
    }
    return excerpt;
}
